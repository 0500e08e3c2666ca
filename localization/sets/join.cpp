#include <algorithm>
#include <set>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/localization/closure/closure_routes.hpp"
#include "freyd/localization/dmodules/weyl_algebra.hpp"
#include "freyd/localization/sets.hpp"
#include "freyd/localization/sets/ore_sets.hpp"
#include "freyd/rings/interface/filtrations.hpp"

namespace freyd {
namespace {

/// Elements of a set, none of them a unit.
struct RightFactors {
  std::vector<Element> candidates;
  /// Whether each right factor from the set ends in one of them, or is a unit that the set holds anyway.
  bool complete;
};

RightFactors right_factors(const MultiplicativeSet& S, const Element& a) {
  using Kind = SetDescription::Kind;
  const Ring& R = S.ring();
  const std::optional<SetDescription> set = S->set_description();
  if (!set || !detail::is_algebra(R)) return {{}, false};
  if (set->kind == Kind::euler) return {detail::euler_right_factors(S, a), true};
  RightFactors found{set->generators, true};
  if (set->kind == Kind::powers) {
    found.complete =
        std::erase_if(found.candidates, [&](const Element& f) { return is_unit(f) && f != R.one(); }) == 0;
    std::erase(found.candidates, R.one());
    return found;
  }
  const std::optional<detail::Names> x =
      R->is_commutative() ? detail::algebra_variables(R) : S->commuting_variables();
  if (!x) return {{}, false};
  // Where no operator twists the polynomials, a right factor divides the coefficients of highest order.
  const detail::Weights order = detail::indicator(R, detail::without(detail::algebra_variables(R), *x));
  const Element top = detail::initial_forms(scalar_matrix(a, 1), order)(0, 0);
  found.candidates = detail::distinct_factors(
      detail::coefficients_in(top, detail::indicator(R, *x), R).begin()->second, true);
  std::erase_if(found.candidates, [&](const Element& f) { return !S->contains(f); });
  found.complete = (set->kind == Kind::complement || set->kind == Kind::nonzero) &&
                   (R->is_commutative() || detail::WeylAlgebra::find(R));
  return found;
}

class Join final : public DenominatorSet {
 public:
  Join(const MultiplicativeSet& S, const MultiplicativeSet& T) : DenominatorSet(S.ring()), S_(S), T_(T) {}

  std::vector<MultiplicativeSet> parts() const {
    std::vector<MultiplicativeSet> all = detail::joined_sets(S_);
    for (const MultiplicativeSet& part : detail::joined_sets(T_)) all.push_back(part);
    return all;
  }

  std::string name() const override {
    std::string text;
    for (const MultiplicativeSet& part : parts())
      text = text.empty() ? part->name() : "join(" + text.append(", ").append(part->name()) + ")";
    return text;
  }

  bool contains(const Element& a) const override {
    if (is_zero(a))
      return S_->contains(a) || T_->contains(a) || (!ring()->is_known_domain() && meets(ideal(ring(), {})));
    const std::optional<bool> verdict = is_product(a);
    if (verdict || !inverts(a)) return verdict.value_or(false);
    throw Unsupported("no finite search decides whether " + to_string(a) + ", which " + name() +
                      " inverts, lies in that set");
  }

  bool evidently_inverts(const Element& a) const override {
    return S_->evidently_inverts(a) || T_->evidently_inverts(a);
  }
  bool inverts(const Element& a) const override { return evidently_inverts(a) || DenominatorSet::inverts(a); }
  bool meets(const Submodule& I) const override { return !is_evidently_missed(I) && is_whole(closure(I)); }

  // 1 lies in the last closure. A denominator takes it into each earlier one.
  std::optional<Element> intersection_element(const Submodule& I) const override {
    if (is_evidently_missed(I)) return std::nullopt;
    const std::vector<Submodule> chain = detail::closures_in_turn(I, S_, T_);
    if (!is_whole(chain.back())) return std::nullopt;
    Element word = ring().one();
    for (std::size_t i = chain.size() - 1; i-- > 0;)
      word = (i % 2 == 0 ? S_ : T_)
                 ->intersection_element(annihilator(scalar_matrix(word, 1), chain[i]))
                 .value() *
             word;
    return word;
  }

  Submodule closure(const Submodule& N) const override { return detail::closures_in_turn(N, S_, T_).back(); }
  MultiplicativeSet opposite() const override { return join(S_->opposite(), T_->opposite()); }
  void check_ore_condition() const override {
    detail::require_ore(S_);
    detail::require_ore(T_);
  }
  std::optional<detail::Names> commuting_variables() const override {
    const std::optional<detail::Names> x = S_->commuting_variables();
    const std::optional<detail::Names> y = T_->commuting_variables();
    if (!x || !y) return std::nullopt;
    const detail::Names both = detail::joined(*x, detail::without(*y, *x));
    return detail::commute(ElementList(both).in(ring())) ? std::optional(both) : std::nullopt;
  }

 private:
  std::string structure() const override {
    std::set<std::string> identities;
    for (const MultiplicativeSet& part : parts()) identities.insert(part->identity());
    return "join" + detail::bracketed(identities);
  }

  bool is_evidently_missed(const Submodule& I) const {
    return ring()->is_known_domain() && is_zero(I) && !contains(ring().zero());
  }

  /// Takes right factors off a, in all ways. Nothing if some may have been missed.
  std::optional<bool> is_product(const Element& a) const {
    bool complete = true;
    std::set<std::string> seen;
    for (std::vector<Element> open{a}; !open.empty();) {
      check_interrupt();
      const Element rest = open.back();
      open.pop_back();
      for (const MultiplicativeSet& part : parts()) {
        if (part->contains(rest)) return true;
        const RightFactors found = right_factors(part, rest);
        complete = complete && found.complete;
        for (const Element& f : found.candidates) {
          const std::optional<Matrix> left = lift(scalar_matrix(rest, 1), scalar_matrix(f, 1));
          if (left && seen.insert(to_string(*left)).second) open.push_back((*left)(0, 0));
        }
      }
    }
    return complete ? std::optional(false) : std::nullopt;
  }

  MultiplicativeSet S_;
  MultiplicativeSet T_;
};

}  // namespace

MultiplicativeSet join(const MultiplicativeSet& S, const MultiplicativeSet& T) {
  detail::require_same_ring(S.ring(), T.ring());
  std::optional<std::vector<Element>> f = S.ring()->is_commutative() ? S->monoid_generators() : std::nullopt;
  const std::optional<std::vector<Element>> g = f ? T->monoid_generators() : std::nullopt;
  if (!f || !g) return make_set<Join>(S, T);
  for (const Element& a : *g) detail::add_distinct(*f, a);
  return powers(S.ring(), *f);
}

std::vector<MultiplicativeSet> detail::joined_sets(const MultiplicativeSet& S) {
  const auto* both = dynamic_cast<const Join*>(&*S);
  return both != nullptr ? both->parts() : std::vector{S};
}

bool detail::is_central_set(const MultiplicativeSet& S) {
  return S.ring()->is_commutative() || std::ranges::all_of(joined_sets(S), [](const MultiplicativeSet& part) {
           const std::optional<SetDescription> set = part->set_description();
           if (set && set->kind == SetDescription::Kind::powers)
             return std::ranges::all_of(set->generators, [](const Element& f) { return is_central(f); });
           const std::optional<Names> names = part->commuting_variables();
           return names && std::ranges::all_of(*names, [&](const std::string& x) {
                    return is_central(element(part.ring(), x));
                  });
         });
}

}  // namespace freyd
