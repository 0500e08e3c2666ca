#pragma once

#include "freyd/rings/algebra/algebra.hpp"
#include "freyd/rings/ring_map.hpp"

namespace freyd::detail {

/// The entries of one column of nonzero forms, by ascending degree. Nothing unless the first degree is low.
std::optional<std::vector<Terms>> forms_by_degree(const Matrix& forms);
/// A linear change of coordinates after which the form has a power of the first variable, if one is found.
std::optional<RingMap> making_monic(const Algebra& A, const Terms& form);

/// For forms of which one has a far lower degree than others, as for a Hilbert–Kunz function: the same in
/// linear coordinates in which that one is monic in the first variable. A reduction by it then stays among
/// few terms. Nothing if it is monic already, or the change would make the forms long.
std::optional<Matrix> in_noether_position(const Matrix& forms);

}  // namespace freyd::detail
