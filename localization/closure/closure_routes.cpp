#include "freyd/localization/closure/closure_routes.hpp"

#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/localization/closure/element_closure.hpp"
#include "freyd/localization/closure/position_closure.hpp"
#include "freyd/localization/closure/shift_closure.hpp"
#include "freyd/localization/dmodules/weyl_algebra.hpp"
#include "freyd/localization/sets/ore_sets.hpp"
#include "freyd/rings/decomposition.hpp"
#include "freyd/rings/factorization.hpp"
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

/// For a set S of K[x] that y keeps. All torsion is the sum of that for S and that for the other primes.
Submodule part_of_shift_closure(const Submodule& N, const PairModel& model, const MultiplicativeSet& S) {
  const Ring& B = S.ring();
  const Element x = element(N.ring(), model.pair.x);
  const Matrix all = shift_closure(N, model).generators();
  std::vector<Element> multipliers;
  for (std::size_t i = 0; i < all.rows(); ++i) {
    Element other = B.one();
    for (const auto& [p, count] : factors(minimal_polynomial(x, row_range(all, i, i + 1), N, B))) {
      if (!S->inverts(p)) other = other * power(p, count);
    }
    multipliers.push_back(transfer(other, N.ring()));
  }
  return with_rows(N, diagonal_matrix(N.ring(), multipliers) * all);
}

/// The pair of x, if its orbits are infinite.
std::optional<PairModel> shift_pair(const Ring& A, const std::string& x) {
  std::optional<PairModel> model = PairModel::find(A, x, A.zero());
  return model && has_infinite_orbits(model->pair) ? model : std::nullopt;
}

bool is_identity(const Twist& twist) {
  const Ring& B = twist.map.source();
  return twist.map.images() == ElementList(algebra_variables(B)).in(B);
}

std::vector<Twist> require_twists(const Ring& A, const Ring& B) {
  std::optional<std::vector<Twist>> all = twists(A, B);
  if (all) return *std::move(all);
  throw Unsupported("closure at a set in " + bracketed(algebra_variables(B)) +
                    " needs each other variable y to obey y*b = sigma(b)*y + lower terms");
}

/// At irreducible elements of a commutative subring and at all their twists.
Submodule closure_by_orbits(const Submodule& N, const std::vector<Element>& elements,
                            const std::vector<Twist>& all) {
  std::vector<Element> products;
  for (const Element& f : elements) {
    const std::optional<Element> g = orbit_product(f, all);
    if (!g) {
      throw Unsupported(
          "the operators move " + to_string(f) +
          " along an orbit that is long or infinite: closure then needs one coefficient variable with "
          "one operator, a shift in characteristic 0 or a q that is rational or holds a parameter");
    }
    add_distinct(products, *g);
  }
  return closure_by_elements(N, products);
}

/// At all nonzero polynomials in some commuting variables.
Submodule rational_closure(const Submodule& N, const Names& variables) {
  const Ring& A = N.ring();
  Names central;
  std::ranges::copy_if(variables, std::back_inserter(central),
                       [&](const std::string& x) { return is_central(element(A, x)); });
  const Names moved = without(variables, central);
  // Over a field with some central variables as parameters, and back by central closure (Hoffmann and
  // Levandovskyy, Constructive arithmetics in Ore localizations enjoying enough commutativity, algorithm 11
  // and remark 44).
  const auto with_constants = [&](const Names& constants) {
    const Submodule generic =
        rational_closure(transfer(N, with_parameters(A, constants)), without(variables, constants));
    return central_rational_closure(N + span(integral_multiples(generic.generators(), A)), constants);
  };
  if (!has_field_coefficients(A)) return with_constants({});
  if (const std::optional<PairModel> model = moved.size() == 1 ? shift_pair(A, moved[0]) : std::nullopt)
    return central.empty() ? shift_closure(N, *model) : with_constants(central);
  const std::vector<Twist> all = require_twists(A, subalgebra(A, variables));
  if (!std::ranges::all_of(all, is_identity))
    return closure_by_orbits(N, critical_factors(N, variables), all);
  return closure_by_factors(N, critical_factors(N, variables));
}

/// For a set S of a proper commutative subring B that is no monoid, and N over the ambient algebra.
Submodule closure_from_subring(const Submodule& N, const Subring& B, const MultiplicativeSet& S) {
  const Ring& A = N.ring();
  const bool central =
      std::ranges::all_of(B.names(), [&](const std::string& x) { return is_central(element(A, x)); });
  const std::optional<Submodule> P = S->complementary_prime();
  const bool rational = P && is_zero(to_ambient(*P));
  if (rational && central && takes_route("subring_closure", "rational"))
    return central_rational_closure(N, B.names());
  if (central) return closure_by_elements(N, sufficient_denominators(N, B, S));
  const std::vector<Twist> all = require_twists(A, B.algebra());
  for (const Twist& twist : all) {
    if (!is_kept_by(twist.map, S))
      throw Unsupported("closure needs a left Ore set, and " + twist.variable + " moves this one off itself");
  }
  const std::optional<PairModel> model = B.names().size() == 1 ? shift_pair(A, B.names()[0]) : std::nullopt;
  // Only a Weyl algebra over a field has the other route.
  const bool has_choice = has_field_coefficients(A) && WeylAlgebra::find(A);
  if (rational && (!has_choice || takes_route("subring_closure", "weyl")))
    return rational_closure(N, B.names());
  if (model && is_algebra(B.ring())) return part_of_shift_closure(N, *model, S);
  return closure_by_orbits(N, sufficient_denominators(N, B, S), all);
}

}  // namespace

std::vector<Submodule> closures_in_turn(const Submodule& N, const MultiplicativeSet& S,
                                        const MultiplicativeSet& T) {
  std::vector<Submodule> chain{N, closure(N, S)};
  for (bool grows = true; grows;) {
    const Submodule next = closure(chain.back(), chain.size() % 2 == 0 ? T : S);
    grows = !(next <= chain.back());
    if (grows) chain.push_back(next);
  }
  return chain;
}

Submodule standard_closure(const Submodule& N, const DenominatorSet& S,
                           const std::optional<SubringPart>& part) {
  const Ring& R = N.ring();
  const SetDescription set = S.set_description().value();
  // Only commutative rings have the reference route.
  const auto takes = [&](const char* route) { return !R->is_commutative() || takes_route("closure", route); };
  if (set.kind == SetDescription::Kind::powers && takes("elements"))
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
