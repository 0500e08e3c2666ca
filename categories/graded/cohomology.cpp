#include <algorithm>

#include "freyd/categories/graded_invariants.hpp"
#include "freyd/categories/graded_resolution.hpp"
#include "freyd/categories/invariants.hpp"
#include "freyd/categories/projective_sheaves.hpp"
#include "freyd/core/geometry.hpp"
#include "freyd/core/germ.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/parsing/grid.hpp"

namespace freyd {
namespace {

/// By local duality H^i in degree d is dual to Ext^(n−i)(G, S) in degree −d − σ, for the polynomial ring S
/// with n variables whose weights have the sum σ. Its dimension follows from those of the cokernels in the
/// dual of a resolution, so that no homology is ever presented.
class LocalDuality {
 public:
  explicit LocalDuality(const GradedModule& G)
      : G_(detail::over_polynomials(G, "cohomology")),
        F_(G_),
        sum_(G_.generators().weights().zero),
        grade_(grade(ungraded(G_))) {
    for (const Degree& w : weights(G_)) sum_ = sum_ + w;
  }

  std::int64_t local(std::size_t i, const Degree& d) {
    if (i > weights(G_).size()) return 0;
    const std::size_t j = weights(G_).size() - i;
    if (grade_ > static_cast<std::int64_t>(j)) return 0;
    const Degree e = -1 * (d + sum_);
    return detail::to_count(cokernel_size(j, e) + cokernel_size(j + 1, e) - free_size(j + 1, e));
  }

  std::int64_t sheaf(std::size_t i, std::int64_t d) {
    if (i > 0) return i >= weights(G_).size() ? 0 : local(i + 1, d);
    return detail::to_count(size(
                                {0, false}, [&] { return G_; }, d) -
                            local(0, d) + local(1, d));
  }

 private:
  /// The dimension in degree d of a module that is made once.
  Integer size(std::pair<std::size_t, bool> key, const std::function<GradedModule()>& make, const Degree& d) {
    check_interrupt();
    if (!known_.contains(key)) {
      const GradedModule H = make();
      const bool has_series = d.parts.size() == 1 && sum_.parts[0] > 0;
      known_.emplace(key, std::pair(H, has_series ? std::optional(hilbert_series(H)) : std::nullopt));
    }
    const auto& [H, series] = known_.at(key);
    return series ? detail::coefficient_at(*series, d.parts[0]) : Integer(hilbert_function(H, d).value());
  }

  Integer free_size(std::size_t j, const Degree& d) {
    return size(
        {j, true}, [&] { return GradedModules::embed(detail::dual_rows(F_.differential(j).source)); }, d);
  }

  /// That of the map into the dual of step j. Below the grade the dual complex is exact.
  Integer cokernel_size(std::size_t j, const Degree& d) {
    if (grade_ >= static_cast<std::int64_t>(j))
      return free_size(j, d) - (j == 0 ? Integer(0) : cokernel_size(j - 1, d));
    return size(
        {j, false},
        [&] {
          GradedRows::Morphism f = F_.differential(j);
          struct Key {};
          // Later questions find its Gröbner basis with it.
          const Matrix B = f.matrix.remember<Key, Matrix>([&] { return dual(f.matrix); });
          return GradedModule({detail::dual_rows(f.target), B, detail::dual_rows(f.source)});
        },
        d);
  }

  GradedModule G_;
  GradedResolution F_;
  Degree sum_;
  Count grade_;
  std::map<std::pair<std::size_t, bool>, std::pair<GradedModule, std::optional<HilbertSeries>>> known_;
};

}  // namespace

std::int64_t local_cohomology(std::size_t i, const GradedModule& G, const Degree& d) {
  detail::require_degree(d, G);
  return LocalDuality(G).local(i, d);
}

std::int64_t sheaf_cohomology(std::size_t i, const GradedModule& G, std::int64_t d) {
  detail::integer_grading(G.generators(), "sheaf cohomology");
  return LocalDuality(G).sheaf(i, d);
}

CohomologyTable cohomology_table(const GradedModule& G, std::int64_t low, std::int64_t high) {
  detail::integer_grading(G.generators(), "sheaf cohomology");
  if (high < low) throw InvalidInput("the lowest twist of a cohomology table comes first");
  if ((Degree(high) - low).parts[0] >= 100000)
    throw Interrupted("a table is past the limit of 100000 twists");
  LocalDuality duality(G);
  CohomologyTable table{low, high, std::vector<std::vector<std::int64_t>>(weights(G).size())};
  for (std::size_t i = 0; i < table.dimensions.size(); ++i) {
    for (std::int64_t d = low; d <= high; ++d) table.dimensions[i].push_back(duality.sheaf(i, d));
  }
  while (!table.dimensions.empty() && std::ranges::max(table.dimensions.back()) == 0)
    table.dimensions.pop_back();
  return table;
}

std::int64_t CohomologyTable::operator()(std::size_t i, std::int64_t d) const {
  if (d < low || d > high)
    throw InvalidInput("the table has the twists from " + std::to_string(low) + " to " +
                       std::to_string(high) + ", and not " + std::to_string(d));
  return i < dimensions.size() ? dimensions[i][d - low] : 0;
}

std::string to_string(const CohomologyTable& table) {
  detail::Grid grid{{"twist:"}};
  for (std::int64_t d = table.low; d <= table.high; ++d) grid[0].push_back(std::to_string(d));
  for (std::size_t i = std::max<std::size_t>(table.dimensions.size(), 1); i-- > 0;) {
    grid.push_back({"H^" + std::to_string(i) + ":"});
    for (std::int64_t d = table.low; d <= table.high; ++d)
      grid.back().push_back(table(i, d) == 0 ? "." : std::to_string(table(i, d)));
  }
  return detail::aligned(grid);
}

}  // namespace freyd
