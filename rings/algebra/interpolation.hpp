#pragma once

#include "freyd/core/matrix.hpp"

namespace freyd::detail {

/// The determinant over a polynomial ring over Z, Q or F_p, from its values on a grid. The primes exceed
/// Hadamard's bound, so nothing rests on chance. Nothing if that does not apply, or would not pay.
std::optional<Element> determinant_by_interpolation(const Matrix& A);

}  // namespace freyd::detail
