#pragma once

#include "freyd/core/capabilities.hpp"

namespace freyd {

/// The irreducible factors of a nonzero commutative polynomial or integer, with their exponents.
std::vector<Factor> factors(const Element& a);

/// For commutative polynomials, integers and their fractions. Monic over a field, and over Z with a positive
/// leading coefficient; in a localization, polynomials without the factors that have become units.
Element gcd(const Element& a, const Element& b);
Element lcm(const Element& a, const Element& b);

/// All ways to write a nonzero element of a G-algebra over a field as a constant times a product of monic
/// irreducible factors. In a commutative ring there is one, since the order does not matter.
std::vector<std::vector<Element>> factorizations(const Element& a);

namespace detail {

/// The pairs (f, g) of non-units with f·g = a and f monic.
std::vector<std::pair<Element, Element>> splittings(const Element& a);

}  // namespace detail
}  // namespace freyd
