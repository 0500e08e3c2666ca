#pragma once

#include "freyd/categories/graded_modules.hpp"
#include "freyd/core/denominator_set.hpp"

// The functors of modules, with degrees. Each value is the one for the ungraded modules, on the same
// generators.

namespace freyd {

GradedModule tensor(const GradedModule& G, const GradedModule& H);
GradedMorphism tensor(const GradedMorphism& f, const GradedMorphism& g);
GradedMorphism tensor(const GradedMorphism& f, const GradedModule& H);
GradedMorphism tensor(const GradedModule& G, const GradedMorphism& g);

GradedModule ext(std::size_t i, const GradedModule& G, const GradedModule& H);
GradedMorphism ext(std::size_t i, const GradedMorphism& f, const GradedModule& H);
GradedMorphism ext(std::size_t i, const GradedModule& G, const GradedMorphism& g);
GradedModule ext(std::size_t i, const GradedModule& G);
GradedMorphism ext(std::size_t i, const GradedMorphism& f);

/// The morphisms of all degrees.
inline GradedModule hom(const GradedModule& G, const GradedModule& H) { return ext(0, G, H); }
inline GradedMorphism hom(const GradedMorphism& f, const GradedModule& H) { return ext(0, f, H); }
inline GradedMorphism hom(const GradedModule& G, const GradedMorphism& g) { return ext(0, G, g); }

GradedModule tor(std::size_t i, const GradedModule& G, const GradedModule& H);
GradedMorphism tor(std::size_t i, const GradedMorphism& f, const GradedModule& H);
GradedMorphism tor(std::size_t i, const GradedModule& G, const GradedMorphism& g);

std::vector<GradedMorphism> ext_sequence(std::size_t n, const GradedModule& G, const GradedMorphism& f,
                                         const GradedMorphism& g);
std::vector<GradedMorphism> ext_sequence(std::size_t n, const GradedMorphism& f, const GradedMorphism& g,
                                         const GradedModule& H);
std::vector<GradedMorphism> ext_sequence(std::size_t n, const GradedMorphism& f, const GradedMorphism& g);

GradedModule exterior_power(std::size_t k, const GradedModule& G);
GradedModule symmetric_power(std::size_t k, const GradedModule& G);
GradedMorphism exterior_power(std::size_t k, const GradedMorphism& f);
GradedMorphism symmetric_power(std::size_t k, const GradedMorphism& f);

GradedMorphism torsion_embedding(const GradedModule& G, const MultiplicativeSet& S);
GradedMorphism torsion_embedding(const GradedModule& G);
inline GradedModule torsion(const GradedModule& G, const MultiplicativeSet& S) {
  return torsion_embedding(G, S).source();
}
inline GradedModule torsion(const GradedModule& G) { return torsion_embedding(G).source(); }

namespace overloads {
/// For a homogeneous element of degree d, a morphism G → H(d).
GradedMorphism hom_morphism(const GradedModule& G, const GradedModule& H, const Matrix& element);
Matrix hom_element(const GradedMorphism& f);
std::vector<GradedMorphism> tor_sequence(std::size_t n, const GradedModule& G, const GradedMorphism& f,
                                         const GradedMorphism& g);
GradedMorphism grade_embedding(const GradedModule& G, std::size_t c);
inline GradedModule grade_submodule(const GradedModule& G, std::size_t c) {
  return overloads::grade_embedding(G, c).source();
}
}  // namespace overloads

}  // namespace freyd
