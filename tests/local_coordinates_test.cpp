#include "freyd/rings/algebra/algebra.hpp"
#include "freyd/rings/coefficients/adic_expansion.hpp"
#include "freyd/rings/groebner/work_limit.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/local/chart.hpp"
#include "support.hpp"

namespace freyd::test {
namespace {

/// The row in g and the variables other than the first.
std::optional<Matrix> in_powers_of(const Element& g, const Matrix& row, std::size_t most_terms = 100000) {
  const detail::Algebra& A = detail::algebra_of(g.ring());
  detail::AdicExpansion expand(A.domain(), detail::Algebra::value(g), A.size(), 0, most_terms);
  const std::optional<detail::Terms> terms = expand(A.rows(row)[0]);
  return terms ? std::optional(A.from_rows({*terms}, row.columns())) : std::nullopt;
}

/// A prime, and the map that takes the origin of a plane there.
struct Place {
  Place(const std::string& field, const std::string& first, const std::string& second)
      : plane(value_of<Ring>(field + "[x, y]")),
        R(value_of<Ring>(field + (first.find('t') < first.size() ? "[y, t, x]" : "[y, x]"))),
        map(plane, R, {first, second}),
        S(complement(R, ideal(R, map.images()))) {}

  Matrix there(const Matrix& A) const { return localize(map(A), S); }
  Matrix at_origin(const Matrix& A) const { return localize(A, complement(plane, {"x", "y"})); }

