#pragma once

#include "freyd/categories/chain_maps.hpp"
#include "freyd/categories/generalized.hpp"

// A sequence is a list of morphisms in the order of their arrows.

namespace freyd {
namespace detail {

/// The chase behind every connecting morphism: from a subquotient of the target of the epimorphism g, back
/// along g, down along d, and back along the monomorphism f, into a subquotient of its source.
template <AbelianMorphism F>
F connecting_morphism(const Subquotient<F>& from, const F& g, const F& d, const F& f,
                      const Subquotient<F>& to) {
  using Relation = GeneralizedMorphism<typename F::Category>;
  return as_morphism(generalized_embedding(from) * Relation{g, d} *
                     Relation{to.embedding * f, to.projection});
}

template <AbelianMorphism F>
void require_short_exact(const F& f, const F& g) {
  if (!is_short_exact(f, g)) throw InvalidInput("the two morphisms are not a short exact sequence");
}

}  // namespace detail

/// The snake lemma, for exact rows f, g and f2, g2 with g an epimorphism and f2 a monomorphism, and a ladder
/// a, b, c from the first to the second. It gives ker a → ker b → ker c → coker a → coker b → coker c.
template <AbelianMorphism F>
std::vector<F> snake(const F& f, const F& g, const F& f2, const F& g2, const F& a, const F& b, const F& c) {
  if (f * b != a * f2 || g * c != b * g2) throw InvalidInput("the snake lemma needs both squares to commute");
  if (!is_exact(f, g) || !is_epimorphism(g))
    throw InvalidInput("the snake lemma needs the upper row to be exact, and to end in an epimorphism");
  if (!is_exact(f2, g2) || !is_monomorphism(f2))
    throw InvalidInput("the snake lemma needs the lower row to be exact, and to start with a monomorphism");
  std::vector<Subquotient<F>> kernels;
  std::vector<Subquotient<F>> cokernels;
  for (const F& rung : {a, b, c}) {
    const F embedding = kernel_embedding(rung);
    kernels.push_back({embedding, identity(source(embedding))});
    cokernels.push_back({identity(target(rung)), cokernel_projection(rung)});
  }
  return {kernels[0].induced(f, kernels[1]), kernels[1].induced(g, kernels[2]),
          detail::connecting_morphism(kernels[2], g, b, f2, cokernels[0]),
          cokernels[0].induced(f2, cokernels[1]), cokernels[1].induced(g2, cokernels[2])};
}

namespace detail {

/// H_i(X) → H_i(Y) → H_i(Z) → H_(i−1)(X) → ..., from degree `top` down to `bottom`.
template <class C>
std::vector<typename C::Morphism> homology_sequence(const ChainMap<C>& f, const ChainMap<C>& g,
                                                    std::int64_t top, std::int64_t bottom) {
  std::vector<typename C::Morphism> sequence;
  for (std::int64_t i = top; i >= bottom; --i) {
    sequence.push_back(homology(f, i));
    sequence.push_back(homology(g, i));
    if (i == bottom) break;
    sequence.push_back(connecting_morphism(g.target().subquotient(i), g[i], g.source().differential(i),
                                           f[i - 1], f.source().subquotient(i - 1)));
  }
  return sequence;
}

}  // namespace detail

/// The long exact homology sequence of a short exact sequence X → Y → Z of complexes. It starts at H_i(X) for
/// the highest degree i of Y, and ends at H_j(Z) for its lowest degree j.
template <class C>
std::vector<typename C::Morphism> long_exact_sequence(const ChainMap<C>& f, const ChainMap<C>& g) {
  if (f.target() != g.source())
    throw InvalidInput("the target of the first chain map must be the source of the second");
  for (const Complex<C>* X : {&f.source(), &f.target(), &g.target()}) {
    for (std::int64_t i = X->lowest(); i <= X->highest(); ++i) detail::require_short_exact(f[i], g[i]);
  }
  return detail::homology_sequence(f, g, f.target().highest(), f.target().lowest());
}

}  // namespace freyd
