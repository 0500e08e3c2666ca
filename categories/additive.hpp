#pragma once

#include <string>

#include "freyd/categories/concepts.hpp"
#include "freyd/core/errors.hpp"

namespace freyd {

/// Operations that follow from the primitive ones. Each gives way to a faster one of the same name in C.
template <AdditiveCategory C>
struct Derived {
  using Object = typename C::Object;
  using Morphism = typename C::Morphism;

  static Morphism first_projection(const Object& A, const Object& B) {
    return C::from_sum(C::identity(A), C::zero(B, A));
  }
  static Morphism second_projection(const Object& A, const Object& B) {
    return C::from_sum(C::zero(A, B), C::identity(B));
  }
  static Morphism first_injection(const Object& A, const Object& B) {
    return C::to_sum(C::identity(A), C::zero(A, B));
  }
  static Morphism second_injection(const Object& A, const Object& B) {
    return C::to_sum(C::zero(B, A), C::identity(B));
  }

  static Morphism direct_sum(const Morphism& f, const Morphism& g) {
    return C::from_sum(C::to_sum(f, C::zero(C::source(f), C::target(g))),
                       C::to_sum(C::zero(C::source(g), C::target(f)), g));
  }

  /// A weakly universal k for which k·f factors through n.
  static Morphism weak_kernel_modulo(const Morphism& f, const Morphism& n) requires HasWeakKernels<C> {
    if constexpr (requires { C::weak_kernel_modulo(f, n); }) {
      return C::weak_kernel_modulo(f, n);
    } else {
      return C::compose(C::weak_kernel(C::from_sum(f, n)), first_projection(C::source(f), C::source(n)));
    }
  }

  /// An x such that x·g − f factors through n.
  static std::optional<Morphism> lift_modulo(const Morphism& f, const Morphism& g,
                                             const Morphism& n) requires HasLifts<C> {
    if constexpr (requires { C::lift_modulo(f, g, n); }) {
      return C::lift_modulo(f, g, n);
    } else {
      const std::optional<Morphism> x = C::lift(f, C::from_sum(g, n));
      return x ? std::optional(C::compose(*x, first_projection(C::source(g), C::source(n)))) : std::nullopt;
    }
  }

  static bool factors(const Morphism& f, const Morphism& g) requires HasLifts<C> {
    if constexpr (requires { C::factors(f, g); }) {
      return C::factors(f, g);
    } else {
      return C::lift(f, g).has_value();
    }
  }
};

namespace detail {

template <AdditiveObject Object>
void require_same_object(const Object& A, const Object& B, const char* need) {
  if (!Object::Category::same(A, B)) throw InvalidInput(std::string("the morphisms do not fit: ") + need);
}

}  // namespace detail

template <AdditiveMorphism F>
ObjectOf<F> source(const F& f) {
  return F::Category::source(f);
}
template <AdditiveMorphism F>
ObjectOf<F> target(const F& f) {
  return F::Category::target(f);
}
template <AdditiveObject Object>
MorphismOf<Object> identity(const Object& A) {
  return Object::Category::identity(A);
}
template <AdditiveObject Object>
MorphismOf<Object> zero_morphism(const Object& A, const Object& B) {
  return Object::Category::zero(A, B);
}

/// f, then g.
template <AdditiveMorphism F>
F operator*(const F& f, const F& g) {
  detail::require_same_object(target(f), source(g), "in f * g the target of f must be the source of g");
  return F::Category::compose(f, g);
}

template <AdditiveMorphism F>
F operator+(const F& f, const F& g) {
  detail::require_same_object(source(f), source(g), "they need the same source");
  detail::require_same_object(target(f), target(g), "they need the same target");
  return F::Category::add(f, g);
}

template <AdditiveMorphism F>
F operator-(const F& f) {
  return F::Category::negate(f);
}
template <AdditiveMorphism F>
F operator-(const F& f, const F& g) {
  return f + -g;
}

template <AdditiveMorphism F>
bool is_zero(const F& f) {
  return F::Category::is_zero(f);
}
template <AdditiveObject Object>
bool is_zero(const Object& A) {
  return is_zero(identity(A));
}

/// The same presentation. Isomorphic objects need not be equal.
template <AdditiveObject Object>
bool operator==(const Object& A, const Object& B) {
  return Object::Category::same(A, B);
}
template <AdditiveMorphism F>
bool operator==(const F& f, const F& g) {
  return source(f) == source(g) && target(f) == target(g) && is_zero(f - g);
}

template <AdditiveObject Object>
Object direct_sum(const Object& A, const Object& B) {
  return Object::Category::direct_sum(A, B);
}
template <AdditiveMorphism F>
F direct_sum(const F& f, const F& g) {
  return Derived<typename F::Category>::direct_sum(f, g);
}

template <AdditiveObject Object>
std::pair<MorphismOf<Object>, MorphismOf<Object>> injections(const Object& A, const Object& B) {
  using D = Derived<typename Object::Category>;
  return {D::first_injection(A, B), D::second_injection(A, B)};
}

template <AdditiveObject Object>
std::pair<MorphismOf<Object>, MorphismOf<Object>> projections(const Object& A, const Object& B) {
  using D = Derived<typename Object::Category>;
  return {D::first_projection(A, B), D::second_projection(A, B)};
}

/// A ⊕ B → T.
template <AdditiveMorphism F>
F from_direct_sum(const F& f, const F& g) {
  detail::require_same_object(target(f), target(g), "they need the same target");
  return F::Category::from_sum(f, g);
}

/// T → A ⊕ B.
template <AdditiveMorphism F>
F to_direct_sum(const F& f, const F& g) {
  detail::require_same_object(source(f), source(g), "they need the same source");
  return F::Category::to_sum(f, g);
}

/// An x with x * g == f, or nothing.
template <AdditiveMorphism F>
requires HasLifts<typename F::Category> std::optional<F> lift(const F& f, const F& g) {
  detail::require_same_object(target(f), target(g), "a lift needs them to have the same target");
  return F::Category::lift(f, g);
}

/// An x with f * x == g, or nothing.
template <AdditiveMorphism F>
requires HasColifts<typename F::Category> std::optional<F> colift(const F& f, const F& g) {
  detail::require_same_object(source(f), source(g), "a colift needs them to have the same source");
  return F::Category::colift(f, g);
}

}  // namespace freyd
