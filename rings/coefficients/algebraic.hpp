#pragma once

#include "freyd/rings/coefficients/rational_function.hpp"

namespace freyd::detail {

/// The variable of a context that stands for an algebraic number, with its monic minimal polynomial.
struct AlgebraicVariable {
  std::size_t index;
  Polynomial minimal;

  /// The equal function whose numerator is a remainder, and whose denominator is free of the variable.
  RationalFunction reduced(RationalFunction f) const;
};

// Over the finite field that the variable generates, for polynomials that are reduced.

Polynomial finite_field_gcd(const Polynomial& f, const Polynomial& g, const AlgebraicVariable& a);
std::vector<std::pair<Polynomial, std::int64_t>> finite_field_factors(const Polynomial& f,
                                                                      const AlgebraicVariable& a);

/// The coefficients, ascending, of Conway's polynomial where FLINT knows it, or else of another irreducible
/// one.
std::vector<Number> conway_polynomial(std::uint64_t p, std::size_t degree);

}  // namespace freyd::detail
