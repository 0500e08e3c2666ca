#pragma once

#include <optional>

#include "freyd/files/reading/edited_text.hpp"

// Undoes how other systems arrange a matrix on the screen. Each function leaves other text as it is.

namespace freyd::detail {

/// Drops Macaulay2's label "o1 = " and the type below the value, and joins what it wrapped at rules of
/// dashes.
EditedText without_session_layout(const EditedText& text);

/// Drops the line in which GAP names a ring of residues, and states its modulus below the matrix.
EditedText without_gap_heading(const EditedText& text);

/// The list of rows, if the text has Macaulay2's bars around entries that spaces separate.
std::optional<EditedText> rows_between_bars(const EditedText& text);

/// The list of rows, if the text is a table of integers, as from GAP over residues, with a dot for zero.
std::optional<EditedText> rows_of_integers(const EditedText& text);

/// Joins the indented lines in which Singular continues a row. Throws InvalidInput if they could as well be
/// rows, and `columns` does not decide.
EditedText with_whole_rows(const EditedText& text, std::optional<std::size_t> columns);

}  // namespace freyd::detail
