#pragma once

// Graded modules, and coherent sheaves on Proj.

#include "freyd/categories/graded/functors.hpp"
#include "freyd/categories/graded/invariants.hpp"
#include "freyd/categories/graded/modules.hpp"
#include "freyd/categories/graded/resolution.hpp"
#include "freyd/categories/graded/sheaves.hpp"
