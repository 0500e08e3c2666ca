#include "freyd/rings/local/determining_jet.hpp"

#include <algorithm>

#include "freyd/core/routes.hpp"
#include "freyd/rings/groebner/work_limit.hpp"
#include "freyd/rings/local/jets.hpp"

namespace freyd::detail {
namespace {

/// Rows keep their numbers. A term of degree k lies in m·N, and so counts for nothing.
Matrix with_zero_rows_filled(const Matrix& J, std::int64_t k) {
  const Algebra& A = algebra_of(J.ring());
  std::vector<SparseRow> rows = J.sparse_rows();
  for (SparseRow& row : rows) {
    if (row.empty()) row.push_back({0, power(*A.variable(A.names()[0]), k)});
  }
  return {J.ring(), std::move(rows), J.columns()};
}

std::optional<DeterminingJet> find_determining_jet(const Matrix& N, const Chart& chart, Determined wanted) {
  if (wanted == Determined::span && N.rows() + 1 < N.columns() + chart.variables()) return std::nullopt;
  const std::size_t work = chart.work_spared_by_jets(N);
  if (N.rows() == 0 || !chart.can_move_jets(N) || !takes_route("local_rows", "jets", work > 0))
    return std::nullopt;
  const std::int64_t last = is_forced("local_rows", "jets") ? 20 : *term_degrees(N).rbegin() / 3;
  const std::size_t limit = std::max<std::size_t>(work, 100000);
  std::size_t spent = 0;
  for (std::int64_t k = 6; k <= last && spent <= limit; k += k / 2) {
    const Matrix J = chart.at_origin(N, k);
    spent += 50 * term_count(J);
    const StandardBasis basis(J, chart.copies());
    std::optional<Determined> found;
    if (!ends_within(limit, [&] { found = basis.determined_below(k, wanted); })) break;
    if (found == Determined::span) return DeterminingJet{with_zero_rows_filled(J, k), k, true};
    if (found && basis.rows().rows() == J.rows()) return DeterminingJet{J, k, false};
  }
  return std::nullopt;
}

}  // namespace

const std::optional<DeterminingJet>& determining_jet(const Matrix& N, const Chart& chart, Determined wanted) {
  return N.remember<DeterminingJet, std::optional<DeterminingJet>>(
      [&] { return find_determining_jet(nonzero_rows(N), chart, wanted); },
      2 * chart.serial() + static_cast<std::uint64_t>(wanted));
}

}  // namespace freyd::detail
