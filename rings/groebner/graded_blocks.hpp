#pragma once

#include "freyd/rings/groebner/machine.hpp"

namespace freyd::detail {

/// The results of `machine.eliminate`, for an echelon form of rows that each lie in the columns of one
/// multidegree. Each block is eliminated alone, so that neither lanes nor random combinations fill it in from
/// others.
std::vector<Result> eliminate_by_blocks(Machine& machine, Elimination matrix, const Indices& multidegrees,
                                        const std::function<Slot()>& new_slot);

}  // namespace freyd::detail
