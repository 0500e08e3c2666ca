#include "freyd/rings/detail/linear_program.hpp"

#include <Eigen/Core>
#include <numeric>

#include "freyd/core/errors.hpp"
#include "freyd/core/options.hpp"
#include "freyd/rings/coefficients/scalar.hpp"

namespace freyd::detail {
namespace {

using Index = Eigen::Index;

/// A dictionary for the dual simplex method. Row i says: basic[i] = T(i, n) + Σ T(i, j)·free[j]. The last
/// row is the cost, the sum of the weights, which makes the start dual feasible.
struct Dictionary {
  Eigen::Matrix<Number, Eigen::Dynamic, Eigen::Dynamic> T;
  std::vector<Index> basic;
  std::vector<Index> free;

  void pivot(Index row, Index column) {
    const Number p = T(row, column);
    T(row, column) = -1;
    for (Index j = 0; j < T.cols(); ++j) T(row, j) = -T(row, j) / p;
    for (Index i = 0; i < T.rows(); ++i) {
      if (i == row || T(i, column) == 0) continue;
      const Number factor = std::exchange(T(i, column), 0);
      for (Index j = 0; j < T.cols(); ++j) T(i, j) = T(i, j) + factor * T(row, j);
    }
    std::swap(basic[row], free[column]);
  }

  /// False if there is no feasible point. Bland's rule prevents cycles.
  bool solve() {
    const Index m = T.rows() - 1;
    const Index n = T.cols() - 1;
    while (true) {
      check_interrupt();
      Index row = -1;
      for (Index i = 0; i < m; ++i) {
        if (T(i, n).sign() < 0 && (row < 0 || basic[i] < basic[row])) row = i;
      }
      if (row < 0) return true;
      const auto ratio = [&](Index j) { return T(m, j) / T(row, j); };
      Index column = -1;
      for (Index j = 0; j < n; ++j) {
        if (T(row, j).sign() <= 0) continue;
        if (column < 0 || ratio(j) < ratio(column) || (ratio(j) == ratio(column) && free[j] < free[column]))
          column = j;
      }
      if (column < 0) return false;
      pivot(row, column);
    }
  }
};

}  // namespace

std::optional<Weights> feasible_weights(const Weights& lower, const std::vector<Inequality>& inequalities) {
  const Index m = std::ssize(inequalities);
  const Index n = std::ssize(lower);
  Dictionary d{{}, std::vector<Index>(m), std::vector<Index>(n)};
  d.T.resize(m + 1, n + 1);
  std::iota(d.free.begin(), d.free.end(), 0);
  std::iota(d.basic.begin(), d.basic.end(), n);
  for (Index i = 0; i < m; ++i) {
    const auto& [normal, bound] = inequalities[i];
    for (Index j = 0; j < n; ++j) d.T(i, j) = normal[j];
    d.T(i, n) = std::inner_product(lower.begin(), lower.end(), normal.begin(), -bound);
  }
  for (Index j = 0; j < n; ++j) d.T(m, j) = 1;
  if (!d.solve()) return std::nullopt;

  std::vector<Number> solution(lower.begin(), lower.end());
  Number unit = 1;
  for (Index i = 0; i < m; ++i) {
    if (d.basic[i] >= n) continue;
    solution[d.basic[i]] = solution[d.basic[i]] + d.T(i, n);
    unit = gcd(unit, d.T(i, n));
  }
  Weights weights;
  for (const Number& value : solution) {
    // Weights past the limit are kept just past it, where their users refuse them.
    weights.push_back(fmpz_get_si(std::min(value / unit, Number(max_exponent + 1)).top()));
  }
  return weights;
}

}  // namespace freyd::detail
