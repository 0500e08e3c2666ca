#include "freyd/categories/invariants.hpp"

#include <algorithm>
#include <numeric>

#include "freyd/categories/graded_invariants.hpp"
#include "freyd/categories/graded_resolution.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/geometry.hpp"

namespace freyd {
namespace {

/// Where the given degrees are those that the ungraded module takes, but for a shift, its table needs no
/// matrices.
std::optional<BettiTable> shifted_table(const GradedModule& G, std::size_t n) {
  const Graded* ring = ring_of(G)->graded();
  const auto is_positive_integer = [](const Degree& w) { return w.parts.size() == 1 && w.parts[0] > 0; };
  if (ring == nullptr || degrees(G).empty() || weights(G).empty() ||
      !std::ranges::all_of(weights(G), is_positive_integer))
    return std::nullopt;
  const Matrix A = Rows::representative(relations(G));
  const std::optional<Grading> own = ring->grading(A);
  Grading given = detail::integer_grading(G.generators(), "a Betti table");
  if (!own || own->variables != given.variables) return std::nullopt;
  const std::int64_t shift = given.columns[0] - own->columns[0];
  for (std::int64_t& d : given.columns) d -= shift;
  const std::optional<BettiTable> found =
      own->columns == given.columns ? ring->betti_table(A, *own, n) : std::nullopt;
  if (!found) return std::nullopt;
  BettiTable table;
  for (const auto& counts : found->steps) {
    table.steps.emplace_back();
    for (const auto& [degree, count] : counts) table.steps.back()[degree + shift] = count;
  }
  return table;
}

std::vector<Degree> minimal_degrees(const GradedResolution& F, std::size_t i) {
  // Over the integers, a resolution can keep constants that are no units.
  for (const std::size_t k : {i, i + 1}) {
    if (detail::is_known_minimal(Resolution(ungraded(F.module())))) break;
    const GradedRows::Morphism d = F.differential(k);
    for (std::size_t r = 0; r < d.matrix.rows(); ++r) {
      for (const auto& [column, value] : d.matrix.row(r)) {
        if (d.source.degrees()[r] == d.target.degrees()[column] && !is_zero(value))
          throw Unsupported("there is no algorithm for a minimal resolution over " +
                            to_string(d.matrix.ring()));
      }
    }
  }
  std::vector<Degree> list = F.differential(i).source.degrees();
  std::ranges::sort(list);
  return list;
}

}  // namespace

void detail::require_positive(const GradedModule& G, const std::string& invariant) {
  if (!is_without_denominators(ring_of(G)) ||
      !geometry(ring_of(G), invariant).is_positive(G.generators().weights()))
    throw InvalidInput(invariant +
                       " needs a positive grading, with no denominators and only constants in degree 0");
}

Grading detail::integer_grading(const GradedRows::Object& F, const std::string& invariant) {
  if (F.weights().zero.parts.size() > 1)
    throw Unsupported(invariant +
                      " needs a grading by the integers: for a multigrading there are betti_degrees, "
                      "hilbert_function and local_cohomology");
  Grading grading;
  for (const Degree& w : F.weights().variables) {
    if (grading.variables.emplace_back(w.parts[0]) <= 0)
      throw InvalidInput(invariant + " needs positive weights");
  }
  for (const Degree& d : F.degrees()) grading.columns.push_back(d.parts[0]);
  return grading;
}

GradedModule detail::over_polynomials(const GradedModule& G, const std::string& invariant) {
  require_commutative(ring_of(G), invariant);
  require_positive(G, invariant);
  const Matrix A = relations_at_bottom(relations(G));
  if (A.ring()->graded() == nullptr) throw InvalidInput(invariant + " needs a field of coefficients");
  if (A.ring() == ring_of(G)) return G;
  const GradedRows::Object F(A.ring(), G.generators().weights(), degrees(G));
  return GradedModule(homogeneous_parts(A, F));
}

std::vector<Degree> betti_degrees(const GradedModule& G, std::size_t i) {
  detail::require_positive(G, "a minimal resolution");
  const std::optional<BettiTable> table =
      i > 1 && i <= weights(G).size() ? shifted_table(G, i) : std::nullopt;
  if (!table) return minimal_degrees(GradedResolution(G), i);
  std::vector<Degree> list;
  for (const auto& [degree, count] : table->steps[i]) list.insert(list.end(), count, degree);
  return list;
}

BettiTable overloads::betti_table(const GradedModule& G, std::size_t n) {
  detail::require_modest_degree(n);
  detail::require_positive(G, "a Betti table");
  detail::integer_grading(G.generators(), "a Betti table");
  if (std::optional<BettiTable> table = shifted_table(G, n)) return *std::move(table);
  const GradedResolution F(G);
  BettiTable table;
  for (std::size_t i = 0; i <= n; ++i) {
    table.steps.emplace_back();
    for (const Degree& d : minimal_degrees(F, i)) ++table.steps.back()[d.parts[0]];
  }
  return table;
}

std::vector<std::size_t> overloads::betti_numbers(const GradedModule& G, std::size_t n) {
  detail::require_modest_degree(n);
  detail::require_positive(G, "a Betti number");
  if (ring_of(G)->graded() != nullptr) return freyd::betti_numbers(ungraded(G), n);
  const GradedResolution F(G);
  std::vector<std::size_t> numbers;
  for (std::size_t i = 0; i <= n; ++i) numbers.push_back(minimal_degrees(F, i).size());
  return numbers;
}

Count hilbert_function(const GradedModule& G, const Degree& d) {
  detail::require_degree(d, G);
  return detail::geometry(ring_of(G), "a Hilbert function")
      .hilbert_function(relations(G), G.generators().weights(), degrees(G), d);
}

HilbertSeries overloads::hilbert_series(const GradedModule& G) {
  const std::string name = "the Hilbert series";
  detail::require_positive(G, name);
  return reduced(detail::geometry(ring_of(G), name)
                     .hilbert_series(relations(G), detail::integer_grading(G.generators(), name)));
}

Rational multiplicity(const GradedModule& G) { return multiplicity(hilbert_series(G)); }

Count overloads::depth(const GradedModule& G) {
  const Count last = projective_dimension(ungraded(detail::over_polynomials(G, "the depth")));
  return last < 0 ? infinity : std::ssize(weights(G)) - last.value();
}

// Symonds, On the Castelnuovo-Mumford regularity of rings of polynomial invariants, for weights.
std::int64_t regularity(const GradedModule& G) {
  const std::vector<std::int64_t> w = detail::integer_grading(G.generators(), "the regularity").variables;
  const BettiTable table = betti_table(detail::over_polynomials(G, "the regularity"), w.size());
  if (table.steps[0].empty())
    throw InvalidInput("the zero module has no local cohomology, and so no regularity");
  std::int64_t greatest = INT64_MIN;
  for (std::int64_t i = 0; i < std::ssize(table.steps) && !table.steps[i].empty(); ++i)
    greatest = std::max(greatest, table.steps[i].rbegin()->first - i);
  return greatest - std::accumulate(w.begin(), w.end(), -std::ssize(w));
}

}  // namespace freyd
