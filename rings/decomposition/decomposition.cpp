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

/// A primary component of N for its associated prime P.
Submodule primary_component(const Submodule& N, const Submodule& P, const std::vector<Submodule>& primes) {
  Submodule local = detail::keep_components_inside(N, primes, {P});
  if (std::ranges::count_if(primes, [&](const Submodule& Q) { return Q <= P; }) == 1) return local;
  // An embedded component is the P-primary part of N + P^k·F, once k is large (Artin–Rees).
  const Submodule others = saturation(local, P);
  const bool over_field = detail::algebra_of(N.ring()).domain().is_field();
  Submodule candidate = span(identity_matrix(N.ring(), N.columns()));
  do {
    candidate = local + P * candidate;
    candidate = over_field ? detail::central_rational_closure(candidate, detail::independent_set(P))
                           : detail::keep_components_inside(candidate,
                                                            detail::find_associated_primes(candidate), {P});
  } while (!(intersection(candidate, others) <= local));
  return candidate;
}

}  // namespace

bool is_prime(const Submodule& I) {
  detail::require_ideal(I);
  const Submodule J = in_ambient(I, "the test for a prime");
  const std::vector<Submodule> primes = detail::find_minimal_primes(J);
  return primes.size() == 1 && primes[0] <= J;
}

Submodule radical(const Submodule& I) {
  detail::require_ideal(I);
  const Submodule J = in_ambient(I, "the radical");
  Submodule result = ideal(J.ring(), {1});
  for (const Submodule& P : detail::find_minimal_primes(J)) result = intersection(result, P);
  return extended(result, I.ring());
}

std::vector<Submodule> minimal_primes(const Submodule& N) {
  const Submodule M = in_ambient(N, "decomposition");
  return extended(detail::find_minimal_primes(
                      M.columns() == 1 ? M : annihilator(identity_matrix(M.ring(), M.columns()), M)),
                  N.ring());
}

std::vector<Submodule> associated_primes(const Submodule& N) {
  return extended(detail::find_associated_primes(in_ambient(N, "decomposition")), N.ring());
}

std::vector<Submodule> primary_decomposition(const Submodule& N) {
  const Submodule M = in_ambient(N, "decomposition");
  const std::vector<Submodule> primes = detail::find_associated_primes(M);
  std::vector<Submodule> components;
  components.reserve(primes.size());
  for (const Submodule& P : primes) components.push_back(primary_component(M, P, primes));
  return extended(components, N.ring());
}

Submodule symbolic_power(const Submodule& I, std::int64_t n) {
  detail::require_ideal(I);
  const Submodule J = in_ambient(I, "a symbolic power");
  if (n <= 1) return power(I, n);
  const Submodule ordinary = detail::to_ambient(power(I, n));
  if (detail::has_field_coefficients(J.ring()) && is_prime(J) &&
      detail::takes_route("symbolic_power", "independent_set")) {
    // The other associated primes of the power are larger, so they meet the polynomials in an independent
    // set.
    return extended(detail::central_rational_closure(ordinary, detail::independent_set(J)), I.ring());
  }
  return extended(detail::keep_components_inside(ordinary, detail::find_associated_primes(ordinary),
                                                 detail::find_associated_primes(J)),
                  I.ring());
}

}  // namespace freyd
