#include "freyd/localization/ring/ore_condition.hpp"

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/localization/sets/standard_sets.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/terms.hpp"

namespace freyd::detail {

std::optional<Element> find_denominator(const Matrix& b, const Matrix& N, const MultiplicativeSet& S) {
  std::optional<Element> found;
  const auto holds_denominator = [&](const Matrix& annihilator) {
    for (const std::size_t i : rows_by_complexity(annihilator)) {
      if (S->evidently_inverts(annihilator(i, 0))) return found = annihilator(i, 0), true;
    }
    return false;
  };
  const std::optional<Submodule> P = S->complementary_prime();
  const std::optional<Matrix> annihilator =
      P ? annihilator_at(b, N, *P, holds_denominator) : b.ring()->syzygies_until(b, N, holds_denominator);
  if (!annihilator) return std::nullopt;
  return found || holds_denominator(*annihilator) ? found : S->intersection_element(span(*annihilator));
}

OreCondition::OreCondition(MultiplicativeSet S) : S_(std::move(S)) {
  if (const std::optional<Names> x = S_.ring()->is_commutative() ? std::nullopt : S_->commuting_variables()) {
    rules_ = CoefficientRules::find(S_.ring(), *x);
  }
}

std::optional<Fraction> OreCondition::solve(const Element& s, const Element& r) const {
  const Ring& R = S_.ring();
  if (R->is_commutative()) return lowest_terms({s, r});
  if (R->is_evident_unit(s)) return Fraction{R.one(), r * inverse(s)};
  if (rules_ && rules_->is_coefficient(s) && takes_route("ore_condition", "coefficient_rules")) {
    Fraction least = rules_->left_ore(s, r);
    return S_->inverts(least.denominator) ? std::optional(std::move(least)) : std::nullopt;
  }
  if (s == r) return Fraction{R.one(), R.one()};
  if (is_zero(r)) return Fraction{R.one(), r};
  if (!R->is_known_domain() && is_central_set(S_) && is_central(s)) return Fraction{s, r};
  const Matrix right_factor = scalar_matrix(s, 1);
  const std::optional<Element> denominator = find_denominator(scalar_matrix(r, 1), right_factor, S_);
  if (!denominator) return std::nullopt;
  return Fraction{*denominator, lift(scalar_matrix(*denominator * r, 1), right_factor).value()(0, 0)};
}

Fraction OreCondition::operator()(const Element& s, const Element& r) const {
  if (std::optional<Fraction> solution = solve(s, r)) return *std::move(solution);
  throw_not_ore(*S_, s, r);
}

Fraction OreCondition::lowest_terms(const Fraction& a) const {
  const Ring& R = S_.ring();
  const auto& [s, r] = a;
  if (R->is_evidently_zero(r) || R->is_evidently_zero(s)) return {R.one(), R.zero()};
  if (R->is_evident_unit(s)) return R->is_evidently_zero(s - R.one()) ? a : Fraction{R.one(), inverse(s) * r};
  if (const Factorization* divisors = R->factorization()) {
    const std::vector<Element> quotients = divisors->common_divisor({s, r}).quotients;
    return {quotients[0], quotients[1]};
  }
  if (rules_ && rules_->is_coefficient(s)) return rules_->lowest_terms(a);
  if (s == r) return {R.one(), R.one()};
  if (!is_algebra(R) || !has_field_coefficients(R)) return a;
  const Element scale = inverse(leading_term(s).coefficient);
  return {scale * s, scale * r};
}

}  // namespace freyd::detail
