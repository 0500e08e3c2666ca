#pragma once

#include "freyd/categories/bicomplex.hpp"
#include "freyd/categories/derived_functors.hpp"
#include "freyd/categories/graded_functors.hpp"

// Hom and tensor on complexes of modules, graded or not. No signs are added.

namespace freyd {
namespace detail {

/// An additive functor, given on morphisms. A contravariant one takes degree i to degree −i.
template <class C>
struct TermwiseFunctor {
  using Morphism = typename C::Morphism;

  std::function<Morphism(const Morphism&)> map;
  bool reverses;

  IndexRange operator()(IndexRange range) const { return reverses ? mirrored(range) : range; }
  /// The degree of the object that goes to degree i, and of the differential that will leave it.
  std::int64_t object(std::int64_t i) const { return reverses ? -i : i; }
  std::int64_t arrow(std::int64_t i) const { return reverses ? 1 - i : i; }

  Complex<C> operator()(const Complex<C>& X) const {
    return complex_from<C>((*this)(range_of(X)),
                           [&](std::int64_t i) { return map(X.differential(arrow(i))); });
  }
  ChainMap<C> operator()(const ChainMap<C>& f) const {
    return ChainMap<C>::unchecked((*this)(reverses ? f.target() : f.source()),
                                  [&](std::int64_t i) { return map(f[object(i)]); },
                                  (*this)(reverses ? f.source() : f.target()));
  }
  Bicomplex<C> operator()(const Bicomplex<C>& B) const {
    return {
        [B, F = *this](std::int64_t p, std::int64_t q) {
          return F.map(B.horizontal(F.arrow(p), F.object(q)));
        },
        [B, F = *this](std::int64_t p, std::int64_t q) { return F.map(B.vertical(F.object(p), F.arrow(q))); },
        [B, F = *this] {
          return B.bounds() ? std::optional(IndexBox{F(B.box().p), F(B.box().q)}) : std::nullopt;
        }};
  }
};

/// A complex, a chain map or a bicomplex in the category of this object.
template <class T, class Object>
concept MadeOf = std::same_as<T, Complex<typename Object::Category>> ||
    std::same_as<T, ChainMap<typename Object::Category>> ||
    std::same_as<T, Bicomplex<typename Object::Category>>;

}  // namespace detail

/// Hom(X_i, N) lies in degree −i.
template <AdditiveObject Object, detail::MadeOf<Object> T>
T hom(const T& X, const Object& N) {
  return detail::TermwiseFunctor<typename Object::Category>{[N](const auto& f) { return hom(f, N); },
                                                            true}(X);
}
template <AdditiveObject Object, detail::MadeOf<Object> T>
T hom(const Object& M, const T& X) {
  return detail::TermwiseFunctor<typename Object::Category>{[M](const auto& f) { return hom(M, f); },
                                                            false}(X);
}
template <AdditiveObject Object, detail::MadeOf<Object> T>
T tensor(const T& X, const Object& N) {
  return detail::TermwiseFunctor<typename Object::Category>{[N](const auto& f) { return tensor(f, N); },
                                                            false}(X);
}
template <AdditiveObject Object, detail::MadeOf<Object> T>
T tensor(const Object& M, const T& X) {
  return detail::TermwiseFunctor<typename Object::Category>{[M](const auto& f) { return tensor(M, f); },
                                                            false}(X);
}

/// X_p ⊗ Y_q at (p, q).
template <class C>
Bicomplex<C> tensor_bicomplex(const Complex<C>& X, const Complex<C>& Y) {
  // Zero objects show at once whether the rings fit.
  tensor(C::zero_object(X[0]), C::zero_object(Y[0]));
  return {[=](std::int64_t p, std::int64_t q) { return tensor(X.differential(p), Y[q]); },
          [=](std::int64_t p, std::int64_t q) { return tensor(X[p], Y.differential(q)); },
          [box = IndexBox{detail::range_of(X), detail::range_of(Y)}] { return box; }};
}

/// Hom(X_(−p), Y_q) at (p, q).
template <class C>
Bicomplex<C> hom_bicomplex(const Complex<C>& X, const Complex<C>& Y) {
  hom(C::zero_object(X[0]), C::zero_object(Y[0]));
  return {[=](std::int64_t p, std::int64_t q) { return hom(X.differential(1 - p), Y[q]); },
          [=](std::int64_t p, std::int64_t q) { return hom(X[-p], Y.differential(q)); },
          [box = IndexBox{detail::mirrored(detail::range_of(X)), detail::range_of(Y)}] { return box; }};
}

}  // namespace freyd
