#pragma once

#include "freyd/rings/algebra/algebra.hpp"
#include "freyd/rings/resolutions/frame.hpp"

namespace freyd::detail {

/// Steps 0 to n of the Betti table of the cokernel of A, which has this frame. Nothing unless the grading is
/// the standard one, and the Koszul complex is not much larger than the frame.
std::optional<BettiTable> koszul_betti_table(const Matrix& A, const Grading& grading, Frame& frame,
                                             std::size_t n);

}  // namespace freyd::detail
