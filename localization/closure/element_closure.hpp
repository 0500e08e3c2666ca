#pragma once

#include "freyd/rings/interface/subrings.hpp"

// Closure at the powers of elements of an algebra, or of a quotient of one.

namespace freyd::detail {

/// For the monoid of some commuting elements. Throws Unsupported where no method applies.
Submodule closure_by_elements(const Submodule& N, const std::vector<Element>& generators);
/// The same for irreducible polynomials in commuting variables, which may act injectively for the most part.
Submodule closure_by_factors(const Submodule& N, const std::vector<Element>& factors);

struct NormalClosure {
  Submodule closure;
  /// The least power of the element that takes the closure into N.
  std::int64_t index;
};
/// For an element with a·R = R·a.
NormalClosure closure_at_normal(Submodule N, const Element& a);

/// The product of the orbit of f under the twists, which all of them fix. Nothing if it is long or infinite.
std::optional<Element> orbit_product(const Element& f, const std::vector<Twist>& twists);

}  // namespace freyd::detail
