#pragma once

#include <set>

#include "freyd/core/hilbert_series.hpp"
#include "freyd/rings/algebra/algebra.hpp"

// Rows over a commutative polynomial ring over a field, seen from the origin. All variables have degree 1.

namespace freyd::detail {

/// The nonzero rows, always as the same matrix. What N remembers may hold that without making a cycle.
const Matrix& detached_rows(const Matrix& N);

/// The lowest degree of a term.
std::int64_t order_of(const Terms& row);
std::set<std::int64_t> term_degrees(const Matrix& A);
/// A bound that counts the parameters too. It reads no terms, and so multiplies nothing out.
std::int64_t greatest_degree(const Matrix& A);
std::size_t term_count(const Matrix& A);
/// The terms of degree below the bound, by ascending degree. The columns may have degrees.
Terms jet(const Terms& row, std::int64_t bound, const Weights& shifts = {});
std::vector<Terms> jets(const Matrix& A, std::int64_t k);
Matrix jet_matrix(const Matrix& A, std::int64_t k);
/// The terms of the lowest degree in each row.
std::vector<Terms> initial_forms(const std::vector<Terms>& rows);

/// The span in the local degree reverse lexicographic ordering. The engine homogenizes it, as in Lazard,
/// Gröbner bases, Gaussian elimination and resolution of systems of algebraic equations.
Problem local_problem(const Matrix& A);
/// The same modulo the terms of degree k.
Problem truncated_problem(const Matrix& A, std::int64_t k);
/// The columns have these degrees, none of them negative.
Problem truncated_problem(const Algebra& R, const std::vector<Terms>& rows, Weights shifts, std::int64_t k);
/// Of the cokernel of a truncated problem.
Integer truncated_length(const Basis& basis);
/// The sum of the first k coefficients.
Integer count_below(const HilbertSeries& H, std::int64_t k);
/// The greatest degree of these monomials, or 0.
std::int64_t top_degree(const std::vector<LeadingMonomial>& leads);
/// The series that counts the standard monomials by degree.
HilbertSeries cone_series(const std::vector<LeadingMonomial>& leads, const Matrix& A);

/// After a random change of coordinates that makes the last `count` variables general linear forms. Nothing
/// if the rows would grow too long.
std::optional<Matrix> sheared(const Matrix& A, std::size_t count);
/// With these variables set to zero, over the ring of the others.
Matrix cut_by(const Matrix& A, const Names& variables);
Names last_variables(const Matrix& A, std::size_t count);

}  // namespace freyd::detail
