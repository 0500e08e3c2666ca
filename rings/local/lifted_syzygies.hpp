#pragma once

#include "freyd/rings/algebra/algebra.hpp"

namespace freyd::detail {

/// Shows that a truncation has found all leading monomials of a span N of rows at the origin. In positive
/// dimension that takes exact information, and the syzygies of low degree over the polynomial ring often hold
/// enough of it, long before a standard basis is complete.
class LiftedSyzygies {
 public:
  /// No row is zero.
  explicit LiftedSyzygies(const Matrix& N);

  /// True only if the leading monomials of the truncation at level k are all. The work counts from the first
  /// call.
  bool confirm(const std::vector<LeadingMonomial>& leads, std::int64_t k, std::size_t work);

 private:
  /// The same for the image alone.
  bool confirm_image(const std::vector<LeadingMonomial>& leads, std::int64_t k, std::size_t work);
  /// Searches on, for syzygies of order below this degree and for all.
  std::vector<Terms> known_syzygies(std::int64_t least_order, std::int64_t degree, std::size_t work);
  void start_attempt(const Weights& orders, std::int64_t k, std::int64_t gap);
  /// Whether it is complete.
  bool advance(const Basis& basis, std::size_t work);

  Matrix N_;
  /// Over Q, where syzygies are slow to reconstruct, modulo a random prime. Otherwise N itself.
  Matrix image_;
  Basis global_;
  /// In the columns after those of N.
  std::vector<Terms> syzygies_;
  /// Those that the sparse search gave, up to this order, and the work past which it runs again.
  std::vector<Terms> sparse_;
  std::int64_t sparse_order_ = 0;
  std::size_t sparse_limit_ = 0;
  std::size_t leads_ = 0;
  /// An attempt asks whether each combination of the rows that vanishes below a degree k is a known syzygy,
  /// up to terms of degree k − gap and more. It truncates the syzygies, and the graph of the rows modulo
  /// those.
  std::optional<Basis> cofactors_;
  std::optional<Basis> graph_;
  /// That of the last attempt with these syzygies and leading monomials.
  std::int64_t gap_ = -1;
  std::size_t work_ = 0;
};

}  // namespace freyd::detail
