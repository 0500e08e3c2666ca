#include "freyd/rings/interface/polynomials.hpp"

#include "freyd/core/options.hpp"
#include "freyd/rings/algebra/construction.hpp"

namespace freyd::detail {
namespace {

/// The degree of a constant in the transcendental parameters. That of a power is the multiple.
std::int64_t degree_in_parameters(const Element& a) {
  const Algebra& A = algebra_of(a.ring());
  const RationalFunction& f = Algebra::value(a);
  const Exponents top = f.numerator().degrees();
  const Exponents bottom = f.denominator().degrees();
  std::int64_t total = 0;
  for (std::size_t i = A.size() + (A.generator() ? 1 : 0); i < top.size(); ++i) total += top[i] + bottom[i];
  return total;
}

/// The product of the numerator and the denominator, without sign.
Integer height(const Rational& a) { return abs(numerator(a)) * denominator(a); }

}  // namespace

Names occurring_variables(const Element& a) {
  const Algebra& A = algebra_of(a.ring());
  const Exponents degrees = A.degrees(a);
  Names names;
  for (std::size_t i = 0; i < A.size(); ++i) {
    if (degrees[i] > 0) names.push_back(A.names()[i]);
  }
  return names;
}

Element monomial(const Ring& A, const Exponents& exponents) { return algebra_of(A).term({1}, exponents); }

std::map<Exponents, Element> coefficients_in(const Element& a, const Weights& inside, const Ring& B) {
  const Terms all = algebra_of(a.ring()).terms(a);
  const Algebra& target = algebra_of(B);
  std::map<Exponents, Terms> groups;
  for (std::size_t k = 0; k < all.size(); ++k) {
    Exponents outer(all.monomial(k).begin(), all.monomial(k).end());
    Exponents inner;
    inner.reserve(target.size());
    for (std::size_t i = 0; i < outer.size(); ++i) {
      if (inside[i] != 0 || target.size() == outer.size())
        inner.push_back(inside[i] != 0 ? std::exchange(outer[i], 0) : 0);
    }
    groups.try_emplace(std::move(outer), target.size()).first->second.push(all.numerators[k], inner);
  }
  std::map<Exponents, Element> parts;
  for (auto& [outer, terms] : groups) {
    terms.denominator = all.denominator;
    parts.emplace(outer, target.from_terms(terms));
  }
  return parts;
}

Element normalized(const Element& a) { return algebra_of(a.ring()).normalized(a); }

Element partial_derivative(const Element& a, const std::string& name) {
  const Algebra& A = algebra_of(a.ring());
  const std::size_t i = std::ranges::find(A.symbols(), name) - A.symbols().begin();
  const RationalFunction& f = Algebra::value(a);
  if (i < A.size() || f.is_polynomial()) return A.wrap(f.derivative(i));
  return A.wrap(
      {f.numerator().derivative(i) * f.denominator() + -(f.numerator() * f.denominator().derivative(i)),
       f.denominator() * f.denominator()});
}

Fraction as_quotient(const Element& a) {
  const Algebra& A = algebra_of(a.ring());
  const RationalFunction& f = Algebra::value(a);
  const Number content =
      A.domain().characteristic() == 0 ? gcd(f.numerator().content(), f.denominator().content()) : 1;
  return {A.wrap(f.denominator().divided_by(content)), A.wrap(f.numerator().divided_by(content))};
}

std::optional<Rational> rational_value(const Element& a) {
  const RationalFunction& f = Algebra::value(a);
  if (!f.is_polynomial() || !f.numerator().is_constant()) return std::nullopt;
  return Rational(to_string(f.numerator().leading_coefficient()));
}

std::optional<std::int64_t> integer_root(const Element& f) {
  const std::optional<Rational> root = rational_value(variables(f.ring())[0] - f);
  if (!root || denominator(*root) != 1) return std::nullopt;
  if (abs(*root) > INT64_MAX) throw_exponent_limit();
  return numerator(*root).convert_to<std::int64_t>();
}

bool has_growing_powers(const Element& q) {
  const std::optional<Rational> value = rational_value(q);
  return value ? characteristic(q.ring()) == 0 && height(*value) > 1 : degree_in_parameters(q) > 0;
}

std::optional<std::int64_t> discrete_logarithm(const Element& a, const Element& q) {
  std::int64_t j = 0;
  if (const std::optional<Rational> base = rational_value(q)) {
    const Integer bound = height(rational_value(a).value_or(0));
    for (Integer reached = 1; reached < bound; reached *= height(*base)) ++j;
  } else {
    // Over a number field the fraction may be unreduced, which only adds to its degree.
    for (Element reached = q.ring().one(); j < degree_in_parameters(a) && reached != a; ++j)
      reached = reached * q;
  }
  return power(q, j) == a ? std::optional(j) : std::nullopt;
}

std::vector<Element> distinct_factors(const Element& a, bool split_integers) {
  const Algebra& A = algebra_of(a.ring());
  const Ring P = A.is_commutative() ? a.ring() : commutative_ring(A.domain(), A.names());
  const Factorization& factorization = *P->factorization();
  std::vector<Element> result;
  for (const Factor& factor :
       split_integers ? factorization.factors(transfer(a, P)) : factorization.easy_factors(transfer(a, P))) {
    result.push_back(transfer(factor.base, a.ring()));
  }
  return result;
}

}  // namespace freyd::detail
