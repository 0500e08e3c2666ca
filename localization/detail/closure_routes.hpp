#pragma once

#include "freyd/localization/detail/standard_sets.hpp"

// The algorithms behind closure(N, S). docs/closure.md has the table of which one serves where, and the
// proofs.

namespace freyd::detail {

/// For any set of a commutative ring: saturates by one element of S from each associated prime that has one.
Submodule closure_by_primes(const Submodule& N, const DenominatorSet& S);

/// For the monoid of some commuting elements: saturation if they are central, and otherwise the localization
/// of a D-module.
Submodule closure_by_elements(const Submodule& N, const std::vector<Element>& generators);

/// For a set S of a proper subring B, and N over the ambient algebra.
Submodule closure_from_subring(const Submodule& N, const Subring& B, const MultiplicativeSet& S);

}  // namespace freyd::detail
