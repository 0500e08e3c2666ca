#pragma once

#include "freyd/core/count.hpp"
#include "freyd/rings/interface/algebras.hpp"

// For a submodule N of a free module F over an algebra. Weights may be negative, and must filter the
// relations.

namespace freyd::detail {

/// Rows that generate N, and give each of its elements with no term of a higher weight on the way.
Matrix weight_basis(const Submodule& N, const Weights& weights);
/// The greatest weight of a term in each row.
std::vector<std::int64_t> top_weights(const Matrix& A, const Weights& weights);
/// The terms of that weight.
Matrix initial_forms(const Matrix& A, const Weights& weights);

/// The Gelfand–Kirillov dimension of F/N over the fractions of a commutative subring; −1 if it is zero there.
std::int64_t growth_over(const Submodule& N, const Names& subring);
/// Its dimension as a vector space over those fractions.
Count dimension_over(const Submodule& N, const Names& subring);

}  // namespace freyd::detail
