#pragma once

#include "freyd/categories/modules.hpp"
#include "freyd/core/capabilities.hpp"
#include "freyd/core/count.hpp"
#include "freyd/core/hilbert_series.hpp"

// Invariants over a local ring R_p with residue field κ, and of graded modules. Over other rings they throw
// InvalidInput.

namespace freyd {

/// b_0, ..., b_n, over a local ring or for a graded module.
std::vector<std::size_t> betti_numbers(const Module& M, std::size_t n);
/// For a graded module, up to step n. The lowest generator of each independent block has degree 0.
BettiTable betti_table(const Module& M, std::size_t n);
/// Column i is step i, and row j holds the generators of degree i + j.
std::string to_string(const BettiTable& table);

/// That of a graded module, or over a local ring that of the associated graded module.
HilbertSeries hilbert_series(const Module& M);

/// The length of a composition series, also over the commutative rings of this library that are not local.
Count length(const Module& M);
/// The Krull dimension, over those rings too; −1 for the zero module.
std::int64_t dimension(const Module& M);
/// Infinity for the zero module.
Count depth(const Module& M);
std::int64_t multiplicity(const Module& M);
/// The lengths of M/p^k·M for k = 1, ..., n.
std::vector<std::int64_t> hilbert_samuel(const Module& M, std::size_t n);
/// The series whose coefficient at t^k is the length of M/p^(k+1)·M.
HilbertSeries hilbert_samuel_series(const Module& M);
/// Serre's Σ (−1)^i·length Tor_i(M, N). M ⊗ N must have finite length, and one of the two finite projective
/// dimension.
std::int64_t intersection_multiplicity(const Module& M, const Module& N);

}  // namespace freyd
