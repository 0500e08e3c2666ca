#pragma once

#include "freyd/core/matrix.hpp"
#include "freyd/rings/monomial_order.hpp"

namespace freyd {

struct HilbertSeries;

Ring rationals();
Ring integers();
/// F_p, for a prime p < 2^63.
Ring finite_field(std::uint64_t p);
/// The same under its name in worksheets.
inline Ring GF(std::uint64_t p) { return finite_field(p); }
/// K[a]/(f) for K = Q or F_p, and an irreducible polynomial f in the generator a.
Ring field_extension(const Ring& K, const std::string& generator, const ElementLike& f);
/// The field with p^n elements, which is GF(p^n, a) in worksheets. The generator is a root of Conway's
/// polynomial where FLINT knows that.
Ring galois_field(std::uint64_t p, std::size_t n, const std::string& generator);
/// The field K(q_1, ..., q_m) over one of these fields.
Ring rational_functions(const Ring& K, const std::vector<std::string>& parameters);

/// K[x_1, ..., x_n] over one of the rings above. If K has variables itself, the new ones are central and
/// follow them.
Ring polynomial_ring(const Ring& K, const std::vector<std::string>& variables,
                     const MonomialOrder& order = {});

/// The total degree of a polynomial or of an element of a G-algebra; −1 for zero.
std::int64_t degree(const Element& f);
/// The partial derivative of a commutative polynomial, or of a fraction of such.
Element derivative(const Element& f, const std::string& variable);
/// One row for each of them, and one column for each variable.
Matrix jacobian(const Ring& R, const ElementList& f);

/// The polynomial in QQ[t] whose values at large integers are the coefficients of the series. Throws
/// InvalidInput if those follow only a quasi-polynomial.
Element hilbert_polynomial(const HilbertSeries& H);

}  // namespace freyd
