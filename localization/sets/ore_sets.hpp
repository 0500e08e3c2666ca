#pragma once

#include "freyd/localization/sets/standard_sets.hpp"

// Trials can refute the Ore condition, and never prove it. These are the proofs, for sets without 0.

namespace freyd::detail {

/// For the monoid S of commuting elements: that they are normal, or act nilpotently by commutators.
void check_ore_monoid(const DenominatorSet& S, const std::vector<Element>& generators);

/// For S, which is the set `inner` of the subring B: that the algebra has a filtration over B in which each
/// other variable y has y·b = σ(b)·y + lower terms, and that each such twist σ keeps the set.
void check_ore_in_subring(const DenominatorSet& S, const Subring& B, const MultiplicativeSet& inner);

}  // namespace freyd::detail
