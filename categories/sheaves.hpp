#pragma once

#include "freyd/categories/modules.hpp"
#include "freyd/categories/serre_quotient.hpp"
#include "freyd/core/denominator_set.hpp"

// The two ready Serre quotients of modules.

namespace freyd {

using ModuleSubcategory = SerreQuotient<Modules>::Subcategory;

/// The modules whose elements are each killed by an element of S. The quotient is the category of modules
/// over S⁻¹R. Throws InvalidInput unless S is a left Ore set.
ModuleSubcategory killed_by(const MultiplicativeSet& S);
/// The modules supported on V(I), over a commutative ring. The quotient is the category of coherent sheaves
/// on the complement of V(I).
ModuleSubcategory supported_on(const Submodule& I);

}  // namespace freyd
