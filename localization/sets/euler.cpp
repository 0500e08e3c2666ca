#include <algorithm>

#include "freyd/localization/closure/closure_routes.hpp"
#include "freyd/localization/dmodules/weyl_algebra.hpp"
#include "freyd/localization/sets.hpp"
#include "freyd/localization/sets/standard_sets.hpp"
#include "freyd/rings/elimination.hpp"
#include "freyd/rings/factorization.hpp"
#include "freyd/rings/interface/filtrations.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/interface/subrings.hpp"
#include "freyd/rings/polynomial_ring.hpp"
#include "freyd/rings/ring_map.hpp"
#include "freyd/rings/terms.hpp"

// Hoffmann and Levandovskyy, Constructive arithmetics in Ore localizations of domains, section 4.

namespace freyd {
namespace {

/// The monoid that θ + Z generates, for θ = x·dx, or the monoid [x, dx], which inverts the same elements.
class Euler final : public DenominatorSet {
 public:
  Euler(const detail::WeylAlgebra& D, std::size_t pair, bool as_monoid)
      : DenominatorSet(D.ring),
        position_(D.positions[pair]),
        x_(D.reversed ? D.operators[pair] : position_),
        dx_(D.reversed ? position_ : D.operators[pair]),
        as_monoid_(as_monoid),
        line_(detail::polynomials_like(D.ring, detail::fresh_names(D.ring, 1))),
        theta_(variable(x_) * variable(dx_)) {
    if (!detail::has_field_coefficients(D.ring))
      throw Unsupported("the Euler set needs a field of coefficients");
  }

  std::string name() const override {
    return as_monoid_ ? "powers(" + to_string(ring()) + ", [" + x_ + ", " + dx_ + "])"
                      : "euler(" + to_string(ring()) + ", " + position_ + ")";
  }

  bool contains(const Element& a) const override {
    if (is_zero(a)) return false;
    if (as_monoid_) return inverts(a) && detail::monoid_contains({variable(x_), variable(dx_)}, a);
    const std::optional<Element> p = in_theta(a);
    return p && *p == detail::normalized(*p) && integer_roots(*p);
  }

  /// The saturation consists of the constants times products of x, dx and the θ + z.
  bool inverts(const Element& a) const override {
    if (is_zero(a)) return false;
    const std::optional<Element> p = in_theta(balanced(a));
    return p && integer_roots(*p);
  }

  std::optional<Element> intersection_element(const Submodule& I) const override {
    const std::vector<Element> basis = groebner_basis(detail::relations_modulo({theta_}, I, line_));
    const auto roots = basis.empty() ? std::nullopt : integer_roots(basis[0]);
    if (!roots) return std::nullopt;
    if (!as_monoid_) return ring_map(line_, ring(), {theta_})(basis[0]);
    // x^k·dx^k has the roots 0, ..., k − 1, and dx^k·x^k the roots −1, ..., −k.
    Element word = ring().one();
    for (const auto& [root, count] : *roots) {
      const Element left = power(variable(root >= 0 ? x_ : dx_), root >= 0 ? root + 1 : -root);
      const Element right = power(variable(root >= 0 ? dx_ : x_), root >= 0 ? root + 1 : -root);
      word = word * power(left * right, count);
    }
    return word;
  }

  Submodule closure(const Submodule& N) const override {
    return detail::closures_in_turn(N, powers(ring(), {x_}), powers(ring(), {dx_})).back();
  }

  /// The θ + z that may be right factors of a. Each graded part of a has them, so one part suffices.
  std::vector<Element> right_factors(const Element& a) const {
    detail::Weights weights = detail::indicator(ring(), {dx_});
    std::ranges::transform(weights, detail::indicator(ring(), {x_}), weights.begin(), std::minus());
    const Element part = detail::coefficients_in(detail::initial_forms(scalar_matrix(a, 1), weights)(0, 0),
                                                 detail::indicator(ring(), {x_, dx_}), ring())
                             .begin()
                             ->second;
    std::vector<Element> found;
    for (const Factor& factor : factors(in_theta(balanced(part)).value())) {
      if (const std::optional<std::int64_t> root = detail::integer_root(factor.base))
        found.push_back(theta_ - ring()->from_integer(*root));
    }
    return found;
  }

