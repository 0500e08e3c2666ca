#pragma once

#include "freyd/core/geometry.hpp"

namespace freyd::detail {

/// Answers in the ambient algebra, for all rings that have one.
class AlgebraGeometry final : public Geometry {
 public:
  std::int64_t dimension(const Matrix& A) const override;
  Count codimension(const Matrix& A) const override;
  Count length(const Matrix& A) const override;
  Count vector_dimension(const Matrix& A) const override;
  Matrix basis(const Matrix& A) const override;
  std::int64_t gelfand_kirillov_dimension(const Matrix& A) const override;

  Element divided(const Element& a, const Element& divisor) const override;
  std::optional<Element> interpolated_determinant(const Matrix& A) const override;
  Matrix localized_further(const Matrix& A, const Ring& T) const override;

  std::vector<Element> variables(const Ring& R) const override;
  void require_grading(const Ring& R, const VariableDegrees& weights) const override;
  bool is_positive(const VariableDegrees& weights) const override;
  std::map<Degree, Element> homogeneous_parts(const Element& a,
                                              const VariableDegrees& weights) const override;
  HilbertSeries hilbert_series(const Matrix& A, const Grading& grading) const override;
  Count hilbert_function(const Matrix& A, const VariableDegrees& weights, const std::vector<Degree>& columns,
                         const Degree& d) const override;
};

const Geometry& algebra_geometry();

}  // namespace freyd::detail
