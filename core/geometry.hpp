#pragma once

#include <map>

#include "freyd/core/capabilities.hpp"
#include "freyd/core/count.hpp"
#include "freyd/core/degree.hpp"
#include "freyd/core/matrix.hpp"

namespace freyd::detail {

/// What a ring knows if it comes from a polynomial ring or a G-algebra by quotients and localizations. A
/// matrix stands for its cokernel.
class Geometry {
 public:
  virtual ~Geometry() = default;

  virtual std::int64_t dimension(const Matrix& A) const = 0;
  virtual Count codimension(const Matrix& A) const = 0;
  virtual Count length(const Matrix& A) const = 0;
  virtual Count vector_dimension(const Matrix& A) const = 0;
  virtual Matrix basis(const Matrix& A) const = 0;
  virtual std::int64_t gelfand_kirillov_dimension(const Matrix& A) const = 0;

  /// For a polynomial and a divisor of it.
  virtual Element divided(const Element& a, const Element& divisor) const = 0;
  /// For a square matrix of polynomials. Nothing unless they are dense enough for that to pay.
  virtual std::optional<Element> interpolated_determinant(const Matrix& A) const = 0;
  /// The image of a matrix over a localization in a ring that inverts more.
  virtual Matrix localized_further(const Matrix& A, const Ring& T) const = 0;

  /// Without the parameters.
  virtual std::vector<Element> variables(const Ring& R) const = 0;
  /// Throws InvalidInput unless the relations and denominators of the ring are homogeneous.
  virtual void require_grading(const Ring& R, const VariableDegrees& weights) const = 0;
  /// Whether a linear function is positive on all weights.
  virtual bool is_positive(const VariableDegrees& weights) const = 0;
  virtual std::map<Degree, Element> homogeneous_parts(const Element& a,
                                                      const VariableDegrees& weights) const = 0;
  /// For positive weights, in a ring without denominators.
  virtual HilbertSeries hilbert_series(const Matrix& A, const Grading& grading) const = 0;
  /// The dimension in degree d, for these degrees of the columns.
  virtual Count hilbert_function(const Matrix& A, const VariableDegrees& weights,
                                 const std::vector<Degree>& columns, const Degree& d) const = 0;
};

/// Null for a ring of another kind.
const Geometry* find_geometry(const Ring& R);
/// Throws Unsupported, naming the operation, for such a ring.
const Geometry& geometry(const Ring& R, const std::string& operation);
/// Whether no denominators were taken on the way from the ring at the bottom.
bool is_without_denominators(const Ring& R);
/// Relations over that ring. Their cokernel becomes that of A when the denominators are inverted.
Matrix relations_at_bottom(const Matrix& A);

}  // namespace freyd::detail
