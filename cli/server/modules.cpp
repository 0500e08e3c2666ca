#include <numeric>

#include "freyd/cli/server/operations.hpp"
#include "freyd/core/capabilities.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/rings/description.hpp"
#include "freyd/rings/elimination.hpp"
#include "freyd/rings/ring_map.hpp"

// A question about columns is one about the rows of the dual matrix, over the opposite ring.

namespace freyd::cli {
namespace {

bool has_groebner_bases(const Ring& R) {
  try {
    groebner_matrix(span(zero_matrix(R, 0, 1)));
    return true;
  } catch (const Unsupported&) {
    return false;
  }
}

Matrix few_rows(const Matrix& A) { return nonzero_rows(without_zeros(smaller_generators(A))); }

/// As few as possible over a local ring, and under any positive weights: homalg's weights are not known here.
Matrix fewest_rows(const Matrix& A) {
  Matrix B = few_rows(A);
  if (B.rows() < 2 || has_standard_grading(B)) return B;
  if (const Graded* graded = B.ring()->graded(); graded != nullptr && !graded->grading(B)) return B;
  while (true) {
    std::vector<std::size_t> kept(B.rows());
    std::iota(kept.begin(), kept.end(), 0);
    for (const std::vector<std::size_t>& unit : independent_units(syzygies(B), {}))
      std::erase(kept, unit[1] - 1);
    if (kept.size() == B.rows()) return B;
    B = select_rows(B, kept);
  }
}

Matrix row_basis(const Matrix& A) {
  return has_groebner_bases(A.ring()) ? groebner_matrix(span(A)) : few_rows(A);
}

/// Without normal forms, a row stays unless it lies in the span.
Matrix reduced_rows(const Matrix& A, const Matrix& B) {
  if (has_groebner_bases(A.ring())) return normal_form(A, span(B));
  if (spans(B, A)) return zero_matrix(A.ring(), A.rows(), A.columns());
  std::vector<SparseRow> rows = A.sparse_rows();
  for (std::size_t i = 0; i < rows.size() && rows.size() > 1; ++i) {
    if (spans(B, row_range(A, i, i + 1))) rows[i].clear();
  }
  return {A.ring(), std::move(rows), A.columns()};
}

/// It is remembered, so that many questions about the columns of one matrix share their work.
Matrix columns_as_rows(const Matrix& A) {
  struct Key {};
  return A.remember<Key, Matrix>([&] { return dual(A); });
}

/// From the opposite ring, with these variables negated and the others fixed.
RingMap involution(const Ring& R, const Names& negated) {
  Ring algebra = opposite(R);
  while (!algebra_description(algebra)) algebra = algebra->base_ring().value();
  std::vector<Element> images;
  for (const Names names = algebra_description(algebra)->variables; const std::string& x : names)
    images.push_back(std::ranges::count(negated, x) > 0 ? -element(R, x) : element(R, x));
  return {opposite(R), R, images};
}

}  // namespace

void define_module_operations(Vocabulary& v) {
  v["flipped"].add("A", columns_as_rows);
  v["involution"].add("R, negated", involution);
  v["row_basis"].add("A", row_basis);
  v["few_rows"].add("A", few_rows);
  v["fewest_rows"].add("A", fewest_rows);
  v["reduced_rows"].add("A, B", reduced_rows);
  v["nonzero_rows"].add("A", [](const Matrix& A) { return nonzero_rows(without_zeros(A)); });
  v["numerators"].add("A", [](const Matrix& A) {
    const Fractions* fractions = A.ring()->fractions();
    return fractions != nullptr ? fractions->numerators(A) : A;
  });
  v["cofactors"].add("B, A", [](const Matrix& B, const Matrix& A) { return lift(B, A).value(); });
}

}  // namespace freyd::cli
