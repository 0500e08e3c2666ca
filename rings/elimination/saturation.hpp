#pragma once

#include "freyd/core/submodule.hpp"

// Over a polynomial ring over a field.

namespace freyd::detail {

/// N : q^∞, if N is an ideal, or q is a single term, or has degree 1 and two terms.
std::optional<Submodule> direct_saturation(const Submodule& N, const Element& q);
/// For an ideal I and a column B: a column that generates I : B modulo I.
Matrix quotient_modulo(const Submodule& I, const Matrix& B);

/// The polynomials p in `source` with p(f) = 0, if each f is a single term.
std::optional<Submodule> toric_relations(const std::vector<Element>& f, const Ring& source);

}  // namespace freyd::detail
