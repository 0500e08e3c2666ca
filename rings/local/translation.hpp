#pragma once

#include "freyd/core/matrix.hpp"

// A point has one coordinate for each of the first variables of a polynomial ring.

namespace freyd::detail {

/// A with this image in place of the variable number v.
Matrix with_image(const Matrix& A, std::size_t v, const Element& image);
bool is_origin(const std::vector<Element>& point);
/// A with x + c in place of each variable x, for its coordinate c.
Matrix translated(const Matrix& A, const std::vector<Element>& point);
/// The same below a degree in the first variables. The coordinates may be residues of other variables modulo
/// these relations, by which it is reduced.
Matrix translated(const Matrix& A, const std::vector<Element>& point, const Matrix& relations,
                  std::int64_t below);
/// The most terms that this makes of one. Infinite if an exponent is so large that the binomials are dear.
double longest_expansion(const Matrix& A, const std::vector<Element>& point);

}  // namespace freyd::detail
