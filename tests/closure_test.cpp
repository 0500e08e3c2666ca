#include "support.hpp"

namespace freyd::test {
namespace {

/// Components through points and along curves that the sets below tell apart.
Submodule random_submodule(const Ring& R, Random& random, std::size_t columns) {
  const std::vector<ElementList> supports{{"x", "y"}, {"x - 1", "y"}, {"y - 1"}, {"x"}, {"x + 1", "y + 1"}};
  Submodule N = span(identity_matrix(R, columns));
  for (int k = 0; k < 2; ++k) {
    const Submodule P = ideal(R, supports[random.below(supports.size())]);
    const Submodule component =
        power(P, static_cast<std::int64_t>(1 + random.below(2))) * span(identity_matrix(R, columns));
    N = intersection(N, component + span(P.generators()(0, 0) * random.matrix(1, columns, 1)) +
                            span(random.matrix(columns - 1, columns, 1)));
  }
  return N;
}

void check_closure(const Submodule& N, const Submodule& other, const MultiplicativeSet& S) {
  CAPTURE(S, N, other);
  const Submodule C = closure(N, S);
  CHECK(N <= C);
  CHECK(closure(C, S) == C);
  CHECK(closure(intersection(N, other), S) == intersection(C, closure(other, S)));
  CHECK(contract(localize(N, S)) == C);
  for (std::size_t i = 0; i < C.generators().rows(); ++i) {
    const Matrix g = row_range(C.generators(), i, i + 1);
    const Element witness = intersection_element(annihilator(g, N), S).value();
    CHECK((contains(S, witness) && contains(N, witness * g)));
  }
  const auto [embedding, projection] = torsion_sequence(cokernel(N.generators()), S);
  CHECK(is_short_exact(embedding, projection));
  CHECK(is_zero(localize(embedding.source(), S)));
  CHECK(is_zero(torsion(projection.target(), S)));
}

}  // namespace

TEST_CASE("commutative closure has its properties, and agrees with algorithm 7", "[closure]") {
  for (const std::string ring : {"R = QQ[x, y]", "R = GF(2)[x, y]",
                                 "P = GF(5)[x, y, z]; R = P / ideal(P, [z^2, z*x])", "R = ZZ[x, y]"}) {
    for (const char* set : {"powers(R, [x, y - 1])", "complement(R, [x, y], check=false)",
                            "complement(R, [x], within=[x])", "one_plus(R, [y])", "nonzero(R, [y])"}) {
      const std::string fitted = ring[0] == 'P' && std::string(set).find("check") != std::string::npos
                                     ? "complement(R, [x, y, z])"
                                     : set;
      const auto S = value_of<MultiplicativeSet>(std::string(ring).append("; ").append(fitted));
      for (unsigned seed = 1; seed <= 4; ++seed) {
        Random random(S.ring(), seed);
        const Submodule N = random_submodule(S.ring(), random, 1 + seed % 2);
        check_closure(N, random_submodule(S.ring(), random, N.columns()), S);
        CHECK(closure(N, S) == closure_from_decomposition(primary_decomposition(N), S));
      }
    }
  }
}

TEST_CASE("central closure keeps the components that the set misses", "[closure]") {
  for (const std::string field : {"QQ", "GF(7)"}) {
    const std::string R = "R = weyl_algebra(" + field + ", [x], [dx], central=[s, t]); ";
    const auto ring = value_of<Ring>(R + "R");
    const std::vector<Submodule> pieces{ideal(ring, {"x*dx - s - t"}), ideal(ring, {"dx", "s^2"}),
                                        ideal(ring, {"x", "s", "t"}), ideal(ring, {"dx - 1", "s - 1", "t"})};
    const Submodule I = std::accumulate(pieces.begin() + 1, pieces.end(), pieces[0], intersection);
    for (const auto& [set, kept] : {std::pair<const char*, std::vector<int>>{"nonzero(R, [s, t])", {}},
                                    {"nonzero(R, [t])", {1}},
                                    {"powers(R, [s])", {3}},
                                    {"complement(R, [s, t], within=[s, t])", {1, 2}},
                                    {"one_plus(R, [t], within=[t])", {1, 2, 3}}}) {
      const auto S = value_of<MultiplicativeSet>(R + set);
      Submodule expected = pieces[0];
      for (const int k : kept) expected = intersection(expected, pieces[k]);
      CHECK(closure(I, S) == expected);
      const Matrix mixed =
          block_diagonal(pieces[1].generators(), pieces[2].generators()) * matrix(ring, {{1, "dx"}, {0, 1}});
      check_closure(span(mixed), span(matrix(ring, {{"s - 1", "x"}, {0, "t"}})), S);
    }
  }
}

TEST_CASE("primary components intersect to the ideal", "[closure]") {
  for (const char* worksheet :
       {"QQ[x, y, z]", "GF(2)[x, y, z]", "GF(3)[x, y, z]", "P = QQ[x, y, z]; P / ideal(P, [x*y - z^2])",
        "ZZ[x, y]", "rational_functions(QQ, [q])[x, y]"}) {
    const Ring R = value_of<Ring>(worksheet);
    for (unsigned seed = 1; seed <= 10; ++seed) {
      Random random(R, seed);
      const Submodule I =
          ideal(R, {random.element(1) * random.element(2, 1), random.element(2, 1) * random.element(1, 1),
                    seed % 2 == 0 ? R.zero() : power(random.element(2, 1), 2)});
      CAPTURE(worksheet, I);
      const std::vector<Submodule> primes = associated_primes(I);
      const std::vector<Submodule> components = primary_decomposition(I);
      CHECK(std::accumulate(components.begin(), components.end(), ideal(R, {1}), intersection) == I);
      for (std::size_t k = 0; k < primes.size(); ++k) {
        CHECK((is_prime(primes[k]) && radical(components[k]) == primes[k]));
        CHECK(associated_primes(components[k]).size() == 1);
        // P is associated exactly if it is the annihilator of what it kills.
        CHECK(quotient(I, quotient(I, primes[k])) == primes[k]);
      }
      CHECK((I <= radical(I) && is_whole(saturation(I, radical(I)))));
    }
  }
}

TEST_CASE("the direct symbolic power of a prime is that of algorithm 8", "[closure]") {
  const Ring R = polynomial_ring(rationals(), {"x", "y", "z"});
  for (const ElementList& curve : {ElementList{"t^3", "t^4", "t^5"}, ElementList{"t^3", "t^4", "t^5 + t^4"},
                                   ElementList{"t", "t^2", "t^3"}}) {
    const Submodule P = kernel(ring_map(R, polynomial_ring(rationals(), {"t"}), curve));
    CHECK(symbolic_power(P, 2) ==
          closure_from_decomposition(primary_decomposition(power(P, 2)), complement(R, P)));
  }
}

}  // namespace freyd::test
