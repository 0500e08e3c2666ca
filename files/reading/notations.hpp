#pragma once

#include "freyd/core/ring.hpp"
#include "freyd/files/reading/edited_text.hpp"

// Turns other systems' formulas into ours.

namespace freyd::detail {

/// Braces become square brackets, and homalg's |[ a ]| for a residue class becomes (a).
EditedText with_plain_brackets(const EditedText& text);

/// Singular's x(1)(2) and Macaulay2's x_(1,2) become x_1_2, where R has such a variable.
EditedText with_plain_indices(const EditedText& text, const Ring& R);

/// Whether the text can be in Singular's short notation, which it uses if all names are single letters.
bool may_be_short(const std::string& text, const Ring& R);

/// Writes 2x2y as 2*x^2*y. A word that is no such product stays. Throws InvalidInput if one has two readings.
EditedText with_explicit_products(const EditedText& text, const Ring& R);

}  // namespace freyd::detail
