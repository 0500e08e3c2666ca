#pragma once

#include "freyd/rings/local/standard_basis.hpp"

namespace freyd::detail {

/// The Betti numbers 0 to n of F/N over the local ring modulo J, where N contains J·F. Nothing if a map in
/// the resolution of the cone would have more entries than the size, or the jets that it calls for more
/// terms.
std::optional<std::vector<std::size_t>> betti_numbers_from_cones(const StandardBasis& N,
                                                                 const StandardBasis& J, std::size_t n,
                                                                 std::size_t size);

}  // namespace freyd::detail
