#pragma once

#include <optional>

#include "freyd/rings/groebner/trace.hpp"

namespace freyd::detail {

/// Recovers rows over Q from their images at many primes. The last few primes take no part in that, and only
/// confirm the answer.
class Reconstruction {
 public:
  static constexpr std::size_t confirming_primes = 4;

  explicit Reconstruction(std::span<const std::unique_ptr<Images>> images);
  Reconstruction(const Reconstruction&) = delete;
  Reconstruction& operator=(const Reconstruction&) = delete;
  ~Reconstruction();

  /// Nothing if the primes do not suffice.
  std::optional<Coefficients> row(Slot slot) const;

 private:
  struct Source {
    const Images* images;
    std::size_t lane;
    ulong prime;
  };
  struct Tree;

  std::vector<Source> sources_;
  Number modulus_ = 1;
  std::unique_ptr<Tree> tree_;
};

}  // namespace freyd::detail
