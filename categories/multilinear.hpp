#pragma once

#include "freyd/categories/complex.hpp"
#include "freyd/categories/modules.hpp"
#include "freyd/core/determinants.hpp"

// Over a commutative ring.

namespace freyd {

/// The ideal of the (n − i)-minors of the relations, for n generators.
Submodule fitting_ideal(std::size_t i, const Module& M);

/// The generators are the products of k generators, in the order that the powers of a matrix have.
Module exterior_power(std::size_t k, const Module& M);
Module symmetric_power(std::size_t k, const Module& M);
ModuleMorphism exterior_power(std::size_t k, const ModuleMorphism& f);
ModuleMorphism symmetric_power(std::size_t k, const ModuleMorphism& f);

/// It has R in degree 0.
Complex<Modules> koszul_complex(const Ring& R, const ElementList& elements);

}  // namespace freyd
