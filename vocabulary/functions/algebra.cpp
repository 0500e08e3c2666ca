#include "freyd/freyd.hpp"
#include "freyd/vocabulary/table.hpp"

namespace freyd::vocabulary {
namespace {

template <class T>
T substituted(const T& value, const std::vector<Replacement>& replacements) {
  Substitution values;
  for (const auto& [name, image] : replacements) values.emplace_back(name, to_element(image, value.ring()));
  return substitute(value, values);
}

/// The greatest common divisor or the least common multiple of two bare numbers.
Integer integer_divisor(const Rational& a, const Rational& b, bool multiple) {
  if (denominator(a) != 1 || denominator(b) != 1)
    throw InvalidInput("bare numbers must be integers here: write element(R, ...) for another ring");
  return multiple ? Integer(lcm(numerator(a), numerator(b))) : Integer(gcd(numerator(a), numerator(b)));
}

Element as_element(const Term& term) { return term.coefficient * term.monomial; }

void define_polynomials(Vocabulary& v) {
  v.begin("Polynomials and determinants");
  v.define("gcd", "gcd(a, b)", "The greatest common divisor, monic over a field.",
           "gcd(element(R, x^2 - y^2), x^3 - y^3)")
      .add("a, b", [](const Rational& a, const Rational& b) { return integer_divisor(a, b, false); })
      .of<Element, Element>("a, b", FREYD_OVERLOADS(gcd));
  v.define("lcm", "lcm(a, b)", "The least common multiple, monic over a field.",
           "lcm(element(R, x^2), 2*x*y)")
      .add("a, b", [](const Rational& a, const Rational& b) { return integer_divisor(a, b, true); })
      .of<Element, Element>("a, b", FREYD_OVERLOADS(lcm));
  v.define("terms", "terms(a)", "The terms of a polynomial or an operator, the leading one first.",
           "terms(element(R, 1 + 2*x*y))")
      .add("a", [](const Element& a) {
        std::vector<Element> list;
        for (const Term& term : terms(a)) list.push_back(as_element(term));
        return list;
      });
  v.define("leading_term", "leading_term(a)", "The greatest term in the ordering of the ring.",
           "leading_term(element(R, x + 3*y^2))")
      .add("a", [](const Element& a) { return as_element(leading_term(a)); });
  v.define("substitute", "substitute(v, [x == 1, y == x^2])",
           "An element, a matrix or a submodule with these variables replaced, all at once. The ring stays.",
           "substitute(A, [x == y, y == x + 1])")
      .add("a, values", substituted<Element>)
      .add("A, values", substituted<Matrix>)
      .add("N, values", substituted<Submodule>);
  v.define("jacobian", "jacobian(R, [f, g])",
           "The partial derivatives: one row for each polynomial, one column for each variable.",
           "jacobian(R, [y^2 - x^3])")
      .add("R, polynomials", [](const Ring& R, const Scalars& f) { return jacobian(R, to_elements(f, R)); })
      .add("I", [](const Submodule& I) {
        detail::require_ideal(I);
        return jacobian(I.ring(), entries(I.generators()));
      });
  v.define("determinant", "determinant(A)", "That of a square matrix over a commutative ring.",
           "determinant(transpose(A) * A)")
      .add("A", determinant);
  v.define("minors", "minors(k, A)", "The ideal of the k by k minors.", "minors(2, A)").add("k, A", minors);
  v.define("fitting_ideal", "fitting_ideal(i, M)",
           "The ideal of the (n - i)-minors of the relations, for n generators.",
           "fitting_ideal(1, cokernel(A))")
      .add("i, M", fitting_ideal);
  v.define("exterior_power", "exterior_power(k, M)",
           "That of a module, a morphism or a matrix, over a commutative ring.",
           "exterior_power(2, module(I))")
      .add("k, A", [](std::size_t k, const Matrix& A) { return exterior_power(k, A); });
  v.define("symmetric_power", "symmetric_power(k, M)",
           "That of a module, a morphism or a matrix, over a commutative ring.",
           "symmetric_power(2, module(I))")
      .add("k, A", [](std::size_t k, const Matrix& A) { return symmetric_power(k, A); });
  v.define("koszul_complex", "koszul_complex(R, [f, g])", "The Koszul complex, with R in degree 0.",
           "homology(koszul_complex(R, [x^2, x*y]), 1)")
      .add("R, elements",
           [](const Ring& R, const Scalars& f) { return koszul_complex(R, to_elements(f, R)); });
}

}  // namespace

void define_algebra(Vocabulary& v) {
  define_polynomials(v);
  v.begin("Global invariants");
  v.define("codimension", "codimension(M)", "The height of the annihilator; infinity for zero.",
           "codimension(M)")
      .add("M", codimension);
  v.define("vector_dimension", "vector_dimension(M)",
           "The dimension over the field of coefficients, which may be infinity.",
           "vector_dimension(cokernel(A))")
      .add("M", vector_dimension);
  v.define("basis", "basis(M)",
           "The standard monomials of a module of finite vector dimension, as the rows of a matrix.",
           "basis(cokernel(A))")
      .add("M", basis);
  v.define("gelfand_kirillov_dimension", "gelfand_kirillov_dimension(M)",
           "The order of growth of a module over a G-algebra; -1 for zero.",
           "gelfand_kirillov_dimension(cokernel(J))")
      .add("M", gelfand_kirillov_dimension);
  v.define("is_cohen_macaulay", "is_cohen_macaulay(M)",
           "Whether depth and dimension agree at every maximal ideal of the support.", "is_cohen_macaulay(M)")
      .add("M", is_cohen_macaulay);
  v.define("is_reflexive", "is_reflexive(M)", "Whether the map into the double dual is an isomorphism.",
           "is_reflexive(module(I))")
      .add("M", is_reflexive);
  v.define("is_primary", "is_primary(N)",
           "Whether the quotient by an ideal or a submodule has just one associated prime.", "is_primary(I)")
      .add("N", is_primary);
  v["depth"].of<Submodule, Module>("I, M", FREYD_OVERLOADS(depth));
}

}  // namespace freyd::vocabulary
