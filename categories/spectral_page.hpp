#pragma once

#include "freyd/categories/modules.hpp"
#include "freyd/categories/spectral_sequence.hpp"

namespace freyd {

/// The outline of a page.
struct SpectralPage {
  struct Cell {
    /// Both are 0 in a category without presentations.
    std::size_t generators;
    std::size_t relations;
    /// Whether the differential out of it is not zero.
    bool has_arrow;

    bool operator==(const Cell&) const = default;
  };

  Count number;
  IndexBox box;
  /// Those at (p, q) that are not zero.
  std::map<std::pair<std::int64_t, std::int64_t>, Cell> cells;
};

/// A grid with p to the right and q upwards, and below it the differentials that are not zero.
std::string to_string(const SpectralPage& page);
std::string to_latex(const SpectralPage& page);

namespace detail {

template <class Object>
SpectralPage::Cell page_cell(const Object& A, bool has_arrow) {
  if constexpr (requires { A.original; }) {
    return page_cell(A.original, has_arrow);
  } else if constexpr (requires { relations(A).rows(); }) {
    return {relations(A).columns(), relations(A).rows(), has_arrow};
  } else {
    return {0, 0, has_arrow};
  }
}

}  // namespace detail

template <class C>
SpectralPage page(const SpectralSequence<C>& E, Count r) {
  SpectralPage outline{r, E.box(), {}};
  for (std::int64_t p = outline.box.p.low; p <= outline.box.p.high; ++p) {
    for (std::int64_t q = outline.box.q.low; q <= outline.box.q.high; ++q) {
      const typename C::Object A = E.page(r, p, q);
      if (!is_zero(A))
        outline.cells.emplace(
            std::pair(p, q),
            detail::page_cell(A, r.is_finite() && !is_zero(E.differential(r.value(), p, q))));
    }
  }
  return outline;
}

}  // namespace freyd
