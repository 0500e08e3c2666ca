#pragma once

#include <cstddef>
#include <typeindex>

#include "freyd/core/ring.hpp"

namespace freyd {

struct Entry {
  std::size_t column;
  Element value;
};

/// The stored entries of a row, by increasing column. All other entries are zero.
using SparseRow = std::vector<Entry>;

/// An immutable matrix that acts on rows. It may have no rows or no columns. Indices start at 0.
class Matrix {
 public:
  /// Evident zeros are dropped. Throws InvalidInput on a foreign entry or a misplaced column.
  Matrix(Ring ring, std::vector<SparseRow> rows, std::size_t columns);

  const Ring& ring() const;
  std::size_t rows() const;
  std::size_t columns() const;
  const SparseRow& row(std::size_t i) const;
  const std::vector<SparseRow>& sparse_rows() const;
  Element operator()(std::size_t i, std::size_t j) const;

  /// Shared by copies, and by no other matrix.
  std::uint64_t serial() const;

  /// For rings: computes a T once and keeps it with the matrix and its copies, under the type Key
  /// and a number. Certified results are kept apart. A T must not hold this matrix, only `unshared()`.
  template <class Key, class T, class Compute>
  const T& remember(Compute compute, std::uint64_t number = 0) const {
    const void* known = recall(typeid(Key), number, nullptr);
    if (known == nullptr) known = recall(typeid(Key), number, std::make_shared<const T>(compute()));
    return *static_cast<const T*>(known);
  }

  /// The same entries, with nothing remembered.
  Matrix unshared() const;

 private:
  const void* recall(std::type_index key, std::uint64_t number, std::shared_ptr<const void> fresh) const;

  struct Data;
  std::shared_ptr<Data> data_;
};

Matrix matrix(const Ring& R, const std::vector<ElementList>& rows);
inline Matrix matrix(const Ring& R, std::initializer_list<ElementList> rows) {
  return matrix(R, std::vector<ElementList>(rows));
}
/// The image of A in a ring that was built on its ring, or in a localization that inverts more.
Matrix base_change(const Matrix& A, const Ring& R);
inline Matrix matrix(const Ring& R, const Matrix& A) { return base_change(A, R); }
Matrix zero_matrix(const Ring& R, std::size_t rows, std::size_t columns);
Matrix identity_matrix(const Ring& R, std::size_t n);
Matrix scalar_matrix(const Element& a, std::size_t n);
Matrix diagonal_matrix(const Ring& R, const std::vector<Element>& diagonal);
Matrix column_matrix(const Ring& R, const std::vector<Element>& entries);

inline std::size_t rows(const Matrix& A) { return A.rows(); }
inline std::size_t columns(const Matrix& A) { return A.columns(); }
/// All entries, row by row, zeros included.
std::vector<Element> entries(const Matrix& A);

Matrix operator+(const Matrix& A, const Matrix& B);
Matrix operator-(const Matrix& A, const Matrix& B);
Matrix operator-(const Matrix& A);
Matrix operator*(const Matrix& A, const Matrix& B);
Matrix operator*(const Element& a, const Matrix& A);
Matrix operator*(const Matrix& A, const Element& a);
inline Matrix operator/(const Matrix& A, const Element& a) { return A * inverse(a); }
/// For a square matrix and a natural exponent.
Matrix power(const Matrix& A, std::int64_t exponent);
/// Matrices of different shapes are unequal.
bool operator==(const Matrix& A, const Matrix& B);
bool is_zero(const Matrix& A);

/// The matrix over R with entries f(a), for a map with f(0) = 0.
template <class Map>
Matrix map_entries(const Matrix& A, const Ring& R, Map f) {
  std::vector<SparseRow> result = A.sparse_rows();
  for (SparseRow& row : result) {
    for (Entry& entry : row) entry.value = f(entry.value);
  }
  return Matrix(R, std::move(result), A.columns());
}

/// A above B, A beside B, and A and B along the diagonal.
Matrix stack(const Matrix& A, const Matrix& B);
Matrix augment(const Matrix& A, const Matrix& B);
Matrix block_diagonal(const Matrix& A, const Matrix& B);
Matrix transpose(const Matrix& A);
/// The block matrix with blocks a_ij·B.
Matrix kronecker_product(const Matrix& A, const Matrix& B);
/// The entries of A, read row by row, in a new shape.
Matrix reshape(const Matrix& A, std::size_t rows, std::size_t columns);

/// The rows or columns from `first` up to but not including `last`.
Matrix row_range(const Matrix& A, std::size_t first, std::size_t last);
Matrix column_range(const Matrix& A, std::size_t first, std::size_t last);
Matrix select_rows(const Matrix& A, const std::vector<std::size_t>& indices);
Matrix select_columns(const Matrix& A, const std::vector<std::size_t>& indices);
/// A without the rows that are evidently zero.
Matrix nonzero_rows(const Matrix& A);
/// The indices of the rows, simplest first.
std::vector<std::size_t> rows_by_complexity(const Matrix& A);

/// The list of rows, as in [[x, 0], [1, y]].
std::string to_string(const Matrix& A);
std::ostream& operator<<(std::ostream& out, const Matrix& A);

namespace detail {

/// A number that no earlier call gave.
std::uint64_t next_serial();
/// Throws Interrupted past the limit on the number of rows or columns.
void require_modest_size(std::size_t size);
/// "2×3".
std::string shape(const Matrix& A);
/// Throws unless A and B share their ring and their number of columns.
void require_same_columns(const Matrix& A, const Matrix& B);
void require_same_rows(const Matrix& A, const Matrix& B);
/// u + a·v, without evident zeros.
SparseRow add_multiple(const SparseRow& u, const Element& a, const SparseRow& v);
/// The sum of the complexities of the entries.
std::size_t total_complexity(const Matrix& A);
/// The stored entry in this column, or null.
const Element* find_entry(const SparseRow& row, std::size_t column);

/// The numbers below n that are not listed.
std::vector<std::size_t> other_indices(const std::vector<std::size_t>& listed, std::size_t n);
}  // namespace detail
}  // namespace freyd
