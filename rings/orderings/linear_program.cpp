#include "freyd/rings/orderings/linear_program.hpp"

#include <numeric>

#include <Eigen/Core>

#include "freyd/core/errors.hpp"
#include "freyd/core/options.hpp"
#include "freyd/rings/coefficients/scalar.hpp"

namespace freyd::detail {
namespace {

using Index = Eigen::Index;

/// A dictionary for the dual simplex method. Row i says: basic[i] = T(i, n) + Σ T(i, j)·free[j]. The last
/// row is the cost, which has no negative entry, and so makes the start dual feasible.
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

using Vector = std::vector<Number>;

/// normal · w ≥ bound.
struct Constraint {
  Vector normal;
  Number bound;
};

std::vector<Constraint> as_constraints(const std::vector<Inequality>& inequalities, std::size_t variables) {
  std::vector<Constraint> constraints;
  for (const auto& [normal, bound] : inequalities) {
    constraints.push_back({{normal.begin(), normal.end()}, bound});
    constraints.back().normal.resize(variables);
  }
  return constraints;
}

/// A w ≥ lower of the least cost, if there is any.
std::optional<Vector> minimize(const Vector& cost, const Vector& lower,
                               const std::vector<Constraint>& constraints) {
  const Index m = std::ssize(constraints);
  const Index n = std::ssize(lower);
  Dictionary d{{}, std::vector<Index>(m), std::vector<Index>(n)};
  d.T.resize(m + 1, n + 1);
  std::iota(d.free.begin(), d.free.end(), 0);
  std::iota(d.basic.begin(), d.basic.end(), n);
  for (Index i = 0; i < m; ++i) {
    const auto& [normal, bound] = constraints[i];
    for (Index j = 0; j < n; ++j) d.T(i, j) = normal[j];
    d.T(i, n) = std::inner_product(lower.begin(), lower.end(), normal.begin(), -bound);
  }
  for (Index j = 0; j < n; ++j) d.T(m, j) = cost[j];
  if (!d.solve()) return std::nullopt;
  Vector solution = lower;
  for (Index i = 0; i < m; ++i) {
    if (d.basic[i] < n) solution[d.basic[i]] = solution[d.basic[i]] + d.T(i, n);
  }
  return solution;
}

Weights integer_multiple(const Vector& solution) {
  Number unit = 1;
  for (const Number& value : solution) unit = gcd(unit, value);
  Weights weights;
  for (const Number& value : solution) {
    // Weights past the limit are kept just past it, where their users refuse them.
    weights.push_back(fmpz_get_si(std::min(value / unit, Number(max_exponent + 1)).top()));
  }
  return weights;
}

}  // namespace

std::optional<Weights> feasible_weights(const Weights& lower, const std::vector<Inequality>& inequalities) {
  const std::size_t n = lower.size();
  const std::optional<Vector> solution =
      minimize(Vector(n, 1), {lower.begin(), lower.end()}, as_constraints(inequalities, n));
  return solution ? std::optional(integer_multiple(*solution)) : std::nullopt;
}

std::optional<Weights> balanced_weights(std::size_t variables, const std::vector<Inequality>& inequalities) {
  // A last variable t bounds the weights that are not settled yet.
  const std::size_t t = variables;
  const auto along = [&](std::size_t i, long length) {
    Vector v(t + 1);
    v[i] = length;
    return v;
  };
  const Vector ones(t + 1, 1);
  std::vector<Constraint> constraints = as_constraints(inequalities, t + 1);
  std::optional<Vector> w = minimize(ones, ones, constraints);
  if (!w) return std::nullopt;
  constraints.push_back({Vector(t + 1, -1), -std::accumulate(w->begin(), w->end() - 1, Number())});
  constraints.back().normal[t] = 0;
  std::vector<std::size_t> open(variables);
  std::iota(open.begin(), open.end(), 0);
  while (!open.empty()) {
    std::vector<Constraint> bounded = constraints;
    for (const std::size_t i : open) {
      bounded.push_back({along(i, -1), 0});
      bounded.back().normal[t] = 1;
    }
    w = minimize(along(t, 1), ones, bounded);
    const Number greatest = w.value()[t];
    bounded.push_back({along(t, -1), -greatest});
    for (const std::size_t i : open) constraints.push_back({along(i, -1), -greatest});
    std::erase_if(open, [&](std::size_t i) {
      return (*w)[i] == greatest && minimize(along(i, 1), ones, bounded).value()[i] == greatest;
    });
  }
  w->pop_back();
  return integer_multiple(*w);
}

}  // namespace freyd::detail
