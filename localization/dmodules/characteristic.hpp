#pragma once

#include "freyd/localization/dmodules/weyl_algebra.hpp"

namespace freyd::detail {

bool is_holonomic_away_from(const Submodule& N, const Element& f);

/// Among irreducible polynomials in commuting variables, enough to give the closure at all of them. Outside
/// Weyl algebras over fields of characteristic 0 they are all.
std::vector<Element> possible_zero_divisors(const Submodule& N, std::vector<Element> factors);

}  // namespace freyd::detail
