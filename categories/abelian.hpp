#pragma once

#include "freyd/categories/additive.hpp"

// What holds in every abelian category.

namespace freyd {

template <AbelianMorphism F>
F kernel_embedding(const F& f) {
  return F::Category::kernel_embedding(f);
}
template <AbelianMorphism F>
F cokernel_projection(const F& f) {
  return F::Category::cokernel_projection(f);
}
template <AbelianMorphism F>
ObjectOf<F> kernel(const F& f) {
  return source(kernel_embedding(f));
}
template <AbelianMorphism F>
ObjectOf<F> cokernel(const F& f) {
  return target(cokernel_projection(f));
}

namespace detail {

/// A morphism onto the kernel of f. Tests need no more, and save the choice of its generators.
template <AbelianMorphism F>
F onto_kernel(const F& f) {
  if constexpr (HasWeakKernels<typename F::Category>) {
    return F::Category::weak_kernel(f);
  } else {
    return kernel_embedding(f);
  }
}

/// f, followed by an isomorphism onto a smaller object where the category can find one.
template <AbelianMorphism F>
F into_simplified(const F& f) {
  using C = typename F::Category;
  if constexpr (requires { C::simplification(target(f)); }) {
    return C::compose(f, C::simplification(target(f)));
  } else {
    return f;
  }
}

}  // namespace detail

template <AbelianMorphism F>
bool is_monomorphism(const F& f) {
  return is_zero(detail::onto_kernel(f));
}
template <AbelianMorphism F>
bool is_epimorphism(const F& f) {
  return is_zero(cokernel_projection(f));
}
template <AbelianMorphism F>
bool is_isomorphism(const F& f) {
  return is_epimorphism(f) && is_monomorphism(f);
}

/// The x with x * kernel_embedding(f) == t, where t * f is zero.
template <AbelianMorphism F>
F kernel_lift(const F& f, const F& t) {
  if (!is_zero(t * f)) throw InvalidInput("the morphism does not land in the kernel");
  return F::Category::lift_along_monomorphism(t, kernel_embedding(f));
}

/// The x with cokernel_projection(f) * x == t, where f * t is zero.
template <AbelianMorphism F>
F cokernel_colift(const F& f, const F& t) {
  if (!is_zero(f * t)) throw InvalidInput("the morphism does not vanish on the image");
  return F::Category::colift_along_epimorphism(cokernel_projection(f), t);
}

template <AbelianMorphism F>
F inverse(const F& f) {
  if (!is_isomorphism(f)) throw InvalidInput("only an isomorphism has an inverse");
  return F::Category::lift_along_monomorphism(identity(target(f)), f);
}

/// The epimorphism onto the image and the monomorphism from it, whose product is f.
template <AbelianMorphism F>
std::pair<F, F> image_factorization(const F& f) {
  using C = typename F::Category;
  if constexpr (requires { C::image_factorization(f); }) {
    return C::image_factorization(f);
  } else {
    const F embedding = kernel_embedding(cokernel_projection(f));
    return {C::lift_along_monomorphism(f, embedding), embedding};
  }
}

template <AbelianMorphism F>
F image_projection(const F& f) {
  return image_factorization(f).first;
}
template <AbelianMorphism F>
F image_embedding(const F& f) {
  return image_factorization(f).second;
}
template <AbelianMorphism F>
ObjectOf<F> image(const F& f) {
  return source(image_embedding(f));
}

/// (p, q) with p * f == q * g.
template <AbelianMorphism F>
std::pair<F, F> pullback_projections(const F& f, const F& g) {
  const F embedding = kernel_embedding(from_direct_sum(f, -g));
  const auto [first, second] = projections(source(f), source(g));
  return {embedding * first, embedding * second};
}

/// (i, j) with f * i == g * j.
template <AbelianMorphism F>
std::pair<F, F> pushout_injections(const F& f, const F& g) {
  const F projection = cokernel_projection(to_direct_sum(f, -g));
  const auto [first, second] = injections(target(f), target(g));
  return {first * projection, second * projection};
}

template <AbelianMorphism F>
ObjectOf<F> pullback(const F& f, const F& g) {
  return kernel(from_direct_sum(f, -g));
}
template <AbelianMorphism F>
ObjectOf<F> pushout(const F& f, const F& g) {
  return cokernel(to_direct_sum(f, -g));
}

/// The map into the pullback of f and g that s and t give, where s * f == t * g.
template <AbelianMorphism F>
F pullback_lift(const F& f, const F& g, const F& s, const F& t) {
  return kernel_lift(from_direct_sum(f, -g), to_direct_sum(s, t));
}

/// The map out of the pushout of f and g that s and t give, where f * s == g * t.
template <AbelianMorphism F>
F pushout_colift(const F& f, const F& g, const F& s, const F& t) {
  return cokernel_colift(to_direct_sum(f, -g), from_direct_sum(s, t));
}

/// Whether the image of f is the kernel of g.
template <AbelianMorphism F>
bool is_exact(const F& f, const F& g) {
  return is_zero(f * g) && is_zero(detail::onto_kernel(g) * cokernel_projection(f));
}

template <AbelianMorphism F>
bool is_short_exact(const F& f, const F& g) {
  return is_exact(f, g) && is_monomorphism(f) && is_epimorphism(g);
}

/// A quotient of a subobject: ambient ← cycles → object.
template <AbelianMorphism F>
struct Subquotient {
  F embedding;
  F projection;

  ObjectOf<F> object() const { return target(projection); }

  /// The map that f induces, where it carries cycles to cycles and boundaries to boundaries.
  F induced(const F& f, const Subquotient& other) const {
    using C = typename F::Category;
    return C::colift_along_epimorphism(
        projection, C::lift_along_monomorphism(embedding * f, other.embedding) * other.projection);
  }
};

/// The kernel of g modulo the image of f, where f * g is zero.
template <AbelianMorphism F>
Subquotient<F> homology_subquotient(const F& f, const F& g) {
  const F cycles = kernel_embedding(g);
  return {cycles, detail::into_simplified(image_projection(cycles * cokernel_projection(f)))};
}

template <AbelianMorphism F>
ObjectOf<F> homology(const F& f, const F& g) {
  if (!is_zero(f * g)) throw InvalidInput("homology needs two morphisms whose product is zero");
  return homology_subquotient(f, g).object();
}

}  // namespace freyd
