#include "freyd/freyd.hpp"
#include "freyd/vocabulary/functions/abelian.hpp"

namespace freyd::vocabulary {
namespace {

using F = ModuleMorphism;

void describe_abelian_operations(Vocabulary& v) {
  v.define("source", "source(f)", "The source of a morphism or a chain map.", "source(f)");
  v.define("target", "target(f)", "The target of a morphism or a chain map.", "target(f)");
  v.define("identity", "identity(M)", "The identity morphism.", "identity(M) * f == f");
  v.define("zero_morphism", "zero_morphism(M, N)", "The zero morphism.", "f - f == zero_morphism(M, N)");
  v.define("direct_sum", "direct_sum(M, N)", "The direct sum of two objects or two morphisms.",
           "direct_sum(M, N)");
  v.define("injections", "injections(M, N)", "The two morphisms into the direct sum.",
           "matrix(injections(M, N)[1])");
  v.define("projections", "projections(M, N)", "The two morphisms out of the direct sum.",
           "matrix(projections(M, N)[2])");
  v.define("from_direct_sum", "from_direct_sum(f, g)", "The morphism out of the sum of the sources.",
           "matrix(from_direct_sum(f, f))");
  v.define("to_direct_sum", "to_direct_sum(f, g)", "The morphism into the sum of the targets.",
           "matrix(to_direct_sum(f, f))");
  v.define("kernel", "kernel(f)", "The kernel of a morphism or of a ring map.", "kernel(f)");
  v.define("kernel_embedding", "kernel_embedding(f)", "The monomorphism from the kernel.",
           "matrix(kernel_embedding(f))");
  v.define("kernel_lift", "kernel_lift(f, t)", "The x with x * kernel_embedding(f) == t.",
           "kernel_lift(f, x * identity(M))");
  v.define("cokernel_projection", "cokernel_projection(f)", "The epimorphism onto the cokernel.",
           "is_zero(f * cokernel_projection(f))");
  v.define("cokernel_colift", "cokernel_colift(f, t)", "The x with cokernel_projection(f) * x == t.",
           "is_isomorphism(cokernel_colift(kernel_embedding(f), f))");
  v.define("image", "image(f)", "The image of a morphism.", "image(f)");
  v.define("image_embedding", "image_embedding(f)", "The monomorphism from the image.",
           "is_monomorphism(image_embedding(f))");
  v.define("image_projection", "image_projection(f)", "The epimorphism onto the image.",
           "image_projection(f) * image_embedding(f) == f");
  v.define("pullback", "pullback(f, g)", "The pullback of two morphisms with one target.",
           "prune(pullback(f, f))");
  v.define("pullback_projections", "pullback_projections(f, g)", "[p, q] with p * f == q * g.",
           "p = pullback_projections(f, f)\np[1] * f == p[2] * f");
  v.define("pullback_lift", "pullback_lift(f, g, s, t)",
           "The morphism into the pullback, where s * f == t * g.",
           "is_monomorphism(pullback_lift(f, f, identity(M), identity(M)))");
  v.define("pushout", "pushout(f, g)", "The pushout of two morphisms with one source.",
           "prune(pushout(f, f))");
  v.define("pushout_injections", "pushout_injections(f, g)", "[i, j] with f * i == g * j.",
           "p = pushout_injections(f, f)\nf * p[1] == f * p[2]");
  v.define("pushout_colift", "pushout_colift(f, g, s, t)",
           "The morphism out of the pushout, where f * s == g * t.",
           "is_epimorphism(pushout_colift(f, f, identity(N), identity(N)))");
  v.define("is_monomorphism", "is_monomorphism(f)", "Whether the kernel is zero.", "is_monomorphism(f)");
  v.define("is_epimorphism", "is_epimorphism(f)", "Whether the cokernel is zero.", "is_epimorphism(f)");
  v.define("is_isomorphism", "is_isomorphism(f)", "Whether the kernel and the cokernel are zero.",
           "is_isomorphism(localize(f, powers(R, [y])))");
}

}  // namespace

void define_modules(Vocabulary& v) {
  v.begin("Modules");
  v.define("cokernel", "cokernel(A) or cokernel(f)",
           "The module that the rows of a matrix or a submodule present, or the cokernel of a morphism.",
           "cokernel(A)")
      .of<Matrix>("A", FREYD_OVERLOADS(cokernel))
      .add("N", [](const Submodule& N) { return cokernel(N); });
  v.define("free_module", "free_module(R, n)", "The free module of rank n.", "free_module(R, 2)")
      .add("R, n", free_module);
  v.define("module", "module(N) or module(N, N2)",
           "A submodule as a module on its given generators, or the subquotient N/N2.", "module(I, I^2)")
      .of<Submodule>("N", FREYD_OVERLOADS(module))
      .of<Submodule, Submodule>("N, N2", FREYD_OVERLOADS(module));
  v.define("morphism", "morphism(M, A, N)",
           "The morphism whose matrix has the images of the generators as rows. f * g is f, then g.",
           "morphism(N, matrix(R, [[x]]), M)")
      .of<Module, Matrix, Module>("M, A, N", FREYD_OVERLOADS(morphism));
  v.define("submodule", "submodule(M, A)", "The embedding of the submodule that the rows of A generate.",
           "source(submodule(M, matrix(R, [[x]])))")
      .add("M, A", submodule);
  v.define("relations", "relations(M)", "The matrix that presents a module.", "relations(M)")
      .add("M", relations);
  describe_abelian_operations(v);
  define_abelian_operations<Modules>(v);
  v["matrix"].of<F>("f", FREYD_OVERLOADS(matrix));
  v["*"]
      .add("a, f", [](const Element& a, const F& f) { return a * f; })
      .add("f, a", [](const F& f, const Element& a) { return f * a; });
  v["lift"].add("f, g", lift<F>);
  v.define("colift", "colift(f, g)", "An x with f * x == g, or none.", "colift(f, identity(M))")
      .add("f, g", colift<F>);
  v.define("prune", "prune(M)",
           "An isomorphic module with a smaller presentation, or a morphism between such.",
           "prune(cokernel(matrix(R, [[1, x], [y, 0]])))")
      .of<Module>("M", FREYD_OVERLOADS(prune))
      .of<F>("f", FREYD_OVERLOADS(prune));
  v.define("pruning_maps", "pruning_maps(M)", "The isomorphisms from M to prune(M) and back.",
           "matrix(pruning_maps(cokernel(matrix(R, [[1, x]])))[1])")
      .add("M", pruning_maps);
  v.define("annihilator", "annihilator(M) or annihilator(M, B)",
           "The ideal that kills a module over a commutative ring, or the left ideal that kills the rows of "
           "B in M.",
           "annihilator(M)")
      .of<Module>("M", FREYD_OVERLOADS(annihilator))
      .of<Module, Matrix>("M, B", FREYD_OVERLOADS(annihilator));
  v.define("pre_annihilator", "pre_annihilator(M)", "The left ideal that kills all generators.",
           "pre_annihilator(cokernel(matrix(D, [[x, 0], [0, dx]])))")
      .add("M", pre_annihilator);
  v.define(
       "base_change", "base_change(v, T) or base_change(v, phi)",
       "A matrix, submodule, module, morphism or complex over a ring T that was built on its ring or inverts "
       "more, or along a ring map.",
       "base_change(M, R / ideal(R, [y]))")
      .of<Matrix, Ring>("A, R", FREYD_OVERLOADS(base_change))
      .of<Submodule, Ring>("N, R", FREYD_OVERLOADS(base_change))
      .of<Module, Ring>("M, R", FREYD_OVERLOADS(base_change))
      .of<F, Ring>("f, R", FREYD_OVERLOADS(base_change))
      .add("a, phi",
           [](const Scalar& a, const RingMap& phi) { return phi(to_element(a.value, phi.source())); })
      .of<Matrix, RingMap>("A, phi", FREYD_OVERLOADS(base_change))
      .of<Submodule, RingMap>("N, phi", FREYD_OVERLOADS(base_change))
      .of<Module, RingMap>("M, phi", FREYD_OVERLOADS(base_change))
      .of<F, RingMap>("f, phi", FREYD_OVERLOADS(base_change));
  v["base_change"]
      .of<Complex<Modules>, Ring>("X, R", FREYD_OVERLOADS(base_change))
      .of<Complex<Modules>, RingMap>("X, phi", FREYD_OVERLOADS(base_change));
  v["localize"].of<Complex<Modules>, MultiplicativeSet>("X, S", FREYD_OVERLOADS(localize));
  v["rank"].of<Module>("M", FREYD_OVERLOADS(rank));
  v["localize"]
      .of<Module, MultiplicativeSet>("M, S", FREYD_OVERLOADS(localize))
      .of<F, MultiplicativeSet>("f, S", FREYD_OVERLOADS(localize));
  v["contract"].of<Module>("M", FREYD_OVERLOADS(contract));
  v["closure"].of<F, MultiplicativeSet>("f, S", FREYD_OVERLOADS(closure));
  v["minimal_primes"].of<Module>("M", FREYD_OVERLOADS(minimal_primes));
  v["associated_primes"].of<Module>("M", FREYD_OVERLOADS(associated_primes));

  v.begin("Torsion");
  v.define(
       "torsion", "torsion(M, S) or torsion(M)",
       "The submodule of the elements that S, or some nonzero element, kills. It also restricts a morphism.",
       "torsion(M, powers(R, [y]))")
      .of<Module, MultiplicativeSet>("M, S", FREYD_OVERLOADS(torsion))
      .of<Module>("M", FREYD_OVERLOADS(torsion))
      .of<F, MultiplicativeSet>("f, S", FREYD_OVERLOADS(torsion))
      .of<F>("f", FREYD_OVERLOADS(torsion));
  v.define("torsion_embedding", "torsion_embedding(M, S) or torsion_embedding(M)",
           "The monomorphism from the torsion submodule.", "matrix(torsion_embedding(M, powers(R, [y])))")
      .of<Module, MultiplicativeSet>("M, S", FREYD_OVERLOADS(torsion_embedding))
      .of<Module>("M", FREYD_OVERLOADS(torsion_embedding));
  v.define("torsion_sequence", "torsion_sequence(M, S)",
           "The two morphisms from the torsion to M and on to the quotient.",
           "is_exact(torsion_sequence(M, powers(R, [y])))")
      .add("M, S", torsion_sequence);
}

}  // namespace freyd::vocabulary
