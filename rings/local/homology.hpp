#pragma once

#include "freyd/rings/local/standard_basis.hpp"

// Homological invariants of F/N over the local ring at the origin, from lengths and Hilbert series alone.
// They give nothing where the field is too small to hold the general linear forms that they need, or the
// degrees too high to change coordinates.

namespace freyd::detail {

/// For a module that is not zero.
std::optional<std::int64_t> depth_at_origin(const StandardBasis& N);
/// All Betti numbers, times the number of copies. Nothing also if the Koszul complex would be too large.
std::optional<std::vector<Integer>> koszul_betti_numbers(const StandardBasis& N);

}  // namespace freyd::detail
