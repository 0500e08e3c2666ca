#pragma once

#include <algorithm>

#include "freyd/categories/complex.hpp"

namespace freyd {

/// Morphisms X_i → Y_(i + degree): a chain map for degree 0, and a homotopy for degree 1.
template <AbelianCategory C, int degree>
class GradedMap {
 public:
  using Morphism = typename C::Morphism;

  /// The components start at the lowest degree of X, and missing ones are zero. A chain map must commute with
  /// the differentials.
  GradedMap(Complex<C> X, std::vector<Morphism> components, Complex<C> Y)
      : GradedMap(std::move(X), std::move(components), std::move(Y), 0) {
    for (std::int64_t i = X_.lowest(); i < X_.lowest() + std::ssize(components_); ++i) {
      if (freyd::source((*this)[i]) == X_[i] && freyd::target((*this)[i]) == Y_[i + degree]) continue;
      throw InvalidInput("the component in degree " + std::to_string(i) + " has the wrong source or target");
    }
    for (std::int64_t i = X_.lowest(); degree == 0 && i <= X_.highest(); ++i) {
      if ((*this)[i] * Y_.differential(i) == X_.differential(i) * (*this)[i - 1]) continue;
      throw InvalidInput("this is not a chain map: it does not commute with the differentials from degree " +
                         std::to_string(i));
    }
  }

  /// The map with components component(i), which are known to fit.
  template <class Component>
  static GradedMap unchecked(const Complex<C>& X, Component component, const Complex<C>& Y) {
    std::vector<Morphism> components;
    for (std::int64_t i = X.lowest(); i <= X.highest(); ++i) components.push_back(component(i));
    return {X, std::move(components), Y, 0};
  }

  const Complex<C>& source() const { return X_; }
  const Complex<C>& target() const { return Y_; }
  Morphism operator[](std::int64_t i) const {
    const std::int64_t k = i - X_.lowest();
    return k >= 0 && k < std::ssize(components_) ? components_[k] : zero_morphism(X_[i], Y_[i + degree]);
  }

 private:
  GradedMap(Complex<C> X, std::vector<Morphism> components, Complex<C> Y, int /*unchecked*/)
      : X_(std::move(X)), Y_(std::move(Y)), components_(std::move(components)) {}

