#include "freyd/categories/functors.hpp"

#include "freyd/categories/derived_functors.hpp"
#include "freyd/categories/resolution.hpp"

namespace freyd {
namespace {

NaturalTransformation represented(const Matrix& A) { return hom_functor(Modules::embed(A)); }

/// Hom(M, X) → F(X).
ModuleMorphism cover(const Functor& F, const Module& X) {
  return cokernel_projection(hom(F.relations().original, X));
}

}  // namespace

Functor hom_functor(const Module& M) {
  detail::require_commutative(ring_of(M), "a functor with values in modules");
  return Functors::embed(Opposite<Modules>::Object{M});
}

NaturalTransformation hom_functor(const ModuleMorphism& f) {
  return Functors::unchecked(hom_functor(f.target()), {f}, hom_functor(f.source()));
}

Functor ext_functor(std::size_t i, const Module& M) {
  const Resolution F(M);
  return homology_subquotient(represented(F.differential(i)), represented(F.differential(i + 1))).object();
}

// For a free module F, the functor F ⊗ − is Hom(F*, −).
Functor tor_functor(std::size_t i, const Module& M) {
  const Resolution F(M);
  return homology_subquotient(represented(transpose(F.differential(i + 1))),
                              represented(transpose(F.differential(i))))
      .object();
}

Module evaluate(const Functor& F, const Module& X) { return cover(F, X).target(); }

ModuleMorphism evaluate(const Functor& F, const ModuleMorphism& g) {
  return Modules::colift_along_epimorphism(cover(F, g.source()),
                                           hom(F.relations().original.source(), g) * cover(F, g.target()));
}

ModuleMorphism evaluate(const NaturalTransformation& t, const Module& X) {
  return Modules::colift_along_epimorphism(cover(t.source(), X),
                                           hom(t.datum().original, X) * cover(t.target(), X));
}

}  // namespace freyd
