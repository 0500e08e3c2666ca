#pragma once

#include "freyd/rings/algebra/algebra.hpp"
#include "freyd/rings/interface/primes.hpp"

// Decomposition in a commutative polynomial ring.

namespace freyd::detail {

std::vector<Submodule> find_minimal_primes(const Submodule& I);
std::vector<Submodule> find_associated_primes(const Submodule& N);

/// Generators that depend on N alone.
Submodule canonical(const Submodule& N);
/// A largest set of variables in which a proper ideal over a field has no nonzero element.
Names independent_set(const Submodule& I);
/// N : T = {r : r·T ⊆ N}.
Submodule conductor(const Submodule& N, const Submodule& T);
/// The closure of N at the complement of the union of `kept`, given primes that include all associated ones.
Submodule keep_components_inside(Submodule N, const std::vector<Submodule>& primes,
                                 const std::vector<Submodule>& kept);

}  // namespace freyd::detail
