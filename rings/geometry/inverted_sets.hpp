#pragma once

#include "freyd/core/denominator_set.hpp"
#include "freyd/rings/ring_map.hpp"

namespace freyd::detail {

/// Throws InvalidInput if the map sends an element of S to no unit, and Unsupported if that stays open.
void require_inverted(const MultiplicativeSet& S, const RingMap& f);
[[noreturn]] void throw_not_inverted(const Element& s, const RingMap& f);

}  // namespace freyd::detail
