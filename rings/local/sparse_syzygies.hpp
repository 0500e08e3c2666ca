#pragma once

#include "freyd/rings/algebra/algebra.hpp"

namespace freyd::detail {

/// Which terms of an initial form must be among the given ones. Some suffice where terms have cancelled.
enum class Overlap { all, some };

/// Syzygies with few terms, however high their degrees are, such as those between minors or products. The
/// search starts from the multiples of the rows of order up to a degree, and adds those whose initial forms
/// overlap these. Each syzygy has its entries in the columns after those of N. Nothing if that would
/// touch more terms than the limit.
std::optional<std::vector<Terms>> sparse_syzygies(const Matrix& N, std::int64_t degree, std::size_t limit,
                                                  Overlap overlap = Overlap::all);
/// Those among the multiples that occur in the model, which may have other coefficients.
std::optional<std::vector<Terms>> syzygies_like(const Matrix& N, const std::vector<Terms>& model,
                                                std::size_t limit = SIZE_MAX);
/// True only if the rows of B lie in the span of N. It tries the multiples whose initial forms have only
/// terms of B.
bool sparsely_spans(const Matrix& N, const Matrix& B, std::size_t limit);

}  // namespace freyd::detail
