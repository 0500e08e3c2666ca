#pragma once

#include "freyd/categories/additive.hpp"

namespace freyd {

/// The category C with its arrows reversed.
template <AdditiveCategory C>
struct Opposite {
  struct Object {
    using Category = Opposite;
    typename C::Object original;
  };
  struct Morphism {
    using Category = Opposite;
    typename C::Morphism original;
  };

  static Object source(const Morphism& f) { return {C::target(f.original)}; }
  static Object target(const Morphism& f) { return {C::source(f.original)}; }
  static bool same(const Object& A, const Object& B) { return C::same(A.original, B.original); }
  static Morphism identity(const Object& A) { return {C::identity(A.original)}; }
  static Morphism zero(const Object& A, const Object& B) { return {C::zero(B.original, A.original)}; }
  static Morphism compose(const Morphism& f, const Morphism& g) {
    return {C::compose(g.original, f.original)};
  }
  static Morphism add(const Morphism& f, const Morphism& g) { return {C::add(f.original, g.original)}; }
  static Morphism negate(const Morphism& f) { return {C::negate(f.original)}; }
  static bool is_zero(const Morphism& f) { return C::is_zero(f.original); }
  static Object zero_object(const Object& A) { return {C::zero_object(A.original)}; }
  static Object direct_sum(const Object& A, const Object& B) {
    return {C::direct_sum(A.original, B.original)};
  }
  static Morphism from_sum(const Morphism& f, const Morphism& g) {
    return {C::to_sum(f.original, g.original)};
  }
  static Morphism to_sum(const Morphism& f, const Morphism& g) {
    return {C::from_sum(f.original, g.original)};
  }

  static Morphism weak_kernel(const Morphism& f) requires HasWeakCokernels<C> {
    return {C::weak_cokernel(f.original)};
  }
  static Morphism weak_cokernel(const Morphism& f) requires HasWeakKernels<C> {
    return {C::weak_kernel(f.original)};
  }
  static std::optional<Morphism> lift(const Morphism& f, const Morphism& g) requires HasColifts<C> {
    return reversed(C::colift(g.original, f.original));
  }
  static std::optional<Morphism> colift(const Morphism& f, const Morphism& g) requires HasLifts<C> {
    return reversed(C::lift(g.original, f.original));
  }

  static Morphism kernel_embedding(const Morphism& f) requires AbelianCategory<C> {
    return {C::cokernel_projection(f.original)};
  }
  static Morphism cokernel_projection(const Morphism& f) requires AbelianCategory<C> {
    return {C::kernel_embedding(f.original)};
  }
  static Morphism lift_along_monomorphism(const Morphism& f, const Morphism& m) requires AbelianCategory<C> {
    return {C::colift_along_epimorphism(m.original, f.original)};
  }
  static Morphism colift_along_epimorphism(const Morphism& e, const Morphism& f) requires AbelianCategory<C> {
    return {C::lift_along_monomorphism(f.original, e.original)};
  }

 private:
  static std::optional<Morphism> reversed(const std::optional<typename C::Morphism>& f) {
    return f ? std::optional(Morphism{*f}) : std::nullopt;
  }
};

}  // namespace freyd
