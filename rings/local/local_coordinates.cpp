#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/coefficients/adic_expansion.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/local/chart.hpp"
#include "freyd/rings/local/local_rows.hpp"
#include "freyd/rings/local/translation.hpp"
#include "freyd/rings/polynomial_ring.hpp"

namespace freyd::detail {

/// Generators of a prime. Each is monic in a variable that the later ones lack.
struct TriangularSet {
  struct Generator {
    Element polynomial;
    std::size_t variable;
  };
  std::vector<Generator> generators;
  /// Those variables as a prime, beside the others and in a ring of their own.
  Submodule axis;
  Submodule origin;
};

namespace {

using Generators = std::vector<TriangularSet::Generator>;

/// The multiple of g that is monic in this variable, if there is one.
std::optional<Element> monic_in(const Element& g, std::size_t v) {
  const Algebra& A = algebra_of(g.ring());
  Weights others(A.size(), 1);
  others[v] = 0;
  const Element lead = coefficients_in(g, others, g.ring()).rbegin()->second;
  return A.is_constant(lead) ? std::optional(g / lead) : std::nullopt;
}

/// Of the least degrees.
std::optional<Generators> in_triangular_order(std::vector<Element> rest) {
  Generators found;
  while (!rest.empty()) {
    const Algebra& A = algebra_of(rest[0].ring());
    std::vector<std::tuple<Exponent, std::size_t, std::size_t>> choices;
    for (std::size_t v = 0; v < A.size(); ++v) {
      const auto has_it = [&](const Element& g) { return A.degrees(g)[v] > 0; };
      if (std::ranges::count_if(rest, has_it) != 1) continue;
      const auto g = std::ranges::find_if(rest, has_it);
      if (monic_in(*g, v)) choices.emplace_back(A.degrees(*g)[v], v, g - rest.begin());
    }
    if (choices.empty()) return std::nullopt;
    const auto [degree, v, i] = std::ranges::min(choices);
    found.push_back({monic_in(rest[i], v).value(), v});
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(i));
  }
  return found;
}

std::optional<Generators> triangular_generators(const Submodule& P, const Algebra& A) {
  if (const std::shared_ptr<const Chart> chart = Chart::at(P); chart && chart->point()) {
    Generators linear;
    for (std::size_t v = 0; v < A.size(); ++v)
      linear.push_back({*A.variable(A.names()[v]) - transfer((*chart->point())[v], A.ring()), v});
    return linear;
  }
  const Matrix given = nonzero_rows(ambient_representatives(P.generators()));
  std::optional<Generators> found = given.rows() > 0 ? in_triangular_order(entries(given)) : std::nullopt;
  // The relations of a quotient ring may be needed to generate the prime.
  return found && spans(given, shortest_ambient_rows(P.generators())) ? found : std::nullopt;
}

std::shared_ptr<const TriangularSet> triangular_set(const Submodule& P) {
  using Pointer = std::shared_ptr<const TriangularSet>;
  return P.generators().remember<TriangularSet, Pointer>([&]() -> Pointer {
    if (!is_affine(P.ring()) || ambient(P.ring(), {}).graded() == nullptr) return nullptr;
    const Algebra& A = ambient(P.ring(), {});
    std::optional<Generators> generators = triangular_generators(P, A);
    if (!generators) return nullptr;
    Names others = A.names();
    for (const auto& [g, v] : *generators) std::erase(others, A.names()[v]);
    std::erase_if(*generators,
                  [&](const auto& g) { return g.polynomial == *A.variable(A.names()[g.variable]); });
    if (generators->empty() && others.empty()) return nullptr;
    const Names names = without(A.names(), others);
    const Submodule axis = ideal(A.ring(), A.named(names));
    const Submodule origin = others.empty() ? axis : transfer(axis, commutative_ring(A.domain(), names));
    return std::make_shared<const TriangularSet>(TriangularSet{*std::move(generators), axis, origin});
  });
}

std::optional<Matrix> expansion(const Matrix& N, const Generators& generators) {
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

Expanded expanded(const Matrix& N, const TriangularSet& set) {
  Expanded result{expansion(N, set.generators), {}};
  if (!result.beside_others) return result;
  const auto is_alone = [&](const Element& f) {
    return without(occurring_variables(f), algebra_variables(set.origin.ring())).empty();
  };
  if (set.origin.ring() == N.ring() || std::ranges::all_of(entries(*result.beside_others), is_alone))
    result.alone = transfer(*result.beside_others, set.origin.ring());
  return result;
}

}  // namespace

std::optional<LocalCoordinates> LocalCoordinates::of(const std::vector<Matrix>& matrices, const Submodule& P,
                                                     Purpose purpose) {
  const auto size_of = [](const std::vector<Matrix>& list) {
    std::size_t size = 0;
    for (const Matrix& A : list) size += total_complexity(A);
    return size;
  };
  const std::size_t size = size_of(matrices);
  const bool is_small = purpose == Purpose::systems && size < 100;
  if (is_forced("local_coordinates", "given") || (is_small && !is_forced("local_coordinates", "origin")))
    return std::nullopt;
  const std::shared_ptr<const TriangularSet> set = triangular_set(P);
  if (!set) return std::nullopt;
  std::vector<Matrix> beside_others;
  std::vector<Matrix> alone;
  for (const Matrix& A : matrices) {
    const Expanded& rows =
        A.remember<Expanded, Expanded>([&] { return expanded(A, *set); }, P.generators().serial());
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

Matrix LocalCoordinates::back(const Matrix& A) const {
  Matrix result = transfer(A, set_->axis.ring());
  for (auto g = set_->generators.rbegin(); g != set_->generators.rend(); ++g)
    result = with_image(result, g->variable, g->polynomial);
  return result;
}

}  // namespace freyd::detail
