#pragma once

#include "freyd/categories/abelian.hpp"

namespace freyd {

/// An additive relation: back along the denominator, then along the numerator. The two share their source
/// (Barakat, Spectral filtrations via generalized morphisms). Relations form a category with the objects of
/// C, in which every morphism has a generalized inverse.
template <AbelianCategory C>
struct GeneralizedMorphism {
  typename C::Morphism denominator;
  typename C::Morphism numerator;
  /// True only if the denominator is an identity, which spares pullbacks.
  bool is_plain = false;
};

template <AbelianMorphism F>
GeneralizedMorphism<typename F::Category> generalized(const F& f) {
  return {identity(source(f)), f, true};
}
template <class C>
GeneralizedMorphism<C> generalized_inverse(const GeneralizedMorphism<C>& g) {
  return {g.numerator, g.denominator};
}
template <AbelianMorphism F>
GeneralizedMorphism<typename F::Category> generalized_inverse(const F& f) {
  return generalized_inverse(generalized(f));
}

template <class C>
typename C::Object source(const GeneralizedMorphism<C>& g) {
  return target(g.denominator);
}
template <class C>
typename C::Object target(const GeneralizedMorphism<C>& g) {
  return target(g.numerator);
}

namespace detail {

/// The projections from an object that covers the pullback.
template <AbelianMorphism F>
std::pair<F, F> weak_pullback(const F& f, const F& g) {
  using C = typename F::Category;
  const F k = onto_kernel(C::from_sum(f, -g));
  const auto [first, second] = projections(source(f), source(g));
  return {C::compose(k, first), C::compose(k, second)};
}

/// Whether the image of f lies in that of g.
template <AbelianMorphism F>
bool lands_in(const F& f, const F& g) {
  return is_zero(F::Category::compose(f, cokernel_projection(g)));
}

/// For a relation that is known to be a morphism.
template <class C>
typename C::Morphism as_morphism(const GeneralizedMorphism<C>& g) {
  return g.is_plain ? g.numerator : C::colift_along_epimorphism(g.denominator, g.numerator);
}

}  // namespace detail

/// f, then g.
template <class C>
GeneralizedMorphism<C> operator*(const GeneralizedMorphism<C>& f, const GeneralizedMorphism<C>& g) {
  detail::require_same_object(target(f), source(g), "in f * g the target of f must be the source of g");
  if (g.is_plain) return {f.denominator, C::compose(f.numerator, g.numerator), f.is_plain};
  const auto [p, q] = detail::weak_pullback(f.numerator, g.denominator);
  return {C::compose(p, f.denominator), C::compose(q, g.numerator)};
}

/// It is defined where both are.
template <class C>
GeneralizedMorphism<C> operator+(const GeneralizedMorphism<C>& f, const GeneralizedMorphism<C>& g) {
  detail::require_same_object(source(f), source(g), "they need the same source");
  detail::require_same_object(target(f), target(g), "they need the same target");
  const auto [p, q] = detail::weak_pullback(f.denominator, g.denominator);
  return {C::compose(p, f.denominator), C::add(C::compose(p, f.numerator), C::compose(q, g.numerator))};
}

template <class C>
GeneralizedMorphism<C> operator-(const GeneralizedMorphism<C>& g) {
  return {g.denominator, -g.numerator, g.is_plain};
}

/// Whether they relate the same pairs.
template <class C>
bool operator==(const GeneralizedMorphism<C>& f, const GeneralizedMorphism<C>& g) {
  if (source(f) != source(g) || target(f) != target(g)) return false;
  const auto a = C::to_sum(f.denominator, f.numerator);
  const auto b = C::to_sum(g.denominator, g.numerator);
  return detail::lands_in(a, b) && detail::lands_in(b, a);
}

/// Whether it is defined everywhere, and has one value.
template <class C>
bool is_honest(const GeneralizedMorphism<C>& g) {
  return g.is_plain || (is_epimorphism(g.denominator) &&
                        is_zero(C::compose(detail::onto_kernel(g.denominator), g.numerator)));
}

template <class C>
std::optional<typename C::Morphism> honest(const GeneralizedMorphism<C>& g) {
  return is_honest(g) ? std::optional(detail::as_morphism(g)) : std::nullopt;
}

/// From the object of a subquotient into its ambient object.
template <AbelianMorphism F>
GeneralizedMorphism<typename F::Category> generalized_embedding(const Subquotient<F>& S) {
  return {S.projection, S.embedding};
}

}  // namespace freyd
