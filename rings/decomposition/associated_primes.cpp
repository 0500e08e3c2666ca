#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/algebra/subrings.hpp"
#include "freyd/rings/decomposition/primes.hpp"

namespace freyd::detail {
namespace {

/// An associated prime either misses Z or holds a prime p. Those that hold p are associated to the part of
/// the module that p kills, which is a module over F_p[x].
std::vector<Submodule> associated_primes_over_integers(const Submodule& N) {
  const Ring& R = N.ring();
  std::vector<Submodule> primes;
  for (const Submodule& P :
       find_associated_primes(transfer(N, with_coefficients(algebra_of(R), Domain(0))))) {
    primes.push_back(central_rational_closure(span(integral_multiples(P.generators(), R)), {}));
  }
  const Matrix constants = restrict_to(conductor(N, central_rational_closure(N, {})), {});
  for (const Element& p : distinct_factors(constants(0, 0), true)) {
    const Matrix relations = syzygies(quotient(N, p).generators(), N.generators());
    for (const Submodule& P : find_associated_primes(span(transfer(relations, residue_ring(p))))) {
      primes.push_back(transfer(P, R) + ideal(R, {p}));
    }
  }
  return sorted_primes(primes);
}

}  // namespace

std::vector<Submodule> sorted_primes(const std::vector<Submodule>& primes) {
  std::map<std::string, ComparableIdeal> distinct;
  for (const Submodule& P : primes) {
    const ComparableIdeal comparable(P);
    distinct.emplace(to_string(comparable.ideal().generators()), comparable);
  }
  std::multimap<std::ptrdiff_t, Submodule> by_height;
  for (const auto& [text, P] : distinct) {
    by_height.emplace(std::ranges::count_if(distinct,
                                            [&P = P](const auto& other) {
                                              return &other.second != &P && other.second.is_prime_inside(P);
                                            }),
                      P.ideal());
  }
  std::vector<Submodule> result;
  for (const auto& [height, P] : by_height) result.push_back(P);
  return result;
}

std::optional<Element> element_outside(const Submodule& I, const Submodule& P) {
  for (const std::size_t i : rows_by_complexity(I.generators())) {
    if (!contains(P, I.generators()(i, 0))) return I.generators()(i, 0);
  }
  return std::nullopt;
}

// The minimal primes of a submodule T/N are associated to the whole. Cutting T down to its torsion at each of
// them keeps every other associated prime, and shrinks the support.
std::vector<Submodule> find_associated_primes(const Submodule& N) {
  if (!algebra_of(N.ring()).domain().is_field()) return associated_primes_over_integers(N);
  std::vector<Submodule> primes;
  if (takes_route("associated_primes", "components")) {
    for (const PrimaryComponent& component : components_over_field(N)) primes.push_back(component.prime);
    return primes;
  }
  for (Submodule T = span(identity_matrix(N.ring(), N.columns())); !(T <= N);) {
    const std::vector<Submodule> minimal = find_minimal_primes(conductor(N, T));
    primes.insert(primes.end(), minimal.begin(), minimal.end());
    // Only the largest components go now: a smaller independent set would also take primes not yet found.
    std::vector<Names> sets;
    for (const Submodule& P : minimal) add_distinct(sets, independent_set(P));
    const std::size_t dimension = std::ranges::max(sets, {}, &Names::size).size();
    for (const Names& u : sets) {
      if (u.size() < dimension) continue;
      const Submodule torsion = central_rational_closure(N, u);
      T = is_whole(T) ? torsion : intersection(T, torsion);
    }
  }
  return sorted_primes(primes);
}

Submodule keep_components_inside(Submodule N, const std::vector<Submodule>& primes,
                                 const std::vector<Submodule>& kept) {
  for (const Submodule& Q : primes) {
    if (std::ranges::any_of(kept, [&](const Submodule& P) { return Q <= P; })) continue;
    // Saturating by an element of Q outside one P keeps what lies inside that P.
    N = kept.size() == 1 ? saturation(N, element_outside(Q, kept[0]).value()) : saturation(N, Q);
  }
  return N;
}

}  // namespace freyd::detail
