#include "freyd/rings/polynomial_ring.hpp"

#include <numeric>

#include <flint/ulong_extras.h>

#include "freyd/core/parsing/text.hpp"
#include "freyd/rings/algebra/construction.hpp"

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
  return detail::coefficient_ring(
      Domain(domain.characteristic(), detail::joined(domain.parameters(), parameters)), K);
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
    greatest = std::max(greatest,
                        std::accumulate(terms.monomial(k).begin(), terms.monomial(k).end(), std::int64_t{0}));
  }
  return greatest;
}

Element derivative(const Element& f, const std::string& variable) {
  const Algebra& algebra = detail::require_algebra(f.ring(), "a derivative");
  detail::require_commutative(f.ring(), "a derivative");
  return algebra.wrap(Algebra::value(f).derivative(algebra.index(variable)));
}

}  // namespace freyd
