#pragma once

#include <concepts>
#include <optional>
#include <utility>

// A category is a class with the types Object and Morphism and static functions on them. It gives a few
// primitive operations, and the rest is derived. compose(f, g) is "f, then g". Arguments are taken to fit;
// the free functions in additive.hpp and abelian.hpp check that for their callers.

namespace freyd {

/// More forms of functions that had only one, whose names must stay usable as pointers. An unqualified call
/// finds them through the base class of its argument.
namespace overloads {
struct Found {};
}  // namespace overloads

template <class C>
concept AdditiveCategory = requires(const typename C::Object& A, const typename C::Morphism& f) {
  { C::source(f) } -> std::convertible_to<typename C::Object>;
  { C::target(f) } -> std::convertible_to<typename C::Object>;
  { C::same(A, A) } -> std::same_as<bool>;
  { C::identity(A) } -> std::same_as<typename C::Morphism>;
  { C::zero(A, A) } -> std::same_as<typename C::Morphism>;
  { C::compose(f, f) } -> std::same_as<typename C::Morphism>;
  { C::add(f, f) } -> std::same_as<typename C::Morphism>;
  { C::negate(f) } -> std::same_as<typename C::Morphism>;
  { C::is_zero(f) } -> std::same_as<bool>;
  // The zero object of the category that A lies in.
  { C::zero_object(A) } -> std::same_as<typename C::Object>;
  { C::direct_sum(A, A) } -> std::same_as<typename C::Object>;
  // A ⊕ B → T from maps of A and B, and T → A ⊕ B from maps to them.
  { C::from_sum(f, f) } -> std::same_as<typename C::Morphism>;
  { C::to_sum(f, f) } -> std::same_as<typename C::Morphism>;
};

/// weak_kernel(f) is a k with k·f = 0 through which every other such morphism factors.
template <class C>
concept HasWeakKernels = AdditiveCategory<C> && requires(const typename C::Morphism& f) {
  { C::weak_kernel(f) } -> std::same_as<typename C::Morphism>;
};

template <class C>
concept HasWeakCokernels = AdditiveCategory<C> && requires(const typename C::Morphism& f) {
  { C::weak_cokernel(f) } -> std::same_as<typename C::Morphism>;
};

/// lift(f, g) is an x with x·g = f.
template <class C>
concept HasLifts = AdditiveCategory<C> && requires(const typename C::Morphism& f) {
  { C::lift(f, f) } -> std::same_as<std::optional<typename C::Morphism>>;
};

/// colift(f, g) is an x with f·x = g.
template <class C>
concept HasColifts = AdditiveCategory<C> && requires(const typename C::Morphism& f) {
  { C::colift(f, f) } -> std::same_as<std::optional<typename C::Morphism>>;
};

/// solve_two_sided(a, b, t, n) is an x such that a·x·b − t factors through n.
template <class C>
concept HasTwoSidedSystems = AdditiveCategory<C> && requires(const typename C::Morphism& f) {
  { C::solve_two_sided(f, f, f, f) } -> std::same_as<std::optional<typename C::Morphism>>;
};

/// lift_along_monomorphism(f, m) needs f to land in m, and colift_along_epimorphism(e, f) needs f to kill the
/// kernel of e.
template <class C>
concept AbelianCategory = AdditiveCategory<C> && requires(const typename C::Morphism& f) {
  { C::kernel_embedding(f) } -> std::same_as<typename C::Morphism>;
  { C::cokernel_projection(f) } -> std::same_as<typename C::Morphism>;
  { C::lift_along_monomorphism(f, f) } -> std::same_as<typename C::Morphism>;
  { C::colift_along_epimorphism(f, f) } -> std::same_as<typename C::Morphism>;
};

/// Objects and morphisms that name their category, so that the free functions find it.
template <class T>
concept AdditiveObject = std::same_as<T, typename T::Category::Object>;
template <class T>
concept AdditiveMorphism = std::same_as<T, typename T::Category::Morphism>;
template <class T>
concept AbelianMorphism = AdditiveMorphism<T> && AbelianCategory<typename T::Category>;

template <class T>
using ObjectOf = typename T::Category::Object;
template <class T>
using MorphismOf = typename T::Category::Morphism;

}  // namespace freyd
