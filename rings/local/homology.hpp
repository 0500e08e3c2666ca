#pragma once

#include "freyd/rings/local/standard_basis.hpp"

// Homological invariants of F/N over the local ring at the origin. Linear sections and the resolution of the
// cone take turns. They give nothing if both decline, or another route is forced.

namespace freyd::detail {

/// For a module that is not zero.
std::optional<std::int64_t> depth_at_origin(const StandardBasis& N);
/// Numbers 0 to n, times the number of copies.
std::optional<std::vector<Integer>> betti_numbers_at_origin(const StandardBasis& N, std::size_t n);
/// Numbers 0 to n over the ring modulo J. The cone may need far more syzygies than the module, so if the
/// global bases are `easy`, it is given little work.
std::optional<std::vector<std::size_t>> betti_numbers_modulo(const StandardBasis& N, const StandardBasis& J,
                                                             std::size_t n, bool easy);

}  // namespace freyd::detail
