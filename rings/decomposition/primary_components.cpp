#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/parallel/threads.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/algebra/subrings.hpp"
#include "freyd/rings/decomposition/primes.hpp"
#include "freyd/rings/elimination.hpp"
#include "freyd/rings/elimination/finite_quotient.hpp"

// Let T be the intersection of the components so far, and t an element of T outside N. The minimal primes of
// N : t are associated, and each is new or shows that its component is too large. So nothing redundant is
// ever found, as in Kawazoe and Noro, Algorithms for computing a primary ideal decomposition without
// producing intermediate redundant components.

namespace freyd::detail {
namespace {

Submodule times_free(const Matrix& column, std::size_t rank) {
  return span(kronecker_product(column, identity_matrix(column.ring(), rank)));
}

/// If f^k kills all f-torsion of F/N, that embeds into F/(N + f^k·F). So this is a component.
Submodule separating_component(Submodule N, const Submodule& P) {
  const Matrix generators = smaller_generators(P.generators());
  for (const std::size_t i : rows_by_complexity(generators)) {
    const Element f = generators(i, 0);
    const auto reduced = [&](const Matrix& B) { return nonzero_rows(normal_form(B, N)); };
    const std::optional<Matrix> saturated = N.ring()->saturated_generators(N.generators(), f);
    std::int64_t k = 0;
    for (Matrix torsion = reduced(saturated ? *saturated : saturation(N, f).generators()); torsion.rows() > 0;
         ++k)
      torsion = reduced(f * torsion);
    N = canonical(N + times_free(scalar_matrix(power(f, k), 1), N.columns()));
  }
  return generic_part(N, P);
}

/// For a minimal prime. Once squaring the generators changes nothing, they lie in the component by Nakayama's
/// lemma. The generic degree shows that, so only the last ideal is contracted.
Submodule isolated_component(const Submodule& I, const Submodule& P) {
  const Names u = independent_set(P);
  const Algebra& S = algebra_of(P.ring());
  if (as_monomials(I)) return generic_part(I, P);
  const Weights outside = S.indicator(without(S.names(), u));
  Submodule candidate = P;
  std::vector<LeadingCoefficient> leads = leading_coefficients(P, u);
  for (Matrix powers = smaller_generators(P.generators());;) {
    powers = normal_form(map_entries(powers, I.ring(), [](const Element& g) { return g * g; }), I);
    Submodule smaller = I + span(powers);
    std::vector<LeadingCoefficient> next = leading_coefficients(smaller, u);
    if (generic_degree(next, outside) == generic_degree(leads, outside))
      return saturation_by_factors(candidate, critical_factors(leads));
    candidate = std::move(smaller);
    leads = std::move(next);
  }
}

/// A P-primary submodule above N, which shrinks until it is a component. Where they are cheap, the powers of
/// P come first, since they give the plainest embedded components.
class Candidate {
 public:
  Candidate(const Submodule& N, const Submodule& P, bool is_first)
      : N_(N),
        prime_(P),
        primary_(N.columns() == 1 ? P : generic_part(N + times_free(P.generators(), N.columns()), P)),
        is_isolated_(is_first && N.columns() == 1) {
    if (!is_first && !is_small()) shrink();
  }

  PrimaryComponent component() const { return {prime_, primary_}; }

  void shrink() {
    if (is_isolated_) {
      primary_ = isolated_component(N_, prime_);
    } else if (is_small() && ++exponent_ <= 6) {
      primary_ = canonical(
          generic_part(N_ + span(kronecker_product(prime_.generators(), primary_.generators())), prime_));
    } else {
      primary_ = separating_component(N_, prime_);
    }
  }

 private:
  bool is_small() const { return total_complexity(N_.generators()) <= 40 && prime_.generators().rows() <= 4; }

