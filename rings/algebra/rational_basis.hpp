#pragma once

#include "freyd/core/submodule.hpp"

// Gröbner bases over K(x)⟨y⟩, the localization of an algebra at the nonzero polynomials in some commuting
// variables x. The monomials in the y compare as they do in the algebra. Over other rings there is no answer.

namespace freyd::detail {

/// The reduced basis, with leading coefficients 1.
std::optional<Matrix> basis_over_fractions(const Submodule& N);
std::optional<Matrix> normal_forms_over_fractions(const Matrix& B, const Submodule& N);

}  // namespace freyd::detail
