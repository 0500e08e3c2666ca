#include "freyd/categories/spectral_page.hpp"
#include "freyd/core/parsing/grid.hpp"

namespace freyd {
namespace {

using CellText = std::function<std::string(const SpectralPage::Cell*)>;

/// The rows from the top down, each after its q, and at last the row of the p.
detail::Grid labelled_cells(const SpectralPage& page, const CellText& show) {
  detail::Grid grid;
  for (std::int64_t q = page.box.q.high; q >= page.box.q.low; --q) {
    grid.push_back({std::to_string(q)});
    for (std::int64_t p = page.box.p.low; p <= page.box.p.high; ++p) {
      const auto cell = page.cells.find({p, q});
      grid.back().push_back(show(cell == page.cells.end() ? nullptr : &cell->second));
    }
  }
  grid.push_back({""});
  for (std::int64_t p = page.box.p.low; p <= page.box.p.high; ++p) grid.back().push_back(std::to_string(p));
  return grid;
}

std::vector<std::string> nonzero_differentials(const SpectralPage& page, const std::string& arrow) {
  const auto place = [](std::int64_t p, std::int64_t q) {
    return "(" + std::to_string(p) + ", " + std::to_string(q) + ")";
  };
  std::vector<std::string> lines;
  for (const auto& [at, cell] : page.cells) {
    if (cell.has_arrow)
      lines.push_back(place(at.first, at.second) + arrow +
                      place(at.first - page.number.value(), at.second + page.number.value() - 1));
  }
  return lines;
}

}  // namespace

std::string to_string(const SpectralPage& page) {
  detail::Grid grid = labelled_cells(page, [](const SpectralPage::Cell* cell) -> std::string {
    if (cell == nullptr) return " .";
    return (cell->has_arrow ? " <-" : " ") +
           (cell->generators == 0 ? "*" : "R^" + std::to_string(cell->generators)) +
           (cell->relations == 0 ? "" : "/" + std::to_string(cell->relations));
  });
  for (auto& row : grid) row[0] = row[0].empty() ? "p:" : "q = " + row[0] + ":";
  std::string text = "page " + to_string(page.number) + "\n" + detail::aligned(grid);
  for (const std::string& line : nonzero_differentials(page, " --> ")) text += "\n" + line;
  return text;
}

std::string to_latex(const SpectralPage& page) {
  const std::string r = page.number.is_finite() ? to_string(page.number) : "\\infty";
  detail::Grid grid = labelled_cells(page, [](const SpectralPage::Cell* cell) -> std::string {
    if (cell == nullptr) return "\\cdot";
    const std::string text =
        (cell->generators == 0 ? "\\ast" : "R^{" + std::to_string(cell->generators) + "}") +
        (cell->relations == 0 ? "" : "/" + std::to_string(cell->relations));
    return cell->has_arrow ? "\\boxed{" + text + "}" : text;
  });
  grid.back()[0] = "\\hline E^{" + r + "}";
  std::string text = "\\begin{array}{r|" + std::string(grid[0].size() - 1, 'c') + "}";
  for (const auto& row : grid) {
    for (const std::string& cell : row)
      text += (&cell != row.data() ? " & " : &row == grid.data() ? " " : " \\\\ ") + cell;
  }
  text += " \\end{array}";
  for (const std::string& line : nonzero_differentials(page, " \\xrightarrow{d^{" + r + "}} "))
    text += " \\quad " + line;
  return text;
}

}  // namespace freyd
