#pragma once

#include <functional>
#include <memory>

#include "freyd/categories/abelian.hpp"

namespace freyd {

/// A class of objects that is closed under subobjects, quotients and extensions.
template <AbelianCategory C>
struct ThickSubcategory {
  std::string name;
  std::function<bool(const typename C::Object&)> contains;
  /// Two subcategories with the same nonempty identity count as one.
  std::string identity = {};
  /// If given, the largest subobject that equals the image of a morphism modulo the subcategory. With it,
  /// equal morphisms of the quotient get the same kernel, and without it isomorphic ones.
  std::function<typename C::Morphism(const typename C::Morphism&)> saturate = {};
};

/// C with the objects of a thick subcategory made zero. A morphism is a generalized one: a span whose left
/// leg has its kernel and cokernel in the subcategory (Barakat and Lange-Hegermann, Gabriel morphisms and the
/// computability of Serre quotients).
template <AbelianCategory C>
struct SerreQuotient {
  using Subcategory = std::shared_ptr<const ThickSubcategory<C>>;
  using Arrow = typename C::Morphism;

  struct Object {
    using Category = SerreQuotient;
    typename C::Object original;
    Subcategory subcategory;
  };
  /// The inverse of `denominator`, then `numerator`. They share their source.
  struct Morphism {
    using Category = SerreQuotient;
    Arrow denominator;
    Arrow numerator;
    Subcategory subcategory;
  };

  static Morphism project(const Arrow& f, const Subcategory& T) { return {C::identity(C::source(f)), f, T}; }

  static Object source(const Morphism& f) { return {C::target(f.denominator), f.subcategory}; }
  static Object target(const Morphism& f) { return {C::target(f.numerator), f.subcategory}; }
  static bool same(const Object& A, const Object& B) {
    return shared(A, B) && C::same(A.original, B.original);
  }
  static Morphism identity(const Object& A) { return project(C::identity(A.original), A.subcategory); }
  static Morphism zero(const Object& A, const Object& B) {
    return project(C::zero(A.original, B.original), shared(A, B));
  }
  static Morphism negate(const Morphism& f) { return {f.denominator, C::negate(f.numerator), f.subcategory}; }
  static bool is_zero(const Morphism& f) { return f.subcategory->contains(image(f.numerator)); }
  static Object zero_object(const Object& A) { return {C::zero_object(A.original), A.subcategory}; }
  static Object direct_sum(const Object& A, const Object& B) {
    return {C::direct_sum(A.original, B.original), shared(A, B)};
  }

  static Morphism compose(const Morphism& f, const Morphism& g) {
    const auto [p, q] = complete_square(f.numerator, g.denominator);
    return {C::compose(p, f.denominator), C::compose(q, g.numerator), f.subcategory};
  }
  static Morphism add(const Morphism& f, const Morphism& g) { return over_common_denominator(f, g, C::add); }
  static Morphism to_sum(const Morphism& f, const Morphism& g) {
    return over_common_denominator(f, g, C::to_sum);
  }
  static Morphism from_sum(const Morphism& f, const Morphism& g) {
    return {Derived<C>::direct_sum(f.denominator, g.denominator), C::from_sum(f.numerator, g.numerator),
            f.subcategory};
  }

  static Morphism weak_kernel(const Morphism& f) {
    return project(C::compose(C::kernel_embedding(f.numerator), f.denominator), f.subcategory);
  }
  static Morphism kernel_embedding(const Morphism& f) {
    const Morphism k = weak_kernel(f);
    return f.subcategory->saturate ? project(f.subcategory->saturate(k.numerator), f.subcategory) : k;
  }
  static Morphism cokernel_projection(const Morphism& f) {
    return project(C::cokernel_projection(f.numerator), f.subcategory);
  }

  static Morphism lift_along_monomorphism(const Morphism& f, const Morphism& m) {
    return compose(f, {m.numerator, m.denominator, m.subcategory});
  }
  static Morphism colift_along_epimorphism(const Morphism& e, const Morphism& f) {
    const auto [p, q] = complete_square(e.denominator, f.denominator);
    const auto [i, j] = pushout_injections(C::compose(p, e.numerator), C::compose(q, f.numerator));
    return compose(project(i, f.subcategory), {j, C::identity(C::source(j)), f.subcategory});
  }

 private:
  static const Subcategory& shared(const Object& A, const Object& B) {
    const auto& [S, T] = std::pair(A.subcategory.get(), B.subcategory.get());
    if (S == T || (!S->identity.empty() && S->identity == T->identity)) return A.subcategory;
    throw InvalidInput("two different Serre quotients meet: by " + S->name + " and by " + T->name);
  }

  /// A pullback, which is free of cost along an identity.
  static std::pair<Arrow, Arrow> complete_square(const Arrow& f, const Arrow& g) {
    if (g == C::identity(C::target(g))) return {C::identity(C::source(f)), f};
    return pullback_projections(f, g);
  }

  static Morphism over_common_denominator(const Morphism& f, const Morphism& g,
                                          Arrow (*combine)(const Arrow&, const Arrow&)) {
    const auto [p, q] = complete_square(f.denominator, g.denominator);
    return {C::compose(p, f.denominator), combine(C::compose(p, f.numerator), C::compose(q, g.numerator)),
            f.subcategory};
  }
};

/// The image of an object or a morphism in the quotient.
template <AbelianCategory C>
typename SerreQuotient<C>::Object serre_quotient(const typename C::Object& A,
                                                 const std::shared_ptr<const ThickSubcategory<C>>& T) {
  return {A, T};
}

template <AbelianCategory C>
typename SerreQuotient<C>::Morphism serre_quotient(const typename C::Morphism& f,
                                                   const std::shared_ptr<const ThickSubcategory<C>>& T) {
  return SerreQuotient<C>::project(f, T);
}

}  // namespace freyd
