#pragma once

#include "freyd/core/matrix.hpp"

namespace freyd::detail {

/// Gaussian elimination with evident units. The passengers are rows that are reduced along, and give no
/// pivots.
struct UnitElimination {
  UnitElimination(const Matrix& A, std::vector<SparseRow> others);

  /// Those that gave no pivot, and their numbers in A.
  std::vector<SparseRow> rows;
  std::vector<std::size_t> origins;
  std::vector<SparseRow> passengers;
  /// The columns that are now empty.
  std::vector<std::size_t> pivots;
};

}  // namespace freyd::detail
