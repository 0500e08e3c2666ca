#pragma once

#include "freyd/core/homological.hpp"

namespace freyd::detail {

/// For G-algebras and their quotients.
const Homological* affine_homology();

}  // namespace freyd::detail
