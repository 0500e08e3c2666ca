#include <random>

#include "freyd/rings/coefficients/polynomial.hpp"
#include "support.hpp"

namespace freyd::test {
namespace {

using detail::Number;
using detail::Polynomial;

/// A polynomial beside one that was multiplied out term by term.
struct Mirrored {
  Polynomial value;
  Polynomial plain;
};

Mirrored mirrored_product(const Mirrored& f, const Mirrored& g) {
  const detail::Terms a = f.plain.terms();
  const detail::Terms b = g.plain.terms();
  detail::Terms all(a.variables);
  all.denominator = a.denominator.number * b.denominator.number;
  detail::Exponents m(a.variables);
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size(); ++j) {
      std::ranges::transform(a.monomial(i), b.monomial(j), m.begin(), std::plus());
      all.push(a.numerators[i].number * b.numerators[j].number, m);
    }
  }
  return {f.value * g.value, {f.value.context(), all}};
}

/// A product of powers of x − c, in which a coordinate is seldom another one.
Mirrored mirrored_term(const detail::ContextPointer& context, std::mt19937& random) {
  const Polynomial factor(context, static_cast<long>(1 + random() % 9));
  Mirrored term{factor, factor};
  for (std::size_t v = 0; v < 3; ++v) {
    const Number c = random() % 12 == 0 ? Number(random() % 3) : v == 0 ? Number(-3) / 7 : Number(v);
    const Polynomial power = (Polynomial::variable(context, v) + Polynomial(context, -c)).power(random() % 6);
    term = mirrored_product(term, {power, power});
  }
  return term;
}

void check_mirror(const Mirrored& f) {
  CHECK(f.value.degrees() == f.plain.degrees());
  CHECK(f.value.total_degree() == f.plain.total_degree());
  CHECK(f.value.is_constant() == f.plain.is_constant());
  CHECK(f.value.leading_coefficient() == f.plain.leading_coefficient());
  CHECK(f.value == f.plain);
  CHECK(f.value.unexpanded_length() == 0);
}

}  // namespace

TEST_CASE("arithmetic in powers of x - c agrees with that of the expansions", "[rings]") {
  std::mt19937 random(1);
  std::size_t unexpanded = 0;
  for (const std::uint64_t p : {0, 2, 5, 32003}) {
    const detail::ContextPointer context = detail::make_context(p, 3);
    for (int round = 0; round < 60; ++round) {
      const auto binomial = [&] {
        const Mirrored a = mirrored_term(context, random);
        const Mirrored b = mirrored_term(context, random);
        return Mirrored{a.value + -b.value, a.plain + -b.plain};
      };
      const Mirrored f = binomial();
      const Mirrored product = mirrored_product(f, binomial());
      const Mirrored derivative{product.value.derivative(round % 3), product.plain.derivative(round % 3)};
      const Mirrored square{f.value.power(2), mirrored_product(f, f).plain};
      CAPTURE(p, round);
      CHECK((product.value + -product.value).is_zero());
      for (const Mirrored& g : {derivative, square, product, f}) {
        unexpanded += g.value.unexpanded_length() > 0 ? 1 : 0;
        check_mirror(g);
      }
    }
  }
  CHECK(unexpanded > 100);
}

// In every fourth round the plain term cancels the leading one.
TEST_CASE("plain terms beside powers of x - c leave those unexpanded", "[rings]") {
  std::mt19937 random(2);
  std::size_t sums = 0;
  for (const std::uint64_t p : {0, 5, 32003}) {
    const detail::ContextPointer context = detail::make_context(p, 3);
    for (int round = 0; round < 40; ++round) {
      const auto sum = [&] {
        const Mirrored f = mirrored_product(mirrored_term(context, random), mirrored_term(context, random));
        detail::Exponents m = f.plain.degrees();
        for (detail::Exponent& e : m) e = round % 4 == 0 ? e : 5 + random() % 8;
        detail::Terms term(3);
        term.push(-f.plain.leading_coefficient(), m);
        return Mirrored{f.value + Polynomial(context, term), f.plain + Polynomial(context, term)};
      };
      const Mirrored f = sum();
      const Mirrored g = sum();
      const Polynomial factor = Polynomial::variable(context, round % 3) + Polynomial(context, 3);
      const Mirrored derivative{f.value.derivative(round % 3), f.plain.derivative(round % 3)};
      const Mirrored difference{f.value + -g.value, f.plain + -g.plain};
      CAPTURE(p, round);
      CHECK((f.value + -f.value).is_zero());
      for (const Mirrored& h : {derivative, difference, mirrored_product(f, {factor, factor}), f}) {
        const auto [head, rest] = h.value.summands();
        sums += head.is_zero() || rest.is_zero() ? 0 : 1;
        check_mirror(h);
        CHECK(head + rest == h.plain);
      }
    }
  }
  CHECK(sums > 100);
}

