#pragma once

#include "freyd/core/hilbert_series.hpp"
#include "freyd/rings/algebra/algebra.hpp"

namespace freyd::detail {

/// Shows that a truncation has found all leading monomials of a span N of rows at the origin. In positive
/// dimension that takes exact information, and a few syzygies over the polynomial ring often hold enough of
/// it, long before a standard basis is complete.
class LiftedSyzygies {
 public:
  /// No row is zero.
  explicit LiftedSyzygies(const Matrix& N);

  /// True only if the leading monomials of the truncation at level k are all. The work counts from the first
  /// call.
  bool confirm(const std::vector<LeadingMonomial>& leads, std::int64_t k, std::size_t work);

 private:
  /// Whether each combination of the rows that vanishes below the level is a known syzygy, up to terms of
  /// degree level − gap and more. The rows count with these degrees.
  struct Question {
    Weights orders;
    std::int64_t level = 0;
    std::int64_t gap = -1;
  };

  struct Search {
    std::vector<Terms> syzygies;
    /// The order that it has reached, and the limit past which it runs again.
    std::int64_t order = 0;
    std::size_t limit = 0;
  };

  /// Searches on, and sparsely for orders below this degree. Returns whether there are more.
  bool find_syzygies(std::int64_t degree, std::size_t work);
  void ask(const Question& question);
  /// Nothing if the work does not suffice yet.
  std::optional<bool> answer(const HilbertSeries& cone, std::size_t work);
  bool other_primes_agree(const HilbertSeries& cone) const;

  Matrix N_;
  /// Over Q, where syzygies are slow to reconstruct, modulo a random prime. Otherwise N itself.
  Matrix image_;
  Basis global_;
  /// From that basis, in the columns after those of N.
  std::vector<Terms> syzygies_;
  Search pairs_;
  /// With all and with some of an initial form among the given terms.
  Search narrow_;
  Search wide_;

  std::size_t leads_ = 0;
  /// The last one with these syzygies and leading monomials. While it is open, the syzygies are being
  /// truncated, and so is the graph of the rows modulo those.
  Question question_;
  std::optional<Basis> cofactors_;
  std::optional<Basis> graph_;
  std::size_t work_ = 0;
};

}  // namespace freyd::detail
