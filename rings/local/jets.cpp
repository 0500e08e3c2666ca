#include "freyd/rings/local/jets.hpp"

#include <algorithm>

#include "freyd/core/hilbert_series.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/orderings/grading.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"
#include "freyd/rings/ring_map.hpp"

namespace freyd::detail {
namespace {

std::int64_t degree_of_term(const Terms& row, std::size_t k) { return total_degree(row.monomial(k)); }

OrderMatrix local_order(std::size_t n) {
  OrderMatrix order;
  order.append(Weights(n, -1));
  for (std::size_t v = n; v-- > 1;) order.append(OrderMatrix::Row{{v, -1}});
  return order;
}

const std::vector<Terms>& rows_of(const Matrix& A) {
  struct Key {};
  return A.remember<Key, std::vector<Terms>>([&] { return algebra_of(A.ring()).rows(A); });
}

}  // namespace

std::int64_t order_of(const Terms& row) {
  std::int64_t least = row.size() == 0 ? 0 : INT64_MAX;
  for (std::size_t k = 0; k < row.size(); ++k) least = std::min(least, degree_of_term(row, k));
  return least;
}

const Matrix& detached_rows(const Matrix& N) {
  struct Key {};
  return N.remember<Key, Matrix>([&] { return nonzero_rows(N).unshared(); });
}

std::int64_t greatest_degree(const Matrix& A) {
  std::int64_t top = 0;
  for (const SparseRow& row : A.sparse_rows()) {
    for (const Entry& entry : row)
      top = std::max(top, Algebra::value(entry.value).numerator().total_degree());
  }
  return top;
}

std::size_t term_count(const Matrix& A) {
  std::size_t count = 0;
  for (const Terms& row : rows_of(A)) count += row.size();
  return count;
}

std::set<std::int64_t> term_degrees(const Matrix& A) {
  std::set<std::int64_t> degrees;
  for (const Terms& row : rows_of(A)) {
    for (std::size_t k = 0; k < row.size(); ++k) degrees.insert(degree_of_term(row, k));
  }
  return degrees;
}

Terms jet(const Terms& row, std::int64_t bound, const Weights& shifts) {
  std::vector<std::pair<std::int64_t, std::size_t>> kept;
  for (std::size_t k = 0; k < row.size(); ++k) {
    const std::int64_t degree = degree_of_term(row, k) + (shifts.empty() ? 0 : shifts[row.columns[k]]);
    if (degree < bound) kept.emplace_back(degree, k);
  }
  std::ranges::sort(kept);
  Terms result(row.variables);
  result.denominator = row.denominator;
  for (const auto& [degree, k] : kept) result.push(row.numerators[k], row.monomial(k), row.columns[k]);
  return result;
}

std::vector<Terms> jets(const Matrix& A, std::int64_t k) {
  std::vector<Terms> rows;
  for (const Terms& row : rows_of(A)) rows.push_back(jet(row, k));
  return rows;
}

Matrix jet_matrix(const Matrix& A, std::int64_t k) {
  return algebra_of(A.ring()).from_rows(jets(A, k), A.columns());
}

std::vector<Terms> initial_forms(const std::vector<Terms>& rows) {
  std::vector<Terms> forms;
  forms.reserve(rows.size());
  for (const Terms& row : rows) forms.push_back(jet(row, order_of(row) + 1));
  return forms;
}

Problem local_problem(const Matrix& A) {
  const Algebra& R = algebra_of(A.ring());
  Problem problem = R.problem(A, local_order(R.size()));
  problem.is_local = true;
  return problem;
}

Problem truncated_problem(const Algebra& R, const std::vector<Terms>& rows, Weights shifts, std::int64_t k) {
  Problem problem = local_problem(zero_matrix(R.ring(), 0, shifts.size()));
  for (const Terms& row : rows) problem.rows.push_back(jet(row, k, shifts));
  problem.weights = Weights(R.size(), 1);
  problem.shifts = std::move(shifts);
  problem.shifted_order = true;
  problem.truncation = k;
  return problem;
}

Problem truncated_problem(const Matrix& A, std::int64_t k) {
  return truncated_problem(algebra_of(A.ring()), rows_of(A), Weights(A.columns()), k);
}

Integer count_below(const HilbertSeries& H, std::int64_t k) {
  Integer total = 0;
  for (const Integer& count : coefficients(H, k)) total += count;
  return total;
}

Integer truncated_length(const Basis& basis) {
  const Problem& problem = basis.problem();
  return count_below(standard_monomial_series(basis.leading_monomials(), problem.weights, problem.shifts),
                     problem.truncation.value());
}

std::int64_t top_degree(const std::vector<LeadingMonomial>& leads) {
  std::int64_t top = 0;
  for (const LeadingMonomial& lead : leads) top = std::max(top, total_degree(lead.exponents));
  return top;
}

HilbertSeries cone_series(const std::vector<LeadingMonomial>& leads, const Matrix& A) {
  return reduced(
      standard_monomial_series(leads, Weights(algebra_of(A.ring()).size(), 1), Weights(A.columns())));
}

std::optional<Matrix> sheared(const Matrix& A, std::size_t count) {
  const Algebra& R = algebra_of(A.ring());
  const Weights moved = R.indicator(last_variables(A, count));
  for (const Terms& row : R.rows(A)) {
    for (std::size_t k = 0; k < row.size(); ++k) {
      const std::int64_t degree = weighted_degree(moved, row.monomial(k));
      if (degree > 200 || monomials_below(degree + 1, R.size() - count) > 20000) return std::nullopt;
    }
  }
  const auto random_factor = [&] {
    Element c = R.from_integer(static_cast<long>(random_word() % 30000));
    // A small prime field may hold no general forms, but its rational functions do.
    if (R.domain().characteristic() != 0 && !R.domain().parameters().empty())
      c = c +
          R.from_integer(static_cast<long>(random_word() % 30000)) * *R.variable(R.domain().parameters()[0]);
    return c;
  };
  std::vector<Element> images;
  for (const std::string& name : R.names()) images.push_back(*R.variable(name));
  for (std::size_t j = R.size() - count; j < R.size(); ++j) {
    for (std::size_t i = 0; i + count < R.size(); ++i) images[j] = images[j] + random_factor() * images[i];
  }
  return RingMap(A.ring(), A.ring(), images)(A);
}

Matrix cut_by(const Matrix& A, const Names& variables) {
  const Algebra& R = algebra_of(A.ring());
  const Weights dropped = R.indicator(variables);
  std::vector<Terms> rows;
  for (const Terms& row : R.rows(A)) rows.push_back(without_variables(row, dropped));
  return transfer(R.from_rows(std::move(rows), A.columns()),
                  commutative_ring(R.domain(), without(R.names(), variables)));
}

Names last_variables(const Matrix& A, std::size_t count) {
  const Names& names = algebra_of(A.ring()).names();
  return {names.end() - static_cast<std::ptrdiff_t>(count), names.end()};
}

}  // namespace freyd::detail
