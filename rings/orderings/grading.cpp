#include "freyd/rings/orderings/grading.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "freyd/core/options.hpp"
#include "freyd/rings/orderings/linear_program.hpp"

namespace freyd::detail {
namespace {

/// The term of each entry that weighs most.
struct Top {
  std::size_t row;
  std::size_t column;
  std::span<const Exponent> monomial;
};

std::vector<Top> top_terms(const std::vector<Terms>& rows, const Weights& weights) {
  std::vector<Top> tops;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    std::map<std::size_t, std::pair<std::int64_t, std::size_t>> best;
    for (std::size_t k = 0; k < rows[i].size(); ++k) {
      auto& known = best[rows[i].columns[k]];
      known = std::max(known, {weighted_degree(weights, rows[i].monomial(k)), k});
    }
    for (const auto& [column, term] : best) tops.push_back({i, column, rows[i].monomial(term.second)});
  }
  return tops;
}

/// Multidegrees of the columns and then the rows, which fit the top terms along a spanning forest.
struct Forest {
  std::vector<Weights> multidegrees;
  std::vector<std::size_t> roots;

  Forest(const std::vector<Top>& tops, std::size_t rows, std::size_t columns, std::size_t variables)
      : multidegrees(columns + rows, Weights(variables)), roots(columns + rows, SIZE_MAX) {
    std::vector<std::vector<const Top*>> edges(columns + rows);
    for (const Top& top : tops) {
      edges[top.column].push_back(&top);
      edges[columns + top.row].push_back(&top);
    }
    for (std::size_t root = 0; root < columns; ++root) {
      if (roots[root] != SIZE_MAX) continue;
      roots[root] = root;
      std::vector<std::size_t> queue{root};
      for (std::size_t next = 0; next < queue.size(); ++next) {
        const std::size_t from = queue[next];
        for (const Top* top : edges[from]) {
          const std::size_t to = from < columns ? columns + top->row : top->column;
          if (roots[to] != SIZE_MAX) continue;
          roots[to] = root;
          queue.push_back(to);
          for (std::size_t v = 0; v < variables; ++v) {
            multidegrees[to][v] =
                multidegrees[from][v] + (from < columns ? 1 : -1) * std::int64_t{top->monomial[v]};
          }
        }
      }
    }
  }

  /// Starting at 0 in each tree, or nothing if they are too far apart to work with.
  std::optional<Weights> shifts(const Weights& weights, std::size_t columns) const {
    std::vector<__int128> degrees(columns);
    std::vector<__int128> lowest(columns);
    for (std::size_t j = 0; j < columns; ++j) {
      for (std::size_t v = 0; v < weights.size(); ++v)
        degrees[j] += __int128{weights[v]} * multidegrees[j][v];
      lowest[roots[j]] = std::min(lowest[roots[j]], degrees[j]);
    }
    Weights result;
    for (std::size_t j = 0; j < columns; ++j) {
      if (degrees[j] - lowest[roots[j]] > std::int64_t{1} << 40) return std::nullopt;
      result.push_back(static_cast<std::int64_t>(degrees[j] - lowest[roots[j]]));
    }
    return result;
  }
};

/// Linear conditions on the weights, of which only independent ones are kept.
class Conditions {
 public:
  /// Returns false if positive weights are plainly impossible.
  bool add(const Weights& normal) {
    if (normal.empty() || !seen_.insert(normal).second) return true;
    const auto [low, high] = std::ranges::minmax(normal);
    if (low >= 0 || high <= 0) return low == 0 && high == 0;
    std::vector<Number> rest(normal.begin(), normal.end());
    for (const auto& [pivot, row] : echelon_) {
      const Number factor = rest[pivot] / row[pivot];
      for (std::size_t v = 0; factor != 0 && v < rest.size(); ++v) rest[v] -= factor * row[v];
    }
    const auto lead = std::ranges::find_if(rest, [](const Number& a) { return a != 0; });
    if (lead == rest.end()) return true;
    echelon_.emplace_back(lead - rest.begin(), rest);
    inequalities_.push_back({normal, 0});
    inequalities_.push_back({normal, 0});
    for (std::int64_t& entry : inequalities_.back().normal) entry = -entry;
    return echelon_.size() < normal.size();
  }

