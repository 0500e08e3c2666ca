#pragma once

#include "freyd/rings/algebra/algebra.hpp"

// For numerators of elements of a polynomial ring whose coefficients hold a finite extension. The results
// hold up to units of that ring.

namespace freyd::detail {

/// f is not zero.
Polynomial gcd_over_extension(const Algebra& A, const Polynomial& f, const Polynomial& g);
std::vector<std::pair<Polynomial, std::int64_t>> factors_over_extension(const Algebra& A,
                                                                        const Polynomial& f);

}  // namespace freyd::detail
