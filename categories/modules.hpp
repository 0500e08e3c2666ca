#pragma once

#include "freyd/categories/freyd_category.hpp"
#include "freyd/categories/rows.hpp"
#include "freyd/core/operands.hpp"

namespace freyd {

/// Finitely presented left modules.
using Modules = Freyd<Rows>;
using Module = Modules::Object;
using ModuleMorphism = Modules::Morphism;

extern template struct Freyd<Rows>;

/// The free module modulo the rows of A.
inline Module cokernel(const Matrix& A) { return Module(A); }
inline Module cokernel(const Submodule& N) { return Module(N.generators()); }
inline Module free_module(const Ring& R, std::size_t n) { return Module(zero_matrix(R, 0, n)); }
/// N on its given generators.
Module module(const Submodule& N);
/// N/N2 on the generators of N. Throws InvalidInput unless N holds N2.
Module module(const Submodule& N, const Submodule& N2);
/// Row i of A is the image of generator i. Throws InvalidInput unless relations go to relations.
inline ModuleMorphism morphism(const Module& M, const Matrix& A, const Module& N) {
  return Modules::morphism(M, A, N);
}
/// The embedding of the submodule of M that the rows of A generate.
ModuleMorphism submodule(const Module& M, const Matrix& A);

inline const Ring& ring_of(const Module& M) { return M.generators().ring; }
inline const Matrix& relations(const Module& M) { return M.relations(); }
inline const Matrix& matrix(const ModuleMorphism& f) { return f.datum(); }

/// An isomorphic module with fewer generators and relations. Over a local ring, and for a graded module, the
/// number of generators is the least possible. Equal modules give the same result.
Module prune(const Module& M);
/// The isomorphisms M → prune(M) and back.
std::pair<ModuleMorphism, ModuleMorphism> pruning_maps(const Module& M);
/// The morphism between the pruned source and target.
ModuleMorphism prune(const ModuleMorphism& f);

/// For a commutative ring.
Submodule annihilator(const Module& M);
/// The left ideal that kills the elements of M that the rows of B give.
Submodule annihilator(const Module& M, const Matrix& B);
/// The left ideal that kills all generators (Hoffmann, Ore localization, associated torsion and algorithms,
/// definition 5.21).
Submodule pre_annihilator(const Module& M);

/// The tensor product with a ring that was built on the ring of the module, or inverts more.
Module base_change(const Module& M, const Ring& R);
ModuleMorphism base_change(const ModuleMorphism& f, const Ring& R);

/// Multiplication by a central element.
ModuleMorphism operator*(const Element& a, const ModuleMorphism& f);
inline ModuleMorphism operator*(const ModuleMorphism& f, const Element& a) { return a * f; }
template <detail::PlainInteger N>
ModuleMorphism operator*(N n, const ModuleMorphism& f) {
  return detail::beside(n, f.datum()) * f;
}

std::string to_string(const Module& M);
std::ostream& operator<<(std::ostream& out, const Module& M);
std::ostream& operator<<(std::ostream& out, const ModuleMorphism& f);

namespace detail {
/// An isomorphism onto a smaller presentation, which may differ between equal modules.
ModuleMorphism pruning_as_given(const Module& M);
/// Its target. That is enough for an invariant.
inline Module pruned_as_given(const Module& M) { return pruning_as_given(M).target(); }
}  // namespace detail

}  // namespace freyd
