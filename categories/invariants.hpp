#pragma once

#include "freyd/categories/modules.hpp"
#include "freyd/core/count.hpp"

namespace freyd {

/// Over a domain.
std::size_t rank(const Module& M);
/// −1 for the zero module.
Count projective_dimension(const Module& M);
bool is_projective(const Module& M);

/// The least i with Ext^i(M, R) ≠ 0; infinity for the zero module.
Count grade(const Module& M);
/// The largest submodule of grade at least c, over an Auslander regular ring such as a G-algebra or a
/// localization of one.
ModuleMorphism grade_embedding(const Module& M, std::size_t c);
inline Module grade_submodule(const Module& M, std::size_t c) { return grade_embedding(M, c).source(); }

/// Over Z, K[x] and their localizations: each divides the next, units are left out, and each free summand
/// gives a 0.
std::vector<Element> elementary_divisors(const Module& M);

}  // namespace freyd
