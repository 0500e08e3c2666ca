#pragma once

#include "freyd/core/matrix.hpp"

namespace freyd::detail {

/// The rank over a polynomial ring, as the greatest one at some random points. A full rank is certain. A
/// lower one rests on chance, and so is not given if the options certify. Nothing either over an algebraic
/// extension that is small or has parameters.
std::optional<std::size_t> rank_at_random_points(const Matrix& A);

/// The rank over an affine domain over a field, from the multiplicities of the cokernel and of the ring.
std::size_t rank_by_multiplicity(const Matrix& A);

}  // namespace freyd::detail
