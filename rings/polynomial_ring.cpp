#include "freyd/rings/polynomial_ring.hpp"

#include <flint/ulong_extras.h>

#include "freyd/core/hilbert_series.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/interface/polynomials.hpp"

namespace freyd {

using detail::Algebra;
using detail::Domain;

Ring rationals() { return detail::coefficient_ring(Domain(0)); }
Ring integers() { return detail::coefficient_ring(Domain::integers()); }

Ring finite_field(std::uint64_t p) {
  if (p >> 63 != 0) throw Unsupported("GF(p) needs a prime below 2^63");
  // The test is exact below 2^64.
  if (p < 2 || n_is_probabprime_BPSW(p) == 0)
    throw InvalidInput("GF(p) needs a prime, and " + std::to_string(p) + " is not prime");
  return detail::coefficient_ring(Domain(p));
}

Ring rational_functions(const Ring& K, const std::vector<std::string>& parameters) {
  const Domain& domain = detail::require_coefficients(K);
  if (!domain.is_field()) throw InvalidInput("rational functions need a field of constants, such as QQ");
  detail::require_names(parameters);
  return detail::coefficient_ring(domain.with_parameters(parameters), K);
}

namespace {

constexpr std::size_t max_extension_degree = 1000;

void require_modest_extension(std::size_t degree) {
  if (degree > max_extension_degree)
    throw Interrupted("the degree of a field extension is past the limit of 1000");
}

/// For a monic irreducible polynomial in one variable over a prime field.
Ring field_of(const Element& minimal, const Ring& K, std::string name) {
  const Algebra& line = detail::algebra_of(minimal.ring());
  const detail::Terms f = line.terms(minimal);
  std::vector<detail::Number> coefficients(line.degrees(minimal)[0] + 1);
  for (std::size_t k = 0; k < f.size(); ++k)
    coefficients[f.exponents[k]] = line.domain().coefficient(f, k).number;
  const Domain L = Domain::extension(line.domain().characteristic(), line.names()[0], std::move(coefficients),
                                     to_string(minimal));
  return detail::make_algebra({L, {}, {}, {}, std::move(name), K});
}

}  // namespace

Ring field_extension(const Ring& K, const std::string& generator, const ElementLike& f) {
  const Domain& domain = detail::require_coefficients(K);
  if (!domain.is_field()) throw InvalidInput("a field extension needs a field, such as QQ");
  if (!domain.parameters().empty()) {
    throw Unsupported(
        "a field extension starts from QQ or GF(p): adjoin one primitive element, and then the "
        "parameters with rational_functions");
  }
  const Ring line = polynomial_ring(K, {generator});
  const Element minimal = detail::algebra_of(line).normalized(f.in(line));
  const std::string need = "a field extension needs an irreducible polynomial, and " + to_string(f.in(line));
  if (degree(minimal) < 1) throw InvalidInput(need + " is constant");
  require_modest_extension(degree(minimal));
  const Element factor = line->factorization()->factors(minimal)[0].base;
  if (factor != minimal) throw InvalidInput(need + " has the factor " + to_string(factor));
  return field_of(minimal, K, {});
}

Ring galois_field(std::uint64_t p, std::size_t n, const std::string& generator) {
  const Ring K = finite_field(p);
  if (n == 0) throw InvalidInput("the size of a finite field is a power of a prime, and 1 is none");
  require_modest_extension(n);
  const Ring line = polynomial_ring(K, {generator});
  detail::Terms minimal(1);
  for (const detail::Number& c : detail::conway_polynomial(p, n))
    minimal.push(c, detail::Exponents{static_cast<detail::Exponent>(minimal.size())});
  return field_of(detail::normalized(detail::algebra_of(line).from_terms(minimal)), K,
                  "GF(" + std::to_string(p) + "^" + std::to_string(n) + ", " + generator + ")");
}

Ring polynomial_ring(const Ring& K, const std::vector<std::string>& variables, const MonomialOrder& order) {
  const Algebra& base = detail::require_algebra(K, "adjoining variables");
  detail::require_names(variables);
  if (variables.empty()) return K;
  detail::Blueprint blueprint = detail::blueprint(base, detail::joined(base.names(), variables));
  const bool standard = order.kind == MonomialOrder::Kind::degrevlex;
  if (!standard) blueprint.order = detail::resolve(order, blueprint.names.size());
  blueprint.name = standard ? base.name() + detail::bracketed(variables)
                            : "polynomial_ring(" + base.name() + ", " + detail::bracketed(variables) +
                                  ", order=" + to_string(order) + ")";
  blueprint.base = K;
  return detail::make_algebra(std::move(blueprint));
}

std::int64_t degree(const Element& f) {
  const detail::Terms terms = detail::require_algebra(f.ring(), "the degree").terms(f);
  std::int64_t greatest = -1;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    greatest = std::max(greatest, detail::total_degree(terms.monomial(k)));
  }
  return greatest;
}

Element derivative(const Element& f, const std::string& variable) {
  if (const Fractions* fractions = f.ring()->fractions()) {
    const auto [s, r] = fractions->left_fraction(f);
    return element(f.ring(), s * derivative(r, variable) - r * derivative(s, variable)) /
           element(f.ring(), s * s);
  }
  const Algebra& algebra = detail::require_algebra(f.ring(), "a derivative");
  detail::require_commutative(f.ring(), "a derivative");
  return algebra.wrap(Algebra::value(f).derivative(algebra.index(variable)));
}

Matrix jacobian(const Ring& R, const ElementList& f) {
  const detail::Names& names = detail::algebra_variables(detail::ambient_ring(R, "a Jacobian matrix"));
  std::vector<SparseRow> rows;
  for (const Element& g : f.in(R)) {
    SparseRow& row = rows.emplace_back();
    for (const std::string& x : names) row.push_back({row.size(), derivative(g, x)});
  }
  return {R, std::move(rows), names.size()};
}

Element hilbert_polynomial(const HilbertSeries& H) {
  const auto poles = static_cast<long>(H.denominator.size());
  HilbertSeries top = H;
  for (long k = 0; k < poles; ++k) detail::add_shifted(top.numerator, std::map(top.numerator), 1, -1);
  top = reduced(top);
  if (!top.denominator.empty())
    throw InvalidInput(
        "there is no Hilbert polynomial: for these weights the dimensions follow a quasi-polynomial");
  const Ring line = polynomial_ring(rationals(), {"t"});
  std::vector<Element> binomials;
  for (const auto& [degree, c] : poles == 0 ? std::map<std::int64_t, Integer>() : top.numerator) {
    Element binomial = from_rational(line, Rational(c));
    for (long j = 1; j < poles; ++j)
      binomial = binomial * (variables(line)[0] + line->from_integer(j - degree)) / line->from_integer(j);
    binomials.push_back(binomial);
  }
  return sum(line, std::move(binomials));
}

}  // namespace freyd
