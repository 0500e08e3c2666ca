#include "freyd/rings/geometry/algebra_geometry.hpp"

#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/algebra/interpolation.hpp"
#include "freyd/rings/ring_map.hpp"

namespace freyd::detail {

const Geometry& algebra_geometry() {
  static const AlgebraGeometry geometry;
  return geometry;
}

Element AlgebraGeometry::divided(const Element& a, const Element& divisor) const {
  return algebra_of(a.ring()).divided(a, divisor);
}

std::optional<Element> AlgebraGeometry::interpolated_determinant(const Matrix& A) const {
  return determinant_by_interpolation(A);
}

std::vector<Element> AlgebraGeometry::variables(const Ring& R) const {
  const Algebra& S = ambient(R, {});
  return ElementList(S.named(S.names())).in(R);
}

Matrix AlgebraGeometry::localized_further(const Matrix& A, const Ring& T) const {
  const Algebra& S = ambient(A.ring(), "a base change between localizations");
  return RingMap(A.ring(), T, S.named(S.names()))(A);
}

}  // namespace freyd::detail
