#pragma once

#include "freyd/rings/algebra/algebra.hpp"

namespace freyd::detail {

/// The reduced Gröbner basis, in this order, of the polynomials p with p(f) in I. It is found by linear
/// algebra if S/I has a modest dimension, and a degree order shows that before `direct` is complete.
std::optional<std::vector<Terms>> relations_by_order_change(const Submodule& I, const std::vector<Element>& f,
                                                            const OrderMatrix& order, const Basis& direct);

/// A monic Gröbner basis of an ideal over rational functions, with the leading terms first, if one with the
/// parameters as lesser variables is found before `direct` is complete.
std::optional<std::vector<Terms>> basis_by_parameters_as_variables(const Submodule& I, const Basis& direct);

}  // namespace freyd::detail
