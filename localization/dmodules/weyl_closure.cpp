#include "freyd/localization/dmodules/weyl_closure.hpp"

#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/localization/dmodules.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/interface/primes.hpp"
#include "freyd/rings/interface/subrings.hpp"

namespace freyd::detail {
namespace {

using Route = std::function<Submodule(const Submodule&)>;

/// All S-torsion lies in the ordinary torsion T/N, which may meet the conditions of a route when F/N does
/// not.
Submodule within_torsion(const Submodule& N, const Route& route) {
  if (rank(N.generators()) == N.columns()) return route(N);
  const Matrix T = torsion_closure(N).generators();
  if (contains(N, T)) return N;
  return span(
      smaller_generators(stack(N.generators(), route(span(syzygies(T, N.generators()))).generators() * T)));
}

/// Runs a route for polynomials in the positions, on a set whose variables may be derivations instead.
Submodule after_fourier_transform(const Submodule& N, const Names& variables,
                                  const std::function<Submodule(const Submodule&, const RingMap&)>& route) {
  const WeylAlgebra D = WeylAlgebra::find(N.ring()).value();
  Names swapped;
  for (std::size_t i = 0; i < D.positions.size(); ++i) {
    if (std::ranges::count(variables, D.operators[i]) == 0) continue;
    if (std::ranges::count(variables, D.positions[i]) > 0)
      throw Unsupported("there is no closure algorithm for a set that involves both " + D.positions[i] +
                        " and " + D.operators[i]);
    swapped.push_back(D.positions[i]);
  }
  const RingMap forth = D.fourier_transform(swapped);
  return swapped.empty() ? route(N, forth) : D.fourier_transform(swapped, true)(route(forth(N), forth));
}

/// The kernel of M → M[1/f].
Submodule kernel_of_localization(const Submodule& N, const Element& f) {
  const Element squarefree = product(N.ring(), distinct_factors(f));
  if (is_unit(squarefree)) return N;
  const LocalizationMap localized = localization_map(N, squarefree);
  return span(smaller_generators(syzygies(localized.map, localized.relations.generators())));
}

/// Away from the singular locus the module is a vector bundle, which has no torsion.
Submodule closure_of_finite_rank(const Submodule& N) {
  if (!holonomic_rank(N).is_finite())
    throw Unsupported(
        "the Weyl closure needs the torsion of the module to have finite holonomic rank, and it does not");
  return kernel_of_localization(N, element_outside(singular_locus(N), ideal(N.ring(), {})).value());
}

/// Over the rationals, with the central variables as parameters, and back by central closure (Hoffmann and
/// Levandovskyy, Constructive arithmetics in Ore localizations enjoying enough commutativity, algorithm 11
/// and remark 44).
Submodule over_constants_field(const Submodule& N, const Route& route) {
  const WeylAlgebra D = WeylAlgebra::find(N.ring()).value();
  if (D.central.empty() && has_field_coefficients(D.ring)) return route(N);
  const Ring generic = with_parameters(D.ring, D.central);
  return central_rational_closure(
      N + span(integral_multiples(route(transfer(N, generic)).generators(), N.ring())), D.central);
}

}  // namespace

Submodule weyl_closure_at(const Submodule& N, const Element& f) {
  if (is_opposite_weyl_algebra(N.ring())) return transposed(weyl_closure_at(transposed(N), transposed(f)));
  if (is_zero(f)) return span(identity_matrix(N.ring(), N.columns()));
  const std::string operation = "closure at a set that is not central";
  WeylAlgebra::require(N.ring(), operation).require_no_central_variables(operation);
  return after_fourier_transform(
      N, occurring_variables(f), [&](const Submodule& transformed, const RingMap& forth) {
        return within_torsion(transformed,
                              [&](const Submodule& M) { return kernel_of_localization(M, forth(f)); });
      });
}

Submodule weyl_closure(const Submodule& N, const Names& variables) {
  if (is_opposite_weyl_algebra(N.ring())) return transposed(weyl_closure(transposed(N), variables));
  return after_fourier_transform(N, variables, [](const Submodule& transformed, const RingMap& /*forth*/) {
    return over_constants_field(transformed,
                                [](const Submodule& M) { return within_torsion(M, closure_of_finite_rank); });
  });
}

}  // namespace freyd::detail
