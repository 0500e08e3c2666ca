#include <algorithm>

#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/coefficients/adic_expansion.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/restricted_scalars.hpp"
#include "freyd/rings/local/substituted_jets.hpp"
#include "freyd/rings/local/triangular_set.hpp"
#include "freyd/rings/local/unexpanded_rows.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"
#include "freyd/rings/polynomial_ring.hpp"
#include "freyd/rings/ring_map.hpp"

// Rows as polynomials in the generators of a triangular set.

namespace freyd::detail {
namespace {

Exponent degree_of(const TriangularSet::Generator& g) {
  return algebra_of(g.polynomial.ring()).degrees(g.polynomial)[g.variable];
}

/// Those beside its own.
Names other_variables(const TriangularSet::Generator& g) {
  const Algebra& A = algebra_of(g.polynomial.ring());
  return without(occurring_variables(g.polynomial), joined({A.names()[g.variable]}, A.domain().parameters()));
}

bool is_linear(const TriangularSet& set) {
  return std::ranges::all_of(set.generators, [](const auto& g) { return degree_of(g) == 1; });
}

bool is_maximal(const TriangularSet& set) { return set.origin.ring() == set.axis.ring(); }

Ring ring_with_digits(const TriangularSet& set) {
  const Algebra& A = algebra_of(set.axis.ring());
  return is_linear(set) ? A.ring()
                        : commutative_ring(A.domain(), joined(A.names(), fresh_names(A.ring(), A.size())));
}

/// The generators have degree 1, and all else degree 0.
Weights orders_at_prime(const TriangularSet& set, const Ring& E) {
  return algebra_of(E).indicator(algebra_variables(set.origin.ring()));
}

/// The same rows over a ring with fewer variables, if they have no others.
std::optional<Matrix> if_over(const Matrix& A, const Ring& R) {
  const Names others = without(algebra_variables(A.ring()), algebra_variables(R));
  const auto fits = [&](const Element& f) {
    return without(others, occurring_variables(f)).size() == others.size();
  };
  return others.empty() || std::ranges::all_of(entries(A), fits) ? std::optional(transfer(A, R))
                                                                 : std::nullopt;
}

Matrix below_order(const Matrix& N, const Weights& weights, std::int64_t k) {
  if (k == INT64_MAX) return N;
  const Algebra& E = algebra_of(N.ring());
  std::vector<Terms> rows;
  for (Terms& row : E.rows(N)) {
    Terms& low = rows.emplace_back(E.size());
    low.denominator = row.denominator;
    for (std::size_t t = 0; t < row.size(); ++t) {
      if (weighted_degree(weights, row.monomial(t)) < k)
        low.push(std::move(row.numerators[t]), row.monomial(t), row.columns[t]);
    }
  }
  return E.from_rows(std::move(rows), N.columns());
}

/// Over the ring with digits. Rows that are worth it shrink with each generator.
std::optional<Matrix> adic_expansion(const Matrix& N, const TriangularSet& set) {
  if (set.generators.empty()) return N.unshared();
  const Algebra& E = algebra_of(N.ring());
  const std::size_t n = algebra_of(set.axis.ring()).size();
  std::vector<Terms> rows = E.rows(N);
  for (const auto& [g, v] : set.generators) {
    std::size_t most_terms = 1000;
    for (const Terms& row : rows) most_terms += row.size();
    AdicExpansion expand(E.domain(), Algebra::value(transfer(g, E.ring())), E.size(), v, most_terms,
                         E.size() > n ? std::optional(n + v) : std::nullopt);
    for (Terms& row : rows) {
      std::optional<Terms> next = expand(std::move(row));
      if (!next) return std::nullopt;
      row = *std::move(next);
    }
  }
  return E.from_rows(std::move(rows), N.columns());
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

/// Term by term, without the whole expansion.
Matrix jets_by_substitution(const Matrix& N, const TriangularSet& set, std::int64_t k) {
  const Ring with_digits = ring_with_digits(set);
  const Algebra& E = algebra_of(with_digits);
  Weights weights = orders_at_prime(set, with_digits);
  std::vector<Chain> chains(1);
  Names linked;
  for (const TriangularSet::Generator& generator : set.generators) {
    const Element g = transfer(generator.polynomial, with_digits);
    const std::size_t v = generator.variable;
    const Element x = *E.variable(E.names()[v]);
    const Names others = other_variables(generator);
    const auto powers = [=, d = degree_of(generator), w = E.size() / 2 + v](const Exponents& exponents) {
      return d == 1 ? shifted_powers(x, x - g, exponents, k) : powers_in_digits(g, v, w, exponents, k);
    };
    const bool is_free = others.empty() && std::ranges::count(linked, E.names()[v]) == 0;
    (is_free ? chains.emplace_back() : chains[0]).push_back({v, powers});
    linked.insert(linked.end(), others.begin(), others.end());
    weights[v] = 0;
  }
  if (chains[0].empty()) chains.erase(chains.begin());
  return substituted_jets(transfer(N, with_digits), chains, weights, k);
}

}  // namespace

std::optional<Matrix> TriangularSet::expansion(const Matrix& N) const {
  const Matrix& detached = detached_rows(N);
  const std::optional<Matrix>& whole = expansion_in_digits(detached.rows() == N.rows() ? detached : N);
  return whole ? if_over(*whole, axis.ring()) : std::nullopt;
}

std::optional<Matrix> TriangularSet::alone(const Matrix& A) const { return if_over(A, origin.ring()); }

const std::optional<Matrix>& TriangularSet::expansion_in_digits(const Matrix& N) const {
  return N.remember<AdicExpansion, std::optional<Matrix>>(
      [&] { return adic_expansion(transfer(N, ring_with_digits(*this)), *this); },
      axis.generators().serial());
}

bool TriangularSet::has_jets(const Matrix& N) const {
  const std::int64_t top = greatest_degree(N);
  return top <= 1000 && std::ranges::all_of(generators, [&](const Generator& g) {
           const std::size_t terms = algebra_of(N.ring()).terms(g.polynomial).size();
           return degree_of(g) == 1 ? monomials_below(top + 1, std::max<std::size_t>(terms, 2) - 2) <= 1001
                                    : other_variables(g).empty();
         });
}

Matrix TriangularSet::jets_in_digits(const Matrix& N, std::int64_t k) const {
  if (is_linear(*this) && is_maximal(*this)) {
    const auto [heads, rest] = unexpanded_and_rest(N);
    const std::optional<Matrix> moved = unexpanded_at_origin(heads, prime);
    return moved ? jet_matrix(*moved, k) + jets_by_substitution(rest, *this, k)
                 : jets_by_substitution(N, *this, k);
  }
  const std::optional<Matrix>& whole = expansion_in_digits(N);
  return whole ? below_order(*whole, orders_at_prime(*this, whole->ring()), k)
               : jets_by_substitution(N, *this, k);
}

std::optional<Jet> TriangularSet::jets(const Matrix& N, std::int64_t k) const {
  if (!has_jets(N)) return std::nullopt;
  const Matrix J = jets_in_digits(N, k);
  const Weights weights = orders_at_prime(*this, J.ring());
  for (const Terms& row : algebra_of(J.ring()).rows(J)) {
    for (std::size_t t = 0; t < row.size(); ++t) {
      const std::int64_t order = weighted_degree(weights, row.monomial(t));
      if (order < total_degree(row.monomial(t))) k = std::min(k, order);
    }
  }
  return Jet{transfer(below_order(J, weights, k), origin.ring()), k};
}

std::size_t TriangularSet::rank() const {
  std::size_t product = is_maximal(*this) ? 1 : 0;
  for (const Generator& g : generators)
    product *= degree_of(g) == 1 || other_variables(g).empty() ? degree_of(g) : 0;
  return product;
}

Matrix TriangularSet::with_restricted_scalars(const Matrix& N, std::int64_t k) const {
  const Matrix J = jets_in_digits(N, k);
  const Algebra& E = algebra_of(J.ring());
  const std::size_t n = E.size() / 2;
  const std::vector<Element> x = E.named(E.names());
  const RingMap copy(axis.ring(), J.ring(), std::vector(x.begin() + static_cast<std::ptrdiff_t>(n), x.end()));
  std::vector<Element> carries;
  Exponents degrees(n, 1);
  for (const Generator& g : generators) {
    if ((degrees[g.variable] = degree_of(g)) > 1) carries.push_back(copy(g.polynomial) - x[g.variable]);
  }
  std::vector<LeadingMonomial> powers(n, {Exponents(n), 0});
  for (std::size_t v = 0; v < n; ++v) powers[v].exponents[v] = degrees[v];
  const Matrix rows = detail::with_restricted_scalars(J, column_matrix(J.ring(), carries),
                                                      standard_monomials(powers, n), origin.ring());
  return k == INT64_MAX ? rows : jet_matrix(rows, k);
}

}  // namespace freyd::detail
