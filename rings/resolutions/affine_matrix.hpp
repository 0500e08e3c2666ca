#pragma once

#include "freyd/rings/algebra/algebra.hpp"
#include "freyd/rings/resolutions/schreyer.hpp"

// Matrices over R = S/J, for a polynomial ring S over a field, as the engine sees them. J may be zero.

namespace freyd::detail {

/// Whether R is such a ring, has a variable, and is not zero.
bool is_affine_over_field(const Ring& R);

/// A with a tag for each row, above N, modulo J.
Problem affine_problem(const Matrix& A, const Matrix& N);
/// The syzygies of such a problem, over R. The run may stop once `enough` accepts them.
Matrix affine_syzygies(const Ring& R, Problem problem, const std::function<bool(const Matrix&)>& enough = {});

/// The Gröbner basis of A, in the degrees that the engine chose.
FrameInput frame_input(const Matrix& A);

}  // namespace freyd::detail
