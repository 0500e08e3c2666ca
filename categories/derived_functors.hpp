#pragma once

#include "freyd/categories/modules.hpp"

// With two modules these need a commutative ring. Results are pruned. The value of a functor on a morphism
// goes between its values on the source and the target.

namespace freyd {

Module hom(const Module& M, const Module& N);
ModuleMorphism hom(const ModuleMorphism& f, const Module& N);
ModuleMorphism hom(const Module& M, const ModuleMorphism& g);
/// The morphism that an element of hom(M, N) stands for. The element is a row with one entry for each
/// generator.
ModuleMorphism hom_morphism(const Module& M, const Module& N, const Matrix& element);
/// The element of hom(source(f), target(f)) that stands for f.
Matrix hom_element(const ModuleMorphism& f);

/// Generator i·n + j is the product of generators i and j, where N has n. This one is not pruned.
Module tensor(const Module& M, const Module& N);
ModuleMorphism tensor(const ModuleMorphism& f, const ModuleMorphism& g);
inline ModuleMorphism tensor(const ModuleMorphism& f, const Module& N) { return tensor(f, identity(N)); }
inline ModuleMorphism tensor(const Module& M, const ModuleMorphism& g) { return tensor(identity(M), g); }

Module ext(std::size_t i, const Module& M, const Module& N);
ModuleMorphism ext(std::size_t i, const ModuleMorphism& f, const Module& N);
ModuleMorphism ext(std::size_t i, const Module& M, const ModuleMorphism& g);
/// Ext^i(M, R), a module over the opposite ring.
Module ext(std::size_t i, const Module& M);
ModuleMorphism ext(std::size_t i, const ModuleMorphism& f);

Module tor(std::size_t i, const Module& M, const Module& N);
ModuleMorphism tor(std::size_t i, const ModuleMorphism& f, const Module& N);
ModuleMorphism tor(std::size_t i, const Module& M, const ModuleMorphism& g);

// The long exact sequences, up to degree n, of a short exact sequence f: A → B, g: B → C, in the order of
// their arrows.

/// Hom(M, A) → Hom(M, B) → Hom(M, C) → Ext¹(M, A) → ... → Ext^n(M, C).
std::vector<ModuleMorphism> ext_sequence(std::size_t n, const Module& M, const ModuleMorphism& f,
                                         const ModuleMorphism& g);
/// Hom(C, N) → Hom(B, N) → Hom(A, N) → Ext¹(C, N) → ... → Ext^n(A, N).
std::vector<ModuleMorphism> ext_sequence(std::size_t n, const ModuleMorphism& f, const ModuleMorphism& g,
                                         const Module& N);
/// The same for N = R, over any ring.
std::vector<ModuleMorphism> ext_sequence(std::size_t n, const ModuleMorphism& f, const ModuleMorphism& g);
/// Tor_n(M, A) → Tor_n(M, B) → Tor_n(M, C) → Tor_(n−1)(M, A) → ... → Tor_0(M, C).
std::vector<ModuleMorphism> tor_sequence(std::size_t n, const Module& M, const ModuleMorphism& f,
                                         const ModuleMorphism& g);

namespace detail {

struct GeneratedHomology {
  Module module;
  /// One row for each generator. Column k·n + j belongs to generator k of the resolution of M, and to
  /// generator j of the n that prune(N) has.
  Matrix cycles;
  /// With the relations.
  Matrix boundaries;
};
GeneratedHomology ext_with_cycles(std::size_t i, const Module& M, const Module& N);
GeneratedHomology ext_with_cycles(std::size_t i, const Module& M);
GeneratedHomology tor_with_cycles(std::size_t i, const Module& M, const Module& N);
/// For its length: elimination by units swells fractions, and a germ has no need of it.
Module unpruned_tor(std::size_t i, const Module& M, const Module& N);

}  // namespace detail
}  // namespace freyd
