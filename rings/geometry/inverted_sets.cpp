#include "freyd/rings/geometry/inverted_sets.hpp"

#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/algebra/subrings.hpp"
#include "freyd/rings/decomposition.hpp"
#include "freyd/rings/interface/filtrations.hpp"
#include "freyd/rings/interface/polynomials.hpp"

namespace freyd::detail {
namespace {

using SetKind = SetDescription::Kind;

Names variables_of_set(const MultiplicativeSet& S, const SetDescription& set) {
  return set.variables && set.kind != SetKind::monic ? *set.variables : algebra_variables(S.ring());
}

/// Some elements of S, among which a map that does not invert it mostly shows that.
std::vector<Element> sample_denominators(const MultiplicativeSet& S,
                                         const std::optional<SetDescription>& set) {
  const Ring& R = S.ring();
  std::vector<Element> factors = variables(R);
  factors.push_back(R.one());
  std::vector<Element> samples = S->ore_probes();
  for (const Element& x : factors) {
    for (const long c : {0, 1, -1, 2, -2, 3, 5}) {
      samples.push_back(x + R->from_integer(c));
      for (const Element& g : set ? set->generators : std::vector<Element>())
        samples.push_back(R.one() + (x + R->from_integer(c)) * g);
    }
  }
  std::erase_if(samples, [&](const Element& s) { return !contains(S, s); });
  return samples;
}

/// Ideals of a commutative target whose preimages S misses exactly if it is inverted: the maximal ideal of a
/// local ring, or else the minimal primes if the image is Artinian.
std::optional<std::vector<Submodule>> decisive_preimages(const RingMap& f) {
  const Ring& T = f.target();
  if (!f.source()->is_commutative() || !T->is_commutative() || !has_ambient(T) ||
      ambient(T, {}).domain().name() != ambient(f.source(), {}).domain().name())
    return std::nullopt;
  if (const Local* local = T->local()) return std::vector{preimage(f, local->maximal_ideal())};
  const Submodule K = kernel(f);
  if (!has_field_coefficients(T) || growth_over(to_ambient(K), {}) > 0) return std::nullopt;
  return minimal_primes(K);
}

/// Whether the images lie in the radical of an ideal that lies in all maximal ideals.
bool lands_in_jacobson_radical(const std::vector<Element>& generators, const RingMap& f) {
  const Ring& T = f.target();
  if (!T->is_commutative()) return false;
  Submodule small = T->local() != nullptr ? T->local()->maximal_ideal() : ideal(T, {});
  const std::vector<MultiplicativeSet> sets =
      has_ambient(T) ? denominator_sets(T) : std::vector<MultiplicativeSet>();
  if (const std::optional<SetDescription> set = sets.empty() ? std::nullopt : sets[0]->set_description();
      set && set->kind == SetKind::one_plus && !set->variables)
    small = small + ideal(T, set->generators);
  return std::ranges::all_of(generators, [&](const Element& g) { return is_whole(saturation(small, f(g))); });
}

/// Whether the map embeds the polynomials in these variables into a subring whose nonzero elements are units.
bool embeds_into_fractions(const Names& names, const RingMap& f) {
  const Ring& T = f.target();
  if (!has_ambient(T)) return false;
  std::optional<Names> inverted = has_field_coefficients(T) ? std::optional(Names()) : std::nullopt;
  for (const MultiplicativeSet& S : denominator_sets(T)) {
    const std::optional<SetDescription> set = S->set_description();
    if (set && set->kind == SetKind::nonzero) inverted = variables_of_set(S, *set);
  }
  if (!inverted || characteristic(T) != characteristic(f.source())) return false;
  const Algebra& A = ambient(f.source(), {});
  std::vector<Element> images;
  bool fixed = A.is_commutative() == T->is_commutative();
  for (const std::string& x : names) {
    images.push_back(f.images()[A.index(x)]);
    fixed = fixed && std::ranges::count(*inverted, x) > 0 && images.back() == T->variable(x);
  }
  // A quotient of the fractions of a subring is zero, or holds that subring.
  if (names.empty() || (fixed && is_algebra(denominator_sets(T).back().ring()))) return true;
  if (!T->is_commutative() || !A.is_commutative() || ambient(T, {}).domain().name() != A.domain().name())
    return false;
  for (const Element& image : images) {
    const auto [s, r] = ambient_fraction(image);
    if (!without(joined(occurring_variables(s), occurring_variables(r)), *inverted).empty()) return false;
  }
  const Ring B = subalgebra(A.ring(), names);
  return is_zero(kernel(RingMap(B, T, images)));
}

}  // namespace

void throw_not_inverted(const Element& s, const RingMap& f) {
  throw InvalidInput("the denominator " + to_string(s) + " must go to a unit, and its image " +
                     to_string(f(s)) + " is none in " + to_string(f.target()));
}

void require_inverted(const MultiplicativeSet& S, const RingMap& f) {
  const Ring& T = f.target();
  const std::optional<SetDescription> set = S->set_description();
  const bool is_monoid = S->monoid_generators() || (set && set->kind == SetKind::powers);
  const std::vector<Element> tried = !is_monoid ? sample_denominators(S, set)
                                     : set      ? set->generators
                                                : S->monoid_generators().value();
  for (const Element& s : tried) {
    if (!is_unit(f(s))) throw_not_inverted(s, f);
  }
  if (is_monoid || is_zero(T.one())) return;
  const std::vector<Element> x =
      ElementList(ambient(S.ring(), {}).named(algebra_variables(S.ring()))).in(S.ring());
  const bool is_canonical = is_built_on(T, S.ring()) && ElementList(x).in(T) == f.images();
  if (is_canonical && has_ambient(T)) {
    for (const MultiplicativeSet& known : denominator_sets(T)) {
      if (known->identity() == S->identity()) return;
    }
  }
  if (set && set->kind == SetKind::one_plus && lands_in_jacobson_radical(set->generators, f)) return;
  // Those sets have no zero, which the polynomials of a quotient could become.
  const bool lies_in_domain =
      set && is_algebra(S.ring()) && set->kind != SetKind::one_plus && set->kind != SetKind::euler;
  if (lies_in_domain && embeds_into_fractions(variables_of_set(S, *set), f)) return;
  if (const std::optional<std::vector<Submodule>> primes = decisive_preimages(f)) {
    for (const Submodule& P : *primes) {
      if (const std::optional<Element> s = intersection_element(P, S)) throw_not_inverted(*s, f);
    }
    return;
  }
  throw Unsupported("there is no algorithm to tell whether all of " + to_string(S) + " goes to units of " +
                    to_string(T));
}

}  // namespace freyd::detail
