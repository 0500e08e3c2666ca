#pragma once

#include "freyd/rings/detail/algebra.hpp"

// Decomposition in a commutative polynomial ring.

namespace freyd::detail {

std::vector<Submodule> find_minimal_primes(const Submodule& I);
std::vector<Submodule> find_associated_primes(const Submodule& N);

/// Generators that depend on N alone.
Submodule canonical(const Submodule& N);
/// Without repeats, smaller primes first, and in an order that depends on the primes alone.
std::vector<Submodule> sorted_primes(const std::vector<Submodule>& primes);
/// A largest set of variables in which a proper ideal over a field has no nonzero element.
Names independent_set(const Submodule& I);
/// N : T = {r : r·T ⊆ N}.
Submodule conductor(const Submodule& N, const Submodule& T);
/// The simplest generator of I that does not lie in P, if there is one.
std::optional<Element> element_outside(const Submodule& I, const Submodule& P);

/// The closure of N at the complement of the union of `kept`, given primes that include all associated ones.
Submodule keep_components_inside(Submodule N, const std::vector<Submodule>& primes,
                                 const std::vector<Submodule>& kept);

}  // namespace freyd::detail
