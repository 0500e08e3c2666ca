#pragma once

#include "freyd/categories/modules.hpp"
#include "freyd/core/count.hpp"

// These need no local ring. The Krull dimension and the length are in local_invariants.hpp.

namespace freyd {

/// The height of the annihilator; infinity for the zero module.
Count codimension(const Module& M);
/// Over the field of coefficients.
Count vector_dimension(const Module& M);
/// The standard monomials as rows, by generator and then ascending. Throws InvalidInput if they are
/// infinitely many.
Matrix basis(const Module& M);
/// Over a G-algebra or a quotient of one; −1 for the zero module.
std::int64_t gelfand_kirillov_dimension(const Module& M);

/// At every maximal ideal. The zero module is.
bool is_cohen_macaulay(const Module& M);
/// Whether the map into the double dual is an isomorphism.
bool is_reflexive(const Module& M);

namespace overloads {
/// The length of a maximal M-regular sequence in I; infinity if I·M = M.
Count depth(const Submodule& I, const Module& M);
}  // namespace overloads

}  // namespace freyd
