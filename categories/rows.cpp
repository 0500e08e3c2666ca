#include "freyd/categories/rows.hpp"

#include <algorithm>

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/spans/representatives.hpp"

namespace freyd {

bool Rows::same(const Object& F, const Object& G) {
  detail::require_same_ring(F.ring, G.ring);
  return F.rank == G.rank;
}

Matrix Rows::zero(const Object& F, const Object& G) {
  detail::require_same_ring(F.ring, G.ring);
  return zero_matrix(F.ring, F.rank, G.rank);
}

Rows::Object Rows::direct_sum(const Object& F, const Object& G) {
  detail::require_same_ring(F.ring, G.ring);
  return {F.ring, F.rank + G.rank};
}

bool Rows::factors(const Matrix& B, const Matrix& A) { return spans(A, B); }

Matrix Rows::representative(const Matrix& A) { return detail::representative(A); }

}  // namespace freyd
