#pragma once

#include "freyd/core/submodule.hpp"

namespace freyd {

/// R / J for any computable ring R. Over a noncommutative ring, J must be two-sided.
Ring operator/(const Ring& R, const Submodule& J);

/// The least two-sided ideal that holds J, as a left ideal.
Submodule two_sided_ideal(const Submodule& J);

}  // namespace freyd
