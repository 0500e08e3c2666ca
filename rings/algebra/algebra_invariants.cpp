#include <algorithm>
#include <numeric>

#include "freyd/core/hilbert_series.hpp"
#include "freyd/rings/algebra/algebra.hpp"
#include "freyd/rings/orderings/grading.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"

namespace freyd::detail {

std::optional<Grading> Algebra::grading(const Matrix& A) const {
  return intrinsic_grading(rows(A), A.columns(), size());
}

std::int64_t Algebra::degree(const Element& a, const Grading& grading) const {
  return weighted_degree(grading.variables, terms(a).monomial(0));
}

HilbertSeries Algebra::hilbert_series(const Matrix& A, const Grading& grading) const {
  return standard_monomial_series(basis(A).leading_monomials(), grading.variables, grading.columns);
}

std::vector<std::size_t> Algebra::residue_pivots(const Matrix& A) const {
  std::vector<std::size_t> backwards(A.columns());
  std::iota(backwards.rbegin(), backwards.rend(), 0);
  const Matrix mirrored = select_columns(A, backwards);
  std::vector<std::size_t> pivots;
  for (const LeadingMonomial& lead : basis(mirrored).leading_monomials())
    pivots.push_back(backwards[lead.column]);
  return pivots;
}

HilbertSeries Algebra::associated_graded_series(const Matrix& A) const {
  return hilbert_series(A, {{}, Weights(A.columns())});
}

}  // namespace freyd::detail
