#pragma once

#include "freyd/localization/dmodules/weyl_algebra.hpp"

namespace freyd::detail {

bool is_holonomic_away_from(const Submodule& N, const Element& f);

/// The closure at the powers of a polynomial that is not central.
Submodule weyl_closure_at(const Submodule& N, const Element& f);

/// The closure at all nonzero polynomials in the central variables and one variable of each pair (Tsai,
/// Algorithms for associated primes, Weyl closure, and local cohomology of D-modules).
Submodule weyl_closure(const Submodule& N, const Names& variables);

}  // namespace freyd::detail
