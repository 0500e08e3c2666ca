#include <map>

#include "freyd/core/options.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/localization/bernstein_sato.hpp"
#include "freyd/localization/dmodules/weyl_algebra.hpp"
#include "freyd/localization/localize.hpp"
#include "freyd/localization/sets.hpp"
#include "freyd/rings/description.hpp"

// Operators applied to rational functions, and to f^s.

namespace freyd {
namespace {

using detail::WeylAlgebra;

detail::Names function_variables(const WeylAlgebra& D) { return detail::joined(D.positions, D.central); }

/// The field of the rational functions in the positions and central variables.
Ring function_field(const WeylAlgebra& D) {
  return detail::with_parameters(detail::polynomials_like(D.ring, {}), function_variables(D));
}

/// P applied to g·f^s, divided by f^s. `logarithmic` holds the derivatives of log f^s.
Element applied(const WeylAlgebra& D, const Element& P, const Element& g,
                const std::vector<Element>& logarithmic) {
  const detail::Exponents none(detail::algebra_variables(D.ring).size());
  std::map<detail::Exponents, Element> derivatives{{none, g}};
  Element total = g.ring().zero();
  for (const auto& [orders, c] :
       detail::coefficients_in(P, detail::indicator(D.ring, function_variables(D)), D.ring)) {
    detail::Exponents done = none;
    for (std::size_t i = 0; i < D.operators.size(); ++i) {
      for (const std::size_t dx = D.place_of(D.operators[i]); done[dx] < orders[dx];) {
        check_interrupt();
        const Element& h = derivatives.at(done);
        ++done[dx];
        if (!derivatives.contains(done)) derivatives.emplace(done, D.derivative(h, i) + h * logarithmic[i]);
      }
    }
    total = total + detail::transfer(c, g.ring()) * derivatives.at(done);
  }
  return total;
}

/// Throws InvalidInput unless the rational function h lies in R.
Element fraction_in(const Ring& R, const Element& h) {
  const Ring polynomials = R->fractions() != nullptr ? *R->base_ring() : R;
  const auto part = [&](const Element& f) { return element(R, detail::transfer(f, polynomials)); };
  const auto [bottom, top] = detail::as_quotient(h);
  if (const std::optional<Element> reciprocal = R->inverse(part(bottom))) return *reciprocal * part(top);
  throw InvalidInput("the result of the action is no element of " + to_string(R) +
                     ": it has the denominator " + to_string(bottom));
}

/// Throws unless the element of an algebra is a function that the operators can act on.
void require_function(const WeylAlgebra& D, const Element& g) {
  const AlgebraDescription A =
      algebra_description(detail::algebra_itself(g.ring(), "the action of an operator")).value();
  if (A.characteristic != detail::characteristic(D.ring)) detail::require_same_ring(D.ring, g.ring());
  for (const AlgebraDescription::Relation& r : A.relations) {
    const detail::Names pair{A.variables[r.earlier], A.variables[r.later]};
    if (detail::without(pair, function_variables(D)).empty())
      throw InvalidInput("an operator acts on functions, and " + detail::bracketed(pair) +
                         " do not commute in " + to_string(g.ring()));
  }
  if (detail::without(D.operators, detail::occurring_variables(g)) != D.operators)
    throw InvalidInput("an operator acts on functions, and " + to_string(g) + " holds a derivation");
}

}  // namespace

Element act(const Element& P, const Element& g) {
  const std::optional<WeylAlgebra> D = WeylAlgebra::find(P.ring());
  if (!D)
    throw Unsupported("the action of an operator needs a Weyl algebra, and " + to_string(P.ring()) +
                      " is not one");
  if (D->reversed) return act(detail::transposed(P), g);
  const Fractions* fractions = g.ring()->fractions();
  const auto [bottom, top] = fractions != nullptr ? fractions->left_fraction(g) : Fraction{g.ring().one(), g};
  for (const Element& part : {bottom, top}) require_function(*D, part);
  const Ring F = function_field(*D);
  return fraction_in(g.ring(), applied(*D, P, detail::transfer(top, F) / detail::transfer(bottom, F),
                                       std::vector(D->positions.size(), F.zero())));
}

Element act_on_power(const Element& P, const std::vector<Element>& f) {
  const WeylAlgebra D = WeylAlgebra::for_powers(f);
  detail::require_same_ring(P.ring(), D.ring);
  if (D.reversed) return act_on_power(detail::transposed(P), detail::transposed(f));
  const Ring F = function_field(D);
  std::vector<Element> logarithmic(D.positions.size(), F.zero());
  for (std::size_t j = 0; j < f.size(); ++j) {
    const Element base = detail::transfer(f[j], F);
    for (std::size_t i = 0; i < logarithmic.size(); ++i)
      logarithmic[i] = logarithmic[i] + *F->variable(D.central[j]) * D.derivative(base, i) / base;
  }
  const Ring polynomials = detail::subalgebra(D.ring, function_variables(D));
  return fraction_in(localize(polynomials, nonzero(polynomials, function_variables(D))),
                     applied(D, P, F.one(), logarithmic));
}

}  // namespace freyd
