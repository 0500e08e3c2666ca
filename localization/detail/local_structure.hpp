#pragma once

#include "freyd/core/capabilities.hpp"

// Work over R on behalf of S⁻¹R, mostly for S the complement of a prime P.

namespace freyd::detail {

/// Divides the entries of a row by the factors that they share and that S inverts. Returns their product.
Element drop_unit_factors(std::vector<Element>& row, const MultiplicativeSet& S);

/// True only if b does not lift along N over R_P. By Krull's theorem it then fails modulo some power of P,
/// and this tries the powers that are cheap beside the problem itself.
bool fails_modulo_power(const Matrix& b, const Matrix& N, const MultiplicativeSet& S);

/// Much simpler rows with the span of N over R_P, if working modulo a power of P reveals such.
std::optional<Matrix> generators_from_truncation(const Matrix& N, const MultiplicativeSet& S);

/// A submodule over R that depends on S⁻¹N alone: the closure of N + I^k·F, where S is the complement of I or
/// 1 + I and k grows with the level, or else that of N. Nothing where that would be costly.
std::optional<Submodule> truncated_contraction(const Submodule& N, const MultiplicativeSet& S,
                                               std::size_t level);

/// Columns that form a basis of the column space over the fraction field of a domain. Later ones are
/// preferred.
std::vector<std::size_t> pivot_columns(const Matrix& A);

/// The Hilbert series over the residue field at P of the associated graded module of F/N.
HilbertSeries tangent_cone_series(const Submodule& N, const Submodule& P);

}  // namespace freyd::detail
