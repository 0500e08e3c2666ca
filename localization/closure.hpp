#pragma once

#include "freyd/core/denominator_set.hpp"

// closure(N, S) itself is declared with the denominator sets. These are its relatives.

namespace freyd {

/// The closure of an intersection of primary submodules over a commutative ring: that of those which miss S
/// (Hoffmann and Levandovskyy, Constructive arithmetics in Ore localizations enjoying enough commutativity,
/// algorithm 7). The caller vouches that they are primary.
Submodule closure_from_decomposition(const std::vector<Submodule>& components, const MultiplicativeSet& S);

/// The closure at join(S, T). If one of them is central, that is one closure after the other (lemma 43
/// there).
Submodule closure(const Submodule& N, const MultiplicativeSet& S, const MultiplicativeSet& T);

/// N + q^k·F and N : q^k, which intersect to N, for a central q and its saturation index k (lemma 33).
std::pair<Submodule, Submodule> split(const Submodule& N, const Element& q);

/// Whether the closures at two left Ore sets agree. If S contains T, that is whether each generator of N^S
/// has a denominator in T (lemma 51), which needs no closure algorithm for T.
bool closures_agree(const Submodule& N, const MultiplicativeSet& T, const MultiplicativeSet& S);

}  // namespace freyd
