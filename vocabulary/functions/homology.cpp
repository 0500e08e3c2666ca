#include "freyd/categories/derived_functors.hpp"
#include "freyd/categories/invariants.hpp"
#include "freyd/categories/local_invariants.hpp"
#include "freyd/categories/multilinear.hpp"
#include "freyd/categories/resolution.hpp"
#include "freyd/localization/singularities.hpp"
#include "freyd/vocabulary/functions/complexes.hpp"

namespace freyd::vocabulary {
namespace {

void define_complexes(Vocabulary& v) {
  v.begin("Complexes");
  v.define("complex", "complex([d1, d2]) or complex([d1, d2], lowest)",
           "The complex whose differential d1 ends in the lowest degree, by default 0. One module will do "
           "for the list. X[i] is an object.",
           "homology(complex([f]), 1)");
  v.define("resolution", "resolution(M) or resolution(M, n)",
           "A free resolution, computed as it is read, or its complex up to degree n. It also lifts a "
           "morphism to a chain map.",
           "differential(resolution(M), 2)");
  v.define("differential", "differential(X, i)",
           "The morphism from degree i to degree i - 1 of a complex or a resolution.",
           "matrix(differential(resolution(M, 2), 1))");
  v.define("augmentation", "augmentation(F)",
           "The epimorphism from degree 0 of a resolution onto its module.",
           "is_epimorphism(augmentation(resolution(M)))");
  v.define("homology", "homology(X, i) or homology(f, g)",
           "The homology of a complex or a chain map in degree i, or the kernel of g modulo the image of f.",
           "homology(resolution(M, 2), 0)");
  v.define("is_exact", "is_exact(X)",
           "Whether a complex is exact in every degree, or two morphisms or a list of them between the ends.",
           "is_exact(kernel_embedding(f), f)");
  v.define("is_short_exact", "is_short_exact(f, g)", "Whether f is the kernel of g and g the cokernel of f.",
           "is_short_exact(kernel_embedding(f), f)");
  v.define("shift", "shift(X, n)", "The complex moved up by n degrees, with signs.",
           "shift(complex([f]), 1)[2] == M");
  v.define("chain_map", "chain_map(X, [f0, f1], Y)",
           "The chain map with these components, from the lowest degree of X on. Chain maps have +, - and *.",
           "homology(chain_map(complex(M), [f], complex(N)), 0)");
  v.define("homotopy", "homotopy(X, [h0, h1], Y)", "Morphisms from degree i of X to degree i + 1 of Y.",
           "boundary(homotopy(complex(M), [identity(M)], complex([f])))[0] == f");
  v.define("boundary", "boundary(h)", "The chain map d*h + h*d of a homotopy.",
           "g = resolution(x^2 * identity(M), 2)\nboundary(null_homotopy(g)) == g");
  v.define("null_homotopy", "null_homotopy(f)", "A homotopy whose boundary is the chain map, or none.",
           "null_homotopy(resolution(f, 2))");
  v.define("mapping_cone", "mapping_cone(f)", "The cone of a chain map.",
           "homology(mapping_cone(resolution(f, 2)), 1)");
  v.define("cone_sequence", "cone_sequence(f)",
           "The chain maps from the target into the cone, and from there onto the shifted source.",
           "c = cone_sequence(resolution(f, 2))\nis_zero(c[1] * c[2])");
  v.define("is_quasi_isomorphism", "is_quasi_isomorphism(f)",
           "Whether a chain map is an isomorphism on homology.",
           "is_quasi_isomorphism(identity(complex([f])))");
  v.define("snake", "snake(f, g, f2, g2, a, b, c)",
           "The five morphisms of the snake lemma, for rows f, g and f2, g2 joined by a, b, c. The third is "
           "the connecting one.",
           "k = kernel_embedding(f)\nis_exact(snake(k, f, k, f, x * identity(source(k)), x * identity(M), x "
           "* identity(N)))");
  v.define("long_exact_sequence", "long_exact_sequence(f, g)",
           "The homology sequence of a short exact sequence of complexes, from the highest degree down.",
           "c = cone_sequence(resolution(f, 2))\nis_exact(long_exact_sequence(c[1], c[2]))");
  define_complex_operations<Modules>(v);
}

void define_derived_functors(Vocabulary& v) {
  v.begin("Ext and Tor");
  v.define("hom", "hom(M, N)",
           "The module of morphisms over a commutative ring. One argument may be a morphism, a complex, a "
           "chain map or a bicomplex.",
           "hom(N, M)");
  v.define("hom_morphism", "hom_morphism(M, N, row)", "The morphism that an element of hom(M, N) stands for.",
           "matrix(hom_morphism(N, M, matrix(R, [[1, 0]])))");
  v.define("hom_element", "hom_element(f)", "The element of hom(source(f), target(f)) that stands for f.",
           "hom_morphism(M, N, hom_element(f)) == f");
  v.define("tensor", "tensor(M, N)",
           "The tensor product of modules or morphisms over a commutative ring. One argument may be a "
           "complex, a chain map or a bicomplex.",
           "tensor(M, N)");
  v.define("ext", "ext(i, M, N) or ext(i, M)",
           "Ext^i(M, N), or Ext^i(M, R) over the opposite ring. One argument may be a morphism.",
           "ext(2, M)");
  v.define("tor", "tor(i, M, N)", "Tor_i(M, N). One argument may be a morphism.", "tor(1, M, N)");
  v.define("ext_sequence", "ext_sequence(n, M, f, g) or ext_sequence(n, f, g, N) or ext_sequence(n, f, g)",
           "The long exact sequence of Ext up to degree n, for a short exact sequence f, g in one argument. "
           "Without N it is Ext into R.",
           "is_exact(ext_sequence(2, kernel_embedding(f), f, N))");
  v.define("tor_sequence", "tor_sequence(n, M, f, g)",
           "The long exact sequence of Tor from degree n down, for a short exact sequence f, g.",
           "is_exact(tor_sequence(2, N, kernel_embedding(f), f))");
  v.define("projective_dimension", "projective_dimension(M)",
           "The least length of a projective resolution; -1 for the zero module.", "projective_dimension(M)")
      .add("M", projective_dimension);
  v.define("is_projective", "is_projective(M)", "Whether a module is a summand of a free one.",
           "is_projective(cokernel(matrix(D, [[x, dx]])))")
      .add("M", is_projective);
  v.define("grade", "grade(M)", "The least i for which ext(i, M) is not zero.", "grade(M)").add("M", grade);
  v.define("grade_submodule", "grade_submodule(M, c)", "The largest submodule of grade at least c.",
           "grade_submodule(M, 2)");
  v.define("grade_embedding", "grade_embedding(M, c)", "The monomorphism from that submodule.",
           "matrix(grade_embedding(M, 2))");
  v.define(
       "elementary_divisors", "elementary_divisors(M)",
       "Over ZZ, K[x] and their localizations: ascending, without units, and with a 0 for each free summand.",
       "elementary_divisors(cokernel(matrix(ZZ, [[4, 0, 0], [0, 6, 0]])))")
      .add("M", elementary_divisors);
}

}  // namespace

void define_homology(Vocabulary& v) {
  define_complexes(v);
  define_derived_functors(v);
  define_derived_operations<Modules>(v);
  v.begin("Local and graded invariants");
  v.define("betti_numbers", "betti_numbers(M, n)", "[b0, ..., bn], over a local ring or for a graded module.",
           "betti_numbers(M, 3)")
      .add("M, n", betti_numbers);
  v.define("betti_table", "betti_table(M, n)", "The graded Betti numbers up to step n.", "betti_table(M, 2)")
      .add("M, n", betti_table);
  v.define("hilbert_series", "hilbert_series(M)",
           "That of a graded module, or over a local ring that of the associated graded module.",
           "hilbert_series(M)")
      .add("M", hilbert_series);
  v.define("coefficients", "coefficients(H, n)", "The first n coefficients of a series, from degree 0.",
           "coefficients(hilbert_series(M), 4)")
      .add("H, count", coefficients);
  v.define("length", "length(M)", "The length of a composition series, which may be infinity.",
           "length(cokernel(matrix(L, [[x^2 - x^3], [y]])))")
      .add("M", length);
  v.define("dimension", "dimension(M)",
           "The Krull dimension of a module, or that of a Hilbert series; -1 for zero.",
           "dimension(localize(M, S))")
      .of<Module>("M", FREYD_OVERLOADS(dimension))
      .of<HilbertSeries>("H", FREYD_OVERLOADS(dimension));
  v.define("depth", "depth(M) or depth(I, M)",
           "The depth over a local ring or of a graded module, or the length of a maximal M-regular sequence "
           "in I.",
           "depth(localize(M, S))")
      .add("M", depth);
  v.define(
       "multiplicity", "multiplicity(M)",
       "The Hilbert-Samuel multiplicity over a local ring, or that of a graded module or a Hilbert series.",
       "multiplicity(cokernel(matrix(L, [[y^2 - x^3]])))")
      .of<Module>("M", FREYD_OVERLOADS(multiplicity))
      .of<HilbertSeries>("H", FREYD_OVERLOADS(multiplicity));
  v.define("hilbert_samuel", "hilbert_samuel(M, n)", "The lengths of M/p^k M for k = 1, ..., n.",
           "hilbert_samuel(localize(M, S), 4)")
      .add("M, n", hilbert_samuel);
  v.define("hilbert_samuel_series", "hilbert_samuel_series(M)",
           "The series whose coefficient at t^k is the length of M/p^(k+1) M.",
           "hilbert_samuel_series(localize(M, S))")
      .add("M", hilbert_samuel_series);
  v.define("intersection_multiplicity", "intersection_multiplicity(M, N)",
           "Serre's alternating sum of the lengths of the Tor modules.",
           "intersection_multiplicity(cokernel(matrix(L, [[y - x^2]])), cokernel(matrix(L, [[y]])))")
      .add("M, N", intersection_multiplicity);
  v.define("tangent_cone", "tangent_cone(N)",
           "For an ideal or submodule at a rational point: the one that its initial forms generate, over the "
           "polynomial ring.",
           "tangent_cone(ideal(L, [y^2 - x^3]))")
      .add("N", tangent_cone);
  v.define("milnor_number", "milnor_number(f)",
           "The length of the local ring of f modulo its partial derivatives.",
           "milnor_number(element(L, y^2 - x^3))")
      .add("f", milnor_number);
  v.define("tjurina_number", "tjurina_number(f)",
           "The length of the local ring of f modulo f and its partial derivatives.",
           "tjurina_number(element(L, y^2 - x^3))")
      .add("f", tjurina_number);
}

}  // namespace freyd::vocabulary
