#include "freyd/rings/elimination.hpp"

#include "freyd/core/linear_systems.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/algebra/rational_basis.hpp"
#include "freyd/rings/algebra/subrings.hpp"

namespace freyd {
namespace {

Matrix available(const std::optional<Matrix>& answer, const Ring& R) {
  if (answer) return *answer;
  throw Unsupported("there are no Gröbner bases over " + to_string(R) +
                    ": contract to the ring that it was built on");
}

}  // namespace

std::vector<Element> groebner_basis(const Submodule& I) {
  detail::require_ideal(I);
  return entries(groebner_matrix(I));
}

Matrix groebner_matrix(const Submodule& N) {
  const std::optional<Matrix> basis = N.ring()->canonical_generators(N.generators());
  return available(basis ? basis : detail::basis_over_fractions(N), N.ring());
}

Element normal_form(const Element& a, const Submodule& I) {
  return normal_form(scalar_matrix(a, 1), I)(0, 0);
}

Matrix normal_form(const Matrix& B, const Submodule& N) {
  detail::require_same_columns(B, N.generators());
  const std::optional<Matrix> forms = N.ring()->normal_forms(B, N.generators());
  return available(forms ? forms : detail::normal_forms_over_fractions(B, N), N.ring());
}

Submodule eliminate(const Submodule& N, const std::vector<std::string>& variables) {
  const detail::Algebra& A = detail::affine_ambient(N.ring(), "elimination");
  A.indicator(variables);
  const Ring B = detail::subalgebra(A.ring(), detail::without(A.names(), variables));
  return span(nonzero_rows(
      base_change(detail::restrict_to(detail::to_ambient(N), detail::algebra_of(B).names()), N.ring())));
}

// The monomials of I are the part that the torus fixes. Its factors act one at a time here: x ↦ q·x for one
// variable x and a unit q, which is then eliminated.
Submodule biggest_monomial_ideal(const Submodule& I) {
  detail::require_ideal(I);
  detail::require_commutative(I.ring(), "the biggest monomial ideal");
  const detail::Algebra& A = detail::affine_ambient(I.ring(), "the biggest monomial ideal");
  if (!A.domain().is_field()) throw Unsupported("the biggest monomial ideal needs a field of coefficients");
  const detail::Names q = detail::fresh_names(A.ring(), 2);
  const Ring extension = detail::commutative_ring(A.domain(), detail::joined(A.names(), q));
  const detail::Algebra& E = detail::algebra_of(extension);
  const Submodule torus = ideal(extension, {*E.variable(q[0]) * *E.variable(q[1]) - extension.one()});
  Submodule L = detail::transfer(detail::to_ambient(I), extension);
  for (std::size_t i = 0; i < A.size(); ++i) {
    std::vector<detail::Terms> scaled = E.rows(L.generators());
    for (detail::Terms& f : scaled) {
      for (std::size_t k = 0; k < f.size(); ++k) f.exponents[k * E.size() + A.size()] = f.monomial(k)[i];
    }
    L = span(detail::restrict_to(span(E.from_rows(std::move(scaled), 1)) + torus, A.names()));
  }
  return span(nonzero_rows(base_change(detail::transfer(L.generators(), A.ring()), I.ring())));
}

}  // namespace freyd