  Complex<C> X_;
  Complex<C> Y_;
  std::vector<Morphism> components_;
};

template <class C>
using ChainMap = GradedMap<C, 0>;
template <class C>
using Homotopy = GradedMap<C, 1>;

template <class C>
ChainMap<C> chain_map(const Complex<C>& X, const std::vector<typename C::Morphism>& components,
                      const Complex<C>& Y) {
  return {X, components, Y};
}
template <class C>
Homotopy<C> homotopy(const Complex<C>& X, const std::vector<typename C::Morphism>& components,
                     const Complex<C>& Y) {
  return {X, components, Y};
}
template <class C, int degree>
const Complex<C>& source(const GradedMap<C, degree>& f) {
  return f.source();
}
template <class C, int degree>
const Complex<C>& target(const GradedMap<C, degree>& f) {
  return f.target();
}

template <class C>
bool operator==(const Complex<C>& X, const Complex<C>& Y) {
  for (const Complex<C>* range : {&X, &Y}) {
    for (std::int64_t i = range->lowest(); i <= range->highest(); ++i) {
      if (X.differential(i) != Y.differential(i)) return false;
    }
  }
  return true;
}

template <class C>
ChainMap<C> identity(const Complex<C>& X) {
  return ChainMap<C>::unchecked(
      X, [&](std::int64_t i) { return identity(X[i]); }, X);
}

template <class C>
ChainMap<C> operator*(const ChainMap<C>& f, const ChainMap<C>& g) {
  if (f.target() != g.source()) throw InvalidInput("in f * g the target of f must be the source of g");
  return ChainMap<C>::unchecked(
      f.source(), [&](std::int64_t i) { return f[i] * g[i]; }, g.target());
}

template <class C>
ChainMap<C> operator+(const ChainMap<C>& f, const ChainMap<C>& g) {
  if (f.source() != g.source() || f.target() != g.target())
    throw InvalidInput("chain maps need the same source and target to be added");
  return ChainMap<C>::unchecked(
      f.source(), [&](std::int64_t i) { return f[i] + g[i]; }, f.target());
}

template <class C>
ChainMap<C> operator-(const ChainMap<C>& f) {
  return ChainMap<C>::unchecked(
      f.source(), [&](std::int64_t i) { return -f[i]; }, f.target());
}

template <class C>
ChainMap<C> operator-(const ChainMap<C>& f, const ChainMap<C>& g) {
  return f + -g;
}

template <class C>
bool is_zero(const ChainMap<C>& f) {
  for (std::int64_t i = f.source().lowest(); i <= f.source().highest(); ++i) {
    if (!is_zero(f[i])) return false;
  }
  return true;
}

template <class C, int degree>
bool operator==(const GradedMap<C, degree>& f, const GradedMap<C, degree>& g) {
  if (f.source() != g.source() || f.target() != g.target()) return false;
  for (std::int64_t i = f.source().lowest(); i <= f.source().highest(); ++i) {
    if (f[i] != g[i]) return false;
  }
  return true;
}

template <class C>
typename C::Morphism homology(const ChainMap<C>& f, std::int64_t i) {
  return f.source().subquotient(i).induced(f[i], f.target().subquotient(i));
}

/// The chain map d·h + h·d.
template <class C>
ChainMap<C> boundary(const Homotopy<C>& h) {
  const auto component = [&](std::int64_t i) {
    return h.source().differential(i) * h[i - 1] + h[i] * h.target().differential(i + 1);
  };
  return ChainMap<C>::unchecked(h.source(), component, h.target());
}

/// An h with boundary(h) == f, or nothing. It is built degree by degree, which always succeeds from
/// projective objects into a resolution. Where that fails and homology gives no obstruction, it throws
/// Unsupported.
template <class C>
requires HasLifts<C> std::optional<Homotopy<C>> null_homotopy(const ChainMap<C>& f) {
  const Complex<C>& X = f.source();
  std::vector<typename C::Morphism> h;
  for (std::int64_t i = X.lowest(); i <= X.highest(); ++i) {
    const auto next =
        lift(h.empty() ? f[i] : f[i] - X.differential(i) * h.back(), f.target().differential(i + 1));
    if (!next) break;
    h.push_back(*next);
  }
  if (std::ssize(h) > X.highest() - X.lowest()) return Homotopy<C>(X, h, f.target());
  // No earlier choice can be at fault in the first degree, or where the differentials leave none.
  bool forced = true;
  for (std::int64_t i = X.lowest(); i < X.lowest() + std::ssize(h); ++i)
    forced = forced && is_monomorphism(f.target().differential(i + 1));
  for (std::int64_t i = X.lowest(); i <= X.highest(); ++i) forced = forced || !is_zero(homology(f, i));
  if (forced) return std::nullopt;
  throw Unsupported("no homotopy was found degree by degree, and there is no algorithm to rule one out");
}

/// Degree i is X_(i−1) ⊕ Y_i, for f: X → Y.
template <class C>
Complex<C> mapping_cone(const ChainMap<C>& f) {
  const Complex<C>& X = f.source();
  const Complex<C>& Y = f.target();
  const std::int64_t lowest = std::min(X.lowest(), Y.lowest());
  detail::require_modest_degree(std::max(X.highest(), Y.highest()) - lowest);
  std::vector<typename C::Morphism> differentials;
  for (std::int64_t i = lowest + 1; i <= std::max(X.highest() + 1, Y.highest()); ++i) {
    differentials.push_back(from_direct_sum(to_direct_sum(-X.differential(i - 1), f[i - 1]),
                                            to_direct_sum(zero_morphism(Y[i], X[i - 2]), Y.differential(i))));
  }
  return Complex<C>::unchecked(differentials, lowest);
}

/// The short exact sequence Y → mapping_cone(f) → shift(X, 1).
template <class C>
std::pair<ChainMap<C>, ChainMap<C>> cone_sequence(const ChainMap<C>& f) {
  const Complex<C>& X = f.source();
  const Complex<C>& Y = f.target();
  const Complex<C> cone = mapping_cone(f);
  return {ChainMap<C>::unchecked(
              Y, [&](std::int64_t i) { return injections(X[i - 1], Y[i]).second; }, cone),
          ChainMap<C>::unchecked(
              cone, [&](std::int64_t i) { return projections(X[i - 1], Y[i]).first; }, shift(X, 1))};
}

template <class C>
bool is_quasi_isomorphism(const ChainMap<C>& f) {
  return is_exact(mapping_cone(f));
}

}  // namespace freyd
