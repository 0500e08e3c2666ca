#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/local_rows.hpp"
#include "freyd/rings/local/translation.hpp"

namespace freyd::detail {
namespace {

/// Whether the degrees of the terms have a wide gap. Those past it lead a global basis far up.
bool has_remote_terms(const Matrix& N) {
  const std::set<std::int64_t> degrees = term_degrees(N);
  return std::ranges::adjacent_find(
             degrees, [](std::int64_t d, std::int64_t next) { return next > 2 * d + 8; }) != degrees.end();
}

}  // namespace

std::optional<Matrix> essential_rows_at(const Matrix& N, const Submodule& P) {
  const std::shared_ptr<const Chart> chart = Chart::at(P);
  if (!chart) return std::nullopt;
  const Matrix rows = ambient_rows(N);
  const Basis& global = algebra_of(rows.ring()).basis(rows);
  // A global basis can show simpler generators, so it has a head start. One that is long and dear does not.
  std::size_t work = std::min(10 * modest_work(rows), 100000 + 5 * total_complexity(rows));
  const std::size_t handicap = has_remote_terms(rows) ? 16 : 1;
  const auto is_simple = [&] {
    return global.advance(work / handicap) &&
           (global.work() <= modest_work(rows) || global.leading_monomials().size() <= 4 * rows.rows());
  };
  if (!takes_route("local_generators", "germ", !is_simple())) return std::nullopt;
  if (chart->degree() > 1) return N;
  if (!chart->can_move(rows) && !determining_jet(rows, chart, Determined::span)) return std::nullopt;
  // The choice must not depend on the relations that the ring was given by.
  const std::shared_ptr<const LocalRows> germ =
      is_algebra(N.ring()) ? local_rows(N, P) : std::make_shared<const LocalRows>(rows, chart);
  if (germ->basis.is_graded()) return std::nullopt;
  std::optional<std::vector<std::size_t>> kept = germ->basis.essential_rows(work);
  if (!kept) {
    work *= 2;
    if (is_simple()) return std::nullopt;
    kept = germ->basis.essential_rows(work);
  }
  if (!kept) return N;
  Matrix fewer = select_rows(nonzero_rows(rows), *kept);
  if (chart->point() && is_origin(*chart->point()) && germ->basis.dimension() == 0) {
    // Terms above the corner lie in m·N, and so do not change the span.
    const std::int64_t corner = germ->basis.cone().series.numerator.rbegin()->first + 1;
    fewer = jet_matrix(fewer, corner + 1);
  }
  return nonzero_rows(base_change(fewer, N.ring()));
}

}  // namespace freyd::detail
