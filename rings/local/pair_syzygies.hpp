#pragma once

#include "freyd/rings/algebra/algebra.hpp"

namespace freyd::detail {

/// For generators d·a and d·b of an ideal, the syzygy (b, −a), in the columns after that of N. A product of
/// ideals often needs no others, however long its rows are. It is left out if its order is above the degree,
/// or if terms that cancel hide d. Nothing if that would touch more terms than the limit.
std::optional<std::vector<Terms>> pair_syzygies(const Matrix& N, std::int64_t degree, std::size_t limit);

}  // namespace freyd::detail
