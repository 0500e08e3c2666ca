#pragma once

#include "freyd/rings/algebra/algebra.hpp"

namespace freyd::detail {

/// For forms of which one has a far lower degree than others, as for a Hilbert–Kunz function: the same in
/// linear coordinates in which that one is monic in the first variable. A reduction by it then stays among
/// few terms. Nothing if it is monic already, or the change would make the forms long.
std::optional<Matrix> in_noether_position(const Matrix& forms);

}  // namespace freyd::detail
