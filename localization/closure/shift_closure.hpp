#pragma once

#include "freyd/localization/closure/operator_pair.hpp"

namespace freyd::detail {

/// Whether y moves x along infinite orbits: by a shift in characteristic 0, or by a q whose powers grow.
bool has_infinite_orbits(const OperatorPair& P);

/// For such a pair, the closure at all nonzero polynomials in x (Hoffmann and Levandovskyy, Constructive
/// arithmetics in Ore localizations enjoying enough commutativity, remark 44). docs/closure.md has the proof.
Submodule shift_closure(const Submodule& N, const PairModel& model);

}  // namespace freyd::detail
