#pragma once

#include "freyd/rings/algebra/algebra.hpp"

namespace freyd::detail {

/// The span of A as a module over R. The ring of A has the variables of R and then copies of them. Modulo the
/// relations it is free over R on the basis, which are their standard monomials in the copies.
Matrix with_restricted_scalars(const Matrix& A, const Matrix& residue_relations,
                               const std::vector<Exponents>& basis, const Ring& R);

}  // namespace freyd::detail
