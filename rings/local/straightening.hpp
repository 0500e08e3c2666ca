#pragma once

#include "freyd/rings/algebra/algebra.hpp"

namespace freyd::detail {

/// Rows G with N = U·G(φ), for a matrix U that is the identity at the origin, and a change of coordinates φ
/// that is tangent to the identity. The two cokernels have the same cone and the same Betti numbers.
struct Straightened {
  Matrix rows;
  /// Whether φ is the identity, so that the spans are equal too.
  bool keeps_coordinates;
};

/// G consists of low terms of N, and U and φ are polynomial. Nothing if their terms do not show in those of
/// N, or if the search would touch more terms than the limit. No row is zero.
std::optional<Straightened> straightened(const Matrix& N, std::size_t limit);

}  // namespace freyd::detail
