#include "freyd/rings/groebner/work_limit.hpp"
#include "freyd/rings/local/jets.hpp"
#include "support.hpp"

// Local questions whose global counterparts are out of reach. The work is counted, and not timed.

namespace freyd::test {
namespace {

bool holds_with_little_work(const std::string& ring, const std::string& claim) {
  bool holds = false;
  return detail::ends_within(30000000, [&] { holds = value_of<bool>(ring + claim); }) && holds;
}

std::string at_origin(const std::string& field, const std::string& variables) {
  return "R = " + field + "[" + variables + "]; L = localize(R, complement(R, [" + variables + "])); ";
}

}  // namespace

TEST_CASE("terms of a very high degree start no large step of a global basis", "[localization]") {
  for (const std::string field : {"QQ", "GF(32003)"}) {
    const std::string L = at_origin(field, "x, y, z");
    CHECK(holds_with_little_work(
        L,
        "I = ideal(L, [x^3 + x*y^2*z + x^70*y^60*z^65, y^3 + x^2*z^2 + x^61*y^72*z^64, z^3 + x*y^3 + "
        "y^90*z^99]); "
        "[is_zero(cokernel(I)), contains(I, element(L, x^2*y^2*z^2)), contains(I, element(L, x^3*y^2*z^2)), "
        "lift(matrix(L, [[x*y*z]]), generators(I))] == [false, false, true, none]"));
    CHECK(holds_with_little_work(L,
                                 "M = cokernel(ideal(L, [x^2 + y^8 + z^9 + x*y^4*z^5 + x^90*y^80*z^85, "
                                 "x*y + z^9 + y^6*z^4 + x^77*y^95*z^88])); "
                                 "[multiplicity(M), betti_numbers(M, 3)] == [10, [1, 2, 1, 0]]"));
    CHECK(holds_with_little_work(L,
                                 "A = matrix(L, [[x^3 + x*y*z^2 + x^20*y^21*z^22], [y^4 + x^2*z^2 + "
                                 "x^25*y^18*z^20], [z^2 + x^19*y^24*z^21]]); "
                                 "B = matrix(L, [[x^4 + y^5*z]]); lift(B, A) * A == B"));
  }
}

// Two thick planes, each of multiplicity 4, against a transversal one.
TEST_CASE("coordinates that are bent by high terms keep a product of ideals cheap", "[localization]") {
  for (const std::string field : {"QQ", "GF(32003)"}) {
    CHECK(holds_with_little_work(
        at_origin(field, "y, u, z, x") +
            "X = element(L, x + 9*x^5*y^3*z^3*u^5); Y = element(L, y - 2*x^4*y^2*z^10*u^2); "
            "Z = element(L, z - 3*x^5*y^3*z^4*u^5); U = element(L, u + 3*x^2*y^5*z^5*u^8); ",
        "M = cokernel(ideal(L, [X^2 - 2*X*Y*Z*U^2, Y^2 - 4*X*Z^2*U^2]) * "
        "ideal(L, [Z^2 + 3*X*Y^3*U, U^2 - 3*X^2*Y^2])); "
        "[depth(M), intersection_multiplicity(M, cokernel(ideal(L, [x - 2*z, y - 3*u])))] == [1, 8]"));
  }
}

// Rational double points in Artin's forms, which have no grading. The values are Singular's.
TEST_CASE("high powers in a small characteristic are reduced without a matrix", "[localization]") {
  CHECK(holds_with_little_work(
      at_origin("GF(5)", "x, y, z"),
      "length(cokernel(ideal(L, [x^625, y^625, z^625, z^2 + x^3 + y^5 + x*y^4]))) == 781249"));
  CHECK(holds_with_little_work(
      at_origin("GF(3)", "z, x, y"),
      "length(cokernel(ideal(L, [x^729, y^729, z^729, z^2 + x^3 + y^5 + x^2*y^3]))) == 1062882"));
  CHECK(holds_with_little_work(
      at_origin("GF(2)", "y, z, x"),
      "length(cokernel(ideal(L, [x^512, y^512, z^512, z^2 + x^3 + y^5 + x*y*z]))) == 524287"));
}

TEST_CASE("a member with high terms added is judged by those terms", "[localization]") {
  for (const std::string field : {"QQ", "GF(32003)", "GF(2)"}) {
    const std::string L =
        at_origin(field, "x, y, z, u, v") +
        "f = element(L, x^2 + y*u + z^3*v + u*v^2); g = element(L, y^2 + x*v + z*u^2 + x*y*z*u); "
        "I = ideal(L, [f, g]); h = element(L, z^9*u^11*v^10 + x^3*y^4*z^12*v^14); ";
    CHECK(holds_with_little_work(L, "contains(I, element(L, 1 + z)*f + element(L, u)*g + h) == false"));
    CHECK(holds_with_little_work(L, "I != ideal(L, [f + h, g])"));
    CHECK(holds_with_little_work(L, "contains(I, element(L, 1 + z)*f + element(L, u)*g + h*g)"));
  }
}

TEST_CASE("a fixed prime that divides a coefficient refutes no member", "[localization]") {
  CHECK(value_of<bool>(
      at_origin("QQ", "x, y, z") +
      "f = element(L, 2147483647*x^2 + y^3 + x*y*z^2); g = element(L, x*y + z^5 + 2147483647*y^2*z); "
      "u = element(L, 1 + x + y*z^3); "
      "contains(ideal(L, [u*f, u*g]), element(L, 2147483647*z^20 + x^9*y^14)*f + element(L, y^21)*g)"));
}

TEST_CASE("syzygies modulo a zero or a perfect germ need no global basis", "[localization]") {
  const std::string L = at_origin("GF(32003)", "x, y, z");
  CHECK(holds_with_little_work(
      L,
      "I = ideal(L, [x^2 + y^6 + z^7 + x*y^4*z^5 + x^30*y^8*z^5, x*y + z^7 + y^6*z^4 + "
      "x^7*y^25*z^18]); quotient(I, element(L, y*z + x^3 + z^9*y^2)) == I"));
  CHECK(holds_with_little_work(
      "A = GF(32003)[x, y, z, u]; Q = A / ideal(A, [x^2 + y^3 + z*u^2 + x^9*y^7*z^8, y^2 + x*z*u + z^3 + "
      "y^5*z^9*u^11]); L = localize(Q, complement(Q, [x, y, z, u])); ",
      "length(cokernel(quotient(ideal(L, [z^2 + x*y*u + x^8*u^13, u^2 + x*y*z + y^12*z^9]), element(L, z)))) "
      "== 9"));
}

TEST_CASE("a step that is too large for its turn is taken in a later one", "[engine]") {
  const auto N =
      value_of<Matrix>("R = GF(32003)[x, y, z]; matrix(R, [[x^3 + x*y*z + y^2*z + z^3], [x^200 + y^200]])");
  by_route("graded_step=matrix", [&] {
    const detail::Basis basis(detail::local_problem(N));
    CHECK(!basis.advance(400));
    CHECK(basis.work() < 400);
    CHECK(basis.advance(SIZE_MAX));
    CHECK(basis.work() > 10000);
    CHECK(multiplicity(detail::cone_series(basis.leading_monomials(), N)) == 600);
  });
}

TEST_CASE("units in the relations are seen at a point that is moved", "[localization]") {
  // The cone over a scroll, bent, in coordinates at (1, ..., 1).
  const std::string minors =
      "a = x - 1 + (v - 1)*(w - 1)^2; b = y - 1 + (x - 1)*(u - 1); c = z - 1 - (y - 1)^2*(w - 1); "
      "d = u - 1 + (z - 1)*(v - 1); e = v - 1 + (x - 1)^2; f = w - 1 - (y - 1)*(z - 1)*(u - 1); "
      "I = [(a*d - b*c)*(x*y + u), (a*e - c*c)*(z*w + v), (a*f - d*c)*(y*v + x), (b*e - c*d)*(u*w + z), "
      "(b*f - d*d)*(x*z + y), (c*f - d*e)*(v*u + w)]; P = [x - 1, y - 1, z - 1, u - 1, v - 1, w - 1]; ";
  const std::string ring = "R = GF(32003)[x, y, z, u, v, w]; ";
  CHECK(holds_with_little_work(ring + minors,
                               "M = cokernel(ideal(localize(R, complement(R, P)), I)); "
                               "[dimension(M), multiplicity(M), depth(M)] == [3, 4, 3]"));
  CHECK(holds_with_little_work(ring + minors,
                               "Q = R / ideal(R, I); M = free_module(localize(Q, complement(Q, P)), 1); "
                               "[dimension(M), multiplicity(M), depth(M)] == [3, 4, 3]"));
}

TEST_CASE("an infinite length and a dimension 0 are known before the cone", "[localization]") {
  const std::string L = at_origin("GF(32003)", "x, y, z, u, v, w");
  CHECK(holds_with_little_work(
      L,
      "M = cokernel(ideal(L, [x^2 + y^700*z, y^2 + z^3*u, z^2 + u*v^2, u^2 + x*v*w, v^2 + w^3 + x*y*z, w^2 + "
      "y*u*v, x*y + w^5])); [dimension(M), depth(M)] == [0, 0]"));
  CHECK(holds_with_little_work(
      L,
      "length(cokernel(matrix(L, [[x*y + z^3, u*v], [u^2*v + x*z, y^3 + z*w], [y*z, x^2*w + v^3], [v^2 + "
      "x*u^2, w^4], [x^3 + y^2*u, z*u], [z*v*w, x*y], [u^3, y^2*v + z^5]]))) == infinity"));
}

TEST_CASE("a multiplicity is known before the cone if coordinate subspaces account for it",
          "[localization]") {
  for (const std::string field : {"QQ", "GF(32003)"}) {
    CHECK(holds_with_little_work(
        at_origin(field, "y, u, z, x, v"),
        "multiplicity(cokernel(matrix(L, [[8*x^2*u, -7*y^2 - 6*x*z*v + 3*y^3*z*u - 7*x*z^4], "
        "[u*v^2 - 4*x*u*v - 9*y*z*v^2 + 5*y^3*v, 6*y^2*z - x^2], [-5*y*z*u, 2*u^2], "
        "[-7*y*z, x*y*z - 2*x*v^2 + y^2*u^2 + 8*y^2*u*v - 2*x*z*u*v], [8*z*u - x*y*z, -2*y*v - 8*x*u]]))) == "
        "1"));
  }
}

TEST_CASE("a component that is no coordinate subspace counts in the multiplicity", "[localization]") {
  const std::string M =
      at_origin("GF(32003)", "x, y, z") + "cokernel(ideal(L, [x^2, y]) * ideal(L, [x - z^9, y - z^8 - x^5]))";
  CHECK(by_route("multiplicity=subspaces", [&] { return multiplicity(value_of<Module>(M)); }) == 3);
}

TEST_CASE("syzygies at a point that is not rational are those at the origin", "[localization]") {
  const auto lengths = [](const std::string& field, const std::string& t) {
    return run("R = " + field + "[x, y, z]; t = element(R, " + t +
               "); s = element(R, y - x); "
               "L = localize(R, complement(R, [t, s, z])); f = t^3 + s^4 + z^3 + t*s^2*z + 2*t^2*z^2; "
               "I = ideal(L, [t^2 + s^2*z + t*z^3, s^3 + t*s*z + t^4, z^2 + t*s^2 - s^5]); M = cokernel(I); "
               "print [length(cokernel(quotient(I, element(L, s + t*z)))), length(hom(cokernel(ideal(L, [f, "
               "s^2])), M))]")
        .output;
  };
  for (const std::string field : {"QQ", "GF(32003)"}) {
    const std::string expected = lengths(field, "x");
    CHECK(expected.starts_with("[8, "));
    CHECK(by_route("local_syzygies=truncation", [&] { return lengths(field, "x^2 - 5"); }) == expected);
  }
}

TEST_CASE("a long polynomial is a unit at a point unless the prime contains it", "[localization]") {
  unsigned seed = 0;
  for (const std::string field : {"QQ", "GF(3)", "GF(9, a)", "rational_functions(QQ, [a])"}) {
    const auto R = value_of<Ring>("K = " + field + "; K[x, y, z]");
    for (const std::string last : {"z", "2*z + 1", field.size() > 5 ? "a*z - 1" : "z - x", "z^2 - z - 4"}) {
      const Submodule P = ideal(R, std::vector<std::string>{"x - 1", "y", last});
      if (!is_prime(P)) continue;
      const MultiplicativeSet S = complement(R, entries(P.generators()));
      Random random(R, ++seed);
      const Element f = random.polynomial(600, 24);
      const Element member = f * element(R, last) + random.polynomial(50, 24) * element(R, "x - 1");
      CAPTURE(field, last);
      CHECK(contains(S, f) == !contains(P, f));
      CHECK(!contains(S, member));
      CHECK(contains(S, member + element(R, "x^9")));
    }
  }
}

TEST_CASE("ranks over algebraic extensions agree with Gröbner bases", "[rings]") {
  for (const std::string field :
       {"GF(4, a)", "GF(2^16, a)", "GF(101^3, a)", "field_extension(QQ, a, a^2 - 5)"}) {
    const auto R = value_of<Ring>("K = " + field + "; K[x, y]");
    for (unsigned seed = 1; seed <= 6; ++seed) {
      Random random(R, seed);
      const Matrix A = random.matrix(4, 1 + seed % 3) * random.matrix(1 + seed % 3, 3, 1);
      CAPTURE(A);
      CHECK(rank(A) == by_route("rank=basis", [&] { return rank(A); }));
    }
  }
}

// The point (i, 0, 0, 0, 0), where x^2 + 1 is a coordinate.
TEST_CASE("a germ in many variables is moved to its residue field", "[localization]") {
  const auto invariants = [](const std::string& x) {
    return run("R = GF(32003)[x, y, z, u, v]; t = element(R, " + x +
               "); L = localize(R, complement(R, [t, y, z, u, v])); "
               "M = cokernel(ideal(L, [t^2*z + u^3, t*y*v, y^4 + y*z*v, z^3, t^5 + u*v^3])); "
               "print [hilbert_series(M), depth(M), betti_numbers(M, 4), contains(span(relations(M)), "
               "element(L, t^6*y))]")
        .output;
  };
  CHECK(invariants("x").find("true") != std::string::npos);
  CHECK(invariants("x^2 + 1") == invariants("x"));
}

}  // namespace freyd::test
