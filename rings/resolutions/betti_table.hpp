#pragma once

#include "freyd/core/capabilities.hpp"

// For graded rows over a polynomial ring over a field, or over a quotient of one.

namespace freyd::detail {

/// Steps 0 to n for the cokernel, unless iterated syzygies are the better way to them.
std::optional<BettiTable> affine_betti_table(const Matrix& A, const Grading& grading, std::size_t n);

/// Over a polynomial ring: the length of the minimal resolution, if the frame has at most so many generators.
std::optional<std::size_t> length_of_small_resolution(const Matrix& A, std::size_t generators);

}  // namespace freyd::detail
