#pragma once

#include <map>

#include "freyd/rings/coefficients/scalar.hpp"

// FLINT's own driver ends in a sieve that writes into the working directory, crashes where it cannot, and is
// neither safe between threads nor interruptible.

namespace freyd::detail {

/// The prime factors of a positive integer, with their exponents. Unless `completely`, a part of more than 64
/// bits without small factors stays whole.
std::map<Number, std::int64_t> integer_factors(Number n, bool completely);

/// A proper divisor of an odd composite of more than 64 bits that is no perfect power.
Number quadratic_sieve(const Number& n);

}  // namespace freyd::detail
