#pragma once

#include "freyd/categories/graded_modules.hpp"

// Over a commutative ring. An element of Ext is a row with one entry for each of its generators.

namespace freyd {

/// The short exact sequence N → E → M that an element of ext(1, M, N) stands for.
std::pair<ModuleMorphism, ModuleMorphism> extension(const Module& M, const Module& N, const Matrix& element);
/// For a homogeneous element of degree d, the sequence starts at H(d).
std::pair<GradedMorphism, GradedMorphism> extension(const GradedModule& G, const GradedModule& H,
                                                    const Matrix& element);
/// The element of ext(1, target(g), source(f)) for a short exact sequence.
Matrix extension_class(const ModuleMorphism& f, const ModuleMorphism& g);
Matrix extension_class(const GradedMorphism& f, const GradedMorphism& g);
/// The element of ext(i + j, M, P) that a in ext(i, M, N), then b in ext(j, N, P), gives. It adds no sign.
Matrix yoneda_product(std::size_t i, std::size_t j, const Module& M, const Module& N, const Module& P,
                      const Matrix& a, const Matrix& b);
Matrix yoneda_product(std::size_t i, std::size_t j, const GradedModule& M, const GradedModule& N,
                      const GradedModule& P, const Matrix& a, const Matrix& b);

namespace detail {

// A cocycle is a matrix from step i of the resolution of M to the generators of prune(N).

Matrix cocycle(std::size_t i, const Module& M, const Module& N, const Matrix& element);
Matrix class_of_cocycle(std::size_t i, const Module& M, const Module& N, const Matrix& cocycle);
/// For a short exact sequence, over any ring.
Matrix extension_cocycle(const ModuleMorphism& f, const ModuleMorphism& g);

}  // namespace detail
}  // namespace freyd
