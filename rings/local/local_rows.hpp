#pragma once

#include "freyd/rings/local/chart.hpp"
#include "freyd/rings/local/standard_basis.hpp"

// From rows over an affine ring to rows over a polynomial ring at the origin.

namespace freyd::detail {

/// What a Gröbner basis may cost and still count as cheap beside its input.
std::size_t modest_work(const Matrix& N);

/// N over the polynomial ring, below the relations that its ring was given by, unless the Gröbner basis of
/// those is simpler. That basis reflects the far components, and hides a complete intersection.
Matrix shortest_ambient_rows(const Matrix& N);
/// The same for global questions, which profit from that basis if it is known.
Matrix ambient_rows(const Matrix& N);

/// Rows over a polynomial ring, and their span in a chart.
struct LocalRows {
  LocalRows(const Matrix& N, std::shared_ptr<const Chart> coordinates);

  Matrix given;
  std::shared_ptr<const Chart> chart;
  StandardBasis basis;
};

/// Null if P has no chart, or the rows cannot be moved. N remembers them.
std::shared_ptr<const LocalRows> local_rows(const Matrix& N, const Submodule& P);

}  // namespace freyd::detail
