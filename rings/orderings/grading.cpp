#include "freyd/rings/orderings/grading.hpp"

#include <algorithm>
#include <numeric>
#include <random>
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

  /// The multidegree of term k of a row, less that of the row, which is this vertex.
  Weights defect(const Terms& row, std::size_t k, std::size_t vertex) const {
    Weights difference = multidegrees[row.columns[k]];
    for (std::size_t v = 0; v < difference.size(); ++v)
      difference[v] += row.monomial(k)[v] - multidegrees[vertex][v];
    return difference;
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
      if (!conditions.add(forest.defect(rows[i], k, columns + i))) return std::nullopt;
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

Terms without_variables(const Terms& row, const Weights& dropped) {
  Terms rest(row.variables);
  rest.denominator = row.denominator;
  for (std::size_t k = 0; k < row.size(); ++k) {
    if (weighted_degree(dropped, row.monomial(k)) == 0)
      rest.push(row.numerators[k], row.monomial(k), row.columns[k]);
  }
  return rest;
}

std::optional<Grading> find_grading(const std::vector<Terms>& rows, std::size_t columns,
                                    const Weights& preferred) {
  return solve_for_grading(rows, columns, preferred, false);
}

std::optional<Grading> intrinsic_grading(const std::vector<Terms>& rows, std::size_t columns,
                                         std::size_t variables) {
  return solve_for_grading(rows, columns, Weights(variables, 1), true);
}

std::uint32_t FineGrading::degree(std::span<const Exponent> monomial) const {
  std::uint64_t sum = 0;
  for (std::size_t v = 0; v < variables.size(); ++v)
    sum = (sum + std::uint64_t{variables[v]} * monomial[v]) % modulus;
  return sum;
}

FineGrading fine_grading(std::vector<Terms> rows, const std::vector<Terms>& ideal, std::size_t columns,
                         std::size_t variables) {
  for (const Terms& f : ideal) std::ranges::fill(rows.emplace_back(f).columns, columns);
  ++columns;
  constexpr auto p = static_cast<std::int64_t>(FineGrading::modulus);
  const auto pairing = [](const Weights& weights, const Weights& multidegree) {
    __int128 sum = 0;
    for (std::size_t v = 0; v < weights.size(); ++v) sum += __int128{weights[v]} * multidegree[v];
    return static_cast<std::int64_t>(sum % p + p) % p;
  };
  const Forest forest(top_terms(rows, Weights(variables, 1)), rows.size(), columns, variables);
  std::vector<Weights> solutions(variables, Weights(variables));
  for (std::size_t v = 0; v < variables; ++v) solutions[v][v] = 1;
  // A single solution tells no more than the ordinary degree does.
  for (std::size_t i = 0; i < rows.size() && solutions.size() > 1; ++i) {
    check_interrupt();
    for (std::size_t k = 0; k < rows[i].size(); ++k) {
      const Weights defect = forest.defect(rows[i], k, columns + i);
      const auto broken =
          std::ranges::find_if(solutions, [&](const Weights& w) { return pairing(w, defect) != 0; });
      if (broken == solutions.end()) continue;
      const Weights pivot = *broken;
      const std::int64_t a = pairing(pivot, defect);
      solutions.erase(broken);
      for (Weights& w : solutions) {
        const std::int64_t b = pairing(w, defect);
        for (std::size_t v = 0; b != 0 && v < variables; ++v) w[v] = (a * w[v] - b * pivot[v]) % p;
      }
    }
  }
  // NOLINTNEXTLINE(cert-msc32-c, cert-msc51-cpp): the same input must give the same tasks.
  std::mt19937 random;
  Weights general(variables);
  if (solutions.size() == 1) solutions.clear();
  for (const Weights& w : solutions) {
    const auto factor = static_cast<std::int64_t>(random() % p);
    for (std::size_t v = 0; v < variables; ++v) general[v] = (general[v] + factor * (w[v] + p)) % p;
  }
  FineGrading fine{{general.begin(), general.end()}, {}};
  for (std::size_t j = 0; j < columns; ++j) {
    const std::size_t root = forest.roots[j];
    fine.columns.push_back(
        (root == j ? random() : fine.columns[root] + pairing(general, forest.multidegrees[j])) % p);
  }
  return fine;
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
