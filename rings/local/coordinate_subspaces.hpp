#pragma once

#include "freyd/rings/algebra/algebra.hpp"

// Coordinate subspaces in the support of the cokernel of N bound its dimension at the origin from below.

namespace freyd::detail {

/// The greatest dimension of one on which a column of N vanishes, or −1.
std::int64_t dimension_of_zero_columns(const Matrix& N);

/// True only if the support holds one of this dimension. It tries a few that the leading monomials leave
/// free.
bool supports_subspace(const Matrix& N, const std::vector<LeadingMonomial>& leads, std::int64_t dimension);

}  // namespace freyd::detail
