#include "freyd/categories/rows.hpp"
#include "freyd/core/computable_ring.hpp"

namespace freyd {
namespace {

/// A G with A·G·A = A, from a finite free resolution of the cokernel of A. That splits, from its end down,
/// exactly if the cokernel is projective.
std::optional<Matrix> inverse_by_resolution(const Matrix& A, std::size_t steps_left) {
  const Matrix identity = identity_matrix(A.ring(), A.rows());
  if (std::optional<Matrix> G = right_lift(identity, A)) return G;
  if (steps_left == 0 || is_zero(syzygies(A))) return std::nullopt;
  // A Gröbner basis has a free module of syzygies sooner than few generators do.
  const Matrix few = smaller_generators(syzygies(A));
  const Matrix Z = steps_left % 3 != 0 ? few : A.ring()->canonical_generators(few).value_or(few);
  const std::optional<Matrix> H = inverse_by_resolution(Z, steps_left - 1);
  return H ? right_lift(identity - *H * Z, A) : std::nullopt;
}

/// The same, or nothing if the cokernel is not projective or neither side has a short resolution.
std::optional<Matrix> generalized_inverse(const Matrix& A) {
  struct Key {};
  return A.remember<Key, std::optional<Matrix>>([&]() -> std::optional<Matrix> {
    const Rows::Simplified& small = detail::simplified_as_given(A);
    const Matrix& B = small.relations;
    // A projective module embeds in its double dual, and most others are told at once by that.
    if (!spans(B, syzygies(right_syzygies(B)))) return std::nullopt;
    constexpr std::size_t steps = 11;
    std::optional<Matrix> G = inverse_by_resolution(B, steps);
    if (!G && (G = inverse_by_resolution(dual(B), steps))) G = dual(*G);
    if (!G) return std::nullopt;
    // What the section of the cokernel leaves over lies in the span of A.
    const Matrix section = (identity_matrix(A.ring(), B.columns()) - *G * B) * small.back;
    return lift(identity_matrix(A.ring(), A.columns()) - small.forth * section, A).value();
  });
}

}  // namespace

std::optional<Matrix> Rows::solve_two_sided(const Matrix& A, const Matrix& B, const Matrix& T,
                                            const Matrix& N) {
  const Ring& R = A.ring();
  if (R->is_commutative()) {
    // Read row by row, A·X·B is X times the Kronecker product.
    const std::optional<Matrix> x =
        freyd::lift(reshape(T, 1, T.rows() * T.columns()), kronecker_product(transpose(A), B),
                    kronecker_product(identity_matrix(R, T.rows()), N));
    return x ? std::optional(reshape(*x, A.columns(), B.rows())) : std::nullopt;
  }
  if (is_zero(N) && B == identity_matrix(R, B.rows())) return right_lift(T, A);
  const std::optional<Matrix> Y = freyd::lift(T, B, N);
  if (!Y || !spans(N, syzygies(A) * T)) return std::nullopt;
  // Now A·G·T agrees with T, since the rows of 1 − A·G are syzygies of A.
  if (const std::optional<Matrix> G = generalized_inverse(A)) return *G * *Y;
  throw Unsupported(
      "this lift or colift is a two-sided equation, which has no algorithm over the noncommutative ring " +
      to_string(R));
}

}  // namespace freyd
