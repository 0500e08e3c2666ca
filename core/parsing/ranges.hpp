#pragma once

#include <vector>

#include "freyd/core/formula.hpp"

namespace freyd::detail {

/// What first..last stands for: x_1..x_4, a..d or 1..4.
std::vector<Expression::Pointer> expand_range(const Expression& first, const Expression& last);

}  // namespace freyd::detail
