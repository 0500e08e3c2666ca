#include "support.hpp"

namespace freyd::test {

// The ideal is prime, and vanishes on the bent cone over the twisted cubic.
TEST_CASE("a row of high order is refuted in positive dimension, and a member is not", "[localization]") {
  for (const std::string field : {"QQ", "GF(32003)"}) {
    const std::string ring =
        "R = " + field +
        "[x, y, z, u]; L = localize(R, complement(R, [x, y, z, u])); a = element(L, x + 2*y*z*u); "
        "b = element(L, y - 3*x*u^2); c = element(L, z + x^2*y); d = element(L, u + 5*z^3); "
        "N = matrix(L, [[a*c - b^2], [b*d - c^2], [a*d - b*c]]); f = element(L, x^12*(a*c - b^2)); ";
    CHECK(value_of<bool>(ring + "[lift(matrix(L, [[y^9*z^11]]), N), lift(matrix(L, [[f + u^16]]), N), "
                                "contains(span(N), f + z^15), contains(span(N), f + u^9*(b*d - c^2))] == "
                                "[none, none, false, true]"));
  }
}

TEST_CASE("truncated syzygies span what the global ones span", "[localization]") {
  for (const std::string field : {"QQ", "GF(2)", "GF(9, a)"}) {
    for (const std::string x : {"x", "(x - 1)", "(t*x - 1)"}) {
      const std::string ring = "R = " + field + (x.find('t') < x.size() ? "[x, y, t]" : "[x, y]");
      const std::string set = "; complement(R, [" + x + ", y])";
      const auto S = value_of<MultiplicativeSet>(ring + set);
      const Ring& R = S.ring();
      for (unsigned seed = 1; seed <= 6; ++seed) {
        Random random(R, seed);
        const std::size_t n = 1 + seed % 2;
        const Matrix powers =
            matrix(R, {{x + "^3*(1 + y) + y^4"}, {"y^2*(x + y + 1)^2 + " + x + "^5*y"}, {"y^5"}});
        const Matrix N = stack(kronecker_product(identity_matrix(R, n), powers),
                               power(element(R, x + " + y"), seed % 3) * random.matrix(1, n));
        const Matrix A = power(element(R, "y"), seed / 3) * random.matrix(3, n);
        const auto kernel = [&] { return syzygies(localize(A, S), localize(N, S)); };
        CAPTURE(S, A, N);
        CHECK(span(by_route("local_syzygies=truncation", kernel)) ==
              span(by_route("local_syzygies=global", kernel)));
      }
    }
  }
}

// The Milnor algebra is Gorenstein of length 81. Its socle is the class of f, which is not quasi-homogeneous.
TEST_CASE("Hom, Tor and quotients of a Milnor algebra need no far critical points", "[localization]") {
  CHECK(value_of<bool>(
      "R = QQ[x, y, z, w]; L = localize(R, complement(R, [x, y, z, w])); "
      "f = element(R, x^4 + y^4 + z^4 + w^4 + x*y*z*w + 4*w^4*x*y^4 + 3*w^4*x*y^3*z + 7*w^3*x^2*y^2*z^2 - "
      "2*w^3*x*y^2 - w^3*y^4*z + 2*w^2*x^4*y + 9*w^2*x^3*z - 4*w*x^4*y^2*z - 5*w*x^3*y^2); "
      "I = ideal(L, [derivative(f, x), derivative(f, y), derivative(f, z), derivative(f, w)]); "
      "m = ideal(L, [x, y, z, w]); F = ideal(L, [f]); "
      "[length(cokernel(I)), length(hom(cokernel(m), cokernel(I))), length(tor(1, cokernel(F), "
      "cokernel(I))), "
      "quotient(I, F) == m] == [81, 1, 80, true]"));
}

TEST_CASE("systems that are solved at the origin are solved at their point", "[localization]") {
  const auto S = value_of<MultiplicativeSet>("R = QQ[x, y]; complement(R, [2*x - 1, y + 3])");
  const Ring L = localize(S.ring(), S);
  std::set<bool> answers;
  for (unsigned seed = 1; seed <= 8; ++seed) {
    Random random(S.ring(), seed);
    const Matrix A = matrix(L, {{"(2*x - 1)/(x + y)", "y + 3"}, {"(y + 3)^2*x", "0"}, {"0", "(2*x - 1)^2"}});
    const Matrix B = localize(random.matrix(1, 3), S) * A + matrix(L, {{seed % 2 == 0 ? "0" : "y + 3", "0"}});
    by_route("local_coordinates=origin", [&] {
      const std::optional<Matrix> X = lift(B, A);
      answers.insert(X.has_value());
      CHECK(X.has_value() == (seed % 2 == 0));
      if (X) CHECK(*X * A == B);
      const Matrix C = stack(A, B);
      const Matrix T = localize(random.matrix(2, syzygies(C).rows()), S) * syzygies(C);
      CHECK(is_zero(T * C));
      CHECK(lift_along_syzygies(T, C) * syzygies(C) == T);
      CHECK(span(smaller_generators(C)) == span(C));
    });
  }
  CHECK(answers.size() == 2);
}

TEST_CASE("lifts through the rows below the corner solve their systems", "[localization]") {
  for (const std::string field : {"QQ", "GF(2)", "GF(32003)"}) {
    const auto S = value_of<MultiplicativeSet>("R = " + field + "[x, y]; complement(R, [x, y])");
    const Ring& R = S.ring();
    for (unsigned seed = 1; seed <= 6; ++seed) {
      Random random(R, seed);
      const std::size_t n = 1 + seed % 2;
      const Matrix low =
          kronecker_product(identity_matrix(R, n), matrix(R, {{"x^2 + y^3 + x*y^2"}, {"x*y*(1 + x)"}}));
      const Matrix A = localize(low + random.matrix(2 * n, n, 12, 5), S);
      const Matrix B = localize(random.matrix(2, n, 14, 4), S);
      CAPTURE(A, B);
      by_route("local_lift=corner", [&] {
        CHECK(lift(B, A).value() * A == B);
        // This is the socle.
        CHECK(!lift(element(A.ring(), "y^3") * identity_matrix(A.ring(), n), A));
      });
    }
  }
}

TEST_CASE("a sum of fractions is in lowest terms", "[localization]") {
  for (const std::string ring :
       {"QQ[x, y]", "GF(3)[x, y]", "ZZ[x, y]", "rational_functions(QQ, [q])[x, y]"}) {
    const auto S = value_of<MultiplicativeSet>("R = " + ring + "; complement(R, [x, y])");
    const Ring L = localize(S.ring(), S);
    Random random(S.ring(), 1);
    const auto unit = [&] { return element(S.ring(), "2") + random.polynomial(2, 2, 1); };
    for (int round = 0; round < 10; ++round) {
      const Element shared = unit();
      const Element a = element(L, random.polynomial(3, 2)) / element(L, shared * unit());
      const Element b = element(L, random.polynomial(3, 2)) / element(L, unit());
      CHECK(to_string(a + (b - a)) == to_string(b));
      CHECK(to_string(a - a) == "0");
    }
  }
}

TEST_CASE("local systems can be cancelled at any step, and asked again", "[localization]") {
  int cancelled = 0;
  for (int step = 1; step < 300; step += 13) {
    Options options;
    options.routes = {"quotient_basis=deferred", "local_syzygies=truncation"};
    const OptionScope routes(options);
    const auto L = value_of<Ring>(
        "A = QQ[x, y, z]; R = A / ideal(A, [x^2 + y^3*z + z^5, y^2 + x*z^3]); localize(R, complement(R, [x, "
        "y, z]))");
    const Matrix A = matrix(L, {{"z^2 + x*y", "0"}, {"y", "1 + x"}});
    const Matrix b = matrix(L, {{"z^5", "0"}});
    const auto answers = [&] {
      const Module M = prune(cokernel(A));
      return std::tuple(length(M), lift(b, A).has_value(),
                        length(hom(cokernel(ideal(L, {"x", "y", "z"}).generators()), M)));
    };
    if (is_cancelled_at(step, answers)) ++cancelled;
    CHECK(answers() == std::tuple(Count(8), true, Count(1)));
  }
  CHECK(cancelled > 2);
}

}  // namespace freyd::test
