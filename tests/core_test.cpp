#include "support.hpp"

namespace freyd::test {

TEST_CASE("formulas follow the precedence of the language", "[core]") {
  const Ring R = polynomial_ring(rationals(), {"x", "y"});
  for (const auto& [formula, text] : {std::pair("-x^2", "-x^2"),
                                      {"2^3^2", "512"},
                                      {"2^-1*x", "1/2*x"},
                                      {"x - y - 1", "x - y - 1"},
                                      {"x/2/3", "1/6*x"},
                                      {"x**2 − 2·y", "x^2 - 2*y"},
                                      {"(x + y)^0", "1"},
                                      {"x - -y", "x + y"},
                                      {"010", "10"}}) {
    CHECK(to_string(element(R, formula)) == text);
  }
}

TEST_CASE("a mistake in a formula has its place", "[core]") {
  const Ring R = polynomial_ring(rationals(), {"θ", "y"});
  for (const auto& [formula, column] :
       {std::pair("θ + z", 5U), {"θ/y", 2U}, {"2 y", 3U}, {"(θ", 1U}, {"1.5", 2U}, {"θ²", 2U}, {"y^θ", 3U}}) {
    std::size_t found = 0;
    try {
      element(R, formula);
    } catch (const InvalidInput& error) {
      found = error.location().value().column;
    }
    CHECK(found == column);
  }
}

TEST_CASE("limits refuse before the work starts", "[core]") {
  const Ring R = polynomial_ring(rationals(), {"x"});
  CHECK(degree(element(R, "x^2147483647")) == max_exponent);
  for (const char* formula : {"x^2147483648", "x^2147483647*x", "(x^2 + 1)^2000000000", "3^2000000000"})
    CHECK_THROWS_AS(element(R, formula), Interrupted);
  const Ring L = localize(R, complement(R, {"x"}));
  CHECK_THROWS_AS(element(L, "(x^2000000000 + x + 1)/(x + 2)"), Interrupted);
  CHECK_THROWS_AS(factors(element(R, "x^2000000000 + x + 1")), Interrupted);
  CHECK(element(L, "x^2000000000*(x^2 - 1)/(x + 1)") == element(L, "x^2000000001 - x^2000000000"));
  CHECK(factors(element(R, "x^2000000000*(x^2 - 1)")).size() == 3);
  CHECK(element(R, std::string(999, '(') + "x" + std::string(999, ')')) == element(R, "x"));
  CHECK_THROWS_AS(element(R, std::string(1001, '(') + "x" + std::string(1001, ')')), Interrupted);
}

TEST_CASE("rings are equal if they are built alike, and never mix otherwise", "[core]") {
  const Ring R = polynomial_ring(rationals(), {"x", "y"});
  CHECK(R == polynomial_ring(polynomial_ring(rationals(), {"x"}), {"y"}));
  CHECK(localize(R, complement(R, {"x", "y"})) == localize(R, complement(R, {"x + y", "x - y"})));
  CHECK(R / ideal(R, {"x", "x*y"}) == R / ideal(R, {"2*x"}));
  for (const Ring& other :
       {polynomial_ring(rationals(), {"y", "x"}), polynomial_ring(finite_field(5), {"x", "y"}),
        polynomial_ring(rationals(), {"x", "y"}, lex())}) {
    CHECK_THROWS_AS(element(R, "x") + element(other, "x"), InvalidInput);
    CHECK_THROWS_AS(lift(identity_matrix(R, 1), identity_matrix(other, 1)), InvalidInput);
  }
}

TEST_CASE("independent blocks give the answers of the whole", "[core]") {
  const Ring R = polynomial_ring(finite_field(101), {"x", "y"});
  Random random(R, 1);
  const Matrix A = select_rows(
      block_diagonal(block_diagonal(random.matrix(3, 1), zero_matrix(R, 1, 1)), random.matrix(3, 2)),
      {4, 0, 3, 5, 1, 6, 2});
  CHECK(span(syzygies(A)) == span(R->syzygies(A)));
  const Matrix B = random.matrix(2, 7) * A;
  CHECK(lift(B, A).value() * A == B);
  CHECK(!lift(matrix(R, {{0, 1, 0, 0}}), A));
}

TEST_CASE("Hilbert series reduce, and give their invariants", "[core]") {
  const HilbertSeries twisted_cubic{{{0, 1}, {2, -3}, {3, 2}}, {1, 1, 1, 1}};
  CHECK(to_string(reduced(twisted_cubic)) == "(1 + 2*t)/(1 - t)^2");
  CHECK(dimension(twisted_cubic) == 2);
  CHECK(multiplicity(twisted_cubic) == 3);
  CHECK(coefficients(twisted_cubic, 4) == std::vector<Integer>{1, 4, 7, 10});
}

}  // namespace freyd::test
