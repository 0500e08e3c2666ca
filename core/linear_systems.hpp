#pragma once

#include "freyd/core/matrix.hpp"

namespace freyd {

/// A matrix whose rows generate {x : x·A = 0}.
Matrix syzygies(const Matrix& A);
/// A matrix whose rows generate {x : x·A lies in the row span of N}.
Matrix syzygies(const Matrix& A, const Matrix& N);

/// An X with X·A = B, or nothing if there is none. A second lift along A reuses the work of the first.
std::optional<Matrix> lift(const Matrix& B, const Matrix& A);
/// An X such that the rows of X·A − B lie in the row span of N, or nothing.
std::optional<Matrix> lift(const Matrix& B, const Matrix& A, const Matrix& N);
/// A U with U·syzygies(A) = T. Throws InvalidInput unless T·A = 0.
Matrix lift_along_syzygies(const Matrix& T, const Matrix& A);
/// Whether B lifts along A. Cheaper than finding the lift.
bool spans(const Matrix& A, const Matrix& B);

/// The transpose over the opposite ring. It reverses products, and presents the dual of a map of free
/// modules.
Matrix dual(const Matrix& A);
/// A matrix whose columns generate {x : A·x = 0}.
Matrix right_syzygies(const Matrix& A);
/// An X with A·X = B, or nothing.
std::optional<Matrix> right_lift(const Matrix& B, const Matrix& A);

/// The rank over the skew field of fractions of a domain.
std::size_t rank(const Matrix& A);

/// A matrix with the same row span, and usually fewer or simpler rows.
Matrix smaller_generators(const Matrix& A);

namespace detail {

/// Throws Unsupported, naming the operation, unless R is known to be a domain.
void require_domain(const Ring& R, const std::string& operation);

}  // namespace detail

}  // namespace freyd
