#pragma once

#include "freyd/rings/local/standard_basis.hpp"

// From the graded resolution of the tangent cone. Each gives nothing if that is not graded as it should be.

namespace freyd::detail {

/// The Betti numbers 0 to n of F/N over the local ring modulo J, where N contains J·F.
std::optional<std::vector<std::size_t>> betti_numbers_from_cones(const StandardBasis& N,
                                                                 const StandardBasis& J, std::size_t n);
/// The same over the local ring itself.
std::optional<std::vector<std::size_t>> betti_numbers_from_cone(const StandardBasis& N, std::size_t n);
/// Over that ring, for a module that is not zero.
std::optional<std::size_t> projective_dimension_from_cone(const StandardBasis& N);

}  // namespace freyd::detail
