#pragma once

#include "freyd/core/submodule.hpp"

namespace freyd::detail {

/// Without repeats, smaller primes first, and in an order that depends on the primes alone.
std::vector<Submodule> sorted_primes(const std::vector<Submodule>& primes);
/// The simplest generator of I that does not lie in P, if there is one.
std::optional<Element> element_outside(const Submodule& I, const Submodule& P);

}  // namespace freyd::detail
