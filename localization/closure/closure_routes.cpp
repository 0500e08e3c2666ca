#include "freyd/localization/closure/closure_routes.hpp"

#include <algorithm>
#include <set>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/localization/dmodules/weyl_closure.hpp"
#include "freyd/rings/decomposition.hpp"
#include "freyd/rings/interface/algebras.hpp"
#include "freyd/rings/interface/primes.hpp"
#include "freyd/rings/interface/subrings.hpp"

namespace freyd::detail {
namespace {

/// Elements of S whose inversion kills all S-torsion of F/N.
std::vector<Element> sufficient_denominators(const Submodule& N, const Subring& B,
                                             const MultiplicativeSet& S) {
  std::vector<Submodule> primes;
  for (const Submodule& L : coefficient_ideals(N, B.algebra())) {
    for (const Submodule& P : associated_primes(L)) add_distinct(primes, P);
  }
  std::vector<Element> chosen;
  for (const Submodule& P : sorted_primes(primes)) {
    if (std::ranges::any_of(chosen, [&](const Element& s) { return contains(P, s); })) continue;
    if (const std::optional<Element> s = S->intersection_element(base_change(P, B.ring())))
      chosen.push_back(to_ambient(*s));
  }
  for (Element& s : chosen) s = transfer(s, N.ring());
  return chosen;
}

/// For any set of a commutative ring: saturates by one element of S from each associated prime that has one.
Submodule closure_by_primes(const Submodule& N, const DenominatorSet& S) {
  Submodule result = N;
  std::vector<Element> used;
  for (const Submodule& P : associated_primes(N)) {
    if (std::ranges::any_of(used, [&](const Element& s) { return contains(P, s); })) continue;
    if (const std::optional<Element> s = S.intersection_element(P))
      result = saturation(result, used.emplace_back(*s));
  }
  return result;
}

/// For the monoid of some commuting elements: saturation if they are central, and otherwise the localization
/// of a D-module.
Submodule closure_by_elements(const Submodule& N, const std::vector<Element>& generators) {
  Submodule result = N;
  Element rest = N.ring().one();
  for (const Element& f : generators) {
    if (is_central(f)) {
      result = saturation(result, f);
    } else {
      rest = rest * f;
    }
  }
  return rest == N.ring().one() ? result : weyl_closure_at(result, rest);
}

/// For a set S of a proper commutative subring B, and N over the ambient algebra.
Submodule closure_from_subring(const Submodule& N, const Subring& B, const MultiplicativeSet& S) {
  const Ring& A = N.ring();
  if (const std::optional<std::vector<Element>> generators = S->monoid_generators()) {
    std::vector<Element> lifted;
    for (const Element& f : *generators) lifted.push_back(transfer(to_ambient(f), A));
    return closure_by_elements(N, lifted);
  }
  const bool central =
      std::ranges::all_of(B.names(), [&](const std::string& x) { return is_central(element(A, x)); });
  const std::optional<Submodule> P = S->complementary_prime();
  const bool rational = P && is_zero(to_ambient(*P));
  if (rational && central && takes_route("subring_closure", "rational"))
    return central_rational_closure(N, B.names());
  // Over Z the Weyl closure goes through Q.
  const std::optional<WeylAlgebra> D = WeylAlgebra::find(A);
  if (rational && D && characteristic(A) == 0 &&
      B.names().size() == D->positions.size() + D->central.size() && takes_route("subring_closure", "weyl"))
    return weyl_closure(N, B.names());
  if (!central) WeylAlgebra::require(A, "closure at a set that is not central");
  return closure_by_elements(N, sufficient_denominators(N, B, S));
}

}  // namespace

Submodule standard_closure(const Submodule& N, const DenominatorSet& S,
                           const std::optional<SubringPart>& part) {
  const Ring& R = N.ring();
  const SetDescription set = S.set_description().value();
  // Only commutative rings have the reference route.
  const auto takes = [&](const char* route) { return !R->is_commutative() || takes_route("closure", route); };
  if (!part && set.kind == SetDescription::Kind::powers && takes("elements"))
    return closure_by_elements(N, set.generators);
  if (!part && set.kind == SetDescription::Kind::nonzero && takes("double_dual")) return torsion_closure(N);
  if (part && part->subring.ring()->is_commutative() && takes("subring"))
    return span(nonzero_rows(
        base_change(closure_from_subring(to_ambient(N), part->subring, part->set).generators(), R)));
  if (R->is_commutative()) return closure_by_primes(N, S);
  throw Unsupported(
      "there is no closure algorithm for the nonzero elements of the noncommutative subalgebra on " +
      bracketed(set.variables.value()));
}

}  // namespace freyd::detail
