#include "freyd/rings/groebner/work_limit.hpp"
#include "support.hpp"

namespace freyd::test {

TEST_CASE("Tate's complex gives the ranks of a minimal resolution", "[localization]") {
  unsigned seed = 0;
  std::set<std::int64_t> dimensions;
  for (const std::string field : {"QQ", "GF(2)", "GF(3)", "GF(32003)"}) {
    const auto A = value_of<Ring>(field + "[x, y, z]");
    const std::vector<Element> x = variables(A);
    for (std::size_t round = 0; round < 12; ++round) {
      Random random(A, ++seed);
      std::vector<Element> relations;
      for (std::size_t v = 0; v <= round % 3; ++v) {
        const std::size_t order = 1 + random.below(3);
        relations.push_back(power(x[v], static_cast<std::int64_t>(order)) +
                            random.polynomial(1, order + 2, order + 1));
      }
      const Matrix N = random.matrix(1 + random.below(2), 1 + round / 8, 2, 1);
      const auto module = [&] {
        const Ring R = A / ideal(A, relations);
        return cokernel(localize(base_change(N, R), complement(R, {"x", "y", "z"})));
      };
      const auto numbers = [&] { return betti_numbers(module(), 3); };
      CAPTURE(A, relations, N);
      CHECK(by_route("local_betti_numbers=koszul", numbers) ==
            by_route("local_betti_numbers=resolution", numbers));
      dimensions.insert(dimension(module()));
    }
  }
  CHECK((dimensions.contains(0) && dimensions.contains(1)));
}

// Its Poincaré series is (1 + t)^4 / (1 − t²)^2, as one of the three relations has a linear part.
TEST_CASE("the residue field of a complete intersection has Tate's Betti numbers", "[localization]") {
  CHECK(by_route("local_betti_numbers=koszul", [] {
    return value_of<bool>(
        "A = QQ[x, y, z, u, v]; R = A / ideal(A, [x^2 + y^3 + v*u^2, x*y + z^3 + u^4, v - x*z + v^2]); "
        "L = localize(R, complement(R, [x, y, z, u, v])); "
        "betti_numbers(cokernel(ideal(L, [x, y, z, u])), 6) == [1, 4, 8, 12, 16, 20, 24]");
  }));
}

// The term v^9 lies past the jet that shows the cone, and decides whether the resolution ends.
TEST_CASE("the relations of a ring count up to the corner of the module", "[localization]") {
  for (const std::string point : {"x - 1, y + 2", "x^2 - 5, y - x"}) {
    CAPTURE(point);
    const std::string ring = "A = QQ[x, y]; P = [" + point +
                             "]; u = P[1]; v = P[2]; R = A / ideal(A, [u^2 + v^9 + u^12*x^900*y^800]); "
                             "L = localize(R, complement(R, P)); ";
    CHECK(detail::ends_within(10000000, [&] {
      CHECK(
          value_of<bool>(ring +
                         "[betti_numbers(cokernel(ideal(L, [u, v^9])), 3), "
                         "betti_numbers(cokernel(ideal(L, [u, v^8])), 3)] == [[1, 1, 0, 0], [1, 2, 2, 2]]"));
    }));
  }
}

}  // namespace freyd::test
