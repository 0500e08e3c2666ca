#include "freyd/core/linear_systems.hpp"

#include "freyd/core/capabilities.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/core/spans/blocks.hpp"

namespace freyd {
namespace {

bool has_no_entries(const Matrix& A) { return nonzero_rows(A).rows() == 0; }

/// The element built anew under the current options, or nothing if a denominator in it proves to be no unit.
std::optional<Element> rebuilt(const Element& a) {
  const Ring& R = a.ring();
  if (const Residues* residues = R->residues()) {
    const std::optional<Element> above = rebuilt(residues->representative(a));
    return above ? std::optional(R->from_base(*above)) : std::nullopt;
  }
  if (R->fractions() == nullptr) return a;
  const auto [s, r] = R->fractions()->left_fraction(a);
  const std::optional<Element> bottom = rebuilt(s);
  const std::optional<Element> top = rebuilt(r);
  const std::optional<Element> reciprocal = bottom ? R->inverse(R->from_base(*bottom)) : std::nullopt;
  return reciprocal && top ? std::optional(*reciprocal * R->from_base(*top)) : std::nullopt;
}

/// A lift that was found without certification, and then multiplied out with it.
std::optional<Matrix> guessed_lift(const Matrix& B, const Matrix& A) {
  std::optional<Matrix> guess;
  {
    Options options = current_options();
    options.certify = false;
    const OptionScope scope(std::move(options));
    guess = A.ring()->lift(B, A);
  }
  if (!guess) return std::nullopt;
  const Matrix X =
      map_entries(*guess, A.ring(), [](const Element& a) { return rebuilt(a).value_or(a.ring().zero()); });
  return X * A == B ? std::optional(X) : std::nullopt;
}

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
  if (const detail::Blocks* blocks = detail::independent_blocks(A)) return blocks->lift(B);
  if (current_options().certify && A.ring()->guesses_lifts() &&
      detail::takes_route("certified_lift", "guess")) {
    if (std::optional<Matrix> X = guessed_lift(B, A)) return X;
  }
  return A.ring()->lift(B, A);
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
  detail::require_same_rows(B, A);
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
