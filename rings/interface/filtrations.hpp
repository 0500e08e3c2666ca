#pragma once

#include "freyd/core/count.hpp"
#include "freyd/rings/interface/algebras.hpp"

// For a submodule N of a free module F over an algebra. Weights may be negative, and must filter the
// relations.

namespace freyd::detail {

/// Rows that generate N, and give each of its elements with no term of a higher weight on the way.
Matrix weight_basis(const Submodule& N, const Weights& weights);
/// The greatest weight of a term in each row. The columns weigh `shifts`, or 0 if there are none.
Weights top_weights(const Matrix& A, const Weights& weights, Weights shifts = {});
/// The terms of row i that weigh wanted[i].
Matrix terms_of_weight(const Matrix& A, const Weights& wanted, const Weights& weights, Weights shifts = {});
inline Matrix initial_forms(const Matrix& A, const Weights& weights) {
  return terms_of_weight(A, top_weights(A, weights), weights);
}

/// Few rows of one weight each, with the span of A, which must be graded.
Matrix homogeneous_generators(const Matrix& A, const Weights& weights, const Weights& shifts = {});

/// The Gelfand–Kirillov dimension of F/N over the fractions of a commutative subring; −1 if it is zero there.
std::int64_t growth_over(const Submodule& N, const Names& subring);
/// Its dimension as a vector space over those fractions.
Count dimension_over(const Submodule& N, const Names& subring);

}  // namespace freyd::detail
