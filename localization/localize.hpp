#pragma once

#include "freyd/core/denominator_set.hpp"
#include "freyd/core/operands.hpp"

namespace freyd {

/// S⁻¹R. Equal sets give equal rings. In a noncommutative ring S must be central, or a left Ore set of a
/// domain: a failing pair is reported with InvalidInput, and a set that has no proof with Unsupported.
Ring localize(const Ring& R, const MultiplicativeSet& S);
Element localize(const Element& a, const MultiplicativeSet& S);
template <detail::Unringed T>
Element localize(const T& a, const MultiplicativeSet& S) {
  return localize(detail::beside(a, S), S);
}
Matrix localize(const Matrix& A, const MultiplicativeSet& S);
Submodule localize(const Submodule& N, const MultiplicativeSet& S);

}  // namespace freyd
