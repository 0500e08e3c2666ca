#pragma once

#include "freyd/rings/algebra/algebra.hpp"

namespace freyd::detail {

/// The data of ambient_ring and affine_ambient_ring.
const Algebra& ambient(const Ring& R, const std::string& operation);
const Algebra& affine_ambient(const Ring& R, const std::string& operation);

/// For a matrix over R / J: one over R, which needs no normal forms.
Matrix any_representatives(const Matrix& A);

/// For an element of a commutative ring with an ambient algebra: a fraction of elements of that.
Fraction ambient_fraction(const Element& a);
/// The sets at which the ring was localized on the way from there, the last one first.
std::vector<MultiplicativeSet> denominator_sets(const Ring& R);

}  // namespace freyd::detail
