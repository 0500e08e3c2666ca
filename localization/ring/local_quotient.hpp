#pragma once

#include "freyd/core/submodule.hpp"

namespace freyd::detail {

/// The local ring of A / J at a prime, as the quotient of the local ring of A. That one never needs a Gröbner
/// basis of J, which would pay for all far components.
class LocalQuotient {
 public:
  /// For a prime of A / J.
  explicit LocalQuotient(const Submodule& P);

  /// From the localization of A / J.
  Matrix rewritten(const Matrix& B) const;
  /// Back to L, which is that localization.
  static Matrix restored(const Matrix& B, const Ring& L);

 private:
  Ring ring_;
  std::uint64_t serial_ = next_serial();
};

}  // namespace freyd::detail
