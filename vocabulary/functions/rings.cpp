#include "freyd/core/computable_ring.hpp"
#include "freyd/rings/decomposition.hpp"
#include "freyd/rings/elimination.hpp"
#include "freyd/rings/factorization.hpp"
#include "freyd/rings/g_algebra.hpp"
#include "freyd/rings/quotient_ring.hpp"
#include "freyd/rings/ring_map.hpp"
#include "freyd/vocabulary/table.hpp"

namespace freyd::vocabulary {
namespace {

using Central = Keyword<"central", Names>;
using Order = Keyword<"order", MonomialOrder>;

Ring prime_field(const Rational& p) {
  if (denominator(p) != 1 || p < 2)
    throw InvalidInput("GF(p) needs a prime, and " + p.str() + " is not prime");
  return finite_field(p >= UINT64_MAX ? UINT64_MAX : numerator(p).convert_to<std::uint64_t>());
}

Ring field_of_size(const Rational& size, const Name& generator) {
  if (denominator(size) != 1 || size < 2)
    throw InvalidInput("the size of a finite field is a power of a prime, unlike " + size.str());
  const Integer q = numerator(size);
  if (msb(q) > 10000) throw Interrupted("the size of this field is past the limit of 2^10000");
  Integer p;
  std::size_t n = msb(q);
  while (mpz_root(p.backend().data(), q.backend().data(), n) == 0) --n;
  if (p > INT64_MAX ? mpz_probab_prime_p(p.backend().data(), 25) == 0
                    : !is_prime(ideal(integers(), {p.str()})))
    throw InvalidInput("the size of a finite field is a power of a prime, unlike " + size.str());
  return galois_field(p >= UINT64_MAX ? UINT64_MAX : p.convert_to<std::uint64_t>(), n, generator.text);
}

Ring algebra_from_equations(const Ring& K, const Names& variables, const std::vector<Equation>& equations,
                            const Order& order) {
  std::vector<Commutation> relations;
  relations.reserve(equations.size());
  for (const Equation& equation : equations) {
    // The library reads the relations as text, so a mistake in them is first looked for where its place is
    // known.
    for (const Expression::Pointer& side : {equation.left, equation.right})
      evaluate(*side, polynomial_ring(K, variables));
    relations.push_back({to_text(*equation.left), to_text(*equation.right)});
  }
  return g_algebra(K, variables, relations, order);
}

Shape block_shape() {
  const Shape size = Convert<std::size_t>::shape();
  return {Shape::Kind::either, {}, {size, {Shape::Kind::tuple, {}, {size, Convert<MonomialOrder>::shape()}}}};
}

MonomialOrder block_order(const ListOf<block_shape>& blocks) {
  std::vector<std::pair<std::int64_t, MonomialOrder>> parts;
  for (const Value& part : blocks) {
    const List pair = part.is<List>() ? part.as<List>() : List{part, Value::of(degrevlex())};
    if (pair.size() != 2 || !Convert<std::size_t>::accepts(pair[0]) ||
        !Convert<MonomialOrder>::accepts(pair[1])) {
      throw InvalidInput("a block is a number of variables, or a list [number, ordering]");
    }
    parts.emplace_back(Convert<std::int64_t>::from(pair[0], {}), Convert<MonomialOrder>::from(pair[1], {}));
  }
  return block(parts);
}

template <Ring (*make)(const Ring&, const Names&, const Names&, const Names&)>
Ring operator_algebra(const Ring& K, const Names& x, const Names& d, const Central& central) {
  return make(K, x, d, central.value_or(Names()));
}

template <Ring (*make)(const Ring&, const Names&, const Names&, const ElementList&, const Names&)>
Ring q_algebra(const Ring& K, const Names& x, const Names& d, const Scalars& q, const Central& central) {
  return make(K, x, d, to_elements(q, K), central.value_or(Names()));
}

template <Ring (*make)(const Ring&, const Names&, const Names&, const ElementList&, const Names&)>
Ring one_q_algebra(const Ring& K, const Names& x, const Names& d, const Scalar& q, const Central& central) {
  return q_algebra<make>(K, x, d, {{q.value}}, central);
}

void define_constructors(Vocabulary& v) {
  v.begin("Rings");
  v.define("GF", "GF(p) or GF(p^n, a)",
           "The field with p elements, for a prime p below 2^63, or that with p^n elements and the generator "
           "a. QQ and ZZ are the other basic rings.",
           "element(GF(7), 1/3)")
      .add("p", prime_field)
      .add("size, generator", field_of_size);
  v.define("field_extension", "field_extension(K, a, a^2 - 5)",
           "The field K[a]/(f), for an irreducible f over QQ or GF(p).",
           "element(field_extension(QQ, a, a^2 - 5), 1/(2 + a))")
      .add("K, generator, f", [](const Ring& K, const Name& a, const Scalar& f) {
        return field_extension(K, a.text, to_element(f.value, polynomial_ring(K, {a.text})));
      });
  v.define("rational_functions", "rational_functions(K, [q])",
           "The field K(q) of rational functions in some parameters.",
           "element(rational_functions(QQ, [q]), (q^2 - 1)/(q - 1))")
      .add("K, parameters", rational_functions);
  v.define("polynomial_ring", "polynomial_ring(K, [x, y], order=degrevlex)",
           "K[x, y], with an ordering: degrevlex, deglex, lex, weighted or block. R / I is a quotient ring.",
           "element(polynomial_ring(QQ, [x, y], order=lex), y^2 + x)")
      .add("K, variables", [](const Ring& K, const Names& variables, const Order& order) {
        return polynomial_ring(K, variables, order.value_or(degrevlex()));
      });
  v.define("weighted", "weighted([w1, w2])",
           "The ordering by these weights, none negative, and then reverse lexicographic.",
           "polynomial_ring(QQ, [x, y], order=weighted([3, 2]))")
      .add("weights", weighted);
  v.define("block", "block([n1, [n2, lex]])",
           "A block ordering. Each block is a number of variables, alone for degrevlex or with its ordering.",
           "polynomial_ring(QQ, [x, y, z], order=block([1, [2, lex]]))")
      .add("blocks", block_order);
  v.define("ring", "ring(v)", "The ring that a value lives over.", "ring(A)")
      .add("value", [](const Value& value) {
        if (const std::optional<Ring> R = ring_of(value)) return *R;
        throw InvalidInput("this " + type_of(value.type()).name + " has no ring");
      });
  v.define("variables", "variables(R)", "The variables of a ring, and then its parameters.", "variables(R)")
      .of<Ring>("R", FREYD_OVERLOADS(variables));
  v.define("ring_map", "ring_map(R, T, images)",
           "The homomorphism from R to T with these images of the variables. Denominators must go to units. "
           "It also has a kernel.",
           "kernel(ring_map(R, QQ[t], [t^2, t^3]))")
      .add("source, target, images", [](const Ring& source, const Ring& target, const Scalars& images) {
        return ring_map(source, target, to_elements(images, target));
      });
  v.define("apply", "apply(phi, v)", "The image of an element, a matrix or a submodule under a ring map.",
           "apply(ring_map(R, R, [y, x]), x^2 + y)")
      .add("f, a",
           [](const RingMap& f, const Scalar& a) { return apply(f, to_element(a.value, f.source())); })
      .add("f, A", [](const RingMap& f, const Matrix& A) { return apply(f, A); })
      .add("f, N", [](const RingMap& f, const Submodule& N) { return apply(f, N); });
  v.define("preimage", "preimage(phi, I)",
           "The preimage of an ideal under a ring map from a commutative ring.",
           "preimage(ring_map(QQ[t], R, [x + y]), I + ideal(R, [y^2]))")
      .add("f, I", preimage);
  v["=="].add("f, g", [](const RingMap& f, const RingMap& g) { return f == g; });
  v["kernel"].of<RingMap>("f", FREYD_OVERLOADS(kernel));

  v.begin("G-algebras");
  v.define("g_algebra", "g_algebra(K, variables, relations, order=...)",
           "The algebra with relations y*x == c*x*y + ..., where y is listed after x. Other pairs commute.",
           "U = g_algebra(QQ, [e, g, h], [g*e == e*g - h, h*e == e*h + 2*e, h*g == g*h - 2*g])\nelement(U, "
           "g*e^2)")
      .add("K, variables, equations", algebra_from_equations);
  v.define("weyl_algebra", "weyl_algebra(K, [x], [dx], central=[s])", "The algebra with dx*x == x*dx + 1.",
           "element(D, dx*x^2)")
      .add("K, x, d", operator_algebra<weyl_algebra>);
  v.define("shift_algebra", "shift_algebra(K, [n], [Sn], central=[s])",
           "The algebra with Sn*n == (n + 1)*Sn.", "element(shift_algebra(QQ, [n], [Sn]), Sn*n^2)")
      .add("K, x, d", operator_algebra<shift_algebra>);
  v.define("integration_algebra", "integration_algebra(K, [x], [Ix], central=[s])",
           "The algebra with Ix*x == x*Ix + Ix^2.", "element(integration_algebra(QQ, [x], [Ix]), Ix*x^2)")
      .add("K, x, d", operator_algebra<integration_algebra>);
  v.define("q_weyl_algebra", "q_weyl_algebra(K, [x], [dx], q, central=[s])",
           "The algebra with dx*x == q*x*dx + 1. There may be a list with one q for each pair.",
           "element(q_weyl_algebra(rational_functions(QQ, [q]), [x], [dx], q), dx*x^2)")
      .add("K, x, d, q", one_q_algebra<q_weyl_algebra>)
      .add("K, x, d, q", q_algebra<q_weyl_algebra>);
  v.define("q_shift_algebra", "q_shift_algebra(K, [x], [Qx], q, central=[s])",
           "The algebra with Qx*x == q*x*Qx.", "element(q_shift_algebra(QQ, [x], [Qx], 2), Qx*x^2)")
      .add("K, x, d, q", one_q_algebra<q_shift_algebra>)
      .add("K, x, d, q", q_algebra<q_shift_algebra>);
  v.define("opposite", "opposite(R)", "The ring with its products reversed, or the same element there.",
           "element(opposite(D), x*dx - dx*x)")
      .of<Ring>("R", FREYD_OVERLOADS(opposite))
      .of<Element>("a", FREYD_OVERLOADS(opposite));
  v.define("two_sided_ideal", "two_sided_ideal(I)",
           "The least two-sided ideal that holds a left ideal. A quotient ring needs one.",
           "two_sided_ideal(ideal(D, [x]))")
      .add("J", two_sided_ideal);
}

}  // namespace

void define_rings(Vocabulary& v) {
  define_constructors(v);
  v.begin("Elements");
  v.define("element", "element(R, formula)",
           "A formula evaluated in R, or an element mapped from a ring that R was built on.",
           "element(L, x/(1 + y))")
      .add("R, a", [](const Ring& R, const Scalar& a) { return to_element(a.value, R); });
  v.define("is_zero", "is_zero(v)",
           "Whether an element, a matrix, a submodule, an object or a morphism is zero.",
           "is_zero(syzygies(A) * A)")
      .add("a", [](const Rational& a) { return a == 0; })
      .of<Element>("a", FREYD_OVERLOADS(is_zero))
      .of<Matrix>("A", FREYD_OVERLOADS(is_zero))
      .of<Submodule>("N", FREYD_OVERLOADS(is_zero));
  v.define("is_unit", "is_unit(a)", "Whether an element has an inverse.", "is_unit(element(L, 1 + x))")
      .of<Element>("a", FREYD_OVERLOADS(is_unit));
  v.define("is_central", "is_central(a)", "Whether an element commutes with all others.",
           "is_central(element(D, x))")
      .add("a", is_central);
  v.define("inverse", "inverse(v)", "The inverse of a unit or of an isomorphism.",
           "inverse(element(L, 1 + x))")
      .of<Element>("a", FREYD_OVERLOADS(inverse));
  v.define("degree", "degree(a)", "The total degree of a polynomial or an operator; -1 for zero.",
           "degree(element(R, x^2*y + 1))")
      .add("f", degree);
  v.define("derivative", "derivative(a, x)", "A partial derivative of a commutative polynomial or fraction.",
           "derivative(element(R, x^2*y), x)")
      .add("f, x", [](const Element& f, const Name& x) { return derivative(f, x.text); });
  v.define("factors", "factors(a)",
           "The irreducible factors of a commutative polynomial or an integer, each with its exponent.",
           "factors(element(R, x^3 - x*y^2))")
      .add("a", factors);
  v.define("factorizations", "factorizations(a)",
           "All factorizations into monic irreducible factors, the constant left out.",
           "factorizations(element(D, x*dx^2 + 2*dx))")
      .add("a", factorizations);
}

}  // namespace freyd::vocabulary
