#pragma once

#include "freyd/rings/algebra/algebra.hpp"

namespace freyd::detail {

/// The data of ambient_ring and affine_ambient_ring.
const Algebra& ambient(const Ring& R, const std::string& operation);
const Algebra& affine_ambient(const Ring& R, const std::string& operation);

}  // namespace freyd::detail
