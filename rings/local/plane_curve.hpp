#pragma once

#include "freyd/core/hilbert_series.hpp"
#include "freyd/rings/algebra/algebra.hpp"

namespace freyd::detail {

/// Forms in three variables over a small prime field, one of which has a low degree d. In Noether position
/// its ring is free of rank d over K[y, z], so the other forms make a matrix of binary forms, and the degrees
/// of its syzygies give the Hilbert series. For forms of degree q that takes d³q² operations on dense arrays.
class FormsOnPlaneCurve {
 public:
  /// Nothing for other rows, or if no point off the curve is found.
  static std::optional<FormsOnPlaneCurve> of(const Matrix& forms);

  /// The work, as Basis::work counts it, for which F4 takes about half the time of `series`.
  std::size_t work() const;
  /// That of the cokernel.
  HilbertSeries series() const;

 private:
  FormsOnPlaneCurve() = default;

  std::uint16_t prime_ = 0;
  /// In the new coordinates, as are the linear forms that were the variables.
  Terms curve_{3};
  std::vector<Terms> variables_;
  /// The others, in the given coordinates.
  std::vector<Terms> forms_;
};

}  // namespace freyd::detail
