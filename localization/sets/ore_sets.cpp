#include "freyd/localization/sets/ore_sets.hpp"

#include <algorithm>

#include "freyd/rings/decomposition.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/interface/subrings.hpp"

namespace freyd::detail {
namespace {

bool is_evidently_ore(const std::vector<Element>& generators) {
  const auto suffices = [](const Element& f) { return is_normal(f) || acts_nilpotently(f); };
  return std::ranges::all_of(generators, suffices) || suffices(product(generators[0].ring(), generators));
}

[[noreturn]] void throw_ore_undecided(const DenominatorSet& S) {
  throw Unsupported(S.name() +
                    " passes the trials of the left Ore condition, and there is no algorithm to prove it");
}

/// Elements of a set that σ does not keep, among which one is likely to show that.
std::vector<Element> suspects(const RingMap& sigma, const MultiplicativeSet& S) {
  std::vector<Element> found;
  for (const Submodule& Q :
       minimal_primes(preimage(sigma, ideal(S.ring(), S->set_description()->generators)))) {
    if (std::optional<Element> s = S->intersection_element(Q)) found.push_back(*std::move(s));
  }
  return found;
}

}  // namespace

bool acts_nilpotently(const Element& f) {
  return std::ranges::all_of(variables(f.ring()), [&](Element r) {
    for (int k = 0; k < 64 && !is_zero(r) && f.ring()->complexity(r) < 2000; ++k) r = f * r - r * f;
    return is_zero(r);
  });
}

bool is_normal(const Element& f) {
  const Submodule multiples = ideal(f.ring(), {f});
  return std::ranges::all_of(variables(f.ring()),
                             [&](const Element& r) { return contains(multiples, f * r); });
}

bool is_kept_by(const RingMap& sigma, const MultiplicativeSet& S) {
  const SetDescription set = S->set_description().value();
  if (set.kind == SetDescription::Kind::powers) {
    const Element f = to_ambient(product(S.ring(), set.generators));
    return is_whole(saturation(ideal(f.ring(), {sigma(f)}), f));
  }
  const Submodule I = to_ambient(ideal(S.ring(), set.generators));
  return set.kind == SetDescription::Kind::one_plus ? is_whole(saturation(I, sigma(I))) : sigma(I) <= I;
}

bool commute(const std::vector<Element>& elements) {
  for (std::size_t j = 0; j < elements.size() && !elements[0].ring()->is_commutative(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      if (elements[i] * elements[j] != elements[j] * elements[i]) return false;
    }
  }
  return true;
}

std::optional<Names> commutative_support(const Ring& A, const std::vector<Element>& elements) {
  Names names;
  for (const Element& a : elements) {
    for (const std::string& x : occurring_variables(to_ambient(a))) add_distinct(names, x);
  }
  return commute(ElementList(names).in(A)) ? std::optional(names) : std::nullopt;
}

void check_ore_monoid(const DenominatorSet& S, const std::vector<Element>& generators) {
  if (is_evidently_ore(generators)) return;
  S.DenominatorSet::check_ore_condition();
  throw_ore_undecided(S);
}

// R/R·s is filtered by copies of B/B·σ(s), for products σ of twists. So S kills each of its elements exactly
// if it inverts all σ(s).
void check_ore_in_subring(const DenominatorSet& S, const Subring& B, const MultiplicativeSet& inner) {
  const auto is_central_variable = [&](const std::string& x) { return is_central(element(S.ring(), x)); };
  if (std::ranges::all_of(B.names(), is_central_variable)) return;
  const std::optional<std::vector<Twist>> all = twists(ambient_ring(S.ring()), B.algebra());
  const auto is_harmless = [&](const Twist& twist) { return is_kept_by(twist.map, inner); };
  if (all && std::ranges::all_of(*all, is_harmless)) return;
  const SetDescription set = S.set_description().value();
  if (set.kind == SetDescription::Kind::powers && is_evidently_ore(set.generators)) return;
  S.DenominatorSet::check_ore_condition();
  // In a quotient, the twists of the algebra above refute nothing.
  if (!all || !is_algebra(S.ring())) throw_ore_undecided(S);
  const Twist& twist = *std::ranges::find_if_not(*all, is_harmless);
  for (const Element& s : suspects(twist.map, inner)) {
    if (!inner->inverts(twist.map(s))) throw_not_ore(S, B.embed(s), element(S.ring(), twist.variable));
  }
  throw InvalidInput(S.name() + " fails the left Ore condition for r = " + twist.variable +
                     ", which moves some s in the set to an element that the set does not invert");
}

}  // namespace freyd::detail
