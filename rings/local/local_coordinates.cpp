#include <algorithm>

#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/local/determining_jet.hpp"
#include "freyd/rings/local/translation.hpp"
#include "freyd/rings/local/triangular_set.hpp"
#include "freyd/rings/local/unexpanded_rows.hpp"
#include "freyd/rings/polynomial_ring.hpp"

namespace freyd::detail {

namespace {

/// Rows in the generators, and over the smaller ring too if they hold no other variable.
struct Expanded {
  std::optional<Matrix> beside_others;
  std::optional<Matrix> alone;
};

Expanded expanded(const Matrix& N, const TriangularSet& set, const Submodule& P) {
  if (const std::optional<Matrix> rows = unexpanded_at_origin(N, P)) return {rows, rows};
  const std::optional<Matrix> rows = set.expansion(N);
  return {rows, rows ? set.alone(*rows) : std::nullopt};
}

}  // namespace

std::optional<LocalCoordinates> LocalCoordinates::of(const std::vector<Matrix>& matrices, const Submodule& P,
                                                     ModelFor purpose) {
  const auto size_of = [](const std::vector<Matrix>& list) {
    std::size_t size = 0;
    for (const Matrix& A : list) size += total_complexity(A);
    return size;
  };
  // Invariants are the same in any coordinates, and so may depend on what has been multiplied out.
  const bool is_long = purpose == ModelFor::invariants && std::ranges::any_of(matrices, [](const Matrix& A) {
                         return unexpanded_length(A) > 0;
                       });
  const std::size_t size = is_long ? SIZE_MAX : size_of(matrices);
  const bool is_small = purpose == ModelFor::systems && size < 100;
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
  const std::size_t least_gain = loses_variables || (is_closed && purpose == ModelFor::invariants) ? 1 : 2;
  if (!takes_route("local_coordinates", "origin", least_gain * size_of(beside_others) <= size))
    return std::nullopt;
  return is_closed ? LocalCoordinates(std::move(alone), set->origin, set)
                   : LocalCoordinates(std::move(beside_others), set->axis, set);
}

std::optional<LocalCoordinates> LocalCoordinates::modulo(const Matrix& A, const Matrix& N,
                                                         const Submodule& P) {
  std::optional<LocalCoordinates> whole = of({A, N}, P, ModelFor::systems);
  const std::shared_ptr<const TriangularSet> set = triangular_set(P);
  if (!set || (whole && whole->origin.ring() == set->origin.ring())) return whole;
  const std::optional<DeterminingJet>& jet = determining_jet(N, set, Determined::span);
  const std::optional<Jet> low = jet ? set->jets(A, jet->precision) : std::nullopt;
  if (!low || low->precision < jet->precision) return whole;
  return LocalCoordinates({low->rows, jet->basis->rows()}, set->origin, set);
}

Matrix LocalCoordinates::back(const Matrix& A) const {
  Matrix result = transfer(A, set_->axis.ring());
  for (auto g = set_->generators.rbegin(); g != set_->generators.rend(); ++g)
    result = with_image(result, g->variable, g->polynomial);
  return result;
}

}  // namespace freyd::detail
