#include "freyd/core/matrix.hpp"

#include <algorithm>
#include <map>
#include <ostream>
#include <tuple>

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/geometry.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/parsing/text.hpp"

namespace freyd {
struct Matrix::Data {
  Data(Ring ring, std::shared_ptr<const std::vector<SparseRow>> rows, std::size_t columns)
      : ring(std::move(ring)), rows(std::move(rows)), columns(columns) {}

  Ring ring;
  std::shared_ptr<const std::vector<SparseRow>> rows;
  std::size_t columns;
  std::uint64_t serial = detail::next_serial();
  std::mutex mutex;
  std::map<std::tuple<std::type_index, std::uint64_t, bool>, std::shared_ptr<const void>> memory;
};

Matrix::Matrix(Ring ring, std::vector<SparseRow> rows, std::size_t columns) {
  detail::require_modest_size(std::max(rows.size(), columns));
  for (SparseRow& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k) {
      detail::require_same_ring(row[k].value.ring(), ring);
      if (row[k].column >= columns || (k > 0 && row[k].column <= row[k - 1].column)) {
        throw InvalidInput("the columns of a sparse row must increase and lie inside the matrix");
      }
    }
    std::erase_if(row, [&](const Entry& entry) { return ring->is_evidently_zero(entry.value); });
  }
  data_ = std::make_shared<Data>(std::move(ring), std::make_shared<std::vector<SparseRow>>(std::move(rows)),
                                 columns);
}

const Ring& Matrix::ring() const { return data_->ring; }
std::size_t Matrix::rows() const { return data_->rows->size(); }
std::size_t Matrix::columns() const { return data_->columns; }
const std::vector<SparseRow>& Matrix::sparse_rows() const { return *data_->rows; }
std::uint64_t Matrix::serial() const { return data_->serial; }

const SparseRow& Matrix::row(std::size_t i) const {
  if (i >= rows()) throw InvalidInput("a row index lies outside the " + detail::shape(*this) + " matrix");
  return (*data_->rows)[i];
}

Element Matrix::operator()(std::size_t i, std::size_t j) const {
  if (j >= columns())
    throw InvalidInput("a column index lies outside the " + detail::shape(*this) + " matrix");
  const Element* entry = detail::find_entry(row(i), j);
  return entry != nullptr ? *entry : ring().zero();
}

Matrix Matrix::unshared() const {
  Matrix copy = *this;
  copy.data_ = std::make_shared<Data>(data_->ring, data_->rows, data_->columns);
  return copy;
}

const void* Matrix::recall(std::type_index key, std::uint64_t number,
                           std::shared_ptr<const void> fresh) const {
  const std::lock_guard lock(data_->mutex);
  std::shared_ptr<const void>& slot = data_->memory[{key, number, current_options().certify}];
  if (!slot) slot = std::move(fresh);
  return slot.get();
}

Matrix matrix(const Ring& R, const std::vector<ElementList>& rows) {
  std::vector<SparseRow> result;
  std::size_t columns = 0;
  for (const ElementList& list : rows) {
    const std::vector<Element> values = list.in(R);
    if (result.empty()) columns = values.size();
    if (values.size() != columns) {
      throw InvalidInput("row " + std::to_string(result.size() + 1) + " of the matrix has " +
                         detail::counted(values.size(), "column") + ", and row 1 has " +
                         std::to_string(columns));
    }
    SparseRow& row = result.emplace_back();
    for (std::size_t j = 0; j < columns; ++j) {
      if (!R->is_evidently_zero(values[j])) row.push_back({j, values[j]});
    }
  }
  return Matrix(R, std::move(result), columns);
}

Matrix base_change(const Matrix& A, const Ring& R) {
  if (A.ring() == R) return A;
  if (!is_built_on(R, A.ring())) {
    Ring below = A.ring();
    while (below->fractions() != nullptr && !is_built_on(R, below)) below = below->base_ring().value();
    if (!is_built_on(R, below)) detail::require_same_ring(A.ring(), R);
    return detail::geometry(R, "a base change between localizations").localized_further(A, R);
  }
  if (R->residues() != nullptr || R->fractions() != nullptr)
    return R->entries_from_base(base_change(A, *R->base_ring()));
  return map_entries(A, R, [&](const Element& a) { return element(R, a); });
}

Matrix zero_matrix(const Ring& R, std::size_t rows, std::size_t columns) {
  detail::require_modest_size(rows);
  return Matrix(R, std::vector<SparseRow>(rows), columns);
}

Matrix identity_matrix(const Ring& R, std::size_t n) { return scalar_matrix(R.one(), n); }

Matrix scalar_matrix(const Element& a, std::size_t n) {
  detail::require_modest_size(n);
  return diagonal_matrix(a.ring(), std::vector<Element>(n, a));
}

Matrix diagonal_matrix(const Ring& R, const std::vector<Element>& diagonal) {
  std::vector<SparseRow> rows(diagonal.size());
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i].push_back({i, diagonal[i]});
  return Matrix(R, std::move(rows), diagonal.size());
}

Matrix column_matrix(const Ring& R, const std::vector<Element>& entries) {
  std::vector<SparseRow> rows(entries.size());
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i].push_back({0, entries[i]});
  return Matrix(R, std::move(rows), 1);
}

std::vector<Element> entries(const Matrix& A) {
  std::vector<Element> result(A.rows() * A.columns(), A.ring().zero());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const Entry& entry : A.row(i)) result[i * A.columns() + entry.column] = entry.value;
  }
  return result;
}

std::string to_string(const Matrix& A) {
  return detail::bracketed(A.sparse_rows(), [&](const SparseRow& row) {
    check_interrupt();
    std::vector<std::string> texts(A.columns(), "0");
    for (const Entry& entry : row) texts[entry.column] = to_string(entry.value);
    return detail::bracketed(texts);
  });
}

std::ostream& operator<<(std::ostream& out, const Matrix& A) { return out << to_string(A); }

namespace detail {

std::uint64_t next_serial() {
  static std::atomic<std::uint64_t> counter = 0;
  return ++counter;
}

void require_modest_size(std::size_t size) {
  if (size > (std::size_t{1} << 24)) throw Interrupted("a matrix is past the limit of 2^24 rows or columns");
}

std::string shape(const Matrix& A) { return std::to_string(A.rows()) + "×" + std::to_string(A.columns()); }

static void require_same_count(const char* what, std::size_t first, std::size_t second) {
  if (first == second) return;
  throw InvalidInput(std::string("the numbers of ") + what + " differ: " + std::to_string(first) + " and " +
                     std::to_string(second));
}

void require_same_columns(const Matrix& A, const Matrix& B) {
  require_same_ring(A.ring(), B.ring());
  require_same_count("columns", A.columns(), B.columns());
}

void require_same_rows(const Matrix& A, const Matrix& B) {
  require_same_ring(A.ring(), B.ring());
  require_same_count("rows", A.rows(), B.rows());
}

const Element* find_entry(const SparseRow& row, std::size_t column) {
  const auto found =
      std::partition_point(row.begin(), row.end(), [&](const Entry& e) { return e.column < column; });
  return found != row.end() && found->column == column ? &found->value : nullptr;
}

}  // namespace detail
std::vector<std::size_t> detail::other_indices(const std::vector<std::size_t>& listed, std::size_t n) {
  std::vector<bool> is_listed(n);
  for (const std::size_t i : listed) is_listed[i] = true;
  std::vector<std::size_t> others;
  for (std::size_t i = 0; i < n; ++i) {
    if (!is_listed[i]) others.push_back(i);
  }
  return others;
}

}  // namespace freyd
