#include "freyd/localization/closure/position_closure.hpp"

#include <algorithm>
#include <set>

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/rings/interface/filtrations.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/interface/subrings.hpp"

namespace freyd::detail {
namespace {

/// The j ≥ 0 for which a factor in θ has the root d·(1 + q + ... + q^(j−1)).
std::optional<std::int64_t> level_of_root(const Element& factor, const Element& theta,
                                          const OperatorPair& P) {
  const Element root = theta - normalized(factor);
  if (!occurring_variables(root).empty()) return std::nullopt;
  const Element value = transfer(root, P.ring) / P.d;
  if (P.q != P.ring.one()) return discrete_logarithm(P.ring.one() + (P.q - P.ring.one()) * value, P.q);
  const Ring line = polynomials_like(P.ring, {P.x});
  const std::optional<std::int64_t> j = integer_root(*line->variable(P.x) - transfer(value, line));
  return j >= 0 ? j : std::nullopt;
}

/// A bound for the order of the elements of F/N that x kills, from a basis of N for the V-filtration.
std::int64_t order_of_kernel(const Matrix& G, const Weights& V, const OperatorPair& P) {
  // A basis holds many rows that the graded module does not need, and these are often the highest.
  const Matrix initial = homogeneous_generators(initial_forms(G, V), V);
  const Weights orders = top_weights(initial, V);
  const std::int64_t stable = std::max<std::int64_t>(0, *std::ranges::max_element(orders));
  std::vector<Element> raising;
  for (const std::int64_t order : orders) raising.push_back(power(P.operation(), stable - order));
  const Ring euler = extension(subalgebra(P.ring, P.others()), {P.x}, {});
  const Element theta = *euler->variable(P.x);
  const Submodule graded =
      span(P.through_euler_operator(diagonal_matrix(P.ring, raising) * initial, euler.one(), theta));
  std::map<std::int64_t, Element, std::greater<>> suspects;
  for (const Element& factor : critical_factors(graded, {P.x})) {
    if (const std::optional<std::int64_t> j = level_of_root(factor, theta, P)) suspects.emplace(*j, factor);
  }
  for (const auto& [j, factor] : suspects) {
    // Ruling out a small root costs more than allowing for it.
    if (j < 2 || !(quotient(graded, factor) <= graded)) return stable + 1 + j;
  }
  return stable;
}

/// The rows c·R, for the rows c over C of `combinations` and those R of `quotients`, span the kernel of x on
/// F/N.
struct KernelOfPosition {
  Matrix combinations;
  Matrix quotients;
};

// Each y^a·g is r + x·R, where r is free of x. So x·(c·R) lies in N if c is a syzygy of the r.
KernelOfPosition kernel_of_position(const Submodule& N, const OperatorPair& P) {
  const Ring C = subalgebra(P.ring, P.others());
  Weights V = indicator(P.ring, {P.y});
  V[V.size() - 2] = -1;
  const Matrix G = weight_basis(N, V);
  if (G.rows() == 0) return {zero_matrix(C, 0, 0), G};
  const std::int64_t bound = order_of_kernel(G, V, P);
  const Weights orders = top_weights(G, V);
  const Weights inside = indicator(P.ring, P.others());
  std::vector<SparseRow> remainders;
  std::vector<SparseRow> quotients;
  for (std::size_t i = 0; i < G.rows(); ++i) {
    Matrix multiple = row_range(G, i, i + 1);
    for (std::int64_t order = orders[i]; order < bound; ++order, multiple = P.operation() * multiple) {
      check_interrupt();
      remainders.emplace_back();
      quotients.emplace_back();
      for (const auto& [column, entry] : multiple.row(0)) {
        std::vector<Element> divisible;
        for (auto [exponents, c] : coefficients_in(entry, inside, C)) {
          Exponents lower = exponents;
          if (lower[lower.size() - 2]-- > 0) {
            divisible.push_back(transfer(c, P.ring) * monomial(P.ring, lower));
          } else {
            remainders.back().push_back({(bound - 1 - exponents.back()) * N.columns() + column, c});
          }
        }
        quotients.back().push_back({column, sum(P.ring, std::move(divisible))});
      }
      std::ranges::sort(remainders.back(), {}, &Entry::column);
    }
  }
  return {syzygies(Matrix(C, std::move(remainders), bound * N.columns())),
          Matrix(P.ring, std::move(quotients), N.columns())};
}

}  // namespace

Submodule with_rows(const Submodule& N, const Matrix& rows) {
  return contains(N, rows) ? N : span(smaller_generators(stack(N.generators(), rows)));
}

Submodule closure_at_position(const Submodule& N, const PairModel& model) {
  const auto [combinations, quotients] = kernel_of_position(model.forth(N), model.pair);
  return with_rows(N, model.back(transfer(combinations, model.pair.ring) * quotients));
}

// Conjugation by exp(−f·∂) is an automorphism, which sends t to t − f.
Graph::Graph(const Submodule& N, const Element& f)
    : pair(OperatorPair::over(N.ring(), fresh_names(N.ring(), 2), N.ring().one(), N.ring().zero(),
                              N.ring().one())),
      relations(span(scalar_matrix(pair.position() - transfer(f, pair.ring), N.columns()))) {
  const Ring& A = N.ring();
  const Matrix conjugates = map_entries(N.generators(), pair.ring, [&](Element a) {
    std::vector<Element> parts;
    for (long k = 0; !is_zero(a); a = (a * f - f * a) / A->from_integer(++k))
      parts.push_back(transfer(a, pair.ring) * power(pair.operation(), k));
    return sum(pair.ring, std::move(parts));
  });
  relations = relations + span(conjugates);
}

// On the graph the module is M[∂], where the kernel of t has the torsion of M as its constant coefficients.
Submodule closure_by_graph(const Submodule& N, const Element& f) {
  const Ring& A = N.ring();
  const Graph graph(N, f);
  const auto [combinations, quotients] = kernel_of_position(graph.relations, graph.pair);
  const Weights inside = indicator(graph.pair.ring, graph.pair.others());
  const Matrix constant_coefficients = map_entries(quotients, A, [&](const Element& entry) {
    std::vector<Element> parts;
    for (const auto& [exponents, c] : coefficients_in(entry, inside, A)) {
      const long i = exponents[exponents.size() - 2];
      const long j = exponents.back();
      if (i < j) continue;
      Element factor = power(f, i - j);
      for (long k = 0; k < j; ++k) factor = A->from_integer(k - i) * factor;
      parts.push_back(c * factor);
    }
    return sum(A, std::move(parts));
  });
  return with_rows(N, transfer(combinations, A) * constant_coefficients);
}

}  // namespace freyd::detail
