#include "freyd/freyd.hpp"
#include "freyd/vocabulary/functions/abelian.hpp"
#include "freyd/vocabulary/functions/complexes.hpp"

namespace freyd::vocabulary {
namespace {

using Degrees = Keyword<"degrees", std::vector<Degree>>;
using VariableWeights = Keyword<"weights", std::vector<Degree>>;
using Sheaf = GradedQuotient::Object;

/// For a function whose answer does not depend on the degrees.
template <class Overloads>
void add_ungraded(Function& function, Overloads /*overloads*/) {
  function.add("G", [](const GradedModule& G) { return Overloads()(ungraded(G)); });
}

void extend_to_graded(Vocabulary& v) {
  using G = GradedModule;
  using F = GradedMorphism;
  define_abelian_operations<GradedModules>(v);
  define_complex_operations<GradedModules>(v);
  define_derived_operations<GradedModules>(v);
  v["morphism"].of<G, Matrix, G>("G, A, H", FREYD_OVERLOADS(morphism));
  v["submodule"].of<G, Matrix>("G, A", FREYD_OVERLOADS(submodule));
  v["relations"].of<G>("G", FREYD_OVERLOADS(relations));
  v["matrix"].of<F>("f", FREYD_OVERLOADS(matrix));
  v["*"]
      .add("a, f", [](const Element& a, const F& f) { return a * f; })
      .add("f, a", [](const F& f, const Element& a) { return a * f; });
  v["lift"].add("f, g", lift<F>);
  v["colift"].add("f, g", colift<F>);
  v["prune"].of<G>("G", FREYD_OVERLOADS(prune)).of<F>("f", FREYD_OVERLOADS(prune));
  v["pruning_maps"].of<G>("G", FREYD_OVERLOADS(pruning_maps));
  v["base_change"]
      .of<G, Ring>("G, R", FREYD_OVERLOADS(base_change))
      .of<F, Ring>("f, R", FREYD_OVERLOADS(base_change));
  v["localize"]
      .of<G, MultiplicativeSet>("G, S", FREYD_OVERLOADS(localize))
      .of<F, MultiplicativeSet>("f, S", FREYD_OVERLOADS(localize));
  v["torsion"]
      .of<G, MultiplicativeSet>("G, S", FREYD_OVERLOADS(torsion))
      .of<G>("G", FREYD_OVERLOADS(torsion));
  v["torsion_embedding"]
      .of<G, MultiplicativeSet>("G, S", FREYD_OVERLOADS(torsion_embedding))
      .of<G>("G", FREYD_OVERLOADS(torsion_embedding));
  v["betti_numbers"].of<G, std::size_t>("G, n", FREYD_OVERLOADS(betti_numbers));
  v["betti_table"].of<G, std::size_t>("G, n", FREYD_OVERLOADS(betti_table));
  v["hilbert_series"].of<G>("G", FREYD_OVERLOADS(hilbert_series));
  v["depth"].of<G>("G", FREYD_OVERLOADS(depth)).add("I, G", [](const Submodule& I, const G& M) {
    return depth(I, ungraded(M));
  });
  v["multiplicity"].of<G>("G", FREYD_OVERLOADS(multiplicity));
  v["fitting_ideal"].add("i, G", [](std::size_t i, const G& M) { return fitting_ideal(i, ungraded(M)); });
  v["annihilator"].add("G, B", [](const G& M, const Matrix& B) { return annihilator(ungraded(M), B); });
  add_ungraded(v["annihilator"], FREYD_OVERLOADS(annihilator));
  add_ungraded(v["associated_primes"], FREYD_OVERLOADS(associated_primes));
  add_ungraded(v["basis"], FREYD_OVERLOADS(basis));
  add_ungraded(v["codimension"], FREYD_OVERLOADS(codimension));
  add_ungraded(v["dimension"], FREYD_OVERLOADS(dimension));
  add_ungraded(v["gelfand_kirillov_dimension"], FREYD_OVERLOADS(gelfand_kirillov_dimension));
  add_ungraded(v["grade"], FREYD_OVERLOADS(grade));
  add_ungraded(v["is_cohen_macaulay"], FREYD_OVERLOADS(is_cohen_macaulay));
  add_ungraded(v["is_projective"], FREYD_OVERLOADS(is_projective));
  add_ungraded(v["is_reflexive"], FREYD_OVERLOADS(is_reflexive));
  add_ungraded(v["length"], FREYD_OVERLOADS(length));
  add_ungraded(v["minimal_primes"], FREYD_OVERLOADS(minimal_primes));
  add_ungraded(v["projective_dimension"], FREYD_OVERLOADS(projective_dimension));
  add_ungraded(v["rank"], FREYD_OVERLOADS(rank));
  add_ungraded(v["vector_dimension"], FREYD_OVERLOADS(vector_dimension));
}

void define_sheaves(Vocabulary& v) {
  v.begin("Sheaves on Proj");
  v.define("sheaf", "sheaf(G)",
           "A graded module or morphism modulo the modules of finite length. Kernels, cokernels, inverses "
           "and the like work there.",
           "is_isomorphism(sheaf(truncation_embedding(graded(M), 2)))")
      .of<GradedModule>("G", FREYD_OVERLOADS(sheaf))
      .of<GradedMorphism>("f", FREYD_OVERLOADS(sheaf));
  v.define("local_cohomology", "local_cohomology(i, G, d)",
           "The dimension in degree d of H^i with support in the ideal of the variables.",
           "local_cohomology(0, graded(M), 1)")
      .add("i, G, d", local_cohomology);
  v.define("sheaf_cohomology", "sheaf_cohomology(i, G, d)", "The dimension of H^i of the sheaf G(d) on Proj.",
           "sheaf_cohomology(1, graded(free_module(R, 1)), -3)")
      .of<std::size_t, GradedModule, std::int64_t>("i, G, d", FREYD_OVERLOADS(sheaf_cohomology))
      .of<std::size_t, Sheaf, std::int64_t>("i, F, d", FREYD_OVERLOADS(sheaf_cohomology));
  v.define("cohomology_table", "cohomology_table(G, low, high)",
           "Those dimensions for all i and these twists. T[i, d] is one of them.",
           "cohomology_table(graded(I), -2, 3)")
      .of<GradedModule, std::int64_t, std::int64_t>("G, low, high", FREYD_OVERLOADS(cohomology_table))
      .of<Sheaf, std::int64_t, std::int64_t>("F, low, high", FREYD_OVERLOADS(cohomology_table));
  v["[]"].add("T, i, d", [](const CohomologyTable& T, std::size_t i, std::int64_t d) { return T(i, d); });
  v["=="].add("T, U", [](const CohomologyTable& T, const CohomologyTable& U) { return T == U; });
  v["twist"].of<Sheaf, Degree>("F, d", FREYD_OVERLOADS(twist));
  v["hilbert_polynomial"].add("F",
                              [](const Sheaf& F) { return hilbert_polynomial(detail::module_of_sheaf(F)); });
  v["serre_quotient"]
      .of<GradedModule, ModuleSubcategory>("G, T", FREYD_OVERLOADS(serre_quotient))
      .of<GradedMorphism, ModuleSubcategory>("f, T", FREYD_OVERLOADS(serre_quotient));
  define_abelian_operations<GradedQuotient>(v);
}

}  // namespace

void define_graded(Vocabulary& v) {
  v.begin("Graded modules");
  v.define("graded", "graded(M, degrees=[0, 1], weights=[1, 2])",
           "A module or a submodule with these degrees of the generators, by default 0, and of the "
           "variables, by default 1. For a "
           "multigrading each is a list. Kernels, resolutions, Ext and the like keep the degrees.",
           "degrees(ext(2, graded(M, weights=[1, 2])))")
      .add("M",
           [](const Module& M, const Degrees& d, const VariableWeights& w) {
             return graded(M, {d, w});
           })
      .add("N", [](const Submodule& N, const Degrees& d, const VariableWeights& w) {
        return graded(N, {d, w});
      });
  v.define("ungraded", "ungraded(G)", "A graded module or morphism without its degrees.",
           "ungraded(graded(M)) == M")
      .of<GradedModule>("G", FREYD_OVERLOADS(ungraded))
      .of<GradedMorphism>("f", FREYD_OVERLOADS(ungraded));
  v.define("degrees", "degrees(G)", "The degrees of the generators.", "degrees(graded(I))")
      .of<GradedModule>("G", FREYD_OVERLOADS(degrees));
  v.define("twist", "twist(G, d)",
           "G(d), which has the part of G of degree d + n in degree n. It also takes a morphism or a sheaf.",
           "degrees(twist(graded(M), 2))")
      .of<GradedModule, Degree>("G, d", FREYD_OVERLOADS(twist))
      .of<GradedMorphism, Degree>("f, d", FREYD_OVERLOADS(twist));
  v.define("truncation", "truncation(G, d)", "The part of degree at least d.", "truncation(graded(M), 1)")
      .add("G, d", truncation);
  v.define("truncation_embedding", "truncation_embedding(G, d)", "The monomorphism from that part.",
           "matrix(truncation_embedding(graded(M), 2))")
      .add("G, d", truncation_embedding);
  v.define("betti_degrees", "betti_degrees(G, i)",
           "The degrees of the generators of step i of the minimal resolution, ascending.",
           "betti_degrees(graded(M), 1)")
      .add("G, i", betti_degrees);
  v.define("hilbert_function", "hilbert_function(G, d)", "The dimension of the part of degree d.",
           "hilbert_function(graded(M), 1)")
      .add("G, d", hilbert_function);
  v.define("hilbert_polynomial", "hilbert_polynomial(G)",
           "The element of QQ[t] that gives that dimension for large t. It also takes a series or a sheaf.",
           "hilbert_polynomial(graded(I))")
      .of<GradedModule>("G", FREYD_OVERLOADS(hilbert_polynomial))
      .of<HilbertSeries>("H", FREYD_OVERLOADS(hilbert_polynomial));
  v.define("regularity", "regularity(G)",
           "The greatest i + d for which local_cohomology(i, G, d) is not zero.", "regularity(graded(I))")
      .add("G", regularity);
  extend_to_graded(v);
  define_sheaves(v);
}

}  // namespace freyd::vocabulary
