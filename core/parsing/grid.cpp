#include "freyd/core/parsing/grid.hpp"

#include <algorithm>

namespace freyd::detail {

std::size_t printed_width(const std::string& text) {
  return std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0) != 0x80; });
}

std::string aligned(const Grid& grid) {
  std::vector<std::size_t> widths(grid.empty() ? 0 : grid[0].size());
  for (const auto& row : grid) {
    for (std::size_t j = 0; j < row.size(); ++j) widths[j] = std::max(widths[j], printed_width(row[j]));
  }
  std::string text;
  for (const auto& row : grid) {
    if (&row != grid.data()) text += '\n';
    for (std::size_t j = 0; j < row.size(); ++j)
      text.append(widths[j] - printed_width(row[j]) + (j > 0 ? 1 : 0), ' ').append(row[j]);
  }
  return text;
}

}  // namespace freyd::detail
