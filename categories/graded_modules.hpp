#pragma once

#include "freyd/categories/graded_rows.hpp"
#include "freyd/categories/modules.hpp"

namespace freyd {

/// Finitely presented graded modules and their morphisms of degree 0. The grading belongs to the module, so
/// one ring carries many.
using GradedModules = Freyd<GradedRows>;
using GradedModule = GradedModules::Object;
using GradedMorphism = GradedModules::Morphism;

extern template struct Freyd<GradedRows>;

/// By default generators have degree 0, and variables degree 1.
struct GivenDegrees {
  std::optional<std::vector<Degree>> degrees = {};
  std::optional<std::vector<Degree>> weights = {};
};

/// Throws InvalidInput unless the ring and the span of the relations are homogeneous.
GradedModule graded(const Module& M, const GivenDegrees& given = {});
/// A homogeneous submodule of the free module with these degrees, on the homogeneous parts of its generators.
GradedModule graded(const Submodule& N, const GivenDegrees& given = {});
inline Module ungraded(const GradedModule& G) { return Module(G.relations().matrix); }
ModuleMorphism ungraded(const GradedMorphism& f);

inline const std::vector<Degree>& degrees(const GradedModule& G) { return G.generators().degrees(); }
inline const std::vector<Degree>& weights(const GradedModule& G) {
  return G.generators().weights().variables;
}
inline const Matrix& matrix(const GradedMorphism& f) { return f.datum().matrix; }

/// Throws InvalidInput unless it is well defined, and of degree 0.
GradedMorphism morphism(const GradedModule& G, const Matrix& A, const GradedModule& H);
/// For a central element of degree 0.
GradedMorphism operator*(const Element& a, const GradedMorphism& f);

/// G(d), which has G_(d+n) in degree n.
GradedModule twist(const GradedModule& G, const Degree& d);
GradedMorphism twist(const GradedMorphism& f, const Degree& d);
/// The part of degree at least d, in every coordinate. No weight may be negative.
GradedMorphism truncation_embedding(const GradedModule& G, const Degree& d);
inline GradedModule truncation(const GradedModule& G, const Degree& d) {
  return truncation_embedding(G, d).source();
}

GradedModule prune(const GradedModule& G);
GradedMorphism prune(const GradedMorphism& f);
/// To a quotient or a localization that the weights grade.
GradedModule base_change(const GradedModule& G, const Ring& R);
GradedMorphism base_change(const GradedMorphism& f, const Ring& R);

namespace overloads {
inline const Ring& ring_of(const GradedModule& G) { return G.generators().ring(); }
inline const Matrix& relations(const GradedModule& G) { return G.relations().matrix; }
/// For homogeneous rows.
GradedMorphism submodule(const GradedModule& G, const Matrix& A);
std::pair<GradedMorphism, GradedMorphism> pruning_maps(const GradedModule& G);
}  // namespace overloads

namespace detail {

/// Throws InvalidInput unless d belongs to the grading of G.
void require_degree(const Degree& d, const GradedModule& G);
/// For a module that is known to be graded with these generators.
GradedModule with_degrees(const Module& M, const GradedRows::Object& generators);
/// For a morphism that is known to have degree 0.
GradedMorphism with_degrees(const GradedModule& G, const ModuleMorphism& f, const GradedModule& H);
/// For a monomorphism onto a graded submodule, whose source gets the degrees of the rows.
GradedMorphism graded_embedding(const ModuleMorphism& e, const GradedModule& H);

}  // namespace detail
}  // namespace freyd
