#include "freyd/localization/bernstein_sato.hpp"

#include <algorithm>

#include "freyd/core/detail/text.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/localization/dmodules/weyl_closure.hpp"
#include "freyd/localization/localize.hpp"
#include "freyd/localization/sets.hpp"
#include "freyd/rings/decomposition/primes.hpp"
#include "freyd/rings/detail/construction.hpp"
#include "freyd/rings/detail/subrings.hpp"
#include "freyd/rings/factorization.hpp"
#include "freyd/rings/polynomial_ring.hpp"

namespace freyd {
namespace {

using detail::Algebra;
using detail::Names;
using detail::RationalFunction;
using detail::WeylAlgebra;

WeylAlgebra setting(const std::vector<Element>& f) {
  if (f.empty()) throw InvalidInput("f^s needs at least one polynomial");
  WeylAlgebra D = WeylAlgebra::require(f[0].ring(), "f^s");
  if (D.central.size() != f.size()) {
    throw InvalidInput("f^s needs one central variable for each polynomial, and there are " +
                       detail::counted(f.size(), "polynomial") + " and " +
                       detail::counted(D.central.size(), "central variable"));
  }
  for (const Element& factor : f) D.require_polynomial(factor);
  return D;
}

/// The algebra of the blueprint with these weights on the derivations and the s_j, and 1 on all other
/// variables. The bases are far smaller when s_j, which acts like x·dx, outweighs that product.
Ring weighted_algebra(detail::Blueprint plan, const WeylAlgebra& D, std::int64_t derivations,
                      std::int64_t parameters) {
  const Algebra& A = detail::algebra_of(D.ring);
  detail::Weights weights(plan.names.size(), 1);
  for (const std::string& dx : D.operators) weights[A.index(dx)] = derivations;
  for (const std::string& s : D.central) weights[A.index(s)] = parameters;
  plan.order = detail::OrderMatrix::graded(weights);
  return detail::make_algebra(std::move(plan));
}

Submodule briancon_maisonobe(const WeylAlgebra& D, const std::vector<Element>& f) {
  const Algebra& A = detail::algebra_of(D.ring);
  const Names dt = detail::fresh_names(A, f.size());
  detail::Blueprint plan = detail::blueprint(A, detail::joined(A.names(), dt));
  const Ring scratch = detail::commutative_ring(A.domain(), plan.names);
  for (std::size_t j = 0; j < f.size(); ++j)
    plan.rules.push_back({D.central[j], dt[j], scratch.one(), -*scratch->variable(dt[j])});
  // These weights balance the generators below.
  std::int64_t d = 1;
  for (const Element& factor : f) d = std::max(d, std::min<std::int64_t>(degree(factor), 1000));
  const Ring E = weighted_algebra(std::move(plan), D, d, d + 1);
  std::vector<Element> generators = ElementList(detail::joined(D.operators, D.central)).in(E);
  for (std::size_t j = 0; j < f.size(); ++j) {
    for (std::size_t i = 0; i < D.operators.size(); ++i)
      generators[i] = generators[i] + detail::transfer(D.derivative(f[j], i), E) * *E->variable(dt[j]);
    Element& s = generators[D.operators.size() + j];
    s = s + detail::transfer(f[j], E) * *E->variable(dt[j]);
  }
  return span(
      smaller_generators(detail::transfer(detail::restrict_to(ideal(E, generators), A.names()), D.ring)));
}

/// P applied to g·f^s, divided by f^s. `logarithmic` holds the derivatives of log f^s.
RationalFunction apply(const WeylAlgebra& D, const Element& P, const RationalFunction& g,
                       const std::vector<RationalFunction>& logarithmic) {
  const Algebra& A = detail::algebra_of(D.ring);
  std::map<detail::Exponents, RationalFunction> derivatives{{detail::Exponents(A.size()), g}};
  RationalFunction total = Algebra::value(D.ring.zero());
  const detail::Terms terms = A.terms(P);
  for (std::size_t k = 0; k < terms.size(); ++k) {
    detail::Exponents left(terms.monomial(k).begin(), terms.monomial(k).end());
    detail::Exponents done(A.size());
    for (std::size_t i = 0; i < D.operators.size(); ++i) {
      const std::size_t x = A.index(D.positions[i]);
      for (const std::size_t dx = A.index(D.operators[i]); left[dx] > 0; --left[dx]) {
        check_interrupt();
        const RationalFunction& h = derivatives.at(done);
        ++done[dx];
        if (derivatives.contains(done)) continue;
        const RationalFunction quotient_rule(
            h.numerator().derivative(x) * h.denominator() + -(h.numerator() * h.denominator().derivative(x)),
            h.denominator() * h.denominator());
        derivatives.emplace(done, logarithmic.empty() ? quotient_rule : quotient_rule + h * logarithmic[i]);
      }
    }
    total = total + Algebra::value(A.term(A.domain().coefficient(terms, k), left)) * derivatives.at(done);
  }
  return total;
}

/// Throws InvalidInput unless h lies in R.
Element fraction_in(const Ring& R, const Algebra& A, const RationalFunction& h) {
  const Ring polynomials = R->fractions() != nullptr ? *R->base_ring() : R;
  // Over Z both parts need integer coefficients.
  const bool integral = !detail::algebra_of(polynomials).domain().is_field();
  const detail::Number content = integral ? gcd(h.numerator().content(), h.denominator().content()) : 1;
  const auto part = [&](const detail::Polynomial& f) {
    return element(R, detail::transfer(A.wrap(f.divided_by(content)), polynomials));
  };
  if (const std::optional<Element> reciprocal = R->inverse(part(h.denominator())))
    return *reciprocal * part(h.numerator());
  throw InvalidInput("the result of the action is no element of " + to_string(R) +
                     ": it has the denominator " + to_string(part(h.denominator())));
}

std::vector<RationalFunction> logarithmic_derivatives(const WeylAlgebra& D, const std::vector<Element>& f) {
  std::vector<RationalFunction> result(D.positions.size(), Algebra::value(D.ring.zero()));
  for (std::size_t i = 0; i < result.size(); ++i) {
    for (std::size_t j = 0; j < f.size(); ++j) {
      result[i] = result[i] + Algebra::value(*D.ring->variable(D.central[j]) * D.derivative(f[j], i)) *
                                  Algebra::value(f[j]).inverse();
    }
  }
  return result;
}

}  // namespace

// a_0 + Σ a_i·dx_i kills f^s exactly if (a_0, ..., a_n) is a syzygy of 1 and the logarithmic derivatives.
Submodule logarithmic_annihilator(const std::vector<Element>& f) {
  const WeylAlgebra D = setting(f);
  if (D.reversed) return detail::transposed(logarithmic_annihilator(detail::transposed(f)));
  const Algebra& A = detail::algebra_of(D.ring);
  const Element F = product(D.ring, f);
  std::vector<Element> cleared{F};
  for (const RationalFunction& h : logarithmic_derivatives(D, f))
    cleared.push_back(A.wrap(h * Algebra::value(F)));
  const Ring P = detail::subalgebra(A, detail::joined(D.positions, D.central));
  const Matrix Z = detail::transfer(syzygies(detail::transfer(column_matrix(D.ring, cleared), P)), D.ring);
  return span(smaller_generators(
      Z * column_matrix(D.ring, ElementList(detail::joined({"1"}, D.operators)).in(D.ring))));
}

Submodule power_annihilator(const std::vector<Element>& f, AnnihilatorMethod method) {
  const WeylAlgebra D = setting(f);
  if (D.reversed) return detail::transposed(power_annihilator(detail::transposed(f), method));
  if (method == AnnihilatorMethod::briancon_maisonobe) return briancon_maisonobe(D, f);
  return detail::weyl_closure(logarithmic_annihilator(f), detail::joined(D.positions, D.central));
}

Submodule bernstein_sato(const std::vector<Element>& f) {
  const WeylAlgebra D = setting(f);
  if (D.reversed) return detail::transposed(bernstein_sato(detail::transposed(f)));
  if (f.size() > 1)
    return span(detail::restrict_to(power_annihilator(f) + ideal(D.ring, {product(D.ring, f)}), D.central));
  const Algebra& A = detail::algebra_of(D.ring);
  if (A.is_constant(f[0])) return ideal(D.ring, {1});
  // With the partial derivatives in the ideal, the minimal polynomial of s is b(s)/(s + 1), and comes sooner.
  std::vector<Element> jacobian{f[0]};
  for (std::size_t i = 0; i < D.positions.size(); ++i) jacobian.push_back(D.derivative(f[0], i));
  const Element s = *A.variable(D.central[0]);
  const Ring E = weighted_algebra(detail::blueprint(A, A.names()), D, 1, 3);
  const Submodule I = detail::transfer(power_annihilator(f) + ideal(D.ring, jacobian), E);
  const Element reduced = detail::minimal_polynomial(detail::transfer(s, E), identity_matrix(E, 1), I,
                                                     detail::subalgebra(A, D.central));
  return ideal(D.ring, {(s + D.ring.one()) * detail::transfer(reduced, D.ring)});
}

BernsteinPolynomial bernstein_polynomial(const Element& f) {
  BernsteinPolynomial b{bernstein_sato({f}).generators()(0, 0), {}};
  const Ring line = detail::subalgebra(detail::algebra_of(f.ring()), setting({f}).central);
  for (const auto& [base, exponent] : factors(detail::transfer(b.polynomial, line))) {
    b.roots.emplace_back(detail::transfer(variables(line)[0] - base, f.ring()), exponent);
  }
  std::ranges::sort(b.roots, [](const auto& u, const auto& v) {
    return Algebra::value(u.first - v.first).numerator().leading_coefficient().sign() > 0;
  });
  return b;
}

std::string to_string(const BernsteinPolynomial& b) {
  const Element s = element(b.polynomial.ring(), WeylAlgebra::find(b.polynomial.ring()).value().central[0]);
  std::string factored;
  std::string roots;
  for (const auto& [root, count] : b.roots) {
    factored += (factored.empty() ? "(" : "*(") + to_string(s - root) +
                (count == 1 ? ")" : ")^" + std::to_string(count));
    roots += (roots.empty() ? "  # roots: " : ", ") + to_string(root) +
             (count == 1 ? "" : " (" + std::to_string(count) + " times)");
  }
  return factored.empty() ? "1" : factored + roots;
}

Element act(const Element& P, const Element& g) {
  const std::optional<WeylAlgebra> D = WeylAlgebra::find(P.ring());
  if (!D)
    throw Unsupported("the action of an operator needs a Weyl algebra, and " + to_string(P.ring()) +
                      " is not one");
  if (D->reversed) return act(detail::transposed(P), g);
  const Algebra& A = detail::algebra_of(D->ring);
  const Fractions* fractions = g.ring()->fractions();
  const Fraction parts = fractions != nullptr ? fractions->left_fraction(g) : Fraction{g.ring().one(), g};
  const Algebra& functions = detail::require_algebra(parts.numerator.ring(), "the action of an operator");
  if (functions.domain().characteristic() != A.domain().characteristic())
    detail::require_same_ring(P.ring(), g.ring());
  for (const detail::Relation& r : functions.relations().list()) {
    const Names pair{functions.names()[r.earlier], functions.names()[r.later]};
    if (detail::without(pair, detail::joined(D->positions, D->central)).empty())
      throw InvalidInput("an operator acts on functions, and " + detail::bracketed(pair) +
                         " do not commute in " + to_string(g.ring()));
  }
  // Over a field, since g may have fractions where the operator has none.
  const Ring scratch = detail::commutative_ring(
      detail::Domain(A.domain().characteristic(), A.domain().parameters()), A.names());
  const auto polynomial = [&](const Element& a) {
    const Element inside = detail::transfer(a, scratch);
    if (detail::weighted_degree(A.indicator(D->operators), detail::algebra_of(scratch).degrees(inside)) > 0)
      throw InvalidInput("an operator acts on functions, and " + to_string(g) + " holds a derivation");
    return Algebra::value(inside);
  };
  return fraction_in(g.ring(), detail::algebra_of(scratch),
                     apply(*D, P, polynomial(parts.numerator) * polynomial(parts.denominator).inverse(), {}));
}

Element act_on_power(const Element& P, const std::vector<Element>& f) {
  const WeylAlgebra D = setting(f);
  detail::require_same_ring(P.ring(), D.ring);
  if (D.reversed) return act_on_power(detail::transposed(P), detail::transposed(f));
  const Algebra& A = detail::algebra_of(D.ring);
  const Names names = detail::joined(D.positions, D.central);
  const Ring polynomials = detail::subalgebra(A, names);
  return fraction_in(localize(polynomials, nonzero(polynomials, names)), A,
                     apply(D, P, Algebra::value(D.ring.one()), logarithmic_derivatives(D, f)));
}

}  // namespace freyd
