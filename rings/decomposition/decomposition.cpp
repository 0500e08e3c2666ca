#include "freyd/rings/decomposition.hpp"

#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/algebra/subrings.hpp"
#include "freyd/rings/decomposition/primes.hpp"

namespace freyd {
namespace {

Submodule in_ambient(const Submodule& N, const std::string& operation) {
  detail::require_commutative(N.ring(), operation);
  detail::ambient(N.ring(), operation);
  return detail::to_ambient(N);
}

Submodule extended(const Submodule& N, const Ring& R) {
  return span(nonzero_rows(base_change(detail::canonical(N).generators(), R)));
}

std::vector<Submodule> extended(std::vector<Submodule> list, const Ring& R) {
  for (Submodule& N : list) N = extended(N, R);
  return list;
}

/// Without embedded primes, each component gives one of the symbolic power in R. The other associated primes
/// of its ordinary power are larger, so they meet the polynomials in an independent set.
std::optional<Submodule> power_by_components(const Submodule& J, std::int64_t n, const Ring& R) {
  const std::vector<detail::PrimaryComponent> components = detail::find_primary_components(J);
  if (components.empty() || components.size() != detail::find_minimal_primes(J).size()) return std::nullopt;
  std::vector<Submodule> powers;
  powers.reserve(components.size());
  for (const auto& [P, Q] : components)
    powers.push_back(detail::generic_part(detail::to_ambient(power(extended(Q, R), n)), P));
  return detail::meet(powers);
}

}  // namespace

bool is_prime(const Submodule& I) {
  detail::require_ideal(I);
  const Submodule J = in_ambient(I, "the test for a prime");
  const std::vector<Submodule> primes = detail::find_minimal_primes(J);
  return primes.size() == 1 && primes[0] <= J;
}

bool is_primary(const Submodule& N) { return associated_primes(N).size() == 1; }

Submodule radical(const Submodule& I) {
  detail::require_ideal(I);
  const Submodule J = in_ambient(I, "the radical");
  if (std::optional<std::vector<detail::Exponents>> monomials = detail::as_monomials(J)) {
    for (detail::Exponents& m : *monomials) std::ranges::replace_if(m, std::identity(), 1);
    return extended(detail::monomial_ideal(J.ring(), *monomials), I.ring());
  }
  const std::vector<Submodule> primes = detail::find_minimal_primes(J);
  return extended(primes.empty() ? J : detail::meet(primes), I.ring());
}

std::vector<Submodule> minimal_primes(const Submodule& N) {
  const Submodule M = in_ambient(N, "decomposition");
  return extended(
      detail::find_minimal_primes(
          M.columns() == 1 ? M : detail::conductor(M, span(identity_matrix(M.ring(), M.columns())))),
      N.ring());
}

std::vector<Submodule> associated_primes(const Submodule& N) {
  return extended(detail::find_associated_primes(in_ambient(N, "decomposition")), N.ring());
}

std::vector<Submodule> primary_decomposition(const Submodule& N) {
  std::vector<Submodule> components;
  for (const detail::PrimaryComponent& component :
       detail::find_primary_components(in_ambient(N, "decomposition")))
    components.push_back(component.primary);
  return extended(components, N.ring());
}

Submodule symbolic_power(const Submodule& I, std::int64_t n) {
  detail::require_ideal(I);
  const Submodule J = in_ambient(I, "a symbolic power");
  if (n <= 1) return power(I, n);
  if (detail::has_field_coefficients(J.ring()) && detail::takes_route("symbolic_power", "independent_set")) {
    if (const std::optional<Submodule> found = power_by_components(J, n, I.ring()))
      return extended(*found, I.ring());
  }
  const Submodule ordinary = detail::to_ambient(power(I, n));
  return extended(detail::keep_components_inside(ordinary, detail::find_associated_primes(ordinary),
                                                 detail::find_associated_primes(J)),
                  I.ring());
}

}  // namespace freyd
