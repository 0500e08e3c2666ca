#include <algorithm>
#include <numeric>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/localization/closure/position_closure.hpp"
#include "freyd/localization/dmodules/characteristic.hpp"
#include "freyd/localization/dmodules/v_filtration.hpp"
#include "freyd/localization/localize.hpp"
#include "freyd/localization/ring/coefficient_rules.hpp"
#include "freyd/localization/sets.hpp"
#include "freyd/rings/elimination.hpp"
#include "freyd/rings/interface/subrings.hpp"
#include "freyd/rings/polynomial_ring.hpp"
#include "freyd/rings/terms.hpp"

// Oaku, Takayama and Tsai, Polynomial and rational solutions of holonomic systems. The roots of b-functions
// bound the degrees and the orders of the poles, and the rest is linear algebra.

namespace freyd {
namespace {

using detail::Exponents;
using detail::IntegerRange;
using detail::WeylAlgebra;

/// A holonomic ideal over a Weyl algebra as written down, with the rational solutions of I.
Submodule holonomic_system(const Submodule& I, const std::string& operation) {
  detail::require_ideal(I);
  if (detail::is_opposite_weyl_algebra(I.ring())) return holonomic_system(detail::transposed(I), operation);
  const WeylAlgebra D = WeylAlgebra::require(I.ring(), operation);
  D.require_no_central_variables(operation);
  if (is_holonomic(I)) return I;
  if (!holonomic_rank(I).is_finite())
    throw Unsupported(operation + " needs a system of finite holonomic rank, and this one has none");
  return closure(I, nonzero(D.ring, D.positions));
}

/// For sign 1, the range for the least weight of a term in a solution. For −1, that for the greatest.
std::optional<IntegerRange> extreme_weights(const Submodule& I, PositionWeights w, std::int64_t sign) {
  for (std::int64_t& weight : w) weight *= sign;
  const WeylAlgebra D = WeylAlgebra::find(I.ring()).value();
  const std::optional<IntegerRange> roots =
      detail::range_of_integer_roots(detail::indicial_polynomial(D, initial_submodule(I, w), w, true));
  return roots && sign < 0 ? IntegerRange{-roots->greatest, -roots->least} : roots;
}

/// Monomials that span all polynomials p for which p/denominator solves I.
std::vector<Exponents> possible_monomials(const Submodule& I, const Element& denominator) {
  const std::size_t n = detail::algebra_variables(denominator.ring()).size();
  // The bound on one side for the weight of a term of p, or nothing if there is no solution.
  const auto bound = [&](const PositionWeights& w, std::int64_t sign) -> std::optional<std::int64_t> {
    const std::optional<IntegerRange> range = extreme_weights(I, w, sign);
    if (!range) return std::nullopt;
    std::vector<std::int64_t> weights;
    for (const Term& term : terms(denominator))
      weights.push_back(std::inner_product(w.begin(), w.end(), term.exponents.begin(), std::int64_t{0}));
    return sign < 0 ? range->greatest + std::ranges::max(weights) : range->least + std::ranges::min(weights);
  };
  const PositionWeights ones(n, 1);
  const std::optional<std::int64_t> top = bound(ones, -1);
  if (!top) return {};
  double count = 1;
  for (std::size_t i = 1; i <= n; ++i) count *= static_cast<double>(*top) / static_cast<double>(i) + 1;
  // Further bounds cost a Gröbner basis each.
  if (count < 500) return detail::monomials_of_weight(ones, {0, *top});
  std::vector<IntegerRange> box;
  for (std::size_t i = 0; i < n; ++i) {
    PositionWeights w(n);
    w[i] = 1;
    const std::optional<std::int64_t> least = bound(w, 1);
    const std::optional<std::int64_t> greatest = least ? bound(w, -1) : std::nullopt;
    if (!greatest) return {};
    box.push_back({*least, *greatest});
  }
  return detail::monomials_of_weight(ones, {bound(ones, 1).value_or(*top + 1), *top}, box);
}

/// A basis of the combinations of the monomials of P that all operators kill.
std::vector<Element> common_kernel(const WeylAlgebra& D, const std::vector<Element>& operators, const Ring& P,
                                   const std::vector<Exponents>& monomials) {
  const Ring K = detail::polynomials_like(P, {});
  const std::size_t n = D.positions.size();
  std::vector<std::map<std::size_t, std::vector<Element>>> images(monomials.size());
  std::size_t columns = 0;
  for (const Element& g : operators) {
    std::map<Exponents, std::size_t> places;
    for (const auto& [term, c] : detail::coefficients_in(g, detail::indicator(D.ring, {}), K)) {
      check_interrupt();
      Exponents a(n);
      Exponents b(n);
      for (std::size_t v = 0; v < n; ++v) {
        a[v] = term[D.place_of(D.positions[v])];
        b[v] = term[D.place_of(D.operators[v])];
      }
      for (std::size_t i = 0; i < monomials.size(); ++i) {
        if (!std::ranges::equal(b, monomials[i], std::less_equal())) continue;
        Exponents image = monomials[i];
        for (std::size_t v = 0; v < n; ++v) image[v] += a[v] - b[v];
        const std::size_t place = places.try_emplace(std::move(image), places.size()).first->second;
        images[i][columns + place].push_back(detail::falling_factorials(K, monomials[i], b) * c);
      }
    }
    columns += places.size();
  }
  std::vector<SparseRow> rows(monomials.size());
  std::vector<Element> basis;
  for (std::size_t i = 0; i < monomials.size(); ++i) {
    for (auto& [column, parts] : images[i]) rows[i].push_back({column, sum(K, std::move(parts))});
    basis.push_back(detail::monomial(P, monomials[i]));
  }
  const Matrix kernel = groebner_matrix(span(syzygies(Matrix(K, std::move(rows), columns))));
  return entries(detail::transfer(kernel, P) * column_matrix(P, basis));
}

/// Greatest first, so that the reduced basis of a kernel has distinct leading monomials.
std::vector<Exponents> descending(std::vector<Exponents> monomials) {
  std::ranges::sort(monomials, std::greater(),
                    [](const Exponents& m) { return std::pair(std::reduce(m.begin(), m.end()), m); });
  return monomials;
}

/// A bound for the order of a solution along an irreducible f, or nothing if there is no solution.
std::optional<std::int64_t> least_order(const Submodule& I, const Element& f) {
  const detail::Graph graph(I, f);
  const WeylAlgebra E = WeylAlgebra::find(graph.pair.ring).value();
  PositionWeights w(E.positions.size());
  w[E.pair_of(graph.pair.x)] = 1;
  const std::optional<IntegerRange> orders = extreme_weights(graph.relations, w, 1);
  return orders ? std::optional(orders->least) : std::nullopt;
}

}  // namespace

std::vector<Element> polynomial_solutions(const Submodule& I) {
  const Submodule J = holonomic_system(I, "polynomial_solutions");
  const WeylAlgebra D = WeylAlgebra::find(J.ring()).value();
  const Ring P = detail::polynomials_like(D.ring, D.positions);
  return common_kernel(D, entries(J.generators()), P, descending(possible_monomials(J, P.one())));
}

std::vector<Element> rational_solutions(const Submodule& I) {
  const Submodule J = holonomic_system(I, "rational_solutions");
  const WeylAlgebra D = WeylAlgebra::find(J.ring()).value();
  const Ring P = detail::polynomials_like(D.ring, D.positions);
  if (!extreme_weights(J, PositionWeights(D.positions.size(), 1), -1)) return {};
  Element denominator = P.one();
  for (const Element& f : detail::possible_zero_divisors(J, detail::critical_factors(J, D.positions))) {
    const std::optional<std::int64_t> order = least_order(J, f);
    if (!order) return {};
    denominator = denominator * power(detail::transfer(f, P), std::max<std::int64_t>(-*order, 0));
  }
  // s·g = r·denominator, so r kills the numerators of the solutions of g.
  const detail::CoefficientRules rules = detail::CoefficientRules::find(D.ring, D.positions).value();
  std::vector<Element> operators;
  for (const Element& g : entries(nonzero_rows(J.generators())))
    operators.push_back(rules.left_ore(detail::transfer(denominator, D.ring), g).numerator);
  const Ring F = localize(P, nonzero(P, D.positions));
  std::vector<Element> solutions =
      common_kernel(D, operators, P, descending(possible_monomials(J, denominator)));
  for (Element& u : solutions) u = element(F, u) / element(F, denominator);
  return solutions;
}

}  // namespace freyd
