#pragma once

#include "freyd/rings/algebra/algebra.hpp"

// The arithmetic of decomposition in a polynomial ring. Monomial ideals never reach the engine.

namespace freyd::detail {

/// Generators that depend on N alone.
Submodule canonical(const Submodule& N);
/// The generators of an ideal over a field, if they are single terms.
std::optional<std::vector<Exponents>> as_monomials(const Submodule& N);
Submodule monomial_ideal(const Ring& R, const std::vector<Exponents>& monomials);

/// For a list that is not empty.
Submodule meet(std::span<const Submodule> list);
/// N : T = {r : r·T ⊆ N}.
Submodule conductor(const Submodule& N, const Submodule& T);
/// A largest set of variables in which a proper ideal over a field has no nonzero element.
Names independent_set(const Submodule& I);
/// The closure of N at the complement of a prime P over a field, if the support of F/N lies in that of P.
Submodule generic_part(const Submodule& N, const Submodule& P);

/// An ideal with its leading monomials, which refute most inclusions.
class ComparableIdeal {
 public:
  explicit ComparableIdeal(const Submodule& I);
  /// With the canonical generators.
  const Submodule& ideal() const { return ideal_; }
  const std::vector<Exponents>& leads() const { return leads_; }
  /// Over a field.
  std::int64_t dimension() const { return dimension_; }
  bool operator<=(const ComparableIdeal& other) const;
  /// The same for two primes.
  bool is_prime_inside(const ComparableIdeal& other) const;

 private:
  Submodule ideal_;
  std::vector<Exponents> leads_;
  bool is_monomial_;
  std::int64_t dimension_ = 0;
};

}  // namespace freyd::detail
