#include "freyd/rings/local/triangular_set.hpp"

#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/local/chart.hpp"
#include "freyd/rings/local/local_rows.hpp"
#include "freyd/rings/polynomial_ring.hpp"

namespace freyd::detail {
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

}  // namespace

std::shared_ptr<const TriangularSet> triangular_set(const Submodule& P) {
  using Pointer = std::shared_ptr<const TriangularSet>;
  return P.generators().remember<TriangularSet, Pointer>([&]() -> Pointer {
    if (!is_affine(P.ring()) || ambient(P.ring(), {}).graded() == nullptr) return nullptr;
    const Algebra& A = ambient(P.ring(), {});
    std::optional<Generators> generators = triangular_generators(P, A);
    if (!generators) return nullptr;
    Names others = A.names();
    std::vector<Element> polynomials;
    for (const auto& [g, v] : *generators) {
      std::erase(others, A.names()[v]);
      polynomials.push_back(g);
    }
    std::erase_if(*generators,
                  [&](const auto& g) { return g.polynomial == *A.variable(A.names()[g.variable]); });
    if (generators->empty() && others.empty()) return nullptr;
    const Names names = without(A.names(), others);
    const Submodule axis = ideal(A.ring(), A.named(names));
    const Submodule origin = others.empty() ? axis : transfer(axis, commutative_ring(A.domain(), names));
    return std::make_shared<const TriangularSet>(
        TriangularSet{*std::move(generators), ideal(A.ring(), polynomials), axis, origin});
  });
}

}  // namespace freyd::detail
