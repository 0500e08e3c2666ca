#pragma once

#include "freyd/core/linear_systems.hpp"

namespace freyd {

/// Free modules of rows over a computable ring. A morphism is a matrix.
struct Rows {
  struct Object {
    Ring ring;
    std::size_t rank;
  };
  using Morphism = Matrix;

  static Object source(const Matrix& A) { return {A.ring(), A.rows()}; }
  static Object target(const Matrix& A) { return {A.ring(), A.columns()}; }
  static bool same(const Object& F, const Object& G);
  static Matrix identity(const Object& F) { return identity_matrix(F.ring, F.rank); }
  static Matrix zero(const Object& F, const Object& G);
  static Matrix compose(const Matrix& A, const Matrix& B) { return A * B; }
  static Matrix add(const Matrix& A, const Matrix& B) { return A + B; }
  static Matrix negate(const Matrix& A) { return -A; }
  static bool is_zero(const Matrix& A) { return freyd::is_zero(A); }
  static Object zero_object(const Object& F) { return {F.ring, 0}; }
  static Object direct_sum(const Object& F, const Object& G);
  static Matrix from_sum(const Matrix& A, const Matrix& B) { return stack(A, B); }
  static Matrix to_sum(const Matrix& A, const Matrix& B) { return augment(A, B); }

  static Matrix weak_kernel(const Matrix& A) { return syzygies(A); }
  static Matrix weak_cokernel(const Matrix& A) { return right_syzygies(A); }
  static std::optional<Matrix> lift(const Matrix& B, const Matrix& A) { return freyd::lift(B, A); }
  static std::optional<Matrix> colift(const Matrix& A, const Matrix& B) { return right_lift(B, A); }
  /// An X such that the rows of A·X·B − T lie in the span of N. Over a noncommutative ring this is not a
  /// linear system, and is supported if B is the identity and N is zero, or if A has a projective cokernel.
  static std::optional<Matrix> solve_two_sided(const Matrix& A, const Matrix& B, const Matrix& T,
                                               const Matrix& N);

  static Matrix weak_kernel_modulo(const Matrix& A, const Matrix& N) { return syzygies(A, N); }
  static std::optional<Matrix> lift_modulo(const Matrix& B, const Matrix& A, const Matrix& N) {
    return freyd::lift(B, A, N);
  }
  static bool factors(const Matrix& B, const Matrix& A);
  /// A matrix with the same row span, which depends on that span alone.
  static Matrix representative(const Matrix& A);

  /// A smaller presentation of the same cokernel: the generators that stay, and all old ones in terms of
  /// them.
  struct Simplified {
    Matrix relations;
    Matrix forth;
    Matrix back;
  };
  /// It depends on the span of the relations alone.
  static const Simplified& simplified(const Matrix& relations);
};

namespace detail {

/// The same at less cost, where the result may depend on the matrix: for invariants, and for relations that
/// were computed from representatives.
const Rows::Simplified& simplified_as_given(const Matrix& relations);
/// The columns in which Gaussian elimination with evident units finds its pivots. Over a local ring those are
/// all that the residue field has.
std::vector<std::size_t> unit_pivots(const Matrix& A);

}  // namespace detail
}  // namespace freyd
