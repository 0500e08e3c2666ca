#pragma once

#include "freyd/core/integer.hpp"
#include "freyd/rings/algebra/algebra.hpp"

namespace freyd::detail {

/// The Betti numbers 0 to n of F/N over the local ring modulo J, from one truncation of N. The rows of J are
/// a regular sequence, perhaps an empty one, and N contains J·F. The leading monomials of N may be in other
/// coordinates. Only the terms of N below `level_of_tate_complex` count.
std::vector<Integer> betti_numbers_from_truncation(const Matrix& N, const std::vector<LeadingMonomial>& leads,
                                                   const Matrix& J, std::size_t n);
/// The corner, or else a degree above the regularity of the cone.
std::int64_t level_of_tate_complex(const Matrix& N, const std::vector<LeadingMonomial>& leads);

}  // namespace freyd::detail
