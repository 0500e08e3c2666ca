#pragma once

#include "freyd/rings/coefficients/domain.hpp"

namespace freyd::detail {

/// The rank of a matrix over a field, whose rows are terms without variables. No column may repeat within a
/// row.
std::size_t sparse_rank(const Domain& field, const std::vector<Terms>& rows, std::size_t columns);

}  // namespace freyd::detail
