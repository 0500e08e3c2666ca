#include "freyd/localization/closure.hpp"

#include <algorithm>

#include "freyd/core/computable_ring.hpp"
#include "freyd/localization/ring/ore_condition.hpp"
#include "freyd/localization/sets.hpp"
#include "freyd/localization/sets/standard_sets.hpp"

namespace freyd {
namespace {

/// Whether S evidently inverts all of T, or the caller vouches for that by giving a set of their own.
bool may_take_as_subset(const MultiplicativeSet& T, const MultiplicativeSet& S) {
  using Kind = SetDescription::Kind;
  const std::vector<MultiplicativeSet> inner = detail::joined_sets(T);
  const std::vector<MultiplicativeSet> outer = detail::joined_sets(S);
  if (inner.size() + outer.size() > 2) {
    return std::ranges::all_of(inner, [&](const MultiplicativeSet& part) {
      return std::ranges::any_of(
          outer, [&](const MultiplicativeSet& other) { return may_take_as_subset(part, other); });
    });
  }
  const std::optional<SetDescription> small = T->set_description();
  const std::optional<SetDescription> large = S->set_description();
  const Element zero = S.ring().zero();
  if (!small || !large || T->identity() == S->identity() || S->contains(zero)) return true;
  if (small->kind == Kind::powers)
    return std::ranges::all_of(small->generators, [&](const Element& f) { return S->inverts(f); });
  if (large->kind != Kind::nonzero || T->contains(zero)) return false;
  if (!large->variables) return true;
  return small->kind != Kind::euler && small->kind != Kind::monic && small->variables &&
         detail::without(*small->variables, *large->variables).empty();
}

}  // namespace

Submodule closure_from_decomposition(const std::vector<Submodule>& components, const MultiplicativeSet& S) {
  detail::require_commutative(S.ring(), "closure from a primary decomposition");
  const Matrix identity = identity_matrix(S.ring(), components.empty() ? 1 : components[0].columns());
  Submodule result = span(identity);
  for (const Submodule& Q : components) {
    if (!S->meets(annihilator(identity, Q))) result = intersection(result, Q);
  }
  return result;
}

Submodule closure(const Submodule& N, const MultiplicativeSet& S, const MultiplicativeSet& T) {
  if (detail::is_central_set(S) || detail::is_central_set(T)) return closure(closure(N, S), T);
  return closure(N, join(S, T));
}

std::pair<Submodule, Submodule> split(const Submodule& N, const Element& q) {
  const Element stable = power(q, static_cast<std::int64_t>(saturation_index(N, q)));
  return {N + span(scalar_matrix(stable, N.columns())), quotient(N, stable)};
}

bool closures_agree(const Submodule& N, const MultiplicativeSet& T, const MultiplicativeSet& S) {
  detail::require_same_ring(T.ring(), S.ring());
  detail::require_ore(T);
  detail::require_ore(S);
  if (!may_take_as_subset(T, S)) return closure(N, T) == closure(N, S);
  const Matrix G = closure(N, S).generators();
  for (std::size_t i = 0; i < G.rows(); ++i) {
    if (!detail::find_denominator(row_range(G, i, i + 1), N.generators(), T)) return false;
  }
  return true;
}

}  // namespace freyd
