#include "freyd/rings/local/straightening.hpp"

#include "freyd/rings/groebner/work_limit.hpp"
#include "support.hpp"

namespace freyd::test {
namespace {

constexpr std::size_t ample_terms = 10000000;

/// Each variable gains so many terms of high degree.
RingMap bending(const Ring& R, Random& random, std::size_t terms) {
  std::vector<Element> images = variables(R);
  for (Element& x : images) x = x + random.polynomial(terms, 14, 10);
  return {R, R, images};
}

}  // namespace

TEST_CASE("bent coordinates and high multiples of rows are undone", "[localization]") {
  unsigned seed = 0;
  for (const std::string field : {"QQ", "GF(32003)", "GF(2305843009213693951)"}) {
    const auto R = value_of<Ring>(field + "[x, y, z, u, v, w]");
    const Matrix entries = matrix(R, {{"x + y*w", "y", "z - 2*u^2"}, {"u", "v + 3*x*z", "w"}});
    for (const Matrix& G : {minors(2, entries).generators(), transpose(entries)}) {
      Random random(R, ++seed);
      const Matrix U = identity_matrix(R, 3) + random.matrix(3, 3, 16, 12);
      const Matrix bent = bending(R, random, 2)(G);
      for (const auto& [N, keeps_coordinates] : {std::pair(U * G, true), {bent, false}, {U * bent, false}}) {
        CAPTURE(N);
        const std::optional<detail::Straightened> found = detail::straightened(N, ample_terms);
        REQUIRE(found);
        CHECK(found->rows == G);
        CHECK(found->keeps_coordinates == keeps_coordinates);
        CHECK(!detail::straightened(N, 10));
      }
    }
  }
}

TEST_CASE("one last term that changes the germ prevents the straightening", "[localization]") {
  const auto R = value_of<Ring>("QQ[x, y, z, u, v, w]");
  Random random(R, 1);
  const Matrix N =
      bending(R, random, 2)(minors(2, reshape(column_matrix(R, variables(R)), 2, 3)).generators());
  CHECK(detail::straightened(N, ample_terms));
  for (const std::string x : {"x", "y", "z", "u", "v", "w"})
    CHECK(!detail::straightened(N + column_matrix(R, {R.zero(), R.zero(), element(R, x + "^200")}),
                                ample_terms));
}

TEST_CASE("a row that has lost a unit factor is straightened too", "[localization]") {
  const auto R = value_of<Ring>("QQ[x, y, z]");
  const RingMap bend(R, R, {"x + x*y^4*z^5", "y + 2*x^7*z^4", "z"});
  const Matrix G = matrix(R, {{"x^2*z + y^3 + x*z^2"}, {"x^3 + y*z^2 + x*y^2"}, {"x*(y^2 + z^3)"}});
  const Matrix N = stack(bend(row_range(G, 0, 2)), matrix(R, {{"x*((y + 2*x^7*z^4)^2 + z^3)"}}));
  const std::optional<detail::Straightened> found = detail::straightened(N, ample_terms);
  REQUIRE(found);
  CHECK(found->rows == G);
}

TEST_CASE("generic minors in bent coordinates take little work", "[localization]") {
  for (const std::string field : {"QQ", "GF(32003)"}) {
    const auto R = value_of<Ring>(field + "[a, b, c, d, e, f, g, h, i, j, k, l]");
    Random random(R, 1);
    const MultiplicativeSet S = complement(R, variables(R));
    const Matrix N =
        bending(R, random, 6)(minors(2, reshape(column_matrix(R, variables(R)), 3, 4)).generators());
    const Module M = cokernel(localize(N, S));
    CHECK(detail::ends_within(3000000, [&] {
      CHECK(depth(M) == 6);
      CHECK(multiplicity(M) == 10);
      CHECK(betti_numbers(M, 6) == std::vector<std::size_t>{1, 18, 52, 60, 34, 12, 3});
    }));
  }
}

TEST_CASE("a module is not straightened without its ring", "[localization]") {
  const std::string worksheet =
      "A = GF(32003)[x, y, z, u]; X = element(A, x + z^9*u^2 + u^12); Y = element(A, y + u^11 + z^4*u^6); "
      "Q = A / ideal(A, [X*z - Y*u]); L = localize(Q, complement(Q, [x, y, z, u])); "
      "M = cokernel(ideal(L, [X^2, X*Y, Y^2])); print betti_numbers(M, 4)";
  const std::string expected = run("A = GF(32003)[x, y, z, u]; Q = A / ideal(A, [x*z - y*u]); "
                                   "print betti_numbers(cokernel(ideal(Q, [x^2, x*y, y^2])), 4)")
                                   .output;
  CHECK(expected.starts_with("[1, 3, "));
  CHECK(run(worksheet).output == expected);
}

}  // namespace freyd::test
