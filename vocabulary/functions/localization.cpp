#include "freyd/localization/closure.hpp"
#include "freyd/localization/fractions.hpp"
#include "freyd/localization/localize.hpp"
#include "freyd/localization/sets.hpp"
#include "freyd/vocabulary/table.hpp"

namespace freyd::vocabulary {
namespace {

using Within = Keyword<"within", Names>;
using CheckPrime = Keyword<"check", bool>;

Element cancel_by(const Element& a, const Keyword<"method", Name>& method) {
  if (!method || method->text == "syzygies") return cancel(a, CancelMethod::syzygies);
  if (method->text == "factorization") return cancel(a, CancelMethod::factorization);
  throw InvalidInput("the method is syzygies or factorization, and not " + method->text);
}

void define_sets(Vocabulary& v) {
  v.begin("Denominator sets");
  v.define("powers", "powers(R, [f, g])",
           "The monoid that commuting elements generate, or a position and its derivation.",
           "contains(powers(R, [x, y]), x^2*y)")
      .add("R, generators",
           [](const Ring& R, const Scalars& generators) { return powers(R, to_elements(generators, R)); });
  v.define("complement", "complement(R, P, within=[s, t], check=true)",
           "The complement of a prime, given as a list or an ideal, in a commutative subring. check=false "
           "skips the test that it is prime.",
           "contains(complement(R, [x, y]), 1 + x)")
      .add("R, P",
           [](const Ring& R, const Scalars& P, const Within& within, const CheckPrime& check) {
             return complement(R, to_elements(P, R), {within, check.value_or(true)});
           })
      .add("R, P", [](const Ring& R, const Submodule& P, const Within& within, const CheckPrime& check) {
        return complement(R, P, {within, check.value_or(true)});
      });
  v.define("one_plus", "one_plus(R, I, within=[s, t])",
           "The set 1 + I, for an ideal or a list of its generators.", "contains(one_plus(R, [x]), 1 + x*y)")
      .add("R, I", [](const Ring& R, const Scalars& I,
                      const Within& within) { return one_plus(R, to_elements(I, R), {within}); })
      .add("R, I",
           [](const Ring& R, const Submodule& I, const Within& within) { return one_plus(R, I, {within}); });
  v.define("nonzero", "nonzero(R, [x])",
           "The nonzero elements of the subring on these variables. [] gives the nonzero constants.",
           "contains(nonzero(R, [x]), x^2 - 1)")
      .add("R, variables", nonzero);
  v.define("monic", "monic(R, t)", "The polynomials that are monic in t.", "contains(monic(R, x), x^2 + x*y)")
      .add("R, t", [](const Ring& R, const Name& t) { return monic(R, t.text); });
  v.define("euler", "euler(D) or euler(D, x)", "The monoid that x*dx + Z generates in a Weyl algebra.",
           "is_unit(element(localize(D, euler(D)), dx))")
      .add("D", [](const Ring& D) { return euler(D); })
      .add("D, x", [](const Ring& D, const Name& x) { return euler(D, x.text); });
  v.define("join", "join(S, T)", "The monoid that two left Ore sets generate.",
           "contains(join(euler(D), powers(D, [dx - 1])), (dx - 1)*x*dx)")
      .add("S, T", join);
  v["contains"].of<MultiplicativeSet, Element>("S, a", FREYD_OVERLOADS(contains));
  v["=="].add("S, T", [](const MultiplicativeSet& S, const MultiplicativeSet& T) { return S == T; });
  v.define("intersection_element", "intersection_element(I, S)", "An element of I that lies in S, or none.",
           "intersection_element(I, powers(R, [x]))")
      .add("I, S", intersection_element);
  v.define("intersection_combination", "intersection_combination(I, S)",
           "[s, c] with s in S and c * generators(I) equal to s, or none.",
           "intersection_combination(I, one_plus(R, [x - 1]))")
      .add("I, S", intersection_combination);
  v.define("monoid_intersection", "monoid_intersection(I, [f, g])",
           "Products of the commuting elements that lie in I, and divide all others that do.",
           "monoid_intersection(I, [x, y])")
      .add("I, generators", [](const Submodule& I, const std::vector<Element>& generators) {
        return monoid_intersection(I, generators);
      });
}

}  // namespace

void define_localization(Vocabulary& v) {
  define_sets(v);
  v.begin("Localization");
  v.define("localize", "localize(v, S)",
           "A ring, element, matrix, submodule, module or morphism with S inverted. The same set gives the "
           "same ring.",
           "localize(I, powers(R, [y])) == localize(ideal(R, [x]), powers(R, [y]))")
      .of<Ring, MultiplicativeSet>("R, S", FREYD_OVERLOADS(localize))
      .of<Element, MultiplicativeSet>("a, S", FREYD_OVERLOADS(localize))
      .of<Matrix, MultiplicativeSet>("A, S", FREYD_OVERLOADS(localize))
      .of<Submodule, MultiplicativeSet>("N, S", FREYD_OVERLOADS(localize));
  v.define("contract", "contract(N)",
           "The rows over R that lie in a submodule over a localization of R, or the R-module that the "
           "generators of a module span.",
           "contract(ideal(L, [x + x*y]))")
      .of<Submodule>("N", FREYD_OVERLOADS(contract));
  v.define("left_ore", "left_ore(s, r, S)", "[s', r'] with s' in S and s'*r == r'*s, or none.",
           "left_ore(x, dx, powers(D, [x]))")
      .of<Element, Element, MultiplicativeSet>("s, r, S", FREYD_OVERLOADS(left_ore));
  v.define("right_ore", "right_ore(s, r, S)", "[s', r'] with s' in S and r*s' == s*r', or none.",
           "right_ore(x, dx, powers(D, [x]))")
      .of<Element, Element, MultiplicativeSet>("s, r, S", FREYD_OVERLOADS(right_ore));
  v.define("left_ore_ideal", "left_ore_ideal(s, r)",
           "The left ideal of all a for which a*r is a left multiple of s.",
           "left_ore_ideal(element(D, x), dx)")
      .add("s, r", left_ore_ideal);
  v.define("right_ore_ideal", "right_ore_ideal(s, r)",
           "The ideal of all a for which r*a is a right multiple of s, in the opposite ring.",
           "right_ore_ideal(element(D, x), dx)")
      .add("s, r", right_ore_ideal);
  v.define("left_fraction", "left_fraction(a)",
           "[s, r] with a == s^-1 * r, in lowest terms over a polynomial ring.",
           "left_fraction(element(L, (x + x*y)/(1 - y^2)))")
      .add("a", left_fraction);
  v.define("right_fraction", "right_fraction(a)", "[r, s] with a == r * s^-1.",
           "right_fraction(element(localize(D, powers(D, [x])), x^-1 * dx))")
      .add("a", [](const Element& a) {
        const Fraction parts = right_fraction(a);
        return std::pair(parts.numerator, parts.denominator);
      });
  v.define("cancel", "cancel(a, method=syzygies)",
           "The same fraction with a smaller denominator, by syzygies or by factorization.",
           "cancel(element(localize(D, nonzero(D, [x, dx])), ((dx + x)*x)^-1 * (dx + x)*dx))")
      .add("a", cancel_by);

  v.begin("Closure");
  v.define("closure", "closure(N, S) or closure(N, S, T)",
           "All rows that an element of S carries into N. It also closes the image of a morphism, and at the "
           "join of two sets.",
           "closure(I, powers(R, [y]))")
      .of<Submodule, MultiplicativeSet>("N, S", FREYD_OVERLOADS(closure))
      .of<Submodule, MultiplicativeSet, MultiplicativeSet>("N, S, T", FREYD_OVERLOADS(closure));
  v.define("closure_from_decomposition", "closure_from_decomposition(components, S)",
           "The closure of an intersection of primary submodules.",
           "closure_from_decomposition(primary_decomposition(I), powers(R, [y]))")
      .add("components, S", closure_from_decomposition);
  v.define("torsion_closure", "torsion_closure(N)", "The closure at all nonzero elements of a domain.",
           "torsion_closure(span(matrix(R, [[x^2, x*y]])))")
      .add("N", torsion_closure);
  v.define("split", "split(N, q)",
           "[N + q^k, N : q^k], which intersect to N, for a central q and its saturation index k.",
           "split(I, y)")
      .of<Submodule, Element>("N, q", FREYD_OVERLOADS(split));
  v.define("closures_agree", "closures_agree(N, T, S)",
           "Whether two left Ore sets give the same closure. If S holds T, only S needs an algorithm.",
           "closures_agree(I, powers(R, [y]), nonzero(R, [y]))")
      .add("N, T, S", closures_agree);
}

}  // namespace freyd::vocabulary
