#pragma once

// The whole library.

#include "freyd/categories/abelian.hpp"
#include "freyd/categories/chain_maps.hpp"
#include "freyd/categories/derived_functors.hpp"
#include "freyd/categories/diagram.hpp"
#include "freyd/categories/exact_sequences.hpp"
#include "freyd/categories/functors.hpp"
#include "freyd/categories/invariants.hpp"
#include "freyd/categories/local_invariants.hpp"
#include "freyd/categories/modules.hpp"
#include "freyd/categories/opposite.hpp"
#include "freyd/categories/resolution.hpp"
#include "freyd/categories/sheaves.hpp"
#include "freyd/categories/torsion.hpp"
#include "freyd/core/capabilities.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/formula.hpp"
#include "freyd/core/hilbert_series.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/files/matrix_files.hpp"
#include "freyd/localization/bernstein_sato.hpp"
#include "freyd/localization/closure.hpp"
#include "freyd/localization/dmodules.hpp"
#include "freyd/localization/fractions.hpp"
#include "freyd/localization/localize.hpp"
#include "freyd/localization/sets.hpp"
#include "freyd/rings/decomposition.hpp"
#include "freyd/rings/elimination.hpp"
#include "freyd/rings/factorization.hpp"
#include "freyd/rings/g_algebra.hpp"
#include "freyd/rings/polynomial_ring.hpp"
#include "freyd/rings/quotient_ring.hpp"
#include "freyd/rings/ring_map.hpp"

namespace freyd {

// These stand here because modules know no particular ring, and rings no modules.

/// The localization functor.
inline Module localize(const Module& M, const MultiplicativeSet& S) {
  return base_change(M, localize(ring_of(M), S));
}
inline ModuleMorphism localize(const ModuleMorphism& f, const MultiplicativeSet& S) {
  return base_change(f, localize(ring_of(f.source()), S));
}

inline std::vector<Submodule> minimal_primes(const Module& M) {
  return minimal_primes(span(detail::pruned_as_given(M).relations()));
}
inline std::vector<Submodule> associated_primes(const Module& M) {
  return associated_primes(span(detail::pruned_as_given(M).relations()));
}

}  // namespace freyd
