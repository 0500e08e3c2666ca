#pragma once

#include "freyd/rings/decomposition/ideals.hpp"
#include "freyd/rings/interface/primes.hpp"

// Decomposition in a commutative polynomial ring.

namespace freyd::detail {

std::vector<Submodule> find_minimal_primes(const Submodule& I);
std::vector<Submodule> find_associated_primes(const Submodule& N);

/// The minimal primes of an ideal over a field, all of whose associated primes have u as a transcendence
/// basis.
std::vector<Submodule> unmixed_primes(const Submodule& I, const Names& u);

struct PrimaryComponent {
  Submodule prime;
  Submodule primary;
};
/// One for each associated prime, in the order of `sorted_primes`.
std::vector<PrimaryComponent> find_primary_components(const Submodule& N);
/// The same over a field, where the primes are found along with their components.
std::vector<PrimaryComponent> components_over_field(const Submodule& N);

/// The closure of N at the complement of the union of `kept`, given primes that include all associated ones.
Submodule keep_components_inside(Submodule N, const std::vector<Submodule>& primes,
                                 const std::vector<Submodule>& kept);

}  // namespace freyd::detail
