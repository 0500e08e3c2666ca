#include <algorithm>

#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/coefficients/adic_expansion.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/local/chart.hpp"
#include "freyd/rings/local/determining_jet.hpp"
#include "freyd/rings/local/translation.hpp"
#include "freyd/rings/local/triangular_set.hpp"
#include "freyd/rings/polynomial_ring.hpp"

namespace freyd::detail {

namespace {

std::optional<Matrix> expansion(const Matrix& N, const std::vector<TriangularSet::Generator>& generators) {
  if (generators.empty()) return N.unshared();
  const Algebra& A = algebra_of(N.ring());
  std::vector<Terms> rows = A.rows(N);
  std::size_t most_terms = 1000;
  for (const Terms& row : rows) most_terms += 2 * row.size();
  for (const auto& [g, v] : generators) {
    AdicExpansion expand(A.domain(), Algebra::value(g), A.size(), v, most_terms);
    for (Terms& row : rows) {
      std::optional<Terms> next = expand(std::move(row));
      if (!next) return std::nullopt;
      row = *std::move(next);
    }
  }
  return A.from_rows(std::move(rows), N.columns());
}

/// Rows in the generators, and over the smaller ring too if they hold no other variable.
struct Expanded {
  std::optional<Matrix> beside_others;
  std::optional<Matrix> alone;
};

/// The same at a rational point, from the forms that the entries have.
std::optional<Matrix> expansion_at(const Matrix& N, const Submodule& P) {
  const Algebra& A = algebra_of(N.ring());
  const std::shared_ptr<const Chart> chart = Chart::at(P);
  if (!chart || !chart->point() || !A.domain().parameters().empty()) return std::nullopt;
  std::vector<Number> point;
  for (const Element& c : *chart->point())
    point.push_back(Algebra::value(c).numerator().leading_coefficient());
  std::vector<SparseRow> rows = N.sparse_rows();
  for (SparseRow& row : rows) {
    for (Entry& entry : row) {
      const std::optional<Polynomial> F = Algebra::value(entry.value).numerator().in_powers_at(point);
      if (!F) return std::nullopt;
      entry.value = A.wrap(*F);
    }
  }
  return Matrix(N.ring(), std::move(rows), N.columns());
}

Expanded expanded(const Matrix& N, const TriangularSet& set, const Submodule& P) {
  if (const std::optional<Matrix> rows = has_unexpanded_entries(N) ? expansion_at(N, P) : std::nullopt)
    return {rows, rows};
  const std::optional<Matrix> rows = expansion(N, set.generators);
  return {rows, rows ? set.alone(*rows) : std::nullopt};
}

}  // namespace

bool has_unexpanded_entries(const Matrix& A) {
  const auto has_one = [](const SparseRow& row) {
    return std::ranges::any_of(
        row, [](const Entry& entry) { return Algebra::value(entry.value).numerator().is_unexpanded(); });
  };
  return is_algebra(A.ring()) && std::ranges::any_of(A.sparse_rows(), has_one);
}

std::optional<LocalCoordinates> LocalCoordinates::of(const std::vector<Matrix>& matrices, const Submodule& P,
                                                     Purpose purpose) {
  const auto size_of = [](const std::vector<Matrix>& list) {
    std::size_t size = 0;
    for (const Matrix& A : list) size += total_complexity(A);
    return size;
  };
  // Invariants are the same in any coordinates, and so may depend on what has been multiplied out.
  const bool is_long =
      purpose == Purpose::invariants && std::ranges::any_of(matrices, has_unexpanded_entries);
  const std::size_t size = is_long ? SIZE_MAX : size_of(matrices);
  const bool is_small = purpose == Purpose::systems && size < 100;
  if (is_forced("local_coordinates", "given") || (is_small && !is_forced("local_coordinates", "origin")))
    return std::nullopt;
  const std::shared_ptr<const TriangularSet> set = triangular_set(P);
  if (!set) return std::nullopt;
  std::vector<Matrix> beside_others;
  std::vector<Matrix> alone;
  for (const Matrix& A : matrices) {
    const Expanded& rows =
        A.remember<Expanded, Expanded>([&] { return expanded(A, *set, P); }, P.generators().serial());
    if (!rows.beside_others) return std::nullopt;
    beside_others.push_back(*rows.beside_others);
    if (rows.alone) alone.push_back(*rows.alone);
  }
  const bool is_closed = alone.size() == matrices.size();
  if (!is_closed && set->generators.empty()) return std::nullopt;
  const bool loses_variables = is_closed && set->origin.ring() != set->axis.ring();
  const std::size_t least_gain = loses_variables || (is_closed && purpose == Purpose::invariants) ? 1 : 2;
  if (!takes_route("local_coordinates", "origin", least_gain * size_of(beside_others) <= size))
    return std::nullopt;
  return is_closed ? LocalCoordinates(std::move(alone), set->origin, set)
                   : LocalCoordinates(std::move(beside_others), set->axis, set);
}

std::optional<LocalCoordinates> LocalCoordinates::modulo(const Matrix& A, const Matrix& N,
                                                         const Submodule& P) {
  std::optional<LocalCoordinates> whole = of({A, N}, P, Purpose::systems);
  const std::shared_ptr<const TriangularSet> set = triangular_set(P);
  if (!set || (whole && whole->origin.ring() == set->origin.ring())) return whole;
  const std::optional<DeterminingJet>& jet = determining_jet(N, set, Determined::span);
  const std::optional<Matrix> low = jet ? set->jets(A, jet->precision) : std::nullopt;
  if (!low) return whole;
  return LocalCoordinates({*low, jet->basis->rows()}, set->origin, set);
}

Matrix LocalCoordinates::back(const Matrix& A) const {
  Matrix result = transfer(A, set_->axis.ring());
  for (auto g = set_->generators.rbegin(); g != set_->generators.rend(); ++g)
    result = with_image(result, g->variable, g->polynomial);
  return result;
}

}  // namespace freyd::detail
