#pragma once

#include "freyd/core/matrix.hpp"

namespace freyd::detail {

/// The differentials of a resolution, each found when it is first read. One thread uses it at a time.
class ResolutionSteps {
 public:
  virtual ~ResolutionSteps() = default;
  /// For i > 0, where step i − 1 is not zero.
  virtual Matrix differential(std::size_t i) = 0;
  virtual std::size_t rank(std::size_t i) { return differential(i).rows(); }
  /// True only if its length is the projective dimension.
  virtual bool is_minimal() const = 0;
};

/// By the route that suits these pruned relations. The result depends on their entries alone.
std::unique_ptr<ResolutionSteps> resolution_steps(const Matrix& relations);

}  // namespace freyd::detail
