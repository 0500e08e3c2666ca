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

/// For a proper ideal N, the rows of J and those of N with independent linear parts. Nothing unless there are
/// such, and J has no linear parts.
std::optional<Matrix> with_regular_parameters(const StandardBasis& N, const StandardBasis& J);
/// Whether the cone of those rows shows that the added ones are a regular sequence modulo J.
bool is_regular_cut(const StandardBasis& cut, const StandardBasis& J);
/// From the Betti numbers modulo so many of those.
std::optional<std::vector<std::size_t>> doubled(std::optional<std::vector<std::size_t>> numbers,
                                                std::size_t times);

}  // namespace freyd::detail
