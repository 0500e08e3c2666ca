#pragma once

#include "freyd/categories/bicomplex.hpp"
#include "freyd/categories/derived_functors.hpp"
#include "freyd/categories/graded_invariants.hpp"
#include "freyd/categories/modules.hpp"
#include "freyd/localization/bernstein_sato.hpp"
#include "freyd/localization/dmodules.hpp"
#include "freyd/localization/localize.hpp"
#include "freyd/rings/decomposition.hpp"
#include "freyd/rings/polynomial_ring.hpp"
#include "freyd/rings/ring_map.hpp"

// These stand here because modules know no particular ring, and rings no modules.

namespace freyd {

/// The localization functor.
inline Module localize(const Module& M, const MultiplicativeSet& S) {
  return base_change(M, localize(ring_of(M), S));
}
inline ModuleMorphism localize(const ModuleMorphism& f, const MultiplicativeSet& S) {
  return base_change(f, localize(ring_of(f.source()), S));
}

/// For homogeneous denominators.
inline GradedModule localize(const GradedModule& G, const MultiplicativeSet& S) {
  return base_change(G, localize(ring_of(G), S));
}
inline GradedMorphism localize(const GradedMorphism& f, const MultiplicativeSet& S) {
  return base_change(f, localize(ring_of(f.source()), S));
}

/// The tensor product with the target of the map.
inline Matrix base_change(const Matrix& A, const RingMap& phi) { return phi(A); }
inline Submodule base_change(const Submodule& N, const RingMap& phi) { return phi(N); }
inline Module base_change(const Module& M, const RingMap& phi) { return cokernel(phi(M.relations())); }
inline ModuleMorphism base_change(const ModuleMorphism& f, const RingMap& phi) {
  return Modules::unchecked(base_change(f.source(), phi), phi(f.datum()), base_change(f.target(), phi));
}

/// Term by term, to a ring or along a ring map.
template <class Target>
Complex<Modules> base_change(const Complex<Modules>& X, const Target& T) {
  return detail::complex_from<Modules>(detail::range_of(X),
                                       [&](std::int64_t i) { return base_change(X.differential(i), T); });
}
inline Complex<Modules> localize(const Complex<Modules>& X, const MultiplicativeSet& S) {
  return base_change(X, localize(ring_of(X[0]), S));
}

/// An element of QQ[t].
inline Element hilbert_polynomial(const GradedModule& G) { return hilbert_polynomial(hilbert_series(G)); }

inline std::vector<Submodule> minimal_primes(const Module& M) {
  return minimal_primes(span(detail::pruned_as_given(M).relations()));
}
inline std::vector<Submodule> associated_primes(const Module& M) {
  return associated_primes(span(detail::pruned_as_given(M).relations()));
}

/// The generators have weight 0.
inline Element b_function(const Module& M, const PositionWeights& w) {
  return b_function(span(M.relations()), w);
}
inline Count holonomic_rank(const Module& M) { return holonomic_rank(span(M.relations())); }
inline bool is_holonomic(const Module& M) { return is_holonomic(span(M.relations())); }
inline Submodule singular_locus(const Module& M) { return singular_locus(span(M.relations())); }
inline Module restriction(const Module& M, const std::vector<std::string>& positions) {
  return cokernel(restriction(span(M.relations()), positions));
}
inline Module integration(const Module& M, const std::vector<std::string>& positions) {
  return cokernel(integration(span(M.relations()), positions));
}
inline Module restriction(const Module& M, const std::vector<std::string>& positions, std::size_t i) {
  return cokernel(restriction(span(M.relations()), positions, i));
}
inline Module integration(const Module& M, const std::vector<std::string>& positions, std::size_t i) {
  return cokernel(integration(span(M.relations()), positions, i));
}
/// It depends on the generators. Its radical does not.
inline Submodule characteristic_ideal(const Module& M) { return characteristic_ideal(span(M.relations())); }
/// Ext^n(M, D) as a left module, through x ↦ x, dx ↦ −dx. Throws InvalidInput unless M is holonomic.
inline Module holonomic_dual(const Module& M) {
  const std::size_t n = detail::require_holonomic(span(M.relations()), "the holonomic dual");
  return cokernel(detail::transposed(ext(n, M).relations()));
}
/// M → M[1/f].
inline ModuleMorphism localization_map(const Module& M, const ElementLike& f) {
  const LocalizationMap found = localization_map(span(M.relations()), f.in(ring_of(M)));
  return Modules::unchecked(M, found.map, cokernel(found.relations));
}

/// The ring that a value lives over.
template <class T>
requires requires(const T& value) { value.ring(); }
Ring ring(const T& value) { return value.ring(); }
inline Ring ring(const Module& M) { return ring_of(M); }
inline Ring ring(const ModuleMorphism& f) { return ring_of(f.source()); }
inline Ring ring(const GradedModule& G) { return ring_of(G); }
inline Ring ring(const GradedMorphism& f) { return ring_of(f.source()); }
inline Ring ring(const BernsteinPolynomial& b) { return b.polynomial.ring(); }

}  // namespace freyd