  Submodule N_;
  Submodule prime_;
  Submodule primary_;
  bool is_isolated_;
  std::size_t exponent_ = 1;
};

/// The colengths show when the components are complete, with no intersection.
std::vector<PrimaryComponent> components_of_points(const Submodule& I, std::size_t missing) {
  std::vector<PrimaryComponent> components;
  for (const Submodule& P : find_minimal_primes(I)) {
    components.push_back({P, P});
    missing -= *modest_colength(P);
  }
  for (auto& [P, Q] : components) {
    if (missing == 0) break;
    Q = isolated_component(I, P);
    missing -= *modest_colength(Q) - *modest_colength(P);
  }
  return components;
}

std::vector<PrimaryComponent> components_by_witnesses(const Submodule& N) {
  const Ring& R = N.ring();
  std::map<std::string, std::optional<Candidate>> candidates;
  for (Submodule T = span(identity_matrix(R, N.columns())); !(T <= N);) {
    const bool first = candidates.empty();
    const Matrix witnesses = nonzero_rows(normal_form(T.generators(), N));
    std::vector<Submodule> changed;
    for (const std::size_t i : rows_by_complexity(witnesses)) {
      const Submodule t = span(row_range(witnesses, i, i + 1));
      if (!std::ranges::all_of(changed, [&](const Submodule& Q) { return t <= Q; })) continue;
      const std::vector<Submodule> primes =
          find_minimal_primes(first && N.columns() == 1 ? N : conductor(N, t));
      std::vector<std::optional<Candidate>*> places;
      places.reserve(primes.size());
      for (const Submodule& P : primes) places.push_back(&candidates[to_string(P)]);
      parallel_for(primes.size(), [&](std::size_t k) {
        *places[k] ? (*places[k])->shrink() : void(places[k]->emplace(N, primes[k], first));
      });
      for (const std::optional<Candidate>* place : places) changed.push_back((*place)->component().primary);
    }
    T = first ? meet(changed) : meet(std::vector{T, meet(changed)});
  }
  std::vector<PrimaryComponent> components;
  components.reserve(candidates.size());
  for (const auto& [text, candidate] : candidates) components.push_back(candidate->component());
  return components;
}

/// The reference, for known associated primes, which also works over Z.
Submodule primary_component(const Submodule& N, const Submodule& P, const std::vector<Submodule>& primes) {
  Submodule local = keep_components_inside(N, primes, {P});
  if (std::ranges::count_if(primes, [&](const Submodule& Q) { return Q <= P; }) == 1) return local;
  // An embedded component is the P-primary part of N + P^k·F, once k is large (Artin–Rees).
  const Submodule others = saturation(local, P);
  const bool over_field = algebra_of(N.ring()).domain().is_field();
  Submodule candidate = span(identity_matrix(N.ring(), N.columns()));
  do {
    candidate = local + P * candidate;
    candidate = over_field ? central_rational_closure(candidate, independent_set(P))
                           : keep_components_inside(candidate, find_associated_primes(candidate), {P});
  } while (!(intersection(candidate, others) <= local));
  return candidate;
}

}  // namespace

std::vector<PrimaryComponent> components_over_field(const Submodule& N) {
  const Ring R = commutative_ring(algebra_of(N.ring()).domain(), algebra_of(N.ring()).names());
  const Submodule M = transfer(N, R);
  const std::optional<std::size_t> colength = modest_colength(M);
  std::vector<Submodule> primes;
  std::map<std::string, Submodule> primaries;
  for (const auto& [P, Q] : colength ? components_of_points(M, *colength) : components_by_witnesses(M))
    primaries.emplace(to_string(primes.emplace_back(canonical(transfer(P, N.ring())))),
                      transfer(Q, N.ring()));
  std::vector<PrimaryComponent> components;
  for (const Submodule& P : sorted_primes(primes)) components.push_back({P, primaries.at(to_string(P))});
  return components;
}

std::vector<PrimaryComponent> find_primary_components(const Submodule& N) {
  if (algebra_of(N.ring()).domain().is_field() && takes_route("associated_primes", "components"))
    return components_over_field(N);
  const std::vector<Submodule> primes = find_associated_primes(N);
  std::vector<PrimaryComponent> components;
  components.reserve(primes.size());
  for (const Submodule& P : primes) components.push_back({P, primary_component(N, P, primes)});
  return components;
}

}  // namespace freyd::detail
