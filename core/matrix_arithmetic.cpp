#include <algorithm>
#include <map>

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/parallel/threads.hpp"

namespace freyd {
namespace {

SparseRow add_rows(const SparseRow& u, const SparseRow& v) {
  SparseRow result;
  auto i = u.begin();
  for (const Entry& entry : v) {
    while (i != u.end() && i->column < entry.column) result.push_back(*i++);
    const Element value =
        i != u.end() && i->column == entry.column ? (i++)->value + entry.value : entry.value;
    if (!value.ring()->is_evidently_zero(value)) result.push_back({entry.column, value});
  }
  result.insert(result.end(), i, u.end());
  return result;
}

}  // namespace

SparseRow detail::add_multiple(const SparseRow& u, const Element& a, const SparseRow& v) {
  check_interrupt();
  SparseRow multiple = v;
  for (Entry& entry : multiple) entry.value = a * entry.value;
  return add_rows(u, multiple);
}

Matrix operator+(const Matrix& A, const Matrix& B) {
  detail::require_same_ring(A.ring(), B.ring());
  if (A.rows() != B.rows() || A.columns() != B.columns()) {
    throw InvalidInput("cannot add a " + detail::shape(A) + " and a " + detail::shape(B) +
                       " matrix: the rows and columns must agree");
  }
  std::vector<SparseRow> rows(A.rows());
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = add_rows(A.row(i), B.row(i));
  return Matrix(A.ring(), std::move(rows), A.columns());
}

Matrix operator-(const Matrix& A, const Matrix& B) { return A + -B; }

Matrix operator-(const Matrix& A) {
  return map_entries(A, A.ring(), [](const Element& a) { return -a; });
}

Matrix operator*(const Matrix& A, const Matrix& B) {
  detail::require_same_ring(A.ring(), B.ring());
  if (A.columns() != B.rows()) {
    throw InvalidInput("cannot multiply a " + detail::shape(A) + " by a " + detail::shape(B) +
                       " matrix: the first needs one column for each row of the second");
  }
  std::vector<SparseRow> rows(A.rows());
  const auto multiply_row = [&](std::size_t i) {
    std::map<std::size_t, std::vector<Element>> terms;
    for (const Entry& a : A.row(i)) {
      check_interrupt();
      for (const Entry& b : B.row(a.column)) terms[b.column].push_back(a.value * b.value);
    }
    for (auto& [column, products] : terms) rows[i].push_back({column, sum(A.ring(), std::move(products))});
  };
  const bool large =
      rows.size() > 1 && detail::total_complexity(A) * detail::total_complexity(B) > 100000 * B.rows();
  detail::parallel_for(rows.size(), multiply_row, large);
  return Matrix(A.ring(), std::move(rows), B.columns());
}

Matrix operator*(const Element& a, const Matrix& A) {
  detail::require_same_ring(a.ring(), A.ring());
  return map_entries(A, A.ring(), [&](const Element& entry) { return a * entry; });
}

Matrix operator*(const Matrix& A, const Element& a) {
  detail::require_same_ring(A.ring(), a.ring());
  return map_entries(A, A.ring(), [&](const Element& entry) { return entry * a; });
}

Matrix power(const Matrix& A, std::int64_t exponent) {
  if (exponent < 0 || A.rows() != A.columns())
    throw InvalidInput("only a square matrix has powers, and only with natural exponents");
  if (exponent <= 1) return exponent == 0 ? identity_matrix(A.ring(), A.rows()) : A;
  const Matrix root = power(A, exponent / 2);
  return exponent % 2 == 0 ? root * root : root * root * A;
}

bool operator==(const Matrix& A, const Matrix& B) {
  if (A.serial() == B.serial()) return true;
  detail::require_same_ring(A.ring(), B.ring());
  return A.rows() == B.rows() && A.columns() == B.columns() && is_zero(A - B);
}

bool is_zero(const Matrix& A) {
  return std::all_of(A.sparse_rows().begin(), A.sparse_rows().end(), [](const SparseRow& row) {
    return std::all_of(row.begin(), row.end(), [](const Entry& entry) { return is_zero(entry.value); });
  });
}

Matrix kronecker_product(const Matrix& A, const Matrix& B) {
  detail::require_same_ring(A.ring(), B.ring());
  detail::require_modest_size(std::max(A.rows() * B.rows(), A.columns() * B.columns()));
  std::vector<SparseRow> rows;
  for (const SparseRow& u : A.sparse_rows()) {
    check_interrupt();
    for (const SparseRow& v : B.sparse_rows()) {
      SparseRow& row = rows.emplace_back();
      for (const Entry& a : u) {
        for (const Entry& b : v) row.push_back({a.column * B.columns() + b.column, a.value * b.value});
      }
    }
  }
  return Matrix(A.ring(), std::move(rows), A.columns() * B.columns());
}

}  // namespace freyd
