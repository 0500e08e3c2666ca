#include "freyd/core/linear_systems.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/localization/ring/localized_ring.hpp"
#include "freyd/localization/ring/unit_minor.hpp"
#include "freyd/rings/interface/local.hpp"

// Lifts over a local ring that need no global search for a denominator.

namespace freyd::detail {
namespace {

/// The low rows G give the monomials as C·G, so that N = (1 + factors·C)·G, where the factors vanish at the
/// point. Only G enters a Gröbner basis, and the rest is Cramer's rule.
std::optional<Matrix> lift_through_low_rows(const CornerSplit& split, std::size_t rows, const Ring& L) {
  const std::size_t all = split.low.rows();
  const Matrix G = base_change(row_range(split.low, 0, rows), L);
  const std::optional<Matrix> C = lift(base_change(split.monomials, L), G);
  const std::optional<Matrix> Y = C ? lift(base_change(row_range(split.low, rows, all), L), G) : std::nullopt;
  if (!Y) return std::nullopt;
  const Matrix high = base_change(split.factors, L) * *C;
  return lift(*Y + row_range(high, rows, all), identity_matrix(L, rows) + row_range(high, 0, rows));
}

}  // namespace

LocalizedRing::Verdict LocalizedRing::lift_by_germ(const Matrix& B, const Matrix& N) const {
  const bool hard = !is_easy_globally(B, N);
  const bool refutes = takes_route("local_membership", "germ", hard);
  if (refutes && is_outside_in_low_degrees(N, B, *prime_, 20000)) return {true, std::nullopt};
  // The determinant is the denominator, which a search is slow to reach even beside an easy basis.
  const bool is_invertible = !hard && N.rows() == N.columns() && N.rows() >= 2 && N.rows() <= 6 &&
                             residue_pivots_below(N).size() == N.rows();
  if (takes_route("local_lift", "unit_minor", hard || is_invertible)) {
    if (const std::optional<UnitMinor> minor = UnitMinor::find(N, ring())) return {true, minor->lift(B)};
  }
  if (refutes && is_outside_at(N, B, *prime_)) return {true, std::nullopt};
  if (hard || is_forced("local_lift", "corner")) {
    const std::optional<CornerSplit> split = split_at_corner(B, N, *prime_);
    if (std::optional<Matrix> X = split ? lift_through_low_rows(*split, N.rows(), ring()) : std::nullopt)
      return {true, std::move(X)};
  }
  return {};
}

}  // namespace freyd::detail
