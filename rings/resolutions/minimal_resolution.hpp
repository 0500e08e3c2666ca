#pragma once

#include "freyd/rings/resolutions/schreyer.hpp"

namespace freyd::detail {

/// What is left of Schreyer's resolution once the constant entries between generators of equal degree have
/// cancelled their rows and columns. For homogeneous input it is minimal.
class MinimalResolution {
 public:
  /// Rows whose terms have the generators of the step below in their final numbers.
  struct Differential {
    std::vector<std::vector<FrameRow::Term>> rows;
    std::vector<Coefficients> coefficients;
  };

  explicit MinimalResolution(const FrameInput& input) : schreyer_(input) {}

  Frame& frame() { return schreyer_.frame(); }
  /// The generators of the frame that are left in a step, by ascending degree. This needs no differential of
  /// the result.
  const Indices& generators(std::size_t step);
  /// It calls `take` with consecutive parts, which bounds the memory.
  void differential(std::size_t step, const std::function<void(Differential)>& take);

 private:
  /// A pivot pairs a row of one step with a column, which is a generator of the step below.
  enum class Fate : char { stays, pivot_row, pivot_column };
  struct Step {
    std::vector<Fate> fates;
    std::optional<Indices> generators;
  };
  /// The constant parts of some rows, on some columns of their degree.
  struct Constants {
    Indices rows;
    Indices columns;
  };
  /// Chooses the pivots of the differential from the next step.
  void find_pivots();
  std::vector<Constants> constant_parts(std::size_t step);
  Elimination constant_matrix(std::size_t step, Constants& part, const Indices& places);

  SchreyerResolution schreyer_;
  std::deque<Step> steps_;
};

}  // namespace freyd::detail
