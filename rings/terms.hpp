#pragma once

#include <cstdint>

#include "freyd/core/ring.hpp"

// For elements of polynomial rings and G-algebras. Over other rings these throw Unsupported.

namespace freyd {

/// coefficient·monomial. Both lie in the ring of the polynomial.
struct Term {
  Element coefficient;
  Element monomial;
  /// One for each variable, without the parameters.
  std::vector<std::int64_t> exponents;
};

/// Descending in the ordering of the ring.
std::vector<Term> terms(const Element& f);
/// The first of them. Throws InvalidInput for zero.
Term leading_term(const Element& f);

}  // namespace freyd
