#pragma once

#include <concepts>

#include "freyd/core/denominator_set.hpp"

// Plain integers beside elements and matrices, as in 2*x + 1, and formulas beside submodules and sets.

namespace freyd {
namespace detail {

template <class N>
concept PlainInteger = std::integral<N> && !std::same_as<N, bool>;

/// An element and a plain integer, in either order.
template <class A, class B>
concept ElementAndInteger = (std::same_as<A, Element> && PlainInteger<B>) ||
                            (PlainInteger<A> && std::same_as<B, Element>);

/// A formula or an integer, which still needs its ring.
template <class T>
concept Unringed = PlainInteger<T> || std::convertible_to<const T&, std::string>;

template <class T>
Element in_ring(const Ring& R, const T& a) {
  if constexpr (PlainInteger<T>) {
    return element(R, std::to_string(a));
  } else {
    return element(R, a);
  }
}

/// `a` in the ring of whichever of the two is an element.
template <class A, class B>
Element beside(const A& a, const B& b) {
  if constexpr (std::same_as<A, Element>) {
    return a;
  } else {
    return in_ring(b.ring(), a);
  }
}

}  // namespace detail

template <class A, class B>
requires detail::ElementAndInteger<A, B> Element operator+(const A& a, const B& b) {
  return detail::beside(a, b) + detail::beside(b, a);
}
template <class A, class B>
requires detail::ElementAndInteger<A, B> Element operator-(const A& a, const B& b) {
  return detail::beside(a, b) - detail::beside(b, a);
}
template <class A, class B>
requires detail::ElementAndInteger<A, B> Element operator*(const A& a, const B& b) {
  return detail::beside(a, b) * detail::beside(b, a);
}
template <class A, class B>
requires detail::ElementAndInteger<A, B> Element operator/(const A& a, const B& b) {
  return detail::beside(a, b) / detail::beside(b, a);
}
template <detail::PlainInteger N>
bool operator==(const Element& a, N n) {
  return a == detail::beside(n, a);
}

template <detail::PlainInteger N>
Matrix operator*(N n, const Matrix& A) {
  return detail::beside(n, A) * A;
}
template <detail::PlainInteger N>
Matrix operator*(const Matrix& A, N n) {
  return n * A;
}
template <detail::PlainInteger N>
Matrix operator/(const Matrix& A, N n) {
  return A / detail::beside(n, A);
}

template <detail::Unringed T>
bool contains(const Submodule& N, const T& a) {
  return contains(N, detail::beside(a, N));
}
template <detail::Unringed T>
bool contains(const MultiplicativeSet& S, const T& a) {
  return contains(S, detail::beside(a, S));
}
template <detail::Unringed T>
Submodule quotient(const Submodule& N, const T& a) {
  return quotient(N, detail::beside(a, N));
}
template <detail::Unringed T>
Submodule saturation(const Submodule& N, const T& a) {
  return saturation(N, detail::beside(a, N));
}
template <detail::Unringed T>
std::size_t saturation_index(const Submodule& N, const T& a) {
  return saturation_index(N, detail::beside(a, N));
}

}  // namespace freyd
