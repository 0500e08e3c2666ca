#pragma once

#include "freyd/localization/dmodules/weyl_algebra.hpp"

namespace freyd::detail {

bool is_holonomic_away_from(const Submodule& N, const Element& f);

/// Among irreducible polynomials in commuting variables, enough to give the closure at all of them. Outside
/// Weyl algebras over fields of characteristic 0 they are all.
std::vector<Element> possible_zero_divisors(const Submodule& N, std::vector<Element> factors);

// These go through the map from a holonomic module to its localization. They give nothing where that route
// does not apply or pay.

/// The closure at the powers of f.
std::optional<Submodule> closure_by_localization(const Submodule& N, const Element& f);
/// The closure at all nonzero polynomials in the central variables and one variable of each pair (Tsai,
/// Algorithms for associated primes, Weyl closure, and local cohomology of D-modules).
std::optional<Submodule> closure_of_finite_rank(const Submodule& N, const Names& variables);

}  // namespace freyd::detail
