#include "freyd/localization/detail/closure_routes.hpp"

#include <algorithm>
#include <set>

#include "freyd/core/detail/text.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/localization/dmodules/weyl_closure.hpp"
#include "freyd/rings/decomposition.hpp"
#include "freyd/rings/decomposition/primes.hpp"
#include "freyd/rings/detail/ambient.hpp"
#include "freyd/rings/detail/construction.hpp"
#include "freyd/rings/detail/monomial_ideal.hpp"
#include "freyd/rings/detail/subrings.hpp"

namespace freyd::detail {
namespace {

/// The ideals L_m of the leading coefficients at each monomial m of the variables outside B.
std::vector<Submodule> coefficient_ideals(const Submodule& N, const Subring& B) {
  const std::vector<LeadingCoefficient> leads = leading_coefficients(N, B.names());
  std::set<std::pair<std::size_t, Exponents>> seen;
  std::vector<LeadingMonomial> open;
  for (const LeadingCoefficient& lead : leads) {
    if (seen.emplace(lead.monomial.column, lead.monomial.exponents).second) open.push_back(lead.monomial);
  }
  std::map<std::string, Submodule> ideals;
  while (!open.empty()) {
    const LeadingMonomial m = open.back();
    open.pop_back();
    std::vector<Element> coefficients;
    for (const auto& [monomial, coefficient] : leads) {
      if (monomial.column == m.column && divides(monomial.exponents, m.exponents))
        coefficients.push_back(transfer(coefficient, B.algebra()));
    }
    const Submodule L = ideal(B.algebra(), coefficients);
    // The ideals only grow with m, so nothing lies above a whole one.
    if (is_whole(L)) continue;
    ideals.emplace(structure(L), L);
    for (const auto& [monomial, coefficient] : leads) {
      Exponents multiple = m.exponents;
      std::ranges::transform(multiple, monomial.exponents, multiple.begin(),
                             [](Exponent a, Exponent b) { return std::max(a, b); });
      if (monomial.column == m.column && seen.emplace(m.column, multiple).second)
        open.push_back({multiple, m.column});
    }
  }
  std::vector<Submodule> result;
  result.reserve(ideals.size());
  for (const auto& [text, L] : ideals) result.push_back(L);
  return result;
}

/// Elements of S whose inversion kills all S-torsion of F/N.
std::vector<Element> sufficient_denominators(const Submodule& N, const Subring& B,
                                             const MultiplicativeSet& S) {
  std::vector<Submodule> primes;
  for (const Submodule& L : coefficient_ideals(N, B)) {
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

}  // namespace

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

Submodule closure_from_subring(const Submodule& N, const Subring& B, const MultiplicativeSet& S) {
  const Algebra& A = algebra_of(N.ring());
  const bool central = std::ranges::all_of(
      B.names(), [&](const std::string& x) { return A.relations().is_central(A.index(x)); });
  if (!B.ring()->is_commutative()) {
    throw Unsupported(
        "there is no closure algorithm for the nonzero elements of the noncommutative subalgebra on " +
        bracketed(B.names()));
  }
  if (const std::optional<std::vector<Element>> generators = S->monoid_generators()) {
    std::vector<Element> lifted;
    for (const Element& f : *generators) lifted.push_back(transfer(to_ambient(f), N.ring()));
    return closure_by_elements(N, lifted);
  }
  const std::optional<Submodule> P = S->complementary_prime();
  const bool rational = P && is_zero(to_ambient(*P));
  if (rational && central) return central_rational_closure(N, B.names());
  if (!central) {
    // Over Z the Weyl closure goes through Q.
    const std::optional<WeylAlgebra> D = WeylAlgebra::find(N.ring());
    const bool all_polynomials = D && rational && B.names().size() == D->positions.size() + D->central.size();
    if (all_polynomials && A.domain().characteristic() == 0) return weyl_closure(N, B.names());
    WeylAlgebra::require(N.ring(), "closure at a set that is not central");
  }
  return closure_by_elements(N, sufficient_denominators(N, B, S));
}

}  // namespace freyd::detail
