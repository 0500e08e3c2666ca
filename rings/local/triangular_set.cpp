#include "freyd/rings/local/triangular_set.hpp"

#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/local/chart.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/local_rows.hpp"
#include "freyd/rings/local/substituted_jets.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"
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

/// Powers of the variable v as Σ r_i·g^i for i < k, where g is monic in v alone and the r_i have a lower
/// degree. Then v stands for g, and the variable w for v.
std::vector<Element> powers_in_digits(const Element& g, std::size_t v, std::size_t w,
                                      const Exponents& exponents, std::size_t k) {
  const Algebra& A = algebra_of(g.ring());
  const Domain& field = A.domain();
  const Exponent d = A.degrees(g)[v];
  const Terms tail = A.terms(power(*A.variable(A.names()[v]), d) - g);
  std::vector<Scalar> digits(k * d + 1);
  digits[0] = {1};
  std::vector<Element> powers;
  for (Exponent e = 0; powers.size() < exponents.size(); ++e) {
    if (e == exponents[powers.size()]) {
      Terms terms(A.size());
      Exponents m(A.size());
      for (Exponent place = 0; place < k * d; ++place) {
        m[v] = place / d;
        m[w] = place % d;
        if (!digits[place].is_zero()) terms.push(digits[place], m);
      }
      powers.push_back(A.from_terms(terms));
    }
    // The top of each digit carries into the next, as v^d = g + tail.
    std::shift_right(digits.begin(), digits.end(), 1);
    digits[0] = {};
    for (std::size_t i = 0; i < k; ++i) {
      const Scalar carry = digits[(i + 1) * d];
      for (std::size_t j = 0; j < tail.size() && !carry.is_zero(); ++j)
        field.add_product(digits[i * d + tail.monomial(j)[v]], carry, field.coefficient(tail, j));
    }
  }
  return powers;
}

}  // namespace

std::optional<Matrix> TriangularSet::alone(const Matrix& A) const {
  const Names others = without(algebra_variables(A.ring()), algebra_variables(origin.ring()));
  const auto is_alone = [&](const Element& f) {
    return without(others, occurring_variables(f)).size() == others.size();
  };
  const bool is_closed = others.empty() || std::ranges::all_of(entries(A), is_alone);
  return is_closed ? std::optional(transfer(A, origin.ring())) : std::nullopt;
}

std::optional<Matrix> TriangularSet::jets(const Matrix& N, std::int64_t k) const {
  const Algebra& A = algebra_of(N.ring());
  const Ring with_copies = commutative_ring(A.domain(), joined(A.names(), fresh_names(A.ring(), A.size())));
  const Algebra& E = algebra_of(with_copies);
  const std::int64_t top = is_zero(N) ? 0 : *term_degrees(N).rbegin();
  if (top > 1000) return std::nullopt;
  Weights weights = E.indicator(algebra_variables(origin.ring()));
  std::vector<Chain> chains(1);
  Names linked;
  for (const auto& [polynomial, v] : generators) {
    const Element g = transfer(polynomial, E.ring());
    const Element x = *E.variable(E.names()[v]);
    const Names others = without(occurring_variables(g), joined({E.names()[v]}, E.domain().parameters()));
    const bool is_linear = E.degrees(g)[v] == 1;
    if (is_linear ? monomials_below(top + 1, std::max<std::size_t>(E.terms(g).size(), 2) - 2) > 1001
                  : !others.empty())
      return std::nullopt;
    const auto powers = [=, v = v, w = A.size() + v](const Exponents& exponents) {
      return is_linear ? shifted_powers(x, x - g, exponents, k) : powers_in_digits(g, v, w, exponents, k);
    };
    const bool is_free = others.empty() && std::ranges::count(linked, E.names()[v]) == 0;
    (is_free ? chains.emplace_back() : chains[0]).push_back({v, powers});
    linked.insert(linked.end(), others.begin(), others.end());
    weights[v] = 0;
  }
  if (chains[0].empty()) chains.erase(chains.begin());
  return alone(substituted_jets(transfer(N, E.ring()), chains, weights, k));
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

}  // namespace freyd::detail
