#include "freyd/core/linear_systems.hpp"

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/detail/blocks.hpp"

namespace freyd {
namespace {

bool has_no_entries(const Matrix& A) { return nonzero_rows(A).rows() == 0; }

}  // namespace

Matrix syzygies(const Matrix& A) {
  struct Key {};
  return A.remember<Key, Matrix>([&] {
    if (has_no_entries(A)) return identity_matrix(A.ring(), A.rows());
    const detail::Blocks* blocks = detail::independent_blocks(A);
    return blocks != nullptr ? blocks->syzygies() : A.ring()->syzygies(A).unshared();
  });
}

Matrix syzygies(const Matrix& A, const Matrix& N) {
  detail::require_same_columns(A, N);
  if (has_no_entries(A) || has_no_entries(N)) return syzygies(A);
  struct Key {};
  return A.remember<Key, Matrix>([&] { return A.ring()->syzygies_modulo(A, N).unshared(); }, N.serial());
}

std::optional<Matrix> lift(const Matrix& B, const Matrix& A) {
  detail::require_same_columns(B, A);
  if (has_no_entries(B) || has_no_entries(A)) {
    return is_zero(B) ? std::optional(zero_matrix(A.ring(), B.rows(), A.rows())) : std::nullopt;
  }
  const detail::Blocks* blocks = detail::independent_blocks(A);
  return blocks != nullptr ? blocks->lift(B) : A.ring()->lift(B, A);
}

std::optional<Matrix> lift(const Matrix& B, const Matrix& A, const Matrix& N) {
  detail::require_same_columns(B, A);
  detail::require_same_columns(A, N);
  if (has_no_entries(B) || has_no_entries(N)) return lift(B, A);
  return A.ring()->lift_modulo(B, A, N);
}

Matrix lift_along_syzygies(const Matrix& T, const Matrix& A) {
  if (!is_zero(T * A)) throw InvalidInput("the rows to lift are not syzygies of the matrix");
  if (has_no_entries(A) || detail::independent_blocks(A) != nullptr) return lift(T, syzygies(A)).value();
  return A.ring()->lift_along_syzygies(T, A);
}

bool spans(const Matrix& A, const Matrix& B) {
  detail::require_same_columns(A, B);
  if (A.serial() == B.serial()) return true;
  if (has_no_entries(B) || has_no_entries(A)) return is_zero(B);
  const detail::Blocks* blocks = detail::independent_blocks(A);
  return blocks != nullptr ? blocks->spans(B) : A.ring()->spans(A, B);
}

Matrix smaller_generators(const Matrix& A) {
  const Matrix rows = nonzero_rows(A);
  return rows.rows() == 0 ? rows : A.ring()->smaller_generators(rows);
}

Matrix dual(const Matrix& A) {
  const Ring R = opposite(A.ring());
  return transpose(map_entries(A, R, [](const Element& a) { return opposite(a); }));
}

Matrix right_syzygies(const Matrix& A) { return dual(syzygies(dual(A))); }

std::optional<Matrix> right_lift(const Matrix& B, const Matrix& A) {
  if (B.rows() != A.rows()) {
    throw InvalidInput("the numbers of rows differ: " + std::to_string(B.rows()) + " and " +
                       std::to_string(A.rows()));
  }
  detail::require_same_ring(B.ring(), A.ring());
  const std::optional<Matrix> X = lift(dual(B), dual(A));
  return X ? std::optional(dual(*X)) : std::nullopt;
}

std::size_t rank(const Matrix& A) {
  detail::require_domain(A.ring(), "the rank");
  return has_no_entries(A) ? 0 : A.ring()->rank(A);
}

void detail::require_domain(const Ring& R, const std::string& operation) {
  if (!R->is_domain())
    throw Unsupported(operation + " needs a domain, and " + to_string(R) + " is not known to be one");
}

}  // namespace freyd
