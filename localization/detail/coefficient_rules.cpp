#include "freyd/localization/detail/coefficient_rules.hpp"

#include <algorithm>
#include <numeric>

#include "freyd/core/options.hpp"
#include "freyd/rings/detail/construction.hpp"

namespace freyd::detail {

CoefficientRules::CoefficientRules(const Algebra& algebra, const Names& coefficients)
    : ring_(algebra.ring()),
      commutative_(commutative_ring(algebra.domain(), algebra.names())),
      inside_(algebra.indicator(coefficients)) {}

std::optional<CoefficientRules> CoefficientRules::find(const Ring& R, const Names& coefficients) {
  const Algebra* A = as_algebra(R);
  if (A == nullptr) return std::nullopt;
  CoefficientRules rules(*A, coefficients);
  for (const Relation& r : A->relations().list()) {
    if (rules.inside_[r.later] == 1) return std::nullopt;
    if (rules.inside_[r.earlier] == 0) continue;
    Exponents y(A->size());
    y[r.later] = 1;
    for (const auto& [monomial, coefficient] : rules.split(A->from_terms(r.tail))) {
      if (monomial != Exponents(A->size()) && (monomial != y || !A->is_constant(coefficient)))
        return std::nullopt;
    }
  }
  return rules;
}

bool CoefficientRules::is_coefficient(const Element& a) const {
  return std::ranges::equal(algebra_of(ring_).degrees(a), inside_,
                            [](Exponent e, std::int64_t in) { return e == 0 || in == 1; });
}

CoefficientRules::Parts CoefficientRules::split(const Element& a) const {
  const Terms all = algebra_of(ring_).terms(a);
  std::map<Exponents, Terms> groups;
  for (std::size_t k = 0; k < all.size(); ++k) {
    Exponents x(all.monomial(k).begin(), all.monomial(k).end());
    Exponents y(x.size());
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (inside_[i] == 0) std::swap(x[i], y[i]);
    }
    groups.try_emplace(std::move(y), all.variables).first->second.push(all.numerators[k], x);
  }
  Parts parts;
  for (auto& [monomial, terms] : groups) {
    terms.denominator = all.denominator;
    parts.emplace(monomial, algebra_of(commutative_).from_terms(terms));
  }
  return parts;
}

Fraction CoefficientRules::join_cancelled(const Element& s, const Parts& parts) const {
  const Algebra& P = algebra_of(commutative_);
  std::vector<Element> coefficients{s};
  for (const auto& [monomial, coefficient] : parts) coefficients.push_back(coefficient);
  coefficients = commutative_->factorization()->common_divisor(coefficients).quotients;
  std::vector<Element> terms;
  for (const auto& [monomial, coefficient] : parts)
    terms.push_back(coefficients[terms.size() + 1] * P.term({1}, monomial));
  const Algebra& A = algebra_of(ring_);
  return {A.wrap(Algebra::value(coefficients[0])),
          A.wrap(Algebra::value(sum(commutative_, std::move(terms))))};
}

Fraction CoefficientRules::lowest_terms(const Fraction& a) const {
  return join_cancelled(algebra_of(commutative_).wrap(Algebra::value(a.denominator)), split(a.numerator));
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
    Parts product = split(algebra_of(ring_).term({1}, top.key()) * s);
    const Element lead = product.extract(top.key()).mapped();
    const std::vector<Element> cofactors =
        commutative_->factorization()->common_divisor({lead, top.mapped()}).quotients;
    multiplier = cofactors[0] * multiplier;
    for (Parts* parts : {&rest, &quotient}) {
      for (auto& [monomial, coefficient] : *parts) coefficient = cofactors[0] * coefficient;
    }
    quotient.emplace(top.key(), cofactors[1]);
    for (const auto& [monomial, coefficient] : product) {
      Element& entry = rest.try_emplace(monomial, commutative_.zero()).first->second;
      entry = entry - cofactors[1] * coefficient;
    }
  }
  return join_cancelled(multiplier, quotient);
}

}  // namespace freyd::detail
