#pragma once

#include "freyd/vocabulary/table.hpp"

// What a front end in another language needs beside the table.

namespace freyd::vocabulary {

/// Where names, paths and formulas are all strings: parses those that stand for elements or equations.
Arguments with_formulas(const Function& function, Arguments arguments);

/// Text that is equal for equal elements of a ring, and for their images in its localizations that are
/// domains. Where the ring has no canonical form, many elements share it.
std::string invariant_text(const Element& a);

/// LaTeX that MathJax reads, or nothing for a value that is best shown as text.
std::optional<std::string> typeset(const Value& value);

}  // namespace freyd::vocabulary
