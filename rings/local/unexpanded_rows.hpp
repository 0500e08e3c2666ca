#pragma once

#include "freyd/core/submodule.hpp"

namespace freyd::detail {

/// Rows over a polynomial ring with a rational point P moved to the origin, if some entry is not yet
/// multiplied out, and all are short there.
std::optional<Matrix> unexpanded_at_origin(const Matrix& N, const Submodule& P);
/// The parts of the entries that are not yet multiplied out, and the others.
std::pair<Matrix, Matrix> unexpanded_and_rest(const Matrix& N);
/// True only if this shows that N lies in the ideal of these generators, which are linear.
bool vanishes_unexpanded(const Matrix& N, const Matrix& generators);

}  // namespace freyd::detail
