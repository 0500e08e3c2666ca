#pragma once

#include "freyd/categories/modules.hpp"
#include "freyd/core/denominator_set.hpp"

// t_S(M) is the submodule of the elements that some s ∈ S kills (Hoffmann, Ore localization, associated
// torsion and algorithms, chapter 5). Without S, any nonzero element of a domain may kill them.

namespace freyd {

ModuleMorphism torsion_embedding(const Module& M, const MultiplicativeSet& S);
ModuleMorphism torsion_embedding(const Module& M);
inline Module torsion(const Module& M, const MultiplicativeSet& S) {
  return torsion_embedding(M, S).source();
}
inline Module torsion(const Module& M) { return torsion_embedding(M).source(); }
/// The restriction of f to the torsion submodules.
ModuleMorphism torsion(const ModuleMorphism& f, const MultiplicativeSet& S);
ModuleMorphism torsion(const ModuleMorphism& f);

/// The short exact sequence t_S(M) → M → M/t_S(M).
std::pair<ModuleMorphism, ModuleMorphism> torsion_sequence(const Module& M, const MultiplicativeSet& S);

/// The embedding of {m : s·m lies in the image of f for some s ∈ S}.
ModuleMorphism closure(const ModuleMorphism& f, const MultiplicativeSet& S);

/// For a module over S⁻¹R, the R-submodule that its generators span.
Module contract(const Module& M);

namespace detail {

/// The submodule that the rows generate, with a small presentation that depends on the submodule alone.
ModuleMorphism pruned_submodule(const Module& M, const Matrix& rows);

}  // namespace detail
}  // namespace freyd
