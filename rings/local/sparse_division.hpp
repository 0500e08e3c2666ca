#pragma once

#include "freyd/rings/algebra/algebra.hpp"

namespace freyd::detail {

/// The terms of N below degree k, after each row has lost the multiples of rows whose first terms show in it.
/// Nothing if that would touch more terms than the limit.
std::optional<Matrix> without_visible_multiples(const Matrix& N, std::int64_t k, std::size_t limit);
/// The rows of B less multiples of rows of N, which raise their orders for as long as they stay short.
Matrix short_remainders(const Matrix& B, const Matrix& N);

}  // namespace freyd::detail
