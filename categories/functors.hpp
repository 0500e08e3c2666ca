#pragma once

#include "freyd/categories/modules.hpp"
#include "freyd/categories/opposite.hpp"

namespace freyd {

/// Finitely presented covariant functors on the modules over a commutative ring. A morphism α: M → N presents
/// the cokernel of Hom(N, −) → Hom(M, −). Morphisms are natural transformations.
using Functors = Freyd<Opposite<Modules>>;
using Functor = Functors::Object;
using NaturalTransformation = Functors::Morphism;

/// Hom(M, −), and Hom(N, −) → Hom(M, −) for f: M → N.
Functor hom_functor(const Module& M);
NaturalTransformation hom_functor(const ModuleMorphism& f);
/// The transformation that a morphism between the modules of the generators gives, against its direction.
inline NaturalTransformation morphism(const Functor& F, const ModuleMorphism& f, const Functor& G) {
  return Functors::morphism(F, {f}, G);
}
/// Ext^i(M, −) and Tor_i(M, −), as homology in this category.
Functor ext_functor(std::size_t i, const Module& M);
Functor tor_functor(std::size_t i, const Module& M);

Module evaluate(const Functor& F, const Module& X);
ModuleMorphism evaluate(const Functor& F, const ModuleMorphism& g);
ModuleMorphism evaluate(const NaturalTransformation& t, const Module& X);

}  // namespace freyd
