#include "freyd/rings/local/pair_syzygies.hpp"

#include <algorithm>
#include <numeric>

#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/sparse_syzygies.hpp"

// A greatest common divisor cannot be stopped, and is slow for sparse rows of high degree. So the terms of a
// and b are guessed, and linear algebra finds their coefficients. Let δ be the last term of d over its first.
// The terms t of d·a for which t·δ is one too are then mostly those of a, times the first term of d.

namespace freyd::detail {
namespace {

/// The degree and the exponents of a Laurent monomial. They sort as in a monomial ordering.
using Point = std::vector<std::int64_t>;
/// Ascending.
using Points = std::vector<Point>;

constexpr std::size_t guesses_for_pair = 3;

template <class Operation>
Point combined(Point p, const Point& q, Operation operation) {
  std::ranges::transform(p, q, p.begin(), operation);
  return p;
}

Point point_of(std::span<const Exponent> m) {
  Point p{total_degree(m)};
  p.insert(p.end(), m.begin(), m.end());
  return p;
}

Points points_of(const Terms& f) {
  Points points;
  for (std::size_t k = 0; k < f.size(); ++k) points.push_back(point_of(f.monomial(k)));
  std::ranges::sort(points);
  return points;
}

/// The greatest δ ≠ 1 that lead from the first term of each to another one, and to the last from another.
Points common_steps(const Points& f, const Points& g) {
  Points steps;
  for (std::size_t k = f.size() - 1; k > 0 && steps.size() < guesses_for_pair; --k) {
    Point step = combined(f[k], f.front(), std::minus());
    if (std::ranges::binary_search(g, combined(g.front(), step, std::plus())) &&
        std::ranges::binary_search(f, combined(f.back(), step, std::minus())) &&
        std::ranges::binary_search(g, combined(g.back(), step, std::minus())))
      steps.push_back(std::move(step));
  }
  return steps;
}

/// The terms of f that stay so after the step, with their coefficients, in this column.
void push_stable_terms(Terms& row, const Terms& f, const Points& points, const Point& step,
                       std::size_t column) {
  for (std::size_t k = 0; k < f.size(); ++k) {
    if (std::ranges::binary_search(points, combined(point_of(f.monomial(k)), step, std::plus())))
      row.push(f.numerators[k], f.monomial(k), column);
  }
}

Terms without_monomial_factor(const Terms& row) {
  Exponents common(row.monomial(0).begin(), row.monomial(0).end());
  for (std::size_t k = 1; k < row.size(); ++k)
    std::ranges::transform(common, row.monomial(k), common.begin(), std::ranges::min);
  Terms rest(common.size());
  Exponents m(common.size());
  for (std::size_t k = 0; k < row.size(); ++k) {
    std::ranges::transform(row.monomial(k), common, m.begin(), std::minus());
    rest.push(row.numerators[k], m, row.columns[k]);
  }
  return rest;
}

}  // namespace

std::optional<std::vector<Terms>> pair_syzygies(const Matrix& N, std::int64_t degree, std::size_t limit) {
  std::size_t work = N.rows() * N.rows();
  if (N.columns() != 1 || work > limit) return std::nullopt;
  const Algebra& A = algebra_of(N.ring());
  const std::vector<Terms> rows = A.rows(N);
  std::vector<Points> points;
  points.reserve(rows.size());
  for (const Terms& f : rows) points.push_back(points_of(f));
  std::vector<Terms> found;
  for (std::size_t j = 0; j < rows.size(); ++j) {
    check_interrupt();
    for (std::size_t i = 0; i < j; ++i) {
      const Points& f = points[i];
      const Points& g = points[j];
      const Point multiple = combined(f[0], g[0], std::ranges::max);
      if (std::accumulate(multiple.begin() + 1, multiple.end(), std::int64_t{0}) > degree) continue;
      if ((work += 4 * (f.size() + g.size())) > limit) return std::nullopt;
      const std::size_t known = found.size();
      for (const Point& step : common_steps(f, g)) {
        Terms guess(A.size());
        push_stable_terms(guess, rows[j], g, step, 1 + i);
        const std::size_t terms_of_b = guess.size();
        push_stable_terms(guess, rows[i], f, step, 1 + j);
        work += total_complexity(N) + terms_of_b * f.size() + (guess.size() - terms_of_b) * g.size();
        const std::optional<std::vector<Terms>> syzygies =
            work <= limit ? syzygies_like(N, {guess}, limit) : std::nullopt;
        if (!syzygies) return std::nullopt;
        for (const Terms& syzygy : *syzygies) found.push_back(without_monomial_factor(syzygy));
        if (!syzygies->empty()) break;
      }
      if (found.size() > known) continue;
      const Matrix koszul(N.ring(), {{{1 + i, N(j, 0)}, {1 + j, -N(i, 0)}}}, 1 + N.rows());
      Terms syzygy = without_monomial_factor(A.rows(koszul)[0]);
      if (order_of(syzygy) + std::max(f[0][0], g[0][0]) <= degree) found.push_back(std::move(syzygy));
    }
  }
  return found;
}

}  // namespace freyd::detail
