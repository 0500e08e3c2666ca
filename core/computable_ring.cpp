#include "freyd/core/computable_ring.hpp"

#include "freyd/core/capabilities.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"

namespace freyd {

const std::string& ComputableRing::identity() const {
  return identity_.get([&] { return structure(); });
}

std::string ComputableRing::structure() const { return "ring@" + std::to_string(detail::next_serial()); }

Element ComputableRing::from_base(const Element& a) const {
  throw Unsupported("there is no map from " + freyd::to_string(a.ring()) + " to " + name());
}

Matrix ComputableRing::entries_from_base(const Matrix& A) const {
  return map_entries(A, ring(), [&](const Element& a) { return from_base(a); });
}

Ring ComputableRing::opposite() const {
  if (!is_commutative())
    throw Unsupported("right modules need the opposite ring, which " + name() + " does not give");
  return ring();
}

Element ComputableRing::from_digits(std::string_view digits) const {
  if (digits.size() <= 9) return from_integer(std::stol(std::string(digits)));
  const std::size_t low = digits.size() / 2;
  const Element high = from_digits(digits.substr(0, digits.size() - low));
  return high * power(from_integer(10), static_cast<std::int64_t>(low)) +
         from_digits(digits.substr(digits.size() - low));
}

Element ComputableRing::power(const Element& a, std::int64_t exponent) const {
  if (exponent == 1) return a;
  const Element root = ComputableRing::power(a, exponent / 2);
  check_interrupt();
  return exponent % 2 == 0 ? root * root : root * root * a;
}

std::optional<Element> ComputableRing::inverse(const Element& a) const {
  const std::optional<Matrix> X = lift(identity_matrix(ring(), 1), scalar_matrix(a, 1));
  if (!X) return std::nullopt;
  const Element b = (*X)(0, 0);
  if (!is_commutative() && a * b != from_integer(1)) return std::nullopt;
  return b;
}

Matrix ComputableRing::lift_along_syzygies(const Matrix& T, const Matrix& A) const {
  return freyd::lift(T, freyd::syzygies(A)).value();
}

Matrix ComputableRing::syzygies_modulo(const Matrix& A, const Matrix& N) const {
  return nonzero_rows(column_range(syzygies(stack(A, N)), 0, A.rows()));
}

Matrix ComputableRing::syzygies_until(const Matrix& A, const Matrix& N,
                                      const std::function<bool(const Matrix&)>& /*enough*/) const {
  return freyd::syzygies(A, N);
}

std::optional<Matrix> ComputableRing::lift_modulo(const Matrix& B, const Matrix& A, const Matrix& N) const {
  const std::optional<Matrix> X = lift(B, stack(A, N));
  if (!X) return std::nullopt;
  return column_range(*X, 0, A.rows());
}

bool detail::has_unique_factorization(const Ring& R) {
  return R->factorization() != nullptr && R->factorization()->has_greatest_divisors();
}

bool ComputableRing::guesses_lifts() const {
  const std::optional<Ring> below =
      fractions() != nullptr || residues() != nullptr ? base_ring() : std::nullopt;
  return below && (*below)->guesses_lifts();
}

Matrix ComputableRing::smaller_generators(const Matrix& A) const {
  Matrix kept = zero_matrix(ring(), 0, A.columns());
  for (const std::size_t i : rows_by_complexity(A)) {
    const Matrix row = row_range(A, i, i + 1);
    if (!freyd::spans(kept, row)) kept = stack(kept, row);
  }
  return kept;
}

std::optional<Matrix> ComputableRing::canonical_presentation(const Matrix& A) const {
  const std::optional<Matrix> G = canonical_generators(A);
  return G ? std::optional(freyd::smaller_generators(*G)) : std::nullopt;
}

std::size_t ComputableRing::rank(const Matrix& A) const {
  // The rows of Z span the part of the row space that vanishes in the columns so far.
  Matrix Z = A;
  std::size_t count = 0;
  for (std::size_t j = 0; j < A.columns(); ++j) {
    const Matrix column = column_range(Z, j, j + 1);
    if (freyd::is_zero(column)) continue;
    ++count;
    Z = freyd::smaller_generators(freyd::syzygies(column) * Z);
  }
  return count;
}

}  // namespace freyd
