#pragma once

#include "freyd/localization/dmodules/v_filtration.hpp"

namespace freyd::detail {

/// The derived restriction of F/N to where the positions of a positive weight vanish. The others weigh 0.
/// Only the weights between the integer roots of the b-function survive.
class Restriction {
 public:
  /// Throws Unsupported if there is no b-function. `holonomic` spares a test.
  Restriction(const Submodule& N, const PositionWeights& w, bool holonomic);

  /// The Weyl algebra in the other variables.
  const Ring& ring() const { return smaller_; }
  /// For the homology in degree 0. The first columns are the images of the generators, unless there is none.
  Submodule relations() const;
  /// The differentials d_1, ..., d_length of a complex of finite rank.
  std::vector<Matrix> complex(std::size_t length) const;

 private:
  /// The number of each ∂^m·e_j.
  using Generators = std::map<std::pair<Exponents, std::size_t>, std::size_t>;

  Generators generators(const Weights& shifts, IntegerRange range) const;
  /// The map that d gives modulo the positions, between the generators whose weights lie in the range.
  Matrix truncated(const Matrix& d, const Weights& row_shifts, const Weights& column_shifts,
                   IntegerRange range) const;

  WeylAlgebra D_;
  Weights weights_;
  Ring smaller_;
  Matrix basis_;
  std::optional<IntegerRange> roots_;
};

}  // namespace freyd::detail
