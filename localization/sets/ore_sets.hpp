#pragma once

#include "freyd/localization/sets/standard_sets.hpp"

// Trials can refute the Ore condition, and never prove it. These are the proofs, for sets without 0.

namespace freyd::detail {

/// Whether each variable is killed by repeated commutators with f. Then f^n·r lies in R·f^k for large n.
bool acts_nilpotently(const Element& f);
/// Whether f·R lies in R·f.
bool is_normal(const Element& f);
/// Whether σ carries each element of the set to one that the set inverts. Both live in a subalgebra.
bool is_kept_by(const RingMap& sigma, const MultiplicativeSet& S);
/// The variables of the algebra A that occur, if they commute.
std::optional<Names> commutative_support(const Ring& A, const std::vector<Element>& elements);
bool commute(const std::vector<Element>& elements);

/// For the monoid S of commuting elements: that they are normal, or act nilpotently by commutators.
void check_ore_monoid(const DenominatorSet& S, const std::vector<Element>& generators);

/// For S, which is the set `inner` of the subring B: that the algebra has a filtration over B in which each
/// other variable y has y·b = σ(b)·y + lower terms, and that each such twist σ keeps the set.
void check_ore_in_subring(const DenominatorSet& S, const Subring& B, const MultiplicativeSet& inner);

}  // namespace freyd::detail
