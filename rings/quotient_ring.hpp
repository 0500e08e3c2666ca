#pragma once

#include "freyd/core/submodule.hpp"

namespace freyd {

/// R / J for any computable ring R. Over a noncommutative ring, J must be two-sided.
Ring operator/(const Ring& R, const Submodule& J);

}  // namespace freyd
