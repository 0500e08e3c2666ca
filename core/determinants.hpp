#pragma once

#include "freyd/core/submodule.hpp"

// Over a commutative ring.

namespace freyd {

Element determinant(const Matrix& A);
/// The ideal of the k × k minors.
Submodule minors(std::size_t k, const Matrix& A);
/// The maps that A induces. The bases are the ascending lists of k indices, in lexicographic order.
Matrix exterior_power(std::size_t k, const Matrix& A);
Matrix symmetric_power(std::size_t k, const Matrix& A);

namespace detail {

enum class Symmetry { alternating, symmetric };

/// That basis, for a free module of rank n.
std::vector<std::vector<std::size_t>> power_basis(Symmetry symmetry, std::size_t k, std::size_t n);
Matrix multilinear_power(Symmetry symmetry, std::size_t k, const Matrix& A);
/// The products of each row of A with the basis of the power k − 1. They present that power of the cokernel.
Matrix multilinear_relations(Symmetry symmetry, std::size_t k, const Matrix& A);

}  // namespace detail
}  // namespace freyd
