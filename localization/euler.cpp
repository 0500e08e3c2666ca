#include <algorithm>

#include "freyd/localization/detail/standard_sets.hpp"
#include "freyd/localization/dmodules/weyl_algebra.hpp"
#include "freyd/localization/sets.hpp"
#include "freyd/rings/detail/construction.hpp"
#include "freyd/rings/detail/subrings.hpp"
#include "freyd/rings/elimination.hpp"
#include "freyd/rings/factorization.hpp"
#include "freyd/rings/polynomial_ring.hpp"
#include "freyd/rings/ring_map.hpp"

// Hoffmann and Levandovskyy, Constructive arithmetics in Ore localizations of domains, section 4.

namespace freyd {
namespace {

using detail::Algebra;

/// The monoid that θ + Z generates, for θ = x·dx, or the monoid [x, dx], which inverts the same elements.
class Euler final : public DenominatorSet {
 public:
  Euler(const detail::WeylAlgebra& D, std::size_t pair, bool as_monoid)
      : DenominatorSet(D.ring),
        A_(detail::algebra_of(D.ring)),
        position_(D.positions[pair]),
        x_(D.reversed ? D.operators[pair] : position_),
        dx_(D.reversed ? position_ : D.operators[pair]),
        as_monoid_(as_monoid),
        line_(detail::commutative_ring(A_.domain(), detail::fresh_names(A_, 1))),
        theta_(variable(x_) * variable(dx_)) {
    if (!A_.domain().is_field()) throw Unsupported("the Euler set needs a field of coefficients");
  }

  std::string name() const override {
    return as_monoid_ ? "powers(" + to_string(ring()) + ", [" + x_ + ", " + dx_ + "])"
                      : "euler(" + to_string(ring()) + ", " + position_ + ")";
  }

  bool contains(const Element& a) const override {
    if (is_zero(a)) return false;
    if (as_monoid_) return inverts(a) && detail::monoid_contains({variable(x_), variable(dx_)}, a);
    const std::optional<Element> p = in_theta(a);
    return p && *p == detail::algebra_of(line_).normalized(*p) && integer_roots(*p);
  }

  /// The saturation consists of the constants times products of x, dx and the θ + z.
  bool inverts(const Element& a) const override {
    if (is_zero(a)) return false;
    const detail::Exponents lead = A_.leading_term(a, A_.order()).second;
    const std::int64_t excess = std::int64_t{lead[A_.index(x_)]} - lead[A_.index(dx_)];
    const std::optional<Element> p = in_theta(power(variable(excess > 0 ? dx_ : x_), std::abs(excess)) * a);
    return p && integer_roots(*p);
  }

  std::optional<Element> intersection_element(const Submodule& I) const override {
    const std::vector<Element> basis = groebner_basis(detail::relations_modulo({theta_}, I, line_));
    const auto roots = basis.empty() ? std::nullopt : integer_roots(basis[0]);
    if (!roots) return std::nullopt;
    if (!as_monoid_) return ring_map(line_, ring(), {theta_})(basis[0]);
    // x^k·dx^k has the roots 0, ..., k − 1, and dx^k·x^k the roots −1, ..., −k.
    Element word = ring().one();
    for (const auto& [root, exponent] : *roots) {
      const Element left = power(variable(root >= 0 ? x_ : dx_), root >= 0 ? root + 1 : -root);
      const Element right = power(variable(root >= 0 ? dx_ : x_), root >= 0 ? root + 1 : -root);
      word = word * power(left * right, exponent);
    }
    return word;
  }

  Submodule closure(const Submodule& /*N*/) const override {
    throw Unsupported(
        "there is no closure algorithm for the Euler set, which is neither central nor in a commutative "
        "subring of variables");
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
  Element variable(const std::string& name) const { return A_.variable(name).value(); }

  /// The p with p(θ) = a, from x^k·dx^k = θ·(θ − 1)···(θ − k + 1).
  std::optional<Element> in_theta(const Element& a) const {
    const detail::Terms terms = A_.terms(a);
    const Element t = variables(line_)[0];
    Element p = line_.zero();
    for (std::size_t k = 0; k < terms.size(); ++k) {
      detail::Exponents balanced(A_.size());
      const detail::Exponent order = balanced[A_.index(x_)] = balanced[A_.index(dx_)] =
          terms.monomial(k)[A_.index(x_)];
      if (!std::ranges::equal(terms.monomial(k), balanced)) return std::nullopt;
      std::vector<Element> factors{detail::algebra_of(line_).term(A_.domain().coefficient(terms, k))};
      for (long j = 0; j < order; ++j) factors.push_back(t - line_->from_integer(j));
      p = p + product(line_, factors);
    }
    return p;
  }

  /// The roots with their multiplicities, if all are integers.
  static std::optional<std::vector<std::pair<std::int64_t, std::int64_t>>> integer_roots(const Element& p) {
    std::vector<std::pair<std::int64_t, std::int64_t>> roots;
    for (const auto& [base, exponent] : factors(p)) {
      const std::optional<std::int64_t> root = detail::integer_root(base);
      if (!root) return std::nullopt;
      roots.emplace_back(*root, exponent);
    }
    return roots;
  }

  const Algebra& A_;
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

MultiplicativeSet detail::position_and_derivation(const Ring& D, const std::string& position) {
  const WeylAlgebra weyl = WeylAlgebra::find(D).value();
  return make_set<Euler>(weyl, weyl.pair_of(position), true);
}

}  // namespace freyd
