#include "support.hpp"

namespace freyd::test {

TEST_CASE("both routes to the annihilator of f^s agree, and each generator kills f^s", "[dmodules]") {
  const Ring plane = weyl_algebra(rationals(), {"x", "y"}, {"dx", "dy"}, {"s"});
  const Ring space = weyl_algebra(rationals(), {"x", "y", "z"}, {"dx", "dy", "dz"}, {"s"});
  const Ring two = weyl_algebra(rationals(), {"x", "y"}, {"dx", "dy"}, {"s", "t"});
  std::vector<std::vector<Element>> cases{{element(space, "x^2 + y^2 + z^2")},
                                          {element(space, "x*y*z")},
                                          {element(two, "x"), element(two, "x + y^2")}};
  // The last four are not quasi-homogeneous.
  for (const char* f : {"x", "x^2*y", "x^2 - y^3", "x*y*(x + y)", "x^3 + y^4", "x^2 + y^2 - 1",
                        "x^2 - y^2 - y^3", "x*y + x^3 + 1", "x*(x - 1)*y + y^2"}) {
    cases.push_back({element(plane, f)});
  }
  for (const std::vector<Element>& f : cases) {
    CAPTURE(f[0]);
    const Submodule I = power_annihilator(f, AnnihilatorMethod::briancon_maisonobe);
    CHECK(I == power_annihilator(f, AnnihilatorMethod::closure));
    CHECK(logarithmic_annihilator(f) <= I);
    for (const Element& P : entries(I.generators())) CHECK(is_zero(act_on_power(P, f)));
    CHECK(!is_zero(act_on_power(element(f[0].ring(), "dx"), f)));
    CHECK(bernstein_sato(f) == eliminate(I + ideal(I.ring(), {product(I.ring(), f)}),
                                         f[0].ring() == space
                                             ? std::vector<std::string>{"x", "y", "z", "dx", "dy", "dz"}
                                             : std::vector<std::string>{"x", "y", "dx", "dy"}));
  }
}

TEST_CASE("the Weyl closure of the equations of a rational function is its annihilator", "[dmodules]") {
  const Ring D = weyl_algebra(rationals(), {"x", "y"}, {"dx", "dy"});
  const Ring P = polynomial_ring(rationals(), {"x", "y"});
  const MultiplicativeSet S = nonzero(D, {"x", "y"});
  for (const auto& [top, bottom] :
       {std::pair("1", "x^2 - y^3"), {"x", "y^2"}, {"x + y", "x*y"}, {"x^3*y", "1"}, {"1", "x*y - 1"}}) {
    const Element g = localize(element(P, top), nonzero(P, {"x", "y"})) /
                      localize(element(P, bottom), nonzero(P, {"x", "y"}));
    const Element a = element(D, top);
    const Element b = element(D, bottom);
    std::vector<Element> equations;
    for (const Element& d : ElementList{"dx", "dy"}.in(D))
      equations.push_back(a * b * d - act(d, a) * b + a * act(d, b));
    const Submodule I = ideal(D, equations);
    const Submodule C = closure(I, S);
    CAPTURE(I, C);
    CHECK((I <= C && holonomic_rank(C) == 1 && is_holonomic(C) && closure(C, S) == C));
    for (const Element& Q : entries(C.generators())) {
      CHECK(is_zero(act(Q, g)));
      CHECK(contains(I, intersection_element(annihilator(scalar_matrix(Q, 1), I), S).value() * Q));
    }
    // Every operator of low order that kills g must have been found.
    const Submodule low = eliminate(annihilator(matrix(D, {{"dx^4*dy^2"}}), I), {"dx", "dy"});
    CHECK(contains(C, element(D, "dx^4*dy^2")) == !is_zero(low));
  }
}

TEST_CASE("closure in one variable has witnesses, and leaves no torsion", "[dmodules]") {
  const Ring D = weyl_algebra(rationals(), {"x"}, {"dx"});
  for (const MultiplicativeSet& S : {nonzero(D, {"x"}), powers(D, {"x"}), complement(D, {"x"}),
                                     one_plus(D, {"x - 1"}), nonzero(D, {"dx"})}) {
    for (unsigned seed = 1; seed <= 6; ++seed) {
      Random random(D, seed);
      const Matrix core = random.matrix(1, 1 + seed % 2, 2, 1);
      const Submodule N = span(element(D, "x*(x - 1)*dx") * core);
      const Submodule C = closure(N, S);
      CAPTURE(S, N, C);
      CHECK((N <= C && closure(C, S) == C));
      for (std::size_t i = 0; i < C.generators().rows(); ++i)
        CHECK(S->meets(annihilator(row_range(C.generators(), i, i + 1), N)));
      for (const char* left : {"1", "dx", "x*dx", "(x - 1)*dx"})
        CHECK(contains(C, element(D, left) * core) == S->meets(annihilator(element(D, left) * core, N)));
    }
  }
}

}  // namespace freyd::test
