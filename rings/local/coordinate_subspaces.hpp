#pragma once

#include "freyd/core/integer.hpp"
#include "freyd/rings/algebra/algebra.hpp"

// Coordinate subspaces in the support of the cokernel of N bound its dimension and its multiplicity at the
// origin from below.

namespace freyd::detail {

/// The greatest dimension of one on which a column of N vanishes, or −1.
std::int64_t dimension_of_zero_columns(const Matrix& N);

/// True only if the support holds one of this dimension. It tries a few that the leading monomials leave
/// free.
bool supports_subspace(const Matrix& N, const std::vector<LeadingMonomial>& leads, std::int64_t dimension);

/// The sum of the lengths along those of this dimension, which must be that of the leading monomials. It
/// lacks some if there are many.
Integer length_along_subspaces(const Matrix& N, const std::vector<LeadingMonomial>& leads,
                               std::int64_t dimension);

}  // namespace freyd::detail
