#pragma once

#include "freyd/core/matrix.hpp"

namespace freyd::detail {

/// A largest square part of a matrix A over a commutative ring whose determinant is a unit in a local ring L
/// built on it. Cramer's rule solves its columns with its rows, and leaves a smaller system.
class UnitMinor {
 public:
  /// Nothing if there is none, or it is too large to expand.
  static std::optional<UnitMinor> find(const Matrix& A, const Ring& L);

  /// X over L with X·A = B.
  std::optional<Matrix> lift(const Matrix& B) const;

 private:
  UnitMinor(Matrix A, Ring L, std::vector<std::size_t> rows, std::vector<std::size_t> columns);
  /// Y with Y·(square part) = determinant·B on its columns.
  Matrix cramer_numerators(const Matrix& B) const;

  Matrix A_;
  Ring L_;
  std::vector<std::size_t> rows_;
  std::vector<std::size_t> columns_;
  /// For each set of k of the rows, as a bit mask, their minor on the first k of the columns.
  std::vector<Element> minors_;
};

}  // namespace freyd::detail