  std::optional<SetDescription> set_description() const override {
    if (as_monoid_) return SetDescription{SetDescription::Kind::powers, {variable(x_), variable(dx_)}};
    return SetDescription{SetDescription::Kind::euler, {}, detail::Names{position_}};
  }
  void check_ore_condition() const override {}
  MultiplicativeSet opposite() const override {
    const detail::WeylAlgebra D = detail::WeylAlgebra::find(freyd::opposite(ring())).value();
    return make_set<Euler>(D, D.pair_of(position_), as_monoid_);
  }

 private:
  std::string structure() const override { return "euler " + x_; }
  Element variable(const std::string& name) const { return ring()->variable(name).value(); }
  std::int64_t exponent(const Term& term, const std::string& name) const {
    const detail::Names& names = detail::algebra_variables(ring());
    return term.exponents[std::ranges::find(names, name) - names.begin()];
  }

  /// a times the power of x or dx on its left that gives both the same exponent in the leading term.
  Element balanced(const Element& a) const {
    const Term lead = leading_term(a);
    const std::int64_t excess = exponent(lead, x_) - exponent(lead, dx_);
    return power(variable(excess > 0 ? dx_ : x_), std::abs(excess)) * a;
  }

  /// The p with p(θ) = a, from x^k·dx^k = θ·(θ − 1)···(θ − k + 1).
  std::optional<Element> in_theta(const Element& a) const {
    const Element t = variables(line_)[0];
    Element p = line_.zero();
    for (const Term& term : terms(a)) {
      const std::int64_t order = exponent(term, x_);
      if (exponent(term, dx_) != order || degree(term.monomial) != 2 * order) return std::nullopt;
      std::vector<Element> factors{detail::transfer(term.coefficient, line_)};
      for (long j = 0; j < order; ++j) factors.push_back(t - line_->from_integer(j));
      p = p + product(line_, factors);
    }
    return p;
  }

  /// The roots with their multiplicities, if all are integers.
  static std::optional<std::vector<std::pair<std::int64_t, std::int64_t>>> integer_roots(const Element& p) {
    std::vector<std::pair<std::int64_t, std::int64_t>> roots;
    for (const auto& [base, count] : factors(p)) {
      const std::optional<std::int64_t> root = detail::integer_root(base);
      if (!root) return std::nullopt;
      roots.emplace_back(*root, count);
    }
    return roots;
  }

  std::string position_;
  /// With dx·x = x·dx + 1. In an opposite algebra the derivation plays the part of x.
  std::string x_;
  std::string dx_;
  bool as_monoid_;
  Ring line_;
  Element theta_;
};

}  // namespace

MultiplicativeSet euler(const Ring& D, const std::optional<std::string>& position) {
  const std::optional<detail::WeylAlgebra> weyl = detail::WeylAlgebra::find(D);
  if (!weyl) throw InvalidInput("euler needs a Weyl algebra, and " + to_string(D) + " is not one");
  if (!position && weyl->positions.size() != 1)
    throw InvalidInput("name the position for the Euler operator, as in euler(D, x)");
  if (!position) return make_set<Euler>(*weyl, 0, false);
  // In an opposite algebra either variable names the pair.
  const std::size_t i = std::ranges::find(weyl->operators, *position) - weyl->operators.begin();
  return make_set<Euler>(*weyl, weyl->reversed && i < weyl->operators.size() ? i : weyl->pair_of(*position),
                         false);
}

std::vector<Element> detail::euler_right_factors(const MultiplicativeSet& S, const Element& a) {
  return dynamic_cast<const Euler&>(*S).right_factors(a);
}

MultiplicativeSet detail::position_and_derivation(const Ring& D, const std::string& position) {
  const WeylAlgebra weyl = WeylAlgebra::find(D).value();
  return make_set<Euler>(weyl, weyl.pair_of(position), true);
}

}  // namespace freyd
