#pragma once

#include "freyd/rings/detail/algebra.hpp"

// Questions about quotients and localizations of an algebra are answered in that algebra.

namespace freyd::detail {

/// Whether R comes from an algebra by quotients and localizations.
bool has_ambient(const Ring& R);
/// Whether it comes from one by quotients alone.
bool is_affine(const Ring& R);

/// That algebra. Throws Unsupported, naming the operation, if there is none.
const Algebra& ambient(const Ring& R, const std::string& operation);
/// The same for an affine ring.
const Algebra& affine_ambient(const Ring& R, const std::string& operation);

/// A representative of an element of an affine ring.
Element to_ambient(const Element& a);
/// The full preimage of N.
Submodule to_ambient(const Submodule& N);

}  // namespace freyd::detail
