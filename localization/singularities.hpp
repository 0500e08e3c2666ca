#pragma once

#include "freyd/core/count.hpp"
#include "freyd/core/submodule.hpp"

// Invariants of germs over L = R_p, for a polynomial ring R over a field. Over other rings they throw
// InvalidInput.

namespace freyd {

/// The submodule over R that the initial forms of all elements of N generate, at a rational point p. They are
/// forms in the x − a, so that the cone has its vertex at p. L may also be a quotient, or R one.
Submodule tangent_cone(const Submodule& N);

/// The length of L modulo the partial derivatives of f: infinity unless p is isolated among the critical
/// points.
Count milnor_number(const Element& f);
/// The same modulo f as well.
Count tjurina_number(const Element& f);

}  // namespace freyd
