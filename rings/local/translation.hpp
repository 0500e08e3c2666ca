#pragma once

#include "freyd/core/matrix.hpp"

// A point has one coordinate for each of the first variables of a polynomial ring.

namespace freyd::detail {

bool is_origin(const std::vector<Element>& point);
/// A with x + c in place of each variable x, for its coordinate c.
Matrix translated(const Matrix& A, const std::vector<Element>& point);
/// The most terms that this makes of one. Infinite if an exponent is so large that the binomials are dear.
double longest_expansion(const Matrix& A, const std::vector<Element>& point);

}  // namespace freyd::detail
