#include "freyd/localization/ring/coefficient_rules.hpp"

#include <algorithm>
#include <numeric>

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/options.hpp"
#include "freyd/rings/description.hpp"
#include "freyd/rings/interface/polynomials.hpp"

namespace freyd::detail {

CoefficientRules::CoefficientRules(const Ring& R, const Names& coefficients)
    : ring_(R),
      commutative_(polynomials_like(R, algebra_variables(R))),
      coefficients_(coefficients),
      inside_(indicator(R, coefficients)) {}

std::optional<CoefficientRules> CoefficientRules::find(const Ring& R, const Names& coefficients) {
  const std::optional<AlgebraDescription> A = algebra_description(R);
  if (!A) return std::nullopt;
  CoefficientRules rules(R, coefficients);
  const Exponents one(A->variables.size());
  for (const AlgebraDescription::Relation& r : A->relations) {
    if (rules.inside_[r.later] == 1) return std::nullopt;
    if (rules.inside_[r.earlier] == 0) continue;
    Exponents y = one;
    y[r.later] = 1;
    for (const auto& [m, coefficient] : rules.split(r.tail)) {
      if (m != one && (m != y || !occurring_variables(coefficient).empty())) return std::nullopt;
    }
  }
  return rules;
}

bool CoefficientRules::is_coefficient(const Element& a) const {
  return without(occurring_variables(a), coefficients_).empty();
}

Fraction CoefficientRules::join_cancelled(const Element& s, const Parts& parts) const {
  std::vector<Element> coefficients{s};
  for (const auto& [m, coefficient] : parts) coefficients.push_back(coefficient);
  coefficients = commutative_->factorization()->common_divisor(coefficients).quotients;
  std::vector<Element> terms;
  for (const auto& [m, coefficient] : parts)
    terms.push_back(coefficients[terms.size() + 1] * monomial(commutative_, m));
  return {transfer(coefficients[0], ring_), transfer(sum(commutative_, std::move(terms)), ring_)};
}

Fraction CoefficientRules::lowest_terms(const Fraction& a) const {
  return join_cancelled(transfer(a.denominator, commutative_), split(a.numerator));
}

// Right division of r by s, where y^β·s = σ^β(s)·y^β + lower terms.
Fraction CoefficientRules::left_ore(const Element& s, const Element& r) const {
  Parts rest = split(r);
  Parts quotient;
  Element multiplier = commutative_.one();
  while (!rest.empty()) {
    check_interrupt();
    const auto top = rest.extract(std::prev(rest.end()));
    if (is_zero(top.mapped())) continue;
    Parts product = split(monomial(ring_, top.key()) * s);
    const Element lead = product.extract(top.key()).mapped();
    const std::vector<Element> cofactors =
        commutative_->factorization()->common_divisor({lead, top.mapped()}).quotients;
    multiplier = cofactors[0] * multiplier;
    for (Parts* parts : {&rest, &quotient}) {
      for (auto& [m, coefficient] : *parts) coefficient = cofactors[0] * coefficient;
    }
    quotient.emplace(top.key(), cofactors[1]);
    for (const auto& [m, coefficient] : product) {
      Element& entry = rest.try_emplace(m, commutative_.zero()).first->second;
      entry = entry - cofactors[1] * coefficient;
    }
  }
  return join_cancelled(multiplier, quotient);
}

}  // namespace freyd::detail
