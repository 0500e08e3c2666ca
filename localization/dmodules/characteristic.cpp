#include <algorithm>

#include "freyd/core/hilbert_series.hpp"
#include "freyd/localization/dmodules.hpp"
#include "freyd/localization/dmodules/weyl_closure.hpp"
#include "freyd/rings/decomposition.hpp"
#include "freyd/rings/decomposition/primes.hpp"
#include "freyd/rings/detail/construction.hpp"
#include "freyd/rings/detail/monomial_ideal.hpp"
#include "freyd/rings/detail/subrings.hpp"

namespace freyd {
namespace {

using detail::Algebra;
using detail::WeylAlgebra;

/// The symbols of N for the order filtration, over the commutative ring with the same names.
Submodule symbols(const Submodule& N, const WeylAlgebra& D) {
  const Algebra& A = detail::algebra_of(N.ring());
  const detail::Weights order = A.indicator(D.operators);
  const Ring P = detail::commutative_ring(A.domain(), A.names());
  return span(detail::algebra_of(P).from_rows(detail::initial_forms(detail::weight_basis(N, order), order),
                                              N.columns()));
}

std::int64_t growth(const std::vector<detail::LeadingMonomial>& leads, const detail::Weights& counted,
                    std::size_t columns) {
  return dimension(detail::standard_monomial_series(leads, counted, detail::Weights(columns)));
}

}  // namespace

std::vector<detail::Terms> detail::weight_basis(const Submodule& N, const Weights& weights) {
  const Algebra& A = algebra_of(N.ring());
  return Basis(A.problem(N.generators(), A.working_order().refining(weights))).standard_basis();
}

std::vector<detail::Terms> detail::initial_forms(const std::vector<Terms>& basis, const Weights& weights) {
  std::vector<Terms> forms;
  for (const Terms& g : basis) {
    forms.emplace_back(g.variables).denominator = g.denominator;
    for (std::size_t k = 0;
         k < g.size() && weighted_degree(weights, g.monomial(k)) == weighted_degree(weights, g.monomial(0));
         ++k) {
      forms.back().push(g.numerators[k], g.monomial(k), g.columns[k]);
    }
  }
  return forms;
}

Count holonomic_rank(const Submodule& N) {
  if (detail::is_opposite_weyl_algebra(N.ring())) return holonomic_rank(detail::transposed(N));
  const WeylAlgebra D = WeylAlgebra::require(N.ring(), "the holonomic rank");
  const auto leads = detail::leading_monomials_over(N, detail::joined(D.positions, D.central));
  return detail::count_standard_monomials(leads, detail::algebra_of(N.ring()).indicator(D.operators),
                                          N.columns())
      .value_or(INT64_MAX);
}

bool is_holonomic(const Submodule& N) {
  const WeylAlgebra D = WeylAlgebra::require(N.ring(), "the test for holonomicity");
  const Algebra& A = detail::algebra_of(N.ring());
  const auto leads = D.central.empty() ? A.basis(N.generators()).leading_monomials()
                                       : detail::leading_monomials_over(N, D.central);
  return growth(leads, A.indicator(detail::joined(D.positions, D.operators)), N.columns()) <=
         std::ssize(D.positions);
}

bool detail::is_holonomic_away_from(const Submodule& N, const Element& f) {
  if (is_holonomic(N)) return true;
  const WeylAlgebra D = WeylAlgebra::find(N.ring()).value();
  const Submodule all = symbols(N, D);
  const Algebra& P = algebra_of(all.ring());
  const Submodule away = saturation(all, transfer(f, all.ring()));
  return growth(P.basis(away.generators()).leading_monomials(), Weights(P.size(), 1), N.columns()) <=
         std::ssize(D.positions);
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