  Ring plane;
  Ring R;
  RingMap map;
  MultiplicativeSet S;
};

std::vector<Place> places() {
  return {{"QQ", "2*x - 1", "y + 3"},
          {"QQ", "x^2 - 5", "y - x"},
          {"QQ", "3*x^3 - 2", "y^2 - x"},
          {"GF(2)", "x^2 + x + 1", "y + x^2"},
          {"GF(32003)", "x - t^2", "y + t*x"},
          {"GF(2305843009213693951)", "x^2 - t", "y"},
          {"GF(9, a)", "x - a", "y - a^3"},
          {"field_extension(QQ, a, a^2 - 2)", "x^2 - a", "y - a*x"},
          {"rational_functions(QQ, [s])", "s*x - 1", "(s + 1)*y - s"},
          {"rational_functions(GF(2), [s])", "x^2 - s", "y"}};
}

std::string invariants_at_prime(const Matrix& A, const Matrix& B) {
  const Module M = cokernel(A);
  std::string text = to_string(hilbert_series(M)) + " " + to_string(depth(M));
  for (const std::size_t b : betti_numbers(M, 3)) text += " " + std::to_string(b);
  return text + (spans(A, B) ? " inside" : " outside");
}

}  // namespace

TEST_CASE("an expansion in powers of a polynomial undoes the substitution", "[localization]") {
  unsigned seed = 0;
  for (const std::string field : {"QQ", "GF(2)", "GF(2147483647)", "GF(4294967311)", "GF(25, a)"}) {
    const auto R = value_of<Ring>(field + "[x, y, z]");
    for (const std::string text : {"x + 1/3", "x^2 - 7", "x - y*z + 1", "x^3 + x*y - z^2"}) {
      const Element g = element(R, text);
      Random random(R, ++seed);
      const Matrix F =
          matrix(R, {{random.polynomial(12, 9), R.zero(), random.polynomial(4, 30) / element(R, "7")}});
      const Matrix f = substitute(F, {{"x", g}});
      CAPTURE(g, F);
      CHECK(in_powers_of(g, f) == F);
      CHECK(!in_powers_of(g, f, 3));
      CHECK(in_powers_of(g, f + matrix(R, {{"0", "x*y", "0"}})).has_value() == (text.find("x^") > 0));
    }
  }
}

TEST_CASE("an expansion follows the digits of an exponent, and declines a dense power", "[localization]") {
  const auto R = value_of<Ring>("GF(3)[x, y]");
  const Matrix F = matrix(R, {{"x^(3^15)*y + x^(3^9 + 2)"}});
  CHECK(in_powers_of(element(R, "x - 1"), substitute(F, {{"x", "x - 1"}}), 10) == F);
  CHECK(!in_powers_of(element(R, "x - 1"), matrix(R, {{"x^(3^15 - 1)"}})));
  CHECK(!in_powers_of(value_of<Element>("element(QQ[x], x - 1)"),
                      value_of<Matrix>("matrix(QQ[x], [[x^(10^9)]])")));
}

TEST_CASE("a module in the generators of a prime has the invariants that it has at the origin",
          "[localization]") {
  unsigned seed = 0;
  for (const Place& place : places()) {
    for (const std::size_t columns : {1, 2}) {
      Random random(place.plane, ++seed);
      const Matrix A = random.polynomial(2, 2) * random.matrix(columns + 1, columns, 3, 1);
      const Matrix B = random.matrix(1, columns, 5, 3);
      CAPTURE(place.S, A, B);
      const std::string expected = invariants_at_prime(place.at_origin(A), place.at_origin(B));
      for (const std::string route : {"local_coordinates=origin", "local_coordinates=given"})
        CHECK(by_route(route, [&] { return invariants_at_prime(place.there(A), place.there(B)); }) ==
              expected);
    }
  }
}

TEST_CASE("any module has the same invariants over the ring of the generators of a prime", "[localization]") {
  unsigned seed = 0;
  for (const std::string text :
       {"QQ[x, y], [3*x^2 - x - 5, y - 2*x]", "GF(3)[x, y], [x^2 + 1, y^3 - y - 1]",
        "GF(2)[y, x], [x^3 + x + 1, y + x^2]", "GF(7)[x, y, z], [x^2 + 1, y, z - x*y - 1]",
        "field_extension(QQ, a, a^2 - 2)[x, y], [x^2 - a, y - a*x]"}) {
    const auto P = value_of<Submodule>("ideal(" + text + ")");
    const MultiplicativeSet S = complement(P.ring(), P);
    const std::size_t n = P.generators().rows();
    REQUIRE(detail::Chart::in_generators(P));
    for (std::size_t round = 0; round < 6; ++round) {
      Random random(P.ring(), ++seed);
      const auto in_power = [&](std::size_t k) {
        Element f = random.polynomial(2, 2);
        while (k-- > 0) f = f * P.generators()(random.below(n), 0);
        return f;
      };
      const std::size_t columns = 1 + round / 5;
      const auto rows = [&](std::size_t count) {
        std::vector<Element> list(count * columns, P.ring().zero());
        for (Element& f : list) f = in_power(1 + random.below(2)) + in_power(2 + random.below(3));
        return reshape(column_matrix(P.ring(), list), count, columns);
      };
      const Matrix A = rows(1 + round % 3);
      const Matrix B = rows(n + columns - A.rows() % n);
      const auto answers = [&] {
        const Matrix N = localize(A.unshared(), S);
        const Module other = cokernel(localize(B.unshared(), S));
        const bool meets = length(tor(0, cokernel(N), other)) != infinity;
        return invariants_at_prime(N, other.relations()) + " " +
               (meets ? std::to_string(intersection_multiplicity(cokernel(N), other)) : "");
      };
      CAPTURE(P, A, B);
      const std::string expected = by_route("local_coordinates=given", answers);
      CHECK(by_route("local_coordinates=generators", answers) == expected);
      Options options;
      options.routes = {"local_coordinates=generators", "local_rows=jets"};
      const OptionScope scope(options);
      CHECK(answers() == expected);
    }
  }
}

TEST_CASE("systems in the generators of a prime are solved there", "[localization]") {
  unsigned seed = 0;
  for (const Place& place : places()) {
    Random random(place.plane, ++seed);
    const Matrix G = stack(matrix(place.plane, {{"1 + x + y^2", "y"}}),
                           matrix(place.plane, {{"x", "y"}, {"y^2", "x + y"}}) * random.matrix(2, 2, 1));
    const Matrix A = place.there(G);
    const Matrix B = place.there(random.matrix(1, 3) * G);
    CAPTURE(place.S, G);
    REQUIRE(by_route("local_coordinates=origin", [&] {
      return detail::LocalCoordinates::of({place.map(G)}, *place.S->complementary_prime(),
                                          detail::ModelFor::systems);
    }));
    const auto [X, Z, pruned] = by_route("local_coordinates=origin", [&] {
      CHECK(!lift(matrix(A.ring(), {{"0", "1"}}), A));
      return std::tuple(lift(B, A).value(), syzygies(A), pruning_maps(cokernel(A)).first);
    });
    by_route("local_coordinates=given", [&, &X = X, &Z = Z, &pruned = pruned] {
      CHECK(X * A == B);
      CHECK(span(Z) == span(syzygies(place.there(G))));
      CHECK(is_isomorphism(pruned));
      CHECK(pruned.source().relations().columns() + pruned.target().relations().columns() == 3);
    });
  }
}

// The unit x keeps a row from being a polynomial in the generators.
TEST_CASE("two germs are compared in the same coordinates", "[localization]") {
  const std::string R = "R = QQ[x, y, z]; u = element(R, x^2 - 5); v = element(R, y - x); ";
  const auto multiplicity = [&](const std::string& first, const std::string& second) {
    return run(R + "L = localize(R, complement(R, [u, v, z])); M = cokernel(ideal(L, [" + first + "])); " +
               "intersection_multiplicity(M, cokernel(ideal(L, [" + second + "])))")
        .output;
  };
  CHECK(multiplicity("v, z", "v - x*u^2 - z") == "2\n");
  CHECK(multiplicity("v - 2*x*u, z", "v - 2*x*u + u^3") == "3\n");
  CHECK(multiplicity("v - u, z", "v - x*u") == "1\n");
  CHECK(multiplicity("v - u, z", "v - u + x*u^2") == "2\n");
  for (const std::string relation : {"u*v - z^3", "u*v - x*z^3"}) {
    const std::string quotient = "Q = R / ideal(R, [" + relation + "]); ";
    const std::string ring = R + quotient + "L = localize(Q, complement(Q, [u, v, z])); ";
    for (const std::string generator : {"z^2", "z^2 + x*z^3 + x*u"}) {
      const std::string numbers = "betti_numbers(cokernel(ideal(L, [u, " + generator + "])), 4)";
      CHECK(value_of<bool>(ring + numbers + " == [1, 2, 2, 2, 2]"));
    }
  }
}

TEST_CASE("generators of a prime of a quotient ring may need its relations", "[localization]") {
  CHECK(
      value_of<bool>("R = QQ[x, y]; Q = R / ideal(R, [x^2 - 2]); L = localize(Q, complement(Q, [y^2 - 3])); "
                     "length(cokernel(ideal(L, [(y^2 - 3)^4]))) == 4"));
}

TEST_CASE("a germ costs the same work at other points", "[localization]") {
  for (const std::string prime : {"x - 1, y + 1, z", "x^2 + x + 1, y - x, z", "x, y + t*x, z - t"}) {
    CAPTURE(prime);
    const std::string names = prime.find('t') < prime.size() ? "x, y, z, t" : "x, y, z";
    const std::string ring = ("R = GF(2)[" + names + "]; P = [").append(prime + "]; ");
    CHECK(detail::ends_within(10000000, [&] {
      CHECK(
          value_of<bool>(ring +
                         "L = localize(R, complement(R, P)); u = P[1]; v = P[2]; w = P[3]; q = 4096; "
                         "length(cokernel(ideal(L, [u^q, v^q, w^q, w^2 + u^3 + v^5 + u*v^3*w]))) == 2*q^2"));
    }));
  }
}

}  // namespace freyd::test
