#include <algorithm>

#include "freyd/localization/dmodules.hpp"
#include "freyd/localization/dmodules/weyl_closure.hpp"
#include "freyd/rings/decomposition.hpp"
#include "freyd/rings/interface/filtrations.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/interface/subrings.hpp"

namespace freyd {
namespace {

using detail::WeylAlgebra;

/// The symbols of N for the order filtration, over the commutative ring with the same names.
Submodule symbols(const Submodule& N, const WeylAlgebra& D) {
  const detail::Weights order = detail::indicator(D.ring, D.operators);
  return span(detail::transfer(detail::initial_forms(detail::weight_basis(N, order), order),
                               detail::polynomials_like(D.ring, detail::algebra_variables(D.ring))));
}

}  // namespace

Count holonomic_rank(const Submodule& N) {
  if (detail::is_opposite_weyl_algebra(N.ring())) return holonomic_rank(detail::transposed(N));
  const WeylAlgebra D = WeylAlgebra::require(N.ring(), "the holonomic rank");
  return detail::dimension_over(N, detail::joined(D.positions, D.central));
}

bool is_holonomic(const Submodule& N) {
  const WeylAlgebra D = WeylAlgebra::require(N.ring(), "the test for holonomicity");
  return detail::growth_over(N, D.central) <= std::ssize(D.positions);
}

bool detail::is_holonomic_away_from(const Submodule& N, const Element& f) {
  if (is_holonomic(N)) return true;
  const WeylAlgebra D = WeylAlgebra::find(N.ring()).value();
  const Submodule all = symbols(N, D);
  return growth_over(saturation(all, transfer(f, all.ring())), {}) <= std::ssize(D.positions);
}

// The projection of the characteristic variety outside the zero section (Saito, Sturmfels and Takayama,
// Gröbner deformations of hypergeometric differential equations, section 1.4).
Submodule singular_locus(const Submodule& N) {
  if (detail::is_opposite_weyl_algebra(N.ring()))
    return detail::transposed(singular_locus(detail::transposed(N)));
  const WeylAlgebra D = WeylAlgebra::require(N.ring(), "the singular locus");
  const Submodule initial = symbols(N, D);
  const Ring& P = initial.ring();
  const Submodule support = annihilator(identity_matrix(P, N.columns()), initial);
  const Submodule outside = saturation(support, ideal(P, D.operators));
  return detail::transfer(radical(span(detail::restrict_to(outside, detail::joined(D.positions, D.central)))),
                          N.ring());
}

}  // namespace freyd
