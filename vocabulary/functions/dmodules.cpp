#include "freyd/localization/dmodules.hpp"

#include "freyd/bridges.hpp"
#include "freyd/categories/modules.hpp"
#include "freyd/localization/bernstein_sato.hpp"
#include "freyd/vocabulary/table.hpp"

namespace freyd::vocabulary {
namespace {

Submodule annihilator_by(const std::vector<Element>& f, const Keyword<"method", Name>& method) {
  if (!method) return power_annihilator(f);
  if (method->text == "briancon_maisonobe")
    return power_annihilator(f, AnnihilatorMethod::briancon_maisonobe);
  if (method->text == "closure") return power_annihilator(f, AnnihilatorMethod::closure);
  throw InvalidInput("the method is briancon_maisonobe or closure, and not " + method->text);
}

}  // namespace

void define_dmodules(Vocabulary& v) {
  v.begin("D-modules");
  v.define("holonomic_rank", "holonomic_rank(N)",
           "The dimension over the rational functions of a module, or of the free module modulo N.",
           "holonomic_rank(J)")
      .of<Submodule>("N", FREYD_OVERLOADS(holonomic_rank))
      .of<Module>("M", FREYD_OVERLOADS(holonomic_rank));
  v.define("is_holonomic", "is_holonomic(N)", "Whether a module, or the free module modulo N, is holonomic.",
           "is_holonomic(J)")
      .of<Submodule>("N", FREYD_OVERLOADS(is_holonomic))
      .of<Module>("M", FREYD_OVERLOADS(is_holonomic));
  v.define("characteristic_ideal", "characteristic_ideal(N)",
           "The annihilator of the symbols of a module, or of the free module modulo N, in the commutative "
           "ring with the same names.",
           "characteristic_ideal(J)")
      .of<Submodule>("N", FREYD_OVERLOADS(characteristic_ideal))
      .of<Module>("M", FREYD_OVERLOADS(characteristic_ideal));
  v.define("singular_locus", "singular_locus(N)",
           "The left ideal of the polynomials that vanish on the singular locus.", "singular_locus(J)")
      .of<Submodule>("N", FREYD_OVERLOADS(singular_locus))
      .of<Module>("M", FREYD_OVERLOADS(singular_locus));
  v.define("weight_groebner_basis", "weight_groebner_basis(N, w)",
           "A Gröbner basis for the weights (-w, w), as the rows of a matrix.",
           "weight_groebner_basis(J, [1])")
      .add("N, w", weight_groebner_basis);
  v.define("initial_submodule", "initial_submodule(N, w)",
           "The initial ideal or submodule for the weights (-w, w).", "initial_submodule(J, [1])")
      .add("N, w", initial_submodule);
  v.define("b_function", "b_function(N, w)",
           "The b-function for the weights (-w, w), as a polynomial in s; 0 if there is none. The generators "
           "of a module have weight 0.",
           "b_function(J, [1])")
      .of<Submodule, PositionWeights>("N, w", FREYD_OVERLOADS(b_function))
      .of<Module, PositionWeights>("M, w", FREYD_OVERLOADS(b_function));
  v.define("restriction", "restriction(M, [x]) or restriction(M, [x], i)",
           "M/xM over the Weyl algebra in the other variables, or its i-th derived functor. For a submodule "
           "it gives the relations.",
           "restriction(cokernel(J), [x])")
      .of<Submodule, Names>("N, positions", FREYD_OVERLOADS(restriction))
      .of<Module, Names>("M, positions", FREYD_OVERLOADS(restriction))
      .of<Submodule, Names, std::size_t>("N, positions, i", FREYD_OVERLOADS(restriction))
      .of<Module, Names, std::size_t>("M, positions, i", FREYD_OVERLOADS(restriction));
  v.define("integration", "integration(M, [x]) or integration(M, [x], i)",
           "M/dx M over the Weyl algebra in the other variables, or its i-th derived functor. For a "
           "submodule it gives the relations.",
           "integration(cokernel(J), [x])")
      .of<Submodule, Names>("N, positions", FREYD_OVERLOADS(integration))
      .of<Module, Names>("M, positions", FREYD_OVERLOADS(integration))
      .of<Submodule, Names, std::size_t>("N, positions, i", FREYD_OVERLOADS(integration))
      .of<Module, Names, std::size_t>("M, positions, i", FREYD_OVERLOADS(integration));
  v.define("holonomic_dual", "holonomic_dual(M)",
           "Ext^n(M, D) of a holonomic module, as a left module through dx -> -dx.",
           "holonomic_dual(cokernel(J))")
      .add("M", holonomic_dual);
  v.define("de_rham", "de_rham(f)", "The dimensions of H^0, ..., H^n of the complement of f = 0.",
           "de_rham(element(R, x*y*(x + y)))")
      .add("f", de_rham);
  v.define("polynomial_solutions", "polynomial_solutions(I)",
           "A basis of the polynomials that an ideal of finite holonomic rank kills.",
           "polynomial_solutions(ideal(D, [dx^2]))")
      .add("I", polynomial_solutions);
  v.define("rational_solutions", "rational_solutions(I)",
           "A basis of the rational functions that an ideal of finite holonomic rank kills.",
           "rational_solutions(ideal(D, [x*dx^2 + 2*dx]))")
      .add("I", rational_solutions);
  v.define("localization_map", "localization_map(M, f)",
           "The morphism from M to M[1/f], for M holonomic away from f = 0.",
           "prune(target(localization_map(cokernel(matrix(D, [[dx]])), x)))")
      .add("M, f", [](const Module& M, const Element& f) { return localization_map(M, f); })
      .add("N, f", [](const Submodule& N, const Element& f) { return localization_map(cokernel(N), f); });
  v.define("power_annihilator", "power_annihilator([f, g], method=briancon_maisonobe)",
           "Ann f^s g^t, in an algebra with one central variable for each polynomial. The other method is "
           "closure.",
           "power_annihilator([cusp])")
      .add("f", annihilator_by);
  v.define("logarithmic_annihilator", "logarithmic_annihilator([f, g])",
           "The left ideal that the annihilators of order at most one generate.",
           "logarithmic_annihilator([cusp])")
      .add("f", logarithmic_annihilator);
  v.define("bernstein_sato", "bernstein_sato([f, g])",
           "The Bernstein-Sato ideal, as a left ideal of the algebra.", "bernstein_sato([cusp])")
      .add("f", bernstein_sato);
  v.define("bernstein_polynomial", "bernstein_polynomial(f)",
           "The Bernstein-Sato polynomial, which prints factored and with its roots.",
           "bernstein_polynomial(cusp)")
      .add("f", bernstein_polynomial);
  v.define("roots", "roots(b)", "The roots of a Bernstein-Sato polynomial, each with its multiplicity.",
           "roots(bernstein_polynomial(cusp))")
      .add("b", [](const BernsteinPolynomial& b) { return roots(b); });
  v.define("act", "act(P, g)", "An operator applied to a polynomial or a rational function.",
           "act(element(D, x*dx), element(L, 1/(1 + x)))")
      .add("P, g", [](const Scalar& P, const Scalar& g) {
        const std::optional<Ring> D = ring_of(P.value);
        if (!D) throw_no_ring(*to_expression(P.value, {}));
        return act(to_element(P.value, *D), to_element(g.value, ring_of(g.value).value_or(*D)));
      });
  v.define("act_on_power", "act_on_power(P, [f, g])",
           "The rational function by which an operator multiplies f^s g^t.", "act_on_power(dx, [cusp])")
      .add("P, f", act_on_power);
}

}  // namespace freyd::vocabulary
