#pragma once

#include "freyd/core/ring.hpp"
#include "freyd/rings/monomial_order.hpp"

namespace freyd {

Ring rationals();
Ring integers();
/// F_p, for a prime p < 2^63.
Ring finite_field(std::uint64_t p);
/// The same under its name in worksheets.
inline Ring GF(std::uint64_t p) { return finite_field(p); }
/// The field K(q_1, ..., q_m) over Q, F_p or such a field.
Ring rational_functions(const Ring& K, const std::vector<std::string>& parameters);

/// K[x_1, ..., x_n] over one of the rings above. If K has variables itself, the new ones are central and
/// follow them.
Ring polynomial_ring(const Ring& K, const std::vector<std::string>& variables,
                     const MonomialOrder& order = {});

/// The total degree of a polynomial or of an element of a G-algebra; −1 for zero.
std::int64_t degree(const Element& f);
/// The partial derivative of a commutative polynomial.
Element derivative(const Element& f, const std::string& variable);

}  // namespace freyd
