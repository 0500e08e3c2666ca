#include "freyd/rings/local/unexpanded_rows.hpp"

#include <algorithm>

#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/local/chart.hpp"
#include "freyd/rings/local/jets.hpp"

namespace freyd::detail {

double unexpanded_length(const Element& a) {
  if (const Residues* residues = a.ring()->residues())
    return unexpanded_length(residues->any_representative(a));
  return is_algebra(a.ring()) ? Algebra::value(a).numerator().unexpanded_length() : 0;
}

double unexpanded_length(const Matrix& A) {
  double total = 0;
  for (const SparseRow& row : A.sparse_rows()) {
    for (const Entry& entry : row) total += unexpanded_length(entry.value);
  }
  return total;
}

std::optional<Matrix> unexpanded_at_origin(const Matrix& N, const Submodule& P) {
  const Algebra& A = algebra_of(N.ring());
  const std::shared_ptr<const Chart> chart = unexpanded_length(N) > 0 ? Chart::at(P) : nullptr;
  if (!chart || !chart->point() || !A.domain().parameters().empty()) return std::nullopt;
  std::vector<Number> point;
  for (const Element& c : *chart->point())
    point.push_back(Algebra::value(c).numerator().leading_coefficient());
  std::vector<SparseRow> rows = N.sparse_rows();
  for (SparseRow& row : rows) {
    for (Entry& entry : row) {
      const std::optional<Polynomial> F = Algebra::value(entry.value).numerator().in_powers_at(point);
      if (!F) return std::nullopt;
      entry.value = A.wrap(*F);
    }
  }
  return Matrix(N.ring(), std::move(rows), N.columns());
}

std::pair<Matrix, Matrix> unexpanded_and_rest(const Matrix& N) {
  const Algebra& A = algebra_of(N.ring());
  std::vector<Element> heads;
  std::vector<Element> rests;
  for (const Element& f : entries(N)) {
    const auto [head, rest] = Algebra::value(f).numerator().summands();
    const bool is_whole = head.is_zero() || !Algebra::value(f).is_polynomial();
    heads.push_back(is_whole ? N.ring().zero() : A.wrap(head));
    rests.push_back(is_whole ? f : A.wrap(rest));
  }
  return {reshape(column_matrix(N.ring(), heads), N.rows(), N.columns()),
          reshape(column_matrix(N.ring(), rests), N.rows(), N.columns())};
}

bool vanishes_unexpanded(const Matrix& N, const Matrix& generators) {
  if (unexpanded_length(N) == 0 || unexpanded_length(generators) > 0 || generators.columns() != 1 ||
      is_zero(generators) || *term_degrees(generators).rbegin() != 1 || is_whole(span(generators)))
    return false;
  const std::optional<Matrix> moved = unexpanded_at_origin(N, span(generators));
  return moved && is_zero(jet_matrix(*moved, 1));
}

}  // namespace freyd::detail
