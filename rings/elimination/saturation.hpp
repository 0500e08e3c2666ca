#pragma once

#include "freyd/core/submodule.hpp"

// Over a polynomial ring over a field.

namespace freyd::detail {

/// N : q^∞, if q is a single term, or has degree 1 and two terms.
std::optional<Submodule> saturation_without_quotients(const Submodule& N, const Element& q);

/// The polynomials p in `source` with p(f) = 0, if each f is a single term.
std::optional<Submodule> toric_relations(const std::vector<Element>& f, const Ring& source);

}  // namespace freyd::detail
