#include "freyd/localization/dmodules/characteristic.hpp"

#include <algorithm>

#include "freyd/localization/dmodules.hpp"
#include "freyd/rings/decomposition.hpp"
#include "freyd/rings/interface/filtrations.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/interface/subrings.hpp"
#include "freyd/rings/polynomial_ring.hpp"

namespace freyd {
namespace {

using detail::WeylAlgebra;

/// The symbols of N for the order in one variable of each pair, over the commutative ring with the same
/// names.
Submodule symbols(const Submodule& N, const detail::Names& derivations) {
  const detail::Weights order = detail::indicator(N.ring(), derivations);
  return span(detail::transfer(detail::initial_forms(detail::weight_basis(N, order), order),
                               detail::polynomials_like(N.ring(), detail::algebra_variables(N.ring()))));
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

std::size_t detail::require_holonomic(const Submodule& N, const std::string& operation) {
  const WeylAlgebra D = WeylAlgebra::require(N.ring(), operation);
  D.require_no_central_variables(operation);
  if (!is_holonomic(N)) throw InvalidInput(operation + " needs a holonomic module, and this one is not");
  return D.positions.size();
}

bool detail::is_holonomic_away_from(const Submodule& N, const Element& f) {
  if (is_holonomic(N)) return true;
  const WeylAlgebra D = WeylAlgebra::find(N.ring()).value();
  const Submodule all = symbols(N, D.operators);
  return growth_over(saturation(all, transfer(f, all.ring())), {}) <= std::ssize(D.positions);
}

// A polynomial that is injective on the symbols is so on the module, also after others have been inverted.
std::vector<Element> detail::possible_zero_divisors(const Submodule& N, std::vector<Element> factors) {
  const Ring& R = N.ring();
  const std::optional<WeylAlgebra> D = WeylAlgebra::find(R);
  if (!D || characteristic(R) != 0 || !has_field_coefficients(R) || factors.empty()) return factors;
  Names occurring;
  for (const Element& f : factors) occurring = joined(occurring, occurring_variables(f));
  Names derivations = D->operators;
  for (std::size_t i = 0; i < derivations.size(); ++i) {
    if (std::ranges::count(occurring, derivations[i]) > 0) derivations[i] = D->positions[i];
  }
  std::ranges::stable_sort(factors, {},
                           [&](const Element& f) { return std::pair(degree(f), R->complexity(f)); });
  Submodule graded = symbols(N, derivations);
  std::erase_if(factors, [&](const Element& f) {
    const Submodule before = std::exchange(graded, saturation(graded, transfer(f, graded.ring())));
    return graded <= before;
  });
  return factors;
}

Submodule characteristic_ideal(const Submodule& N) {
  if (detail::is_opposite_weyl_algebra(N.ring())) return characteristic_ideal(detail::transposed(N));
  const Submodule graded = symbols(N, WeylAlgebra::require(N.ring(), "the characteristic ideal").operators);
  return annihilator(identity_matrix(graded.ring(), N.columns()), graded);
}

// The projection of the characteristic variety outside the zero section (Saito, Sturmfels and Takayama,
// Gröbner deformations of hypergeometric differential equations, section 1.4).
Submodule singular_locus(const Submodule& N) {
  if (detail::is_opposite_weyl_algebra(N.ring()))
    return detail::transposed(singular_locus(detail::transposed(N)));
  const WeylAlgebra D = WeylAlgebra::require(N.ring(), "the singular locus");
  const Submodule support = characteristic_ideal(N);
  const Submodule outside = saturation(support, ideal(support.ring(), D.operators));
  return detail::transfer(radical(span(detail::restrict_to(outside, detail::joined(D.positions, D.central)))),
                          N.ring());
}

}  // namespace freyd
