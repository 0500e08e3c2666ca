#pragma once

#include "freyd/localization/ring/coefficient_rules.hpp"

namespace freyd::detail {

/// An element of the ideal {x : x·b lies in the span of N} that S inverts, or nothing if the ideal misses S.
/// The search stops at the first one.
std::optional<Element> find_denominator(const Matrix& b, const Matrix& N, const MultiplicativeSet& S);

/// The two operations on which the arithmetic of left fractions rests. Denominators are any elements that S
/// inverts.
class OreCondition {
 public:
  explicit OreCondition(MultiplicativeSet S);

  /// (s', r') with s'·r = r'·s, or nothing.
  std::optional<Fraction> solve(const Element& s, const Element& r) const;
  /// The same, or InvalidInput with the failing pair.
  Fraction operator()(const Element& s, const Element& r) const;
  /// An equal fraction, as small as gcds make it.
  Fraction lowest_terms(const Fraction& a) const;

 private:
  MultiplicativeSet S_;
  std::optional<CoefficientRules> rules_;
};

}  // namespace freyd::detail
