#include <future>

#include "support.hpp"

namespace freyd::test {
namespace {

/// Checks that the factors multiply to f up to a unit, and gives their number with multiplicities.
std::int64_t count_factors(const Element& f) {
  Element total = f.ring().one();
  std::int64_t count = 0;
  for (const auto& [base, exponent] : factors(f)) {
    total = total * power(base, exponent);
    count += exponent;
  }
  CHECK(ideal(f.ring(), {total}) == ideal(f.ring(), {f}));
  return count;
}

}  // namespace

TEST_CASE("the factors of a product are those of its parts", "[factorization]") {
  for (const Ring& K : {rationals(), integers(), GF(2), GF(3), GF(32003)}) {
    for (const std::vector<std::string>& names : {std::vector<std::string>{"x", "y"}, {"x", "y", "z", "w"}}) {
      Random random(polynomial_ring(K, names), 1);
      for (int round = 0; round < 15; ++round) {
        const Element f = random.polynomial(5, 6);
        const Element g = random.polynomial(4, 7);
        CAPTURE(f, g);
        if (!is_zero(f * g)) CHECK(count_factors(f * g * g) == count_factors(f) + 2 * count_factors(g));
      }
    }
  }
}

TEST_CASE("polynomials on which FLINT 2.9 aborts are factored", "[factorization]") {
  CHECK(count_factors(element(polynomial_ring(rationals(), {"x", "y", "z"}),
                              "(y*z*x^2 - (y + 2*z)*x + 2*y*z - y - 1) * "
                              "(y*(y - z + 2)*x^2 + (1 - 2*z)*x + (y - y*z - z - 1)*(z - 2*y - 1))")) == 2);
  // Its Hensel lifting multiplies a short polynomial by a longer one.
  const std::string y = "(y - 6*x^2*y^6*z*u^5)";
  const std::string z = "(z + 4*x*y^5*z^5*u)";
  CHECK(count_factors(
            element(polynomial_ring(rationals(), {"x", "z", "y", "u"}),
                    "(" + y + " + 4*" + z + "^2)*(" + z + " + 6*" + y + "^2*(u + 7*x^4*y^5*z^4*u^2))")) == 2);
  // The 13 lines over F_3 and a curve of degree 18. Then the 7 lines over F_2 and a quartic.
  const auto moore = [](std::uint64_t p, const std::string& a, const std::string& b) {
    const auto minor = [&](const std::string& u, const std::string& v) {
      return "(" + u + a + "*" + v + b + " - " + v + a + "*" + u + b + ")";
    };
    return element(polynomial_ring(GF(p), {"x", "y", "z"}),
                   "x*" + minor("y", "z") + " + y*" + minor("z", "x") + " + z*" + minor("x", "y"));
  };
  CHECK(count_factors(moore(3, "^3", "^27")) == 14);
  CHECK(count_factors(moore(2, "^2", "^8")) == 8);
}

TEST_CASE("integers of every shape are factored, also by two threads at once", "[factorization]") {
  const Ring Z = integers();
  const auto semiprime = [&] {
    free_pools_when_thread_ends();
    return factors(element(Z, "(2^61 - 1) * (10^18 + 9)")).size();
  };
  std::future<std::size_t> other = std::async(std::launch::async, semiprime);
  CHECK(semiprime() == 2);
  CHECK(other.get() == 2);
  for (const auto& [text, count] :
       std::vector<std::pair<std::string, std::int64_t>>{{"2^67 - 1", 2},
                                                         {"2^101 - 1", 2},
                                                         {"2^128 + 1", 2},
                                                         {"2^137 - 1", 2},
                                                         {"(2^61 - 1)^3", 3},
                                                         {"-12 * (2^31 - 1)^2 * (2^89 - 1)", 6},
                                                         {"(10^9 + 7) * (10^9 + 9) * (2^31 - 1)", 3},
                                                         {"(10^9 + 7) * (2^521 - 1)", 2}}) {
    CAPTURE(text);
    CHECK(count_factors(element(Z, text)) == count);
  }
}

TEST_CASE("sparse polynomials of a huge degree cancel exactly their common factors", "[factorization]") {
  const Ring R = polynomial_ring(rationals(), {"x", "y"});
  const auto divisor = [&](const char* f, const char* g) {
    return R->factorization()->common_divisor(ElementList({f, g}).in(R)).divisor;
  };
  CHECK(divisor("x^2*y*(x^8000000 - y^7000000)", "x*y^3*(x^5000000 + y^3000000 + x*y)") == element(R, "x*y"));
  CHECK(divisor("(x + y)*(x^3000 + y + 1)", "(x + y)*(x^2999 - y)") == element(R, "x + y"));
}

}  // namespace freyd::test
