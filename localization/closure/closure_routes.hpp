#pragma once

#include "freyd/localization/sets/standard_sets.hpp"

namespace freyd::detail {

/// A set as it lies in a proper subring.
struct SubringPart {
  Subring subring;
  MultiplicativeSet set;
};

/// Chooses the algorithm behind closure(N, S) for one of the library's sets. docs/closure.md has the table of
/// which one serves where, and the proofs.
Submodule standard_closure(const Submodule& N, const DenominatorSet& S,
                           const std::optional<SubringPart>& part = std::nullopt);

/// N, and its closures at S, T, S and so on. The last is closed at both.
std::vector<Submodule> closures_in_turn(const Submodule& N, const MultiplicativeSet& S,
                                        const MultiplicativeSet& T);

}  // namespace freyd::detail
