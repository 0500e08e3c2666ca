#pragma once

#include "freyd/rings/algebra/algebra.hpp"

namespace freyd::detail {

/// Random values for the transcendental parameters of a field. Leading monomials at these values are those
/// over the rational functions, unless the values lie on one hypersurface. They are integers of 128 bits, or
/// in characteristic p lie in a field of 2^88 elements or more.
class GeneralValues {
 public:
  explicit GeneralValues(const Domain& field);

  /// Rows over a polynomial ring over the field, with the values put in, up to a factor for each row.
  Matrix specialized(const Matrix& A) const;

 private:
  Domain source_;
  Domain target_;
  /// For each parameter, the generator of an extension included.
  std::vector<Scalar> values_;
};

}  // namespace freyd::detail
