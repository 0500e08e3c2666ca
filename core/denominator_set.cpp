#include "freyd/core/denominator_set.hpp"

#include <ostream>

#include "freyd/core/capabilities.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/linear_systems.hpp"

namespace freyd {

const std::string& DenominatorSet::identity() const {
  return identity_.get([&] { return structure() + " in " + ring_->identity(); });
}

std::string DenominatorSet::structure() const {
  return "set@" + std::to_string(reinterpret_cast<std::uintptr_t>(this));
}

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

Submodule closure(const Submodule& N, const MultiplicativeSet& S) {
  detail::require_same_ring(N.ring(), S.ring());
  return S->closure(N);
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
