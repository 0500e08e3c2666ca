#include "freyd/localization/ring/unit_minor.hpp"

#include <algorithm>
#include <bit>

#include "freyd/core/capabilities.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"

namespace freyd::detail {
namespace {

constexpr std::size_t largest_minor = 12;

/// Continues the table of minors to the sets that hold the next rows of the square or nearly square matrix.
/// Laplace's expansion multiplies minors by entries only, where elimination would multiply minors by minors.
void extend_minors(const Matrix& M, std::vector<Element>& minors) {
  for (std::size_t set = minors.size(); set < std::size_t{1} << M.rows(); ++set) {
    check_interrupt();
    const auto size = static_cast<std::size_t>(std::popcount(set));
    std::vector<Element> terms;
    bool negative = false;
    for (std::size_t i = M.rows(); size <= M.columns() && i-- > 0;) {
      if ((set >> i & 1) == 0) continue;
      const Element entry = M(i, size - 1);
      terms.push_back((negative ? -entry : entry) * minors[set ^ std::size_t{1} << i]);
      negative = !negative;
    }
    minors.push_back(sum(M.ring(), std::move(terms)));
  }
}

}  // namespace

std::optional<UnitMinor> UnitMinor::find(const Matrix& A, const Ring& L) {
  std::vector<std::size_t> columns = L->local()->residue_pivots(base_change(A, L));
  if (columns.empty() || columns.size() > largest_minor) return std::nullopt;
  std::vector<std::size_t> simplest_last = rows_by_complexity(A);
  std::ranges::reverse(simplest_last);
  std::ranges::sort(columns);
  const Matrix part = transpose(select_rows(select_columns(A, columns), simplest_last));
  std::vector<std::size_t> rows = L->local()->residue_pivots(base_change(part, L));
  for (std::size_t& i : rows) i = simplest_last[i];
  return UnitMinor(A, L, std::move(rows), std::move(columns));
}

UnitMinor::UnitMinor(Matrix A, Ring L, std::vector<std::size_t> rows, std::vector<std::size_t> columns)
    : A_(std::move(A)),
      L_(std::move(L)),
      rows_(std::move(rows)),
      columns_(std::move(columns)),
      minors_{A_.ring().one()} {
  extend_minors(select_columns(select_rows(A_, rows_), columns_), minors_);
}

Matrix UnitMinor::cramer_numerators(const Matrix& B) const {
  const Matrix square = select_columns(select_rows(A_, rows_), columns_);
  const std::size_t n = rows_.size();
  std::vector<SparseRow> rows(B.rows());
  for (std::size_t k = 0; k < B.rows(); ++k) {
    std::vector<Element> minors = minors_;
    extend_minors(stack(square, select_columns(row_range(B, k, k + 1), columns_)), minors);
    for (std::size_t i = 0; i < n; ++i) {
      const Element& minor = minors[(minors.size() - 1) ^ std::size_t{1} << i];
      rows[k].push_back({i, (n - 1 - i) % 2 == 0 ? minor : -minor});
    }
  }
  return {A_.ring(), std::move(rows), n};
}

std::optional<Matrix> UnitMinor::lift(const Matrix& B) const {
  const Element& determinant = minors_.back();
  const std::vector<std::size_t> other_columns = other_indices(columns_, A_.columns());
  const std::vector<std::size_t> other_rows = other_indices(rows_, A_.rows());
  const Matrix beside = select_columns(select_rows(A_, rows_), other_columns);
  const auto schur_complement = [&](const Matrix& M, const Matrix& Y) {
    return base_change(determinant * select_columns(M, other_columns) - Y * beside, L_);
  };
  const Matrix Y = cramer_numerators(B);
  Matrix numerators = base_change(Y, L_);
  const Matrix identity = identity_matrix(L_, A_.rows());
  Matrix X = zero_matrix(L_, B.rows(), A_.rows());
  if (const Matrix rest = schur_complement(B, Y); !is_zero(rest)) {
    const Matrix others = select_rows(A_, other_rows);
    const Matrix Z = cramer_numerators(others);
    const std::optional<Matrix> W = freyd::lift(rest, schur_complement(others, Z));
    if (!W) return std::nullopt;
    numerators = numerators - *W * base_change(Z, L_);
    X = *W * select_rows(identity, other_rows);
  }
  return X + inverse(element(L_, determinant)) * numerators * select_rows(identity, rows_);
}

}  // namespace freyd::detail
