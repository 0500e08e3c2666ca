#include <algorithm>
#include <numeric>

#include "freyd/core/computable_ring.hpp"

namespace freyd {
namespace {

std::vector<std::size_t> row_complexities(const Matrix& A) {
  std::vector<std::size_t> sizes(A.rows());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const Entry& entry : A.row(i)) sizes[i] += A.ring()->complexity(entry.value);
  }
  return sizes;
}

}  // namespace

Matrix stack(const Matrix& A, const Matrix& B) {
  detail::require_same_columns(A, B);
  if (B.rows() == 0) return A;
  if (A.rows() == 0) return B;
  std::vector<SparseRow> rows = A.sparse_rows();
  rows.insert(rows.end(), B.sparse_rows().begin(), B.sparse_rows().end());
  return Matrix(A.ring(), std::move(rows), A.columns());
}

Matrix augment(const Matrix& A, const Matrix& B) {
  detail::require_same_rows(A, B);
  std::vector<SparseRow> rows = A.sparse_rows();
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const Entry& entry : B.row(i)) rows[i].push_back({A.columns() + entry.column, entry.value});
  }
  return Matrix(A.ring(), std::move(rows), A.columns() + B.columns());
}

Matrix block_diagonal(const Matrix& A, const Matrix& B) {
  return stack(augment(A, zero_matrix(A.ring(), A.rows(), B.columns())),
               augment(zero_matrix(A.ring(), B.rows(), A.columns()), B));
}

Matrix transpose(const Matrix& A) {
  std::vector<SparseRow> rows(A.columns());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const Entry& entry : A.row(i)) rows[entry.column].push_back({i, entry.value});
  }
  return Matrix(A.ring(), std::move(rows), A.rows());
}

Matrix reshape(const Matrix& A, std::size_t rows, std::size_t columns) {
  std::vector<SparseRow> result = zero_matrix(A.ring(), rows, columns).sparse_rows();
  if (rows * columns != A.rows() * A.columns())
    throw InvalidInput("reshaping must keep the number of entries");
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const Entry& entry : A.row(i)) {
      const std::size_t place = i * A.columns() + entry.column;
      result[place / columns].push_back({place % columns, entry.value});
    }
  }
  return Matrix(A.ring(), std::move(result), columns);
}

Matrix row_range(const Matrix& A, std::size_t first, std::size_t last) {
  if (first > last || last > A.rows())
    throw InvalidInput("the rows lie outside the " + detail::shape(A) + " matrix");
  if (last - first == A.rows()) return A;
  return Matrix(A.ring(), {A.sparse_rows().begin() + first, A.sparse_rows().begin() + last}, A.columns());
}

Matrix column_range(const Matrix& A, std::size_t first, std::size_t last) {
  return transpose(row_range(transpose(A), first, last));
}

Matrix select_rows(const Matrix& A, const std::vector<std::size_t>& indices) {
  std::vector<SparseRow> rows;
  rows.reserve(indices.size());
  for (const std::size_t i : indices) rows.push_back(A.row(i));
  return Matrix(A.ring(), std::move(rows), A.columns());
}

Matrix select_columns(const Matrix& A, const std::vector<std::size_t>& indices) {
  return transpose(select_rows(transpose(A), indices));
}

Matrix nonzero_rows(const Matrix& A) {
  std::vector<SparseRow> rows = A.sparse_rows();
  if (std::erase_if(rows, [](const SparseRow& row) { return row.empty(); }) == 0) return A;
  return Matrix(A.ring(), std::move(rows), A.columns());
}

std::size_t detail::total_complexity(const Matrix& A) {
  const std::vector<std::size_t> sizes = row_complexities(A);
  return std::accumulate(sizes.begin(), sizes.end(), std::size_t{0});
}

std::vector<std::size_t> rows_by_complexity(const Matrix& A) {
  const std::vector<std::size_t> sizes = row_complexities(A);
  std::vector<std::size_t> indices(A.rows());
  std::iota(indices.begin(), indices.end(), 0);
  std::stable_sort(indices.begin(), indices.end(),
                   [&](std::size_t i, std::size_t j) { return sizes[i] < sizes[j]; });
  return indices;
}

}  // namespace freyd
