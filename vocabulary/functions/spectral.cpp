#include "freyd/categories/extensions.hpp"
#include "freyd/categories/projective_sheaves.hpp"
#include "freyd/categories/spectral_modules.hpp"
#include "freyd/categories/spectral_page.hpp"
#include "freyd/categories/termwise_functors.hpp"
#include "freyd/vocabulary/functions/complexes.hpp"

namespace freyd::vocabulary {
namespace {

FunctorKind functor_kind(const Name& name) {
  if (name.text == "hom" || name.text == "tensor")
    return name.text == "hom" ? FunctorKind::hom : FunctorKind::tensor;
  throw InvalidInput("the kind of a functor is hom or tensor, unlike " + name.text);
}

template <AbelianCategory C>
void define_spectral_operations(Vocabulary& v) {
  using std::int64_t;
  using F = typename C::Morphism;
  using Relation = GeneralizedMorphism<C>;
  using Maps = std::vector<ChainMap<C>>;
  using Sequence = SpectralSequence<C>;
  v["generalized"].add("f", generalized<F>);
  v["generalized_inverse"]
      .of<F>("f", FREYD_OVERLOADS(generalized_inverse))
      .template of<Relation>("g", FREYD_OVERLOADS(generalized_inverse));
  v["is_honest"].add("g", is_honest<C>);
  v["honest"].add("g", honest<C>);
  v["source"].of<Relation>("g", FREYD_OVERLOADS(source));
  v["target"].of<Relation>("g", FREYD_OVERLOADS(target));
  v["*"].add("f, g", [](const Relation& f, const Relation& g) { return f * g; });
  v["+"].add("f, g", [](const Relation& f, const Relation& g) { return f + g; });
  v["-"].add("g", [](const Relation& g) { return -g; });
  v["=="]
      .add("f, g", [](const Relation& f, const Relation& g) { return f == g; })
      .add("A, B", [](const Bicomplex<C>& A, const Bicomplex<C>& B) { return A == B; })
      .add("F, G", [](const Filtration<C>& A, const Filtration<C>& B) { return A == B; });
  v["bicomplex"]
      .add("maps", [](const Maps& maps) { return bicomplex(maps); })
      .add("maps, lowest", bicomplex<C>);
  v["[]"].add("B, p, q", [](const Bicomplex<C>& B, int64_t p, int64_t q) { return B(p, q); });
  v["transpose"].add("B", [](const Bicomplex<C>& B) { return transpose(B); });
  v["total_complex"].add("B", total_complex<C>);
  v["spectral_sequence"]
      .add("B", [](const Bicomplex<C>& B) { return spectral_sequence(B); })
      .add("maps", [](const Maps& maps) { return spectral_sequence(maps); })
      .add("maps, lowest", [](const Maps& maps, int64_t lowest) { return spectral_sequence(maps, lowest); });
  v["page"]
      .add("E, r, p, q", [](const Sequence& E, Count r, int64_t p, int64_t q) { return page(E, r, p, q); })
      .add("E, r", [](const Sequence& E, Count r) { return page(E, r); });
  v["differential"]
      .add("B, p", [](const Bicomplex<C>& B, int64_t p) { return differential(B, p); })
      .add("E, r, p, q", [](const Sequence& E, std::size_t r, int64_t p, int64_t q) {
        return differential(E, static_cast<int64_t>(r), p, q);
      });
  v["filtration"]
      .add("E, n", [](const Sequence& E, int64_t n) { return filtration(E, n); })
      .add("maps", [](const std::vector<F>& maps) { return filtration(maps); })
      .add("maps, lowest",
           [](const std::vector<F>& maps, int64_t lowest) { return filtration(maps, lowest); });
  v["graded_part"].add("F, p", graded_part<C>);
  v["filtration_embedding"].add("F, p", filtration_embedding<C>);
  v["limit_isomorphism"].add("E, p, q", limit_isomorphism<C>);
}

template <class A, class T>
void define_termwise(Vocabulary& v) {
  v["hom"]
      .add("X, N", [](const T& X, const A& N) { return hom(X, N); })
      .add("M, X", [](const A& M, const T& X) { return hom(M, X); });
  v["tensor"]
      .add("X, N", [](const T& X, const A& N) { return tensor(X, N); })
      .add("M, X", [](const A& M, const T& X) { return tensor(M, X); });
}

template <AbelianCategory C>
void define_resolving_operations(Vocabulary& v) {
  using A = typename C::Object;
  using F = typename C::Morphism;
  define_spectral_operations<C>(v);
  define_termwise<A, Complex<C>>(v);
  define_termwise<A, ChainMap<C>>(v);
  define_termwise<A, Bicomplex<C>>(v);
  v["tensor_bicomplex"].add("X, Y", tensor_bicomplex<C>);
  v["hom_bicomplex"].add("X, Y", hom_bicomplex<C>);
  v["cartan_eilenberg"].add("X", cartan_eilenberg<C>);
  v["grothendieck_spectral_sequence"].add(
      "outer, N, inner, L, M", [](const Name& outer, const A& N, const Name& inner, const A& L, const A& M) {
        return grothendieck_spectral_sequence(functor_kind(outer), N, functor_kind(inner), L, M);
      });
  v["bidualizing_spectral_sequence"].add("M", bidualizing_spectral_sequence<A>);
  v["purity_filtration"].add("M", purity_filtration<A>);
  v["triangular_presentation"].add("F", triangular_presentation<C>);
  v["extension"].of<A, A, Matrix>("M, N, element", FREYD_OVERLOADS(extension));
  v["extension_class"].of<F, F>("f, g", FREYD_OVERLOADS(extension_class));
  v["yoneda_product"].of<std::size_t, std::size_t, A, A, A, Matrix, Matrix>("i, j, M, N, P, a, b",
                                                                            FREYD_OVERLOADS(yoneda_product));
}

void describe_spectral_sequences(Vocabulary& v) {
  v.begin("Spectral sequences");
  v.define("bicomplex", "bicomplex([f1, f2]) or bicomplex([f1, f2], lowest)",
           "The bicomplex with these chain maps between its columns. B[p, q] is an object, differential(B, "
           "p) such a map, and transpose(B) swaps p and q.",
           "bicomplex([resolution(f, 2)])[1, 1]");
  v.define("tensor_bicomplex", "tensor_bicomplex(X, Y)", "The bicomplex with X[p] tensor Y[q] at (p, q).",
           "tensor_bicomplex(resolution(M, 2), complex([f]))[1, 1]");
  v.define("hom_bicomplex", "hom_bicomplex(X, Y)", "The bicomplex with hom(X[-p], Y[q]) at (p, q).",
           "hom_bicomplex(resolution(M, 2), complex([f]))[-1, 0]");
  v.define("cartan_eilenberg", "cartan_eilenberg(X)",
           "A Cartan-Eilenberg resolution, in which row q resolves X[q].",
           "cartan_eilenberg(complex([f]))[1, 1]");
  v.define("total_complex", "total_complex(B)",
           "The total complex, with the sign (-1)^p on the differential in the direction of q.",
           "homology(total_complex(cartan_eilenberg(complex([f]))), 1)");
  v.define("spectral_sequence", "spectral_sequence(B) or spectral_sequence([f0, f1], lowest)",
           "That of a bicomplex filtered by p, or of a complex filtered by the images of chain maps.",
           "page(spectral_sequence(tensor_bicomplex(resolution(M, 2), resolution(N, 1))), 1)");
  v.define("grothendieck_spectral_sequence", "grothendieck_spectral_sequence(tensor, N, hom, L, M)",
           "That of two functors at M, the outer one first. Each is hom, for Hom(-, N), or tensor.",
           "page(grothendieck_spectral_sequence(tensor, N, hom, free_module(R, 1), M), 2)");
  v.define("bidualizing_spectral_sequence", "bidualizing_spectral_sequence(M)",
           "Page 2 has ext(-p, ext(q, M)) at (p, q), and the limit is M.",
           "page(bidualizing_spectral_sequence(M), 2)");
  v.define("page", "page(E, r, p, q) or page(E, r)",
           "An object of page r, which may be infinity, or the page as a grid. differential(E, r, p, q) goes "
           "to (p - r, q + r - 1).",
           "page(bidualizing_spectral_sequence(M), infinity, -2, 2)");
  v.define("filtration", "filtration(E, n) or filtration([f0, f1], lowest)",
           "The ascending filtration of the limit in degree n, or that by the images of morphisms.",
           "graded_part(filtration(bidualizing_spectral_sequence(M), 0), -1)");
  v.define("purity_filtration", "purity_filtration(M)",
           "The filtration whose graded part at -c is zero or pure of grade c.",
           "graded_part(purity_filtration(M), -2)");
  v.define("graded_part", "graded_part(F, p)", "F_p/F_(p-1).", "graded_part(purity_filtration(M), -1)");
  v.define("filtration_embedding", "filtration_embedding(F, p)", "The monomorphism from F_p.",
           "matrix(filtration_embedding(purity_filtration(M), -2))");
  v.define("limit_isomorphism", "limit_isomorphism(E, p, q)",
           "From graded_part(filtration(E, p + q), p) to page(E, infinity, p, q).",
           "limit_isomorphism(bidualizing_spectral_sequence(M), -2, 2)");
  v.define("triangular_presentation", "triangular_presentation(F)",
           "An isomorphism onto the filtered module, from one with lower block triangular relations. Those "
           "of the graded parts ascend along the diagonal.",
           "source(triangular_presentation(purity_filtration(M)))");

  v.begin("Generalized morphisms and extensions");
  v.define("generalized", "generalized(f)",
           "A morphism as an additive relation. Relations have +, -, * and ==.",
           "generalized_inverse(f) * generalized(f) == generalized(identity(N))");
  v.define("generalized_inverse", "generalized_inverse(f)", "The opposite relation.",
           "is_honest(generalized_inverse(f))");
  v.define("is_honest", "is_honest(g)", "Whether a relation is a morphism.",
           "is_honest(generalized_inverse(f) * generalized(f))");
  v.define("honest", "honest(g)", "That morphism, or none.",
           "honest(generalized_inverse(f) * generalized(x * identity(M)))");
  v.define("extension", "extension(M, N, row)",
           "The short exact sequence from N to M for an element of ext(1, M, N).",
           "target(extension(N, N, matrix(R, [[1]]))[1])");
  v.define("extension_class", "extension_class(f, g)", "The element of Ext^1 for a short exact sequence.",
           "extension_class(kernel_embedding(f), f)");
  v.define("yoneda_product", "yoneda_product(i, j, M, N, P, a, b)",
           "The element of ext(i + j, M, P) from a in ext(i, M, N) and b in ext(j, N, P).",
           "k = cokernel(ideal(R, [x, y]))\nyoneda_product(1, 1, k, k, k, matrix(R, [[1, 0]]), matrix(R, "
           "[[0, 1]]))");
}

}  // namespace

void define_spectral_sequences(Vocabulary& v) {
  describe_spectral_sequences(v);
  define_resolving_operations<Modules>(v);
  define_resolving_operations<GradedModules>(v);
  define_complex_operations<SerreQuotient<Modules>>(v);
  define_spectral_operations<SerreQuotient<Modules>>(v);
  define_complex_operations<GradedQuotient>(v);
  define_spectral_operations<GradedQuotient>(v);
}

}  // namespace freyd::vocabulary
