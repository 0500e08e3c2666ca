#include "freyd/rings/interface/filtrations.hpp"

#include "freyd/core/hilbert_series.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/rings/algebra/subrings.hpp"
#include "freyd/rings/orderings/grading.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"

namespace freyd::detail {

Matrix weight_basis(const Submodule& N, const Weights& weights) {
  const Algebra& A = algebra_of(N.ring());
  return A.from_rows(Basis(A.problem(N.generators(), A.working_order().refining(weights))).standard_basis(),
                     N.columns());
}

Weights top_weights(const Matrix& A, const Weights& weights, Weights shifts) {
  shifts.resize(A.columns());
  Weights tops;
  for (const Terms& row : algebra_of(A.ring()).rows(A)) tops.push_back(row_degree(row, weights, shifts));
  return tops;
}

Matrix terms_of_weight(const Matrix& A, const Weights& wanted, const Weights& weights, Weights shifts) {
  shifts.resize(A.columns());
  const Algebra& algebra = algebra_of(A.ring());
  std::vector<Terms> forms;
  for (const Terms& row : algebra.rows(A)) {
    const std::int64_t weight = wanted[forms.size()];
    forms.emplace_back(row.variables).denominator = row.denominator;
    for (std::size_t k = 0; k < row.size(); ++k) {
      if (weighted_degree(weights, row.monomial(k)) + shifts[row.columns[k]] == weight)
        forms.back().push(row.numerators[k], row.monomial(k), row.columns[k]);
    }
  }
  return algebra.from_rows(std::move(forms), A.columns());
}

Matrix homogeneous_generators(const Matrix& A, const Weights& weights, const Weights& shifts) {
  const auto split = [&](Matrix rest) {
    Matrix parts = zero_matrix(rest.ring(), 0, rest.columns());
    for (rest = nonzero_rows(rest); rest.rows() > 0;) {
      const Matrix top = terms_of_weight(rest, top_weights(rest, weights, shifts), weights, shifts);
      parts = stack(parts, top);
      rest = nonzero_rows(rest - top);
    }
    return parts;
  };
  return split(smaller_generators(split(A)));
}

std::int64_t growth_over(const Submodule& N, const Names& subring) {
  const Algebra& A = algebra_of(N.ring());
  const auto leads =
      subring.empty() ? A.basis(N.generators()).leading_monomials() : leading_monomials_over(N, subring);
  return dimension(
      standard_monomial_series(leads, A.indicator(without(A.names(), subring)), Weights(N.columns())));
}

Count dimension_over(const Submodule& N, const Names& subring) {
  const Algebra& A = algebra_of(N.ring());
  return count_standard_monomials(leading_monomials_over(N, subring),
                                  A.indicator(without(A.names(), subring)), N.columns())
      .value_or(INT64_MAX);
}

}  // namespace freyd::detail
