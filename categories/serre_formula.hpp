#pragma once

#include "freyd/categories/modules.hpp"

namespace freyd::detail {

/// Σ (−1)^i·length Tor_i(M, N) over a local ring. Tor needs global Gröbner bases, so the germs come first.
std::int64_t euler_characteristic_of_tor(const Module& M, const Module& N);

}  // namespace freyd::detail
