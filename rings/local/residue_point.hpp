#pragma once

#include "freyd/rings/ring_map.hpp"

namespace freyd::detail {

/// For a maximal ideal of K[x] with the residue field κ: the map to κ[x] that takes the origin to one of its
/// points. Nothing unless K is a prime field, and a small linear form generates κ.
std::optional<RingMap> move_to_residue_point(const Submodule& maximal, std::size_t degree);

}  // namespace freyd::detail
