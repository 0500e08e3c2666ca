#include <mutex>
#include <set>

#include "support.hpp"

namespace freyd::test {
namespace {

struct Trial {
  std::string output;
  std::set<std::string> routes;
};

Trial with_route(const std::string& choice, const std::string& worksheet) {
  Trial trial;
  std::mutex mutex;
  Options options;
  options.certify = choice.starts_with("certified");
  options.routes = {choice};
  options.on_route = [&](const std::string& route) {
    const std::lock_guard lock(mutex);
    trial.routes.insert(route);
  };
  const OptionScope scope(options);
  const Outcome outcome = run(worksheet);
  CAPTURE(choice, worksheet, outcome.errors);
  CHECK(outcome.status == 0);
  trial.output = outcome.output;
  return trial;
}

/// For each route but the references, a worksheet to which it applies. It prints answers that are unique.
/// Each ? is a random polynomial in x and y.
const std::map<std::string, std::string>& route_worksheets() {
  const std::string R = "R = QQ[x, y]; ";
  const std::string L = R + "L = localize(R, complement(R, [x, y])); ";
  const std::string D = "D = weyl_algebra(QQ, [x], [y]); ";
  static const std::map<std::string, std::string> worksheets{
      {"linear_system=blocks",
       R + "groebner_basis(span(syzygies(matrix(R, [[?, 0], [?, 0], [0, ?], [0, ?]]))))"},
      {"certified_lift=guess",
       L + "A = matrix(L, [[?, 1], [x^9, ?]]); lift(matrix(L, [[?, (?)/(1 + x)]]) * A, A)"},
      {"rational_elimination=fraction_free",
       D + R +
           "[groebner_basis(ideal(D, [x*(?)/3, y*(?)])), syzygies(matrix(R, [[?], [x^3 + ?], [(?)^2]]))]"},
      {"certified_elimination=fraction_free",
       "R = QQ[x, y, z]; I = ideal(R, [z^3 + (?)^2/5, 3^40*x*z + ?, y*z^2 + x*(?)]); " + D +
           "[groebner_basis(I), groebner_basis(span(matrix(D, [[?, x], [y^2, (?)/2]])))]"},
      {"field_extension=logarithms",
       "R = GF(27, a)[x, y]; I = ideal(R, [x^3 + a*(?), y*(?)/(a + 1)]); "
       "[groebner_basis(I), groebner_basis(span(syzygies(generators(I * I))))]"},
      {"field_extension=tower",
       "R = GF(3^12, a)[x, y]; S = GF(2^96, a)[x, y]; D = weyl_algebra(GF(101^4, a), [x], [y]); "
       "[groebner_basis(ideal(R, [x^3 + a^7*(?), y*(?)/(a + 1)])), groebner_basis(ideal(S, [x^3 + (?)/a, "
       "a^50*y^2 + x*(?)])), groebner_basis(span(matrix(D, [[a*x + ?, x], [y^2, a^3]])))]"},
      {"field_extension=restriction",
       "K = field_extension(QQ, a, 2*a^3 - 3); R = K[x, y]; D = weyl_algebra(K, [x], [y]); "
       "A = matrix(R, [[x^3 + a*(?)], [y*(?)/(a + 1)], [a*x*y]]); [groebner_basis(span(A)), "
       "groebner_basis(span(syzygies(A))), groebner_basis(span(matrix(D, [[a*x + ?, x], [y^2, a]])))]"},
      {"determinant=interpolation",
       R + "determinant(matrix(R, [[0, ?, (?)/6, 1], [?, ?, 0, x], [3^90*(?), y, ?, ?], [?, 2/5, ?, 0]]))"},
      {"determinant=expansion",
       R + "determinant(matrix(R, [[0, ?, ?, 1], [?, ?, 0, x], [?, y, ?, ?], [?, 2, ?, 0]]))"},
      {"ideal_depth=duality",
       R + "Q = R / ideal(R, [x^2*y]); [depth(ideal(R, [?, x]), cokernel(matrix(R, [[x, ?], [y*(?), 0]]))), "
           "depth(ideal(Q, [?, y]), module(ideal(Q, [x, y]))), depth(ideal(R, [x, y]), cokernel(ideal(R, "
           "[x^2, x*y])))]"},
      {"product=leibniz", D + "element(D, (y^2 + ?) * (x^3 + ?))"},
      {"order_change=fglm",
       "R = polynomial_ring(QQ, [x, y], order=lex); I = ideal(R, [x^3 + ?, y^3 + ?]); "
       "[groebner_basis(I), eliminate(I, [y]), normal_form(x^4*y, I), groebner_basis(I * ideal(R, [x, y]))]"},
      {"parameters=variables",
       "R = rational_functions(QQ, [q, r])[x, y]; I = ideal(R, [q*x^2 + ?, (?)/(q - r) + r*y^2]); "
       "[groebner_basis(I), normal_form(x^4, I), groebner_basis(I + ideal(R, [x - q]))]"},
      {"saturation=last_variable",
       R + "N = span(matrix(R, [[x*(?), y*(?)], [x*y*(?), 0], [0, (2*x - 3*y)^2*x]])); "
           "[groebner_basis(saturation(N, 3*x^2*y)), groebner_basis(saturation(N, 2*x - 3*y)), "
           "groebner_basis(saturation(ideal(R, [(x - 2)*(?), (x - 2)^2*y]), x - 2))]"},
      {"relations=lattice", R + "S = QQ[a, b, c, d, e]; "
                                "groebner_basis(kernel(ring_map(S, R, [2*x^3, x^2*y/5, -y^4, x*y^5, 3])))"},
      {"factorizations=graded",
       "K = rational_functions(QQ, [q]); Q = g_algebra(K, [x, y], [y*x == q*x*y + 1]); W = "
       "weyl_algebra(GF(3), [x, y], [u, v]); " +
           D +
           "[factorizations(element(D, (x^2*y^2 + 3)*x*y^2)), factorizations(element(Q, y*(x*y + 2)*x)), "
           "factorizations(element(W, x*(x*u + y*v)*v)), factorizations(element(opposite(D), y*x^2*y))]"},
      {"minimal_primes=shortcuts", R + "[minimal_primes(ideal(R, [x^2*(?), y*(?)]) * ideal(R, [?])), "
                                       "minimal_primes(ideal(R, [(x^2 - 2)^2, (y^2 - 2)*(?)]))]"},
      {"associated_primes=components",
       R + "[associated_primes(ideal(R, [x^2*(?), y*(?)]) * ideal(R, [x*(?)])), "
           "associated_primes(span(matrix(R, [[x*(?), y], [0, x*y]])))]"},
      {"symbolic_power=independent_set",
       "R = QQ[x, y, z]; symbolic_power(ideal(R, [x^3 - y*z, y^2 - x*z, z^2 - x^2*y]), 2)"},
      {"ore_condition=coefficient_rules",
       D + "element(localize(D, nonzero(D, [x])), (y + ?)/(1 + x^2) + 1/x)"},
      {"denominator=truncation", L + "b = matrix(L, [[x]]); [lift(b, matrix(L, [[x*(?)], [y*(?)]])), lift(b, "
                                     "matrix(L, [[x + x*(?)]]))]"},
      {"local_generators=truncation", L + "groebner_basis(contract(span(smaller_generators(matrix(L, [[x + "
                                          "x*(?)], [y + y*(?)], [x*(?)]])))))"},
      {"local_generators=germ", L + "groebner_basis(contract(span(smaller_generators(matrix(L, [[x^3 + "
                                    "x^2*(?)], [y^2 + y^2*(?)], [x*(?)], [y^2*(?)]])))))"},
      {"local_membership=germ", L + "I = ideal(L, [x^2 + x*y*(?), y^3 + x*(?)]); [contains(I, x*y^2), "
                                    "contains(I, y^4), contains(I, y*(?))]"},
      {"local_lift=unit_minor",
       L + "A = matrix(L, [[1 + ?, ?, x], [?, ?, y^3 + ?], [?, 2 + ?, 0]]); [lift(matrix(L, [[?, y/(1 + x), "
           "?]]) * A, A), lift(matrix(L, [[0, 0, 1]]), A)]"},
      {"local_lift=corner",
       L + "A = matrix(L, [[x^2 + x^5*y^3*(?)], [y^3 - x*y + y^9 + x^8*(?)], [x*y^2*(1 + x) + x^6*y^6]]); "
           "B = matrix(L, [[x^2*y*(?) + x^9], [y^5]]); [lift(B, A) * A == B, lift(matrix(L, [[y^2]]), A)]"},
      {"graded_coordinates=noether",
       "R = GF(3)[x, y, z]; L = localize(R, complement(R, [x, y, z])); "
       "[hilbert_series(cokernel(ideal(L, [x^9, y^9, z^9, x*y^2 + y*z^2 + z*x^2 + x*y*z]))), "
       "depth(cokernel(ideal(L, [x*y + z^2, x^5*z, x^4*y^2, x^3*z^3])))]"},
      {"graded_step=ternary",
       "R = GF(7)[x, y, z]; I = ideal(R, [x^9, y^9 + x*z^8, z^9, x^2*y + y^2*z + z^2*x]); "
       "[groebner_basis(I), length(cokernel(I))]"},
      {"local_homology=primes",
       L + "M = cokernel(ideal(L, [x^2 + y^5 + y^4*(?), x*y/3 + x^2*(?)]) * ideal(L, [x + y^2])); "
           "Q = R / ideal(R, [x^2 + y^3 + x*y^2]); T = localize(Q, complement(Q, [x, y])); "
           "[depth(M), betti_numbers(M, 3), betti_numbers(cokernel(ideal(T, [x*y, y^2 + x^3*(?)])), 3)]"},
      {"depth=global_frame",
       L + "[depth(cokernel(ideal(L, [x^2 + y^5 + y^4*(?), x*y + x^2*(?)]) * ideal(L, [x + y^2]))), "
           "depth(cokernel(ideal(L, [x + y^2 + y^3]) * ideal(L, [x - 1, y + x^2*(?)])))]"},
      {"local_betti_numbers=global_frame",
       L + "Q = R / ideal(R, [x^2 + y^3 + x*y^2]); T = localize(Q, complement(Q, [x, y])); "
           "[betti_numbers(cokernel(ideal(L, [x^2 + y^3, x*y, y^3 + y*(?)]) * ideal(L, [x - 1, y])), 3), "
           "betti_numbers(cokernel(ideal(T, [x*y, y^2 + x^3*(?)])), 3)]"},
      {"local_series=germ", R + "L = localize(R, complement(R, [x^2 - 2, y])); "
                                "hilbert_series(cokernel(matrix(L, [[y*(?), (x^2 - 2)^2], [y^2, y*(?)]])))"},
      {"standard_basis=plane_curve",
       "R = GF(5)[x, y, z]; L = localize(R, complement(R, [x, y, z])); "
       "[hilbert_series(cokernel(ideal(L, [x^25, y^25, z^25, x*y^2 + y*z^2 + z*x^2]))), "
       "hilbert_series(cokernel(ideal(L, [x*y + z^2, x^5*z, x^4*y^2, x^3*z^3])))]"},
      {"standard_basis=lazy",
       "R = GF(5)[x, y]; L = localize(R, complement(R, [x, y])); I = ideal(L, [x^25, y^25, x^2 + y^3 + "
       "x*y*(?)]); "
       "[length(cokernel(I)), hilbert_series(cokernel(I)), tangent_cone(I), betti_numbers(cokernel(I), 2)]"},
      {"multiplicity=subspaces",
       "R = QQ[x, y, z]; L = localize(R, complement(R, [x, y, z])); multiplicity(cokernel(matrix(L, "
       "[[x*z + y^3*(?), y*z^2], [y^2*(?), x*y + z^4*x], [z^3*y, x^2*(?)], [x^3*z, y^2*z + x^4*(?)]])))"},
      {"standard_basis=initial_forms",
       L + "hilbert_series(cokernel(ideal(L, [x^2 + x*y*(?), y^3 + y^4 + x^3*(?)])))"},
      {"standard_basis=truncation",
       L + "hilbert_series(cokernel(ideal(L, [x^2 + y^5 + y^4*(?), x*y + x^2*(?)])))"},
      {"standard_basis=syzygies",
       L + "hilbert_series(cokernel(ideal(L, [x^2 + y^5 + y^4*(?), x*y + x^2*(?)]) * ideal(L, [?])))"},
      {"standard_basis=simple_rows", L + "M = cokernel(matrix(L, [[1 + x^3*(?), y^4*(?), 0], [0, 1 + "
                                         "y^5*(?), x^5*(?)], [x^4*(?), 0, 1]]) * "
                                         "matrix(L, [[x^3 - x*y^3], [x^2*y - y^4], [x^5 - x*y^6]])); "
                                         "[hilbert_series(M), betti_numbers(M, 3)]"},
      {"truncated_step=term_table",
       "R = GF(101)[x, y]; L = localize(R, complement(R, [x, y])); "
       "hilbert_series(cokernel(ideal(L, [x^2 + y^5 + y^4*(?), x*y + x^2*(?), y^9])))"},
      {"truncated_step=sparse",
       "R = GF(3)[x, y]; L = localize(R, complement(R, [x, y])); "
       "hilbert_series(cokernel(matrix(L, [[x^2 + y^5 + y^4*(?), x], [x*y + x^2*(?), y^2], [y^27, 0], [0, "
       "x^9]])))"},
      {"standard_basis=mora", L + "I = ideal(L, [x^2 + y^5 + y^4*(?), x*y + x^2*(?)]) * ideal(L, [?]); "
                                  "[tangent_cone(I), hilbert_series(cokernel(I))]"},
      {"depth=sections", L + "[depth(cokernel(ideal(L, [x*(?), y*(?)]) * ideal(L, [?]))), "
                             "depth(cokernel(matrix(L, [[?, ?]])))]"},
      {"depth=cones",
       L + "[depth(cokernel(ideal(L, [x^2 + y^5 + y^4*(?), x*y + x^2*(?)]) * ideal(L, [x + y^2]))), "
           "depth(cokernel(matrix(L, [[x^2 + y^3*(?), y^3, x], [x*y, x^4, x + y^2], [y, y, 0], [x*y, x*y, "
           "0]])))]"},
      {"local_betti_numbers=cones",
       R + "Q = R / ideal(R, [x^2 + y^5 + x*y^2*(?)]); S = R / ideal(R, [x^2*y + y^4*(?), x^3 + x*y^5]); "
           "L = localize(Q, complement(Q, [x, y])); T = localize(S, complement(S, [x, y])); "
           "[betti_numbers(cokernel(ideal(L, [x*y, y^3 + x^3*(?)])), 5), "
           "betti_numbers(cokernel(matrix(T, [[x + y^2, y^2], [x*(?), x*y]])), 3)]"},
      {"local_betti_numbers=parameters",
       R + "Q = R / ideal(R, [x^2 + y^5 + x*y^2*(?)]); S = R / ideal(R, [(x + y^2)*(y^2 + x^2*(?) + x^3)]); "
           "L = localize(Q, complement(Q, [x, y])); T = localize(S, complement(S, [x, y])); "
           "[betti_numbers(cokernel(ideal(L, [x + y^2 + x*y*(?), y^3])), 4), "
           "betti_numbers(cokernel(ideal(T, [x + y^2, y^3])), 4)]"},
      {"local_betti_numbers=graded",
       L + "betti_numbers(cokernel(ideal(L / ideal(L, [x^2 - y^3]), [x, y^2])), 4)"},
      {"local_betti_numbers=perfect",
       L + "betti_numbers(cokernel(matrix(L, [[x + y^3, y^2, ?], [y + x^3, x^2, x*(?)], [x*y*(?), y^3, 0], "
           "[?, ?, 1 + x]])), 3)"},
      {"local_syzygies=regular",
       L + "I = ideal(L, [(x^2 + y^3 + x*y*(?))*(y + x^2)]); J = quotient(I, element(L, y + x^2)); "
           "[quotient(I, element(L, x + y^2*(?))) == I, J == I, multiplicity(cokernel(J))]"},
      {"local_syzygies=truncation",
       R + "Q = R / ideal(R, [(x - 1)^5 + (y + 2)*((x - 1)^4 + (y + 2)^3*(?))]); "
           "L = localize(Q, complement(Q, [x - 1, y + 2])); I = ideal(L, [(x - 1)^3 + (y + 2)^2*(?), (y + "
           "2)^4]); "
           "M = cokernel(matrix(L, [[(x - 1)^2, (y + 2)*(?)], [y + 2, (x - 1)*(?)], [0, (x - 1)^2], [0, (y + "
           "2)^2]])); "
           "[contract(quotient(I, element(L, (x - 1)*(?)))), length(hom(M, cokernel(I))), length(tor(1, M, "
           "M))]"},
      {"local_rows=jets",
       R + "L = localize(R, complement(R, [x - 1, y + 2])); f = element(L, (x - 1)^3 + (y + 2)^2*x + (x - "
           "1)^4*x^9*(?)); "
           "[milnor_number(f), tangent_cone(ideal(L, [f])), contains(ideal(L, [f, y + 2]), (x - 1)^2*(?))]"},
      {"local_coordinates=generators",
       R + "L = localize(R, complement(R, [x^2 + 1, y - x])); M = cokernel(ideal(L, [(x^2 + 1)^2*(?), (y - "
           "x)^3 + (x^2 + 1)*(?)])); "
           "[hilbert_series(M), depth(M), betti_numbers(M, 2)]"},
      {"local_coordinates=origin",
       R + "L = localize(R, complement(R, [x - 1, y + 2])); A = matrix(L, [[(x - 1)*(?)], [(y + 2)^2 + (x - "
           "1)*(?)], "
           "[(x - 1)*(y + 2)]]); B = matrix(L, [[?, ?, ?]]) * A; "
           "[lift(B, A) * A == B, span(syzygies(A)), span(relations(prune(cokernel(A)))), "
           "length(tor(1, cokernel(A), cokernel(A)))]"},
      {"local_betti_numbers=koszul",
       L + "betti_numbers(cokernel(element(L, ?) * matrix(L, [[?, ?], [x^2, ?], [?, y^3]])), 3)"},
      {"intersection_multiplicity=cohen_macaulay", L + "intersection_multiplicity(cokernel(ideal(L, [y^5 + "
                                                       "x*(?)])), cokernel(matrix(L, [[x, y], [0, x^2]])))"},
      {"intersection_multiplicity=tangent_cones",
       L + "intersection_multiplicity(cokernel(ideal(L, [x^2 + y^3*(?)]) * ideal(L, [x, y])), "
           "cokernel(matrix(L, [[y, x^2*(?)], [0, y - x]])))"},
      {"intersection_multiplicity=linkage",
       L + "intersection_multiplicity(cokernel(ideal(L, [x^2 + y^7 + x*y^2*(?)]) * ideal(L, [x, y^2])), "
           "cokernel(matrix(L, [[x, y^2], [0, x - y^2]])))"},
      {"quotient_basis=deferred",
       R + "Q = R / ideal(R, [x^3 + y^4 + x*y^2*(?), x*y^2 + x^2*y^2*(?)]); f = element(Q, (x + y)^5 + "
           "x*(?)); "
           "A = matrix(Q, [[f, x*y^2], [x^3 + y^4, y^9]]); L = localize(Q, complement(Q, [x, y])); "
           "M = cokernel(base_change(A, L)); [length(M), betti_numbers(M, 2), is_zero(element(L, y^7)), f, "
           "A, "
           "groebner_basis(span(syzygies(A))), f * f == f^2, Q == R / ideal(R, [x])]"},
      {"closure=elements", R + "groebner_basis(closure(ideal(R, [x*(?), y*(?)]), powers(R, [x])))"},
      {"closure=double_dual",
       R + "groebner_basis(closure(span((?) * matrix(R, [[?, ?]])), nonzero(R, [x, y])))"},
      {"closure=subring",
       R + "groebner_basis(closure(ideal(R, [x*(?)]) * ideal(R, [?, ?]), nonzero(R, [x])))"},
      {"subring_closure=rational",
       R + "groebner_basis(closure(ideal(R, [x*(?)]) * ideal(R, [?, ?]), nonzero(R, [x])))"},
      {"subring_closure=weyl", D + "groebner_basis(closure(ideal(D, [x*(x - 1)*y^2 + ?]), nonzero(D, [x])))"},
      {"position_closure=direct",
       D + "groebner_basis(closure(ideal(D, [(x - 1)*(x*y^2 + ?)]), powers(D, [x - 1])))"},
      {"b_function=minimal_polynomial", D + "b_function(ideal(D, [x^2*y^3 + ?]), [1])"},
      {"betti_table=koszul",
       "R = QQ[x, y, z]; betti_table(cokernel(ideal(R, [x*y - z^2, x^3 + y^3, x*z])), 3)"},
      {"betti_table=frame",
       "R = QQ[x, y, z]; R = R / ideal(R, [x*y - z^2, x^3 + y^3]); "
       "betti_table(cokernel(matrix(R, [[x, y], [z, x], [y^2, 0]])), 4)"},
      {"resolution=complete_intersection", R + "M = cokernel(ideal(R, [x^4 + ?, y^5 + x^2*(?)])); "
                                               "groebner_basis(annihilator(ext(2, M)))"},
      {"resolution=frame",
       R + "M = cokernel(matrix(R, [[x^2*(?), y], [y^2*(?), x], [x*y, 0]])); "
           "[groebner_basis(annihilator(ext(1, M))), groebner_basis(annihilator(ext(2, M)))]"},
      {"resolution=minimal_syzygies",
       R + "R = R / ideal(R, [x^3 + y^3, x*y^2]); "
           "hilbert_series(tor(3, cokernel(ideal(R, [x])), cokernel(ideal(R, [x^2, y]))))"},
      {"homology=minimal_cycles",
       R + "M = cokernel(matrix(R, [[x^2, y^2], [y, x], [x*y, 0]])); "
           "[columns(relations(ext(1, M, M))), multiplicity(hilbert_series(ext(1, M, M)))]"},
      {"rank=evaluation",
       R + "rank(matrix(R, [[?, ?], [?, ?], [?, ?]]) * matrix(R, [[?, ?, ?], [?, 0, ?]]))"},
      {"rank=multiplicity", R + "R = R / ideal(R, [y^2 - x^3 - 1]); "
                                "rank(matrix(R, [[y, x + 1, ?], [x^2 - x + 1, y, 0], [?, ?, 0]]) * matrix(R, "
                                "[[1, 0], [0, 1], [0, 0]]))"},
      {"grade=codimension", D + "[grade(cokernel(ideal(D, [?]))), grade(cokernel(matrix(D, [[?, ?]])))]"},
      {"projective_dimension=depth",
       L + "projective_dimension(cokernel(ideal(L, [x*(?), y*(?)]) * ideal(L, [?])))"},
      {"depth=frame", L + "depth(cokernel(matrix(L, [[x^2, x*y], [x*y, y^2], [x^3, 0], [x^2*y, 0]])))"},
      {"grade_submodule=bounds",
       R + "M = cokernel(ideal(R, [?]) * ideal(R, [x^2, y])); "
           "[grade_embedding(M, 2), grade_embedding(cokernel(ideal(R, [x*y])), 2)]"},
      {"is_projective=pruning", L + "is_projective(cokernel(matrix(L, [[1 + ?, ?], [?, ?]])))"},
      {"is_projective=splitting", R + "[is_projective(cokernel(matrix(R, [[x, 1 + x*(?)]]))), "
                                      "is_projective(cokernel(matrix(R, [[x, ?]])))]"},
      {"grade_submodule=torsion", R + "grade_embedding(cokernel((?) * matrix(R, [[?, ?]])), 1)"}};
  return worksheets;
}

}  // namespace

TEST_CASE("each route can be forced, and agrees with its reference", "[routes]") {
  Random random(polynomial_ring(rationals(), {"x", "y"}), 1);
  for (const RoutedOperation& operation : routed_operations()) {
    const std::string prefix = std::string(operation.name) + "=";
    for (std::size_t k = 0; k + 1 < operation.routes.size(); ++k) {
      const std::string choice = prefix + std::string(operation.routes[k]);
      CAPTURE(choice);
      REQUIRE(route_worksheets().contains(choice));
      for (int round = 0; round < 5; ++round) {
        std::string worksheet;
        for (const char c : route_worksheets().at(choice))
          worksheet += c == '?' ? "7*x*y + " + to_string(random.polynomial(2, 2, 1)) : std::string(1, c);
        const Trial forced = with_route(choice, worksheet);
        const Trial reference = with_route(prefix + std::string(operation.routes.back()), worksheet);
        CAPTURE(worksheet);
        CHECK(forced.routes.contains(choice));
        CHECK(!reference.routes.contains(choice));
        CHECK(forced.output == reference.output);
      }
    }
  }
}

TEST_CASE("interpolated determinants are those of the expansion, in each characteristic", "[routes]") {
  Random random(polynomial_ring(integers(), {"x", "y", "z"}), 2);
  const std::vector<std::string> shapes{
      "?", "#", "#*x + #*z", "#*y^2", "#*x + #*y + #*z", "#*3^70*y + #*z^2"};
  for (const std::string coefficients : {"ZZ", "QQ", "GF(11)", "GF(2305843009213693951)"}) {
    for (const std::string& shape : shapes) {
      for (int n = 1; n <= 5; ++n) {
        std::string worksheet = "R = " + coefficients + "[x, y, z]; determinant(matrix(R, [[";
        for (int k = 1; k <= n * n; ++k) {
          for (const char c : shape) {
            worksheet += c == '?' || c == '#' ? "(" + to_string(random.polynomial(2, c == '?' ? 2 : 0)) + ")"
                                              : std::string(1, c);
          }
          worksheet += k == n * n ? "]]))" : k % n == 0 ? "], [" : ", ";
        }
        const Trial forced = with_route("determinant=interpolation", worksheet);
        CAPTURE(worksheet);
        CHECK(forced.routes.contains("determinant=interpolation"));
        CHECK(forced.output == with_route("determinant=expansion", worksheet).output);
      }
    }
  }
  // Too few points: x^2 + x vanishes at all of them.
  CHECK(with_route("determinant=interpolation", "R = GF(2)[x]; determinant(matrix(R, [[x, 0], [0, x + 1]]))")
            .output == "x^2 + x\n");
}

TEST_CASE("an unknown route is refused with the choices", "[routes]") {
  for (const char* choice : {"closure", "closure=", "closure=magic", "magic=subring"}) {
    Options options;
    options.routes = {choice};
    CHECK_THROWS_AS(OptionScope(options), InvalidInput);
  }
}

}  // namespace freyd::test