TEST_CASE("a power of a binomial is the product of its factors", "[rings]") {
  for (const std::string text : {"x - 1", "3*x*y/7 + 5*y^2/2", "-x^1000 - 2^100*y"}) {
    const auto f = value_of<Element>("element(QQ[x, y], " + text + ")");
    Element product = f;
    for (std::int64_t e = 2; e < 40; ++e) CHECK(power(f, e) == (product = product * f));
  }
}

// Its first, second and last terms are those of (x − 1)^7·(y − 2)^2.
TEST_CASE("a polynomial that only starts like a product of powers is none", "[rings]") {
  CHECK(
      value_of<bool>("R = QQ[x, y, z]; f = element(R, (x - 1)^7*(y - 2)^2); g = element(R, (z - 3)^9); "
                     "(f + 5*x^3*y)*g - f*g == 5*x^3*y*g"));
}

// The added terms have 10^9 terms each when multiplied out.
TEST_CASE("local invariants at a rational point need no expansion", "[localization]") {
  for (const std::string field : {"QQ", "GF(32003)"}) {
    CAPTURE(field);
    const std::string ring =
        "A = " + field +
        "[x, y, z, t, s]; P = [x - 1, y - 2, z + 1/2, t - 1, s + 1]; "
        "u = P[1]; v = P[2]; w = P[3]; p = P[4]; q = P[5]; h = u^60*v^61*w^62*p^63*q^64; "
        "L = localize(A, complement(A, P)); ";
    CHECK(value_of<bool>(ring +
                         "f = element(L, u^4 + v^5 + w^6 + u*v*w^2 + p^2 + q^2 + h); "
                         "J = ideal(L, [derivative(f, x), derivative(f, y), derivative(f, z), p + h, q]); "
                         "[milnor_number(f), tjurina_number(f), contains(J, f), contains(J, u*f)] == "
                         "[34, 31, false, true]"));
    CHECK(value_of<bool>(
        ring + "milnor_number(element(L, u^4 + v^5 + w^6 + p^2 + q^2 + h + x^30*y^20*w^25)) == 60"));
    CHECK(value_of<bool>(ring + "X = cokernel(ideal(L, [(u + h)*w, (u + h)*p, v*w, v*p, q])); "
                                "intersection_multiplicity(X, cokernel(ideal(L, [u - w, v - p + h]))) == 2"));
    CHECK(value_of<bool>(ring +
                         "R = A / ideal(A, [u*v + w^2 + h]); K = localize(R, complement(R, P)); "
                         "I = ideal(K, [u, v + h, w, p, q]); [multiplicity(free_module(K, 1)), "
                         "betti_numbers(cokernel(I), 5), contains(ideal(K, [u, v^3, p, q, w^3]), w^2)] == "
                         "[2, [1, 5, 11, 15, 16, 16], true]"));
  }
}

TEST_CASE("a quotient by unexpanded relations is the same ring", "[localization]") {
  const std::string ring =
      "A = QQ[x, y, z]; f = element(A, (x - 1)*(y - 2) + (x - 1)^12*(y - 2)^13*(z - 3)^14); R = A / ideal(A, "
      "[f]); ";
  CHECK(value_of<Ring>(ring + "R")->residues()->has_deferred_basis());
  CHECK(
      value_of<bool>(ring +
                     "[is_prime(ideal(R, [x - 1, y - 2, z - 3])), is_prime(ideal(R, [x, y - 1, z - 3])), "
                     "is_zero(element(R, x*f)), is_zero(element(R, f + x))] == [true, false, true, false]"));
}

}  // namespace freyd::test