  const std::vector<Inequality>& inequalities() const { return inequalities_; }

 private:
  std::set<Weights> seen_;
  std::vector<std::pair<std::size_t, std::vector<Number>>> echelon_;
  std::vector<Inequality> inequalities_;
};

bool is_homogeneous(const std::vector<Terms>& rows, const Weights& weights, const Weights& shifts) {
  return std::ranges::all_of(rows, [&](const Terms& row) {
    const auto degree = [&](std::size_t k) {
      return weighted_degree(weights, row.monomial(k)) + shifts[row.columns[k]];
    };
    for (std::size_t k = 1; k < row.size(); ++k) {
      if (degree(k) != degree(0)) return false;
    }
    return true;
  });
}

std::optional<Grading> solve_for_grading(const std::vector<Terms>& rows, std::size_t columns,
                                         const Weights& preferred, bool balanced) {
  const Forest forest(top_terms(rows, preferred), rows.size(), columns, preferred.size());
  std::optional<Weights> shifts = forest.shifts(preferred, columns);
  if (shifts && is_homogeneous(rows, preferred, *shifts)) return Grading{preferred, *shifts};
  Conditions conditions;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t k = 0; k < rows[i].size(); ++k) {
      Weights normal = forest.multidegrees[rows[i].columns[k]];
      for (std::size_t v = 0; v < normal.size(); ++v)
        normal[v] += rows[i].monomial(k)[v] - forest.multidegrees[columns + i][v];
      if (!conditions.add(normal)) return std::nullopt;
    }
  }
  const std::optional<Weights> weights =
      balanced ? balanced_weights(preferred.size(), conditions.inequalities())
               : feasible_weights(Weights(preferred.size(), 1), conditions.inequalities());
  if (!weights || std::accumulate(weights->begin(), weights->end(), std::int64_t{0}) > 1 << 24)
    return std::nullopt;
  shifts = forest.shifts(*weights, columns);
  return shifts ? std::optional(Grading{*weights, *shifts}) : std::nullopt;
}

}  // namespace

std::int64_t row_degree(const Terms& row, const Weights& weights, const Weights& shifts) {
  std::int64_t degree = row.size() == 0 ? 0 : INT64_MIN;
  for (std::size_t k = 0; k < row.size(); ++k) {
    degree = std::max(degree, weighted_degree(weights, row.monomial(k)) + shifts[row.columns[k]]);
  }
  return degree;
}

std::optional<Grading> find_grading(const std::vector<Terms>& rows, std::size_t columns,
                                    const Weights& preferred) {
  return solve_for_grading(rows, columns, preferred, false);
}

std::optional<Grading> intrinsic_grading(const std::vector<Terms>& rows, std::size_t columns,
                                         std::size_t variables) {
  return solve_for_grading(rows, columns, Weights(variables, 1), true);
}

Weights tight_shifts(const std::vector<Terms>& rows, std::size_t columns, const Weights& weights) {
  Weights zeros(columns);
  if (columns <= 1) return zeros;
  const std::vector<Top> tops = top_terms(rows, weights);
  // Raises each column as far as it goes without raising a row, and sums the gaps that are left.
  const auto tighten = [&](Weights& shifts) {
    Weights degrees;
    for (const Terms& row : rows) degrees.push_back(row_degree(row, weights, shifts));
    const auto gap = [&](const Top& top) {
      return degrees[top.row] - weighted_degree(weights, top.monomial) - shifts[top.column];
    };
    Weights room(columns, INT64_MAX);
    for (const Top& top : tops) room[top.column] = std::min(room[top.column], gap(top));
    for (std::size_t j = 0; j < columns; ++j) shifts[j] += room[j] == INT64_MAX ? 0 : room[j];
    double total = 0;
    for (const Top& top : tops) total += static_cast<double>(gap(top));
    return total;
  };
  Weights fitted =
      Forest(tops, rows.size(), columns, weights.size()).shifts(weights, columns).value_or(zeros);
  return tighten(fitted) < tighten(zeros) ? fitted : zeros;
}

}  // namespace freyd::detail
