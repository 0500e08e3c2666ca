#pragma once

#include <string>
#include <vector>

namespace freyd::detail {

/// Rows of cells, all equally many.
using Grid = std::vector<std::vector<std::string>>;

/// The printed width of UTF-8 text.
std::size_t printed_width(const std::string& text);
/// One line for each row, with the columns flush right.
std::string aligned(const Grid& grid);

}  // namespace freyd::detail
