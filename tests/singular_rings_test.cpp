#include "support.hpp"

namespace freyd::test {

// The relations are a regular sequence of three quartics with higher terms, and have no global basis in
// reach.
TEST_CASE("the local ring of a singularity needs no global basis of its ideal", "[localization]") {
  CHECK(value_of<bool>(
      "A = QQ[x, y, z, u, v]; R = A / ideal(A, [x^4 + 3*y*z*u^4*v - 2*x^2*z^3*v^2 + u^3*v^2*y + 5*z*v^5, "
      "y^4 + x*z^2*u^3 - 7*x^3*y*v^3 + 2*u^5*z + x*y*z*u*v, z^4 - x^2*y^2*u^3 + 4*v^6*y + y^3*u*v^2 - "
      "6*x^5*u]); "
      "L = localize(R, complement(R, [x, y, z, u, v])); M = cokernel(ideal(L, [u + v^2*x, v^2 - y^3])); "
      "[length(M), multiplicity(free_module(L, 1)), betti_numbers(M, 3), "
      "is_zero(element(L, x^4)), grade(M)] == [128, 64, [1, 2, 1, 0], false, 2]"));
}

TEST_CASE("a quotient ring is the same ring whether or not its basis is deferred", "[localization]") {
  const auto J = value_of<Submodule>("R = QQ[x, y]; ideal(R, [x^2 - y^3 + x*y^2, x*y - y^4])");
  const Ring early = J.ring() / J;
  const Ring late = [&] {
    Options options;
    options.routes = {"quotient_basis=deferred"};
    const OptionScope scope(options);
    return J.ring() / span(J.generators().unshared());
  }();
  const Element zero = element(late, "y*(x^2 - y^3 + x*y^2) - x*y + y^4");
  const Element f = element(late, "(x + y)^6");
  const Matrix A = column_matrix(late, {zero, f});
  REQUIRE(late->residues()->has_deferred_basis());
  CHECK(is_zero(zero));
  CHECK(to_string(f) == to_string(element(early, "(x + y)^6")));
  CHECK(to_string(f + zero) == to_string(f));
  CHECK(late == early);
  CHECK(A == column_matrix(early, {early.zero(), element(early, "(x + y)^6")}));
  CHECK(span(syzygies(A)) ==
        span(syzygies(column_matrix(early, {early.zero(), element(early, "(x + y)^6")}))));
}

TEST_CASE("equal modules prune alike before and after a deferred basis is found", "[localization]") {
  Options options;
  options.routes = {"quotient_basis=deferred", "local_generators=germ"};
  const OptionScope scope(options);
  CHECK(value_of<bool>(
      "A = QQ[x, y]; f = element(A, x^2 - y^3 + x*y^4); g = element(A, x*y^3 - y^7); "
      "R = A / ideal(A, [f, g]); S = A / ideal(A, [f + y*g, g + x*f + x*y*g, x*g]); "
      "L = localize(R, complement(R, [x, y])); K = localize(S, complement(S, [x, y])); "
      "M = cokernel(matrix(L, [[x*y^4 + y^2, x/(1 + y^6)], [y^3, x*y^5], [1 + x^2, y^7], [x^3, y^2]])); "
      "n = length(M); N = cokernel(base_change(relations(M), K)); relations(prune(M)) == "
      "relations(prune(N))"));
}

// The first ring is Golod, and the second a complete intersection, which gives their Poincaré series. The
// cone of the second is none, so ranks cancel.
TEST_CASE("Betti numbers over singular rings depend on the germ alone", "[localization]") {
  const std::string L =
      "; L = localize(R, complement(R, [x, y, z, u, v])); k = cokernel(ideal(L, [x, y, z, u, v])); ";
  const std::string A = "A = GF(32003)[x, y, z, u, v]; R = A / ";
  CHECK(value_of<bool>(
      A + "minors(2, matrix(A, [[x + 2*u*v*y, y - 3*x*v, z + y*v^2], [z - v^2*x, u + y*v, v + x*y*u]]))" + L +
      "[betti_numbers(k, 4), projective_dimension(k)] == [[1, 5, 13, 27, 54], infinity]"));
  CHECK(value_of<bool>(A + "ideal(A, [x^2 + y^3 + z^4*u + v^7*y^2, x*y + z^3 + u^4 + v^5*x^3*z])" + L +
                       "betti_numbers(k, 5) == [1, 5, 12, 20, 28, 36]"));
  CHECK(value_of<bool>(A + "ideal(A, [x^2 + y^3 + z^5 + u*v + x^3*y^4*z^2])" + L +
                       "betti_numbers(k, 40)[39] == 16"));
}

// The first element is regular, though its initial form is not, and the second divides zero.
TEST_CASE("only a regular parameter doubles a resolution", "[localization]") {
  for (const std::string route : {"parameters", "cones", "resolution"}) {
    Options options;
    options.routes = {"local_betti_numbers=" + route};
    const OptionScope scope(options);
    CHECK(value_of<bool>(
        "A = QQ[x, y, z]; R = A / ideal(A, [(x + y^2)*(y + z^3)]); L = localize(R, complement(R, [x, y, "
        "z])); "
        "[betti_numbers(cokernel(ideal(L, [x + z^2])), 3), betti_numbers(cokernel(ideal(L, [x + y^2])), 3), "
        "betti_numbers(cokernel(ideal(L, [x + z^2, y^2, z^3])), 3)] == [[1, 1, 0, 0], [1, 1, 1, 1], [1, 3, "
        "4, 4]]"));
  }
}

// The residue field of a curve singularity of embedding dimension 2, and the ideal of one of two branches.
TEST_CASE("Betti numbers over a singular ring at a point that is not rational", "[localization]") {
  Options options;
  options.routes = {"local_betti_numbers=cones"};
  const OptionScope scope(options);
  for (const std::string point : {"QQ[x, y]; u = element(A, x^2 - 2); v = element(A, y^2 - 3)",
                                  "QQ[x, y]; u = element(A, 2*x^3 - 5); v = element(A, y - x^2)",
                                  "GF(7)[x, y]; u = element(A, x - 3); v = element(A, y^2 + 1)"}) {
    CAPTURE(point);
    CHECK(value_of<bool>(
        "A = " + point +
        "; R = A / ideal(A, [(u + v^3)*(u - x*v^2)]); L = localize(R, complement(R, [u, v])); "
        "[betti_numbers(cokernel(ideal(L, [u, v])), 4), betti_numbers(cokernel(ideal(L, [u + v^3])), 3), "
        "betti_numbers(cokernel(ideal(L, [v + u^2])), 3)] == [[1, 2, 2, 2, 2], [1, 1, 1, 1], [1, 1, 0, 0]]"));
  }
}

// On the cone x·y = z·u, two planes of one ruling meet in the vertex alone.
TEST_CASE("Serre's formula over a singular ring is the multiplicity of a system of parameters",
          "[localization]") {
  const std::string L =
      "A = QQ[x, y, z, u]; R = A / ideal(A, [x*y - z*u]); L = localize(R, complement(R, [x, y, z, u])); "
      "N = cokernel(ideal(L, [x - y^2 + z^5*u, z - u^3 + x^4*y^2])); I = ideal(L, [x, z]); J = ideal(L, [y, "
      "u]); ";
  CHECK(value_of<bool>(L + "[projective_dimension(N), intersection_multiplicity(cokernel(I), N)] == [2, 6]"));
  CHECK(value_of<bool>(L + "intersection_multiplicity(N, cokernel(I * J)) == 7"));
}

TEST_CASE("an element of a singular local ring is zero if it vanishes on the germ", "[localization]") {
  for (const std::string prime : {"x, y, z", "x, y", "x, y, z^2 + 1"}) {
    CAPTURE(prime);
    const auto L = value_of<Ring>(
        "A = QQ[x, y, z]; R = A / ideal(A, [(x^2 - y^3)*(1 + x), x*y^4*(z - 1 + y)]); "
        "localize(R, complement(R, [" +
        prime + "]))");
    CHECK(is_zero(element(L, "x^2 - y^3")));
    CHECK(is_zero(element(L, "y^7")));
    CHECK(!is_zero(element(L, "y^6")));
    CHECK(!is_zero(element(L, "x*y^3")));
  }
}

TEST_CASE("a question over a singular ring can be cancelled at any step, and asked again", "[localization]") {
  int cancelled = 0;
  for (int step = 1; step < 400; step += 23) {
    Options options;
    options.routes = {"quotient_basis=deferred", "local_betti_numbers=cones"};
    const OptionScope routes(options);
    const auto L = value_of<Ring>(
        "A = QQ[x, y, z, u]; R = A / ideal(A, [x^2 + y^3 + z^4*u, x*y + z^3 + u^4]); "
        "localize(R, complement(R, [x, y, z, u]))");
    const Module k = cokernel(ideal(L, {"x", "y", "z", "u"}).generators());
    const Element f = element(L, "y^4 - x*z^3 - x*u^4 + y*z^4*u");
    const auto answers = [&] { return std::pair(betti_numbers(k, 4), to_string(f)); };
    if (is_cancelled_at(step, answers)) ++cancelled;
    CHECK(answers() == std::pair(std::vector<std::size_t>{1, 4, 8, 12, 16}, std::string("0")));
  }
  CHECK(cancelled > 2);
}

TEST_CASE("lifts, prune and printing over a singular local ring leave its basis deferred", "[localization]") {
  Options options;
  options.routes = {"quotient_basis=deferred"};
  const OptionScope scope(options);
  const auto S = value_of<MultiplicativeSet>(
      "A = GF(101)[x, y, z]; R = A / ideal(A, [(1 + z)*(x^2 - y^3), (1 + x)*(x*z - y^2*z^2)]); "
      "complement(R, [x, y, z])");
  const Ring L = localize(S.ring(), S);
  const Matrix A = matrix(L, {{"x + z^2", "1/(1 + y)"}, {"y", "x"}, {"y^3 - x^2", "0"}});
  const Matrix B = matrix(L, {{"x^2*(x + z^2)", "y^3/(1 + y)"}});
  CHECK(lift(B, A).value() * A == B);
  CHECK(!lift(matrix(L, {{"z", "0"}}), A));
  const auto [forth, back] = pruning_maps(cokernel(A));
  const Matrix pruned = forth.target().relations();
  CHECK(std::pair(pruned.rows(), pruned.columns()) == std::pair<std::size_t, std::size_t>(1, 1));
  CHECK(forth * back == identity(cokernel(A)));
  CHECK(matrix(L, {{to_string(pruned(0, 0))}}) == pruned);
  CHECK(to_string(L).ends_with(", [x, y, z]))"));
  // Another ring at the same set is the same ring.
  const Matrix other = base_change(stack(B, A), localize(S.ring(), S));
  CHECK(prune(cokernel(other)).relations() == pruned);
  CHECK(S.ring()->residues()->has_deferred_basis());

  const Matrix X = lift(B, A).value();
  const Matrix second = Resolution(cokernel(A)).differential(2);
  CHECK(!S.ring()->residues()->has_deferred_basis());
  CHECK(lift(B, A).value() == X);
  CHECK(prune(cokernel(stack(A, A))).relations() == pruned);
  CHECK(Resolution(cokernel(stack(A, B))).differential(2) == second);
}

TEST_CASE("grade is codimension only over a Cohen-Macaulay local ring", "[localization]") {
  const std::string L =
      "; L = localize(R, complement(R, [x, y, z])); [grade(cokernel(ideal(L, [x, y, z]))), "
      "grade(cokernel(ideal(L, [x]))), grade(cokernel(ideal(L, [1 + x])))] == ";
  CHECK(value_of<bool>("A = QQ[x, y, z]; R = A / ideal(A, [x*y + y^3*z])" + L + "[2, 1, infinity]"));
  CHECK(value_of<bool>("A = QQ[x, y, z]; R = A / ideal(A, [x*(y + z^2), x*z])" + L + "[1, 0, infinity]"));
}

TEST_CASE("an early choice reaches equal rings, and no others", "[localization]") {
  const auto J = value_of<Submodule>("A = QQ[x, y]; ideal(A, [x^2 - y^3 + x*y^4, x*y^3 - y^7])");
  const auto pruned_over = [](const Submodule& I, const std::string& route, const std::string& second) {
    Options options;
    options.routes = {"quotient_basis=" + route};
    const OptionScope scope(options);
    const Ring R = I.ring() / I;
    const Ring L = localize(R, complement(R, {"x", "y"}));
    return prune(cokernel(matrix(L, {{"x*y + y^3", "x^5"}, {second, "y^2"}, {"x", "1 + y^9"}}))).relations();
  };
  const Matrix early = pruned_over(J, "deferred", "x^2");
  CHECK(early.ring()->base_ring().value()->residues()->has_deferred_basis());
  const Submodule larger = J + ideal(J.ring(), {"x*y"});
  const Matrix apart = pruned_over(larger, "deferred", "x^2");
  CHECK(apart.ring() != early.ring());
  CHECK(length(cokernel(apart)) == length(cokernel(pruned_over(larger, "at_once", "x^2"))));
  CHECK(pruned_over(ideal(J.ring(), groebner_basis(J)), "at_once", "y^3 - x*y^4") == early);
}

}  // namespace freyd::test
