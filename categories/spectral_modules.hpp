#pragma once

#include "freyd/categories/graded_modules.hpp"
#include "freyd/categories/spectral_sequence.hpp"

// What needs free resolutions. The templates exist for Modules and GradedModules.

namespace freyd {

/// Free modules, whose row q resolves X_q, and whose boundaries and homology in the direction of q resolve
/// those of X.
template <class C>
Bicomplex<C> cartan_eilenberg(const Complex<C>& X);

/// The functor Hom(−, N), or − ⊗ N.
enum class FunctorKind { hom, tensor };

/// For the functor F of the kind `outer` with N, after G of the kind `inner` with L. Page 2 has the derived
/// functor number |p| of F at the derived functor number |q| of G at M. If L is projective, the limit is the
/// derived functor of the composite, and otherwise the hyper-derived functor of F at G of a resolution.
template <AdditiveObject Object>
SpectralSequence<typename Object::Category> grothendieck_spectral_sequence(FunctorKind outer, const Object& N,
                                                                           FunctorKind inner, const Object& L,
                                                                           const Object& M);

/// Page 2 has Ext^(−p)(Ext^q(M, R), R) at (p, q), and the limit in degree 0 is M itself. The ring may be
/// noncommutative.
template <AdditiveObject Object>
SpectralSequence<typename Object::Category> bidualizing_spectral_sequence(const Object& M);

/// That filtration of M, over an Auslander regular ring: F_(−c) is the largest submodule of grade at least c.
template <AdditiveObject Object>
Filtration<typename Object::Category> purity_filtration(const Object& M);

/// An isomorphism onto the filtered module, from one whose relations are lower block triangular, with those
/// of the graded parts on the diagonal, ascending in p.
template <class C>
typename C::Morphism triangular_presentation(const Filtration<C>& F);

}  // namespace freyd
