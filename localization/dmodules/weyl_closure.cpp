#include "freyd/localization/dmodules/weyl_closure.hpp"

#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/localization/closure/closure_routes.hpp"
#include "freyd/localization/dmodules.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/interface/primes.hpp"

namespace freyd::detail {
namespace {

/// The Fourier transform and its inverse, after which these variables are positions or central. Nothing
/// unless the ring is a Weyl algebra of characteristic 0, as written down, and they commute.
std::optional<std::pair<RingMap, RingMap>> to_positions(const Ring& R, const Names& variables) {
  const std::optional<WeylAlgebra> D = WeylAlgebra::find(R);
  if (!D || D->reversed || characteristic(R) != 0) return std::nullopt;
  Names swapped;
  for (std::size_t i = 0; i < D->positions.size(); ++i) {
    if (std::ranges::count(variables, D->operators[i]) == 0) continue;
    if (std::ranges::count(variables, D->positions[i]) > 0) return std::nullopt;
    swapped.push_back(D->positions[i]);
  }
  return std::pair(D->fourier_transform(swapped), D->fourier_transform(swapped, true));
}

/// The kernel of M → M[1/f].
Submodule kernel_of_localization(const Submodule& N, const Element& f) {
  if (is_unit(f)) return N;
  const LocalizationMap localized = localization_map(N, f);
  return span(smaller_generators(syzygies(localized.map, localized.relations.generators())));
}

}  // namespace

std::optional<Submodule> closure_by_localization(const Submodule& N, const Element& f) {
  if (!is_forced("weyl_closure", "localization")) return std::nullopt;
  const std::optional<std::pair<RingMap, RingMap>> fourier = to_positions(N.ring(), occurring_variables(f));
  if (!fourier || !WeylAlgebra::find(N.ring())->central.empty()) return std::nullopt;
  const auto& [forth, back] = *fourier;
  const Submodule M = forth(N);
  if (!is_holonomic_away_from(M, forth(f)) || !takes_route("weyl_closure", "localization"))
    return std::nullopt;
  return back(kernel_of_localization(M, forth(f)));
}

// Away from the singular locus the module is a vector bundle, which has no torsion.
std::optional<Submodule> closure_of_finite_rank(const Submodule& N, const Names& variables) {
  if (!is_forced("weyl_closure", "localization")) return std::nullopt;
  const std::optional<std::pair<RingMap, RingMap>> fourier = to_positions(N.ring(), variables);
  if (!fourier) return std::nullopt;
  const WeylAlgebra D = WeylAlgebra::find(N.ring()).value();
  const Submodule M = fourier->first(N);
  if (variables.size() != D.positions.size() + D.central.size() || !holonomic_rank(M).is_finite() ||
      !takes_route("weyl_closure", "localization"))
    return std::nullopt;
  return fourier->second(over_constants_field(M, D.central, [](const Submodule& generic) {
    const Element f = element_outside(singular_locus(generic), ideal(generic.ring(), {})).value();
    return kernel_of_localization(generic, product(f.ring(), distinct_factors(f)));
  }));
}

}  // namespace freyd::detail
