#pragma once

#include "freyd/rings/interface/polynomials.hpp"

namespace freyd::detail {

/// An algebra seen as operators with coefficients in a commutative subring K[x], where each other variable y
/// moves them by a rule y·f = σ(f)·y + δ(f). This holds in Weyl and shift algebras and their q-versions, and
/// lets fractions be computed as over K(x), with gcds in place of Gröbner bases.
class CoefficientRules {
 public:
  static std::optional<CoefficientRules> find(const Ring& R, const Names& coefficients);

  bool is_coefficient(const Element& a) const;
  /// s'·r = r'·s for a nonzero coefficient s, with the least coefficient s'.
  Fraction left_ore(const Element& s, const Element& r) const;
  /// Divides out the common left factor of a coefficient and an operator.
  Fraction lowest_terms(const Fraction& a) const;

 private:
  using Parts = std::map<Exponents, Element>;

  CoefficientRules(const Ring& R, const Names& coefficients);
  /// The coefficients lie in the commutative ring on the same names.
  Parts split(const Element& a) const { return coefficients_in(a, inside_, commutative_); }
  Fraction join_cancelled(const Element& s, const Parts& parts) const;

  Ring ring_;
  Ring commutative_;
  Names coefficients_;
  Weights inside_;
};

}  // namespace freyd::detail
