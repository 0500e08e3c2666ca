#pragma once

// Bicomplexes, filtrations and spectral sequences.

#include "freyd/categories/spectral/functors.hpp"
#include "freyd/categories/spectral/modules.hpp"
#include "freyd/categories/spectral/page.hpp"
