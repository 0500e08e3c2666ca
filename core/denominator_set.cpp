#include "freyd/core/denominator_set.hpp"

#include <ostream>

#include "freyd/core/capabilities.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/linear_systems.hpp"

namespace freyd {

const std::string& DenominatorSet::identity() const {
  return identity_.get([&] { return structure() + " in " + ring_->identity(); });
}

std::string DenominatorSet::structure() const { return "set@" + std::to_string(detail::next_serial()); }

std::optional<Combination> DenominatorSet::intersection_combination(const Submodule& I) const {
  const std::optional<Element> s = intersection_element(I);
  if (!s) return std::nullopt;
  std::optional<Matrix> coefficients = lift(scalar_matrix(*s, 1), I.generators());
  if (!coefficients)
    throw InvalidInput(name() + " answered with an element outside the ideal: " + to_string(*s));
  return Combination{*s, *std::move(coefficients)};
}

bool DenominatorSet::inverts(const Element& a) const { return meets(ideal(ring_, {a})); }

Submodule DenominatorSet::closure(const Submodule& /*N*/) const {
  throw Unsupported("there is no closure algorithm for " + name());
}

MultiplicativeSet DenominatorSet::opposite() const {
  throw Unsupported("right fractions need the opposite set, which " + name() + " does not give");
}

void DenominatorSet::check_ore_condition() const {
  for (const Element& s : ore_probes()) {
    for (const Element& r : variables(ring_)) {
      if (!meets(annihilator(scalar_matrix(r, 1), ideal(ring_, {s})))) detail::throw_not_ore(*this, s, r);
    }
  }
}

void detail::require_ore(const MultiplicativeSet& S) {
  if (!S.ring()->is_commutative() && !S->contains(S.ring().zero())) S->check_ore_condition();
}

void detail::throw_not_ore(const DenominatorSet& S, const Element& s, const Element& r) {
  throw InvalidInput(S.name() + " fails the left Ore condition for s = " + to_string(s) +
                     " and r = " + to_string(r) + ": no s' in the set has s'*r == r'*s");
}

Submodule closure(const Submodule& N, const MultiplicativeSet& S) {
  detail::require_same_ring(N.ring(), S.ring());
  return S->contains(N.ring().zero()) ? span(identity_matrix(N.ring(), N.columns())) : S->closure(N);
}

Submodule contract(const Submodule& N) {
  const Fractions* fractions = N.ring()->fractions();
  if (fractions == nullptr)
    throw InvalidInput("contract needs a localized ring, and " + to_string(N.ring()) + " is not one");
  return closure(span(fractions->numerators(N.generators())), fractions->denominators());
}

bool contains(const MultiplicativeSet& S, const Element& a) {
  detail::require_same_ring(S.ring(), a.ring());
  return S->contains(a);
}

bool operator==(const MultiplicativeSet& S, const MultiplicativeSet& T) {
  detail::require_same_ring(S.ring(), T.ring());
  if (S->name() == T->name()) return true;
  const std::optional<SetDescription> s = S->set_description();
  const std::optional<SetDescription> t = T->set_description();
  if (s && t && s->kind == t->kind && s->variables == t->variables && s->generators == t->generators)
    return true;
  const std::optional<Submodule> P = S->complementary_prime();
  const std::optional<Submodule> Q = T->complementary_prime();
  if (P && Q) return *P == *Q;
  throw Unsupported("there is no algorithm to compare " + S->name() + " with " + T->name());
}

std::optional<Element> intersection_element(const Submodule& I, const MultiplicativeSet& S) {
  detail::require_ideal(I);
  detail::require_same_ring(I.ring(), S.ring());
  return S->intersection_element(I);
}

std::optional<Combination> intersection_combination(const Submodule& I, const MultiplicativeSet& S) {
  detail::require_ideal(I);
  detail::require_same_ring(I.ring(), S.ring());
  return S->intersection_combination(I);
}

std::string to_string(const MultiplicativeSet& S) { return S->name(); }
std::ostream& operator<<(std::ostream& out, const MultiplicativeSet& S) { return out << to_string(S); }

}  // namespace freyd
