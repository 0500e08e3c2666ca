#pragma once

#include <map>

#include "freyd/core/capabilities.hpp"
#include "freyd/core/integer.hpp"
#include "freyd/rings/interface/algebras.hpp"

// Elements of algebras, read as combinations of standard monomials.

namespace freyd::detail {

/// In their order in the algebra.
Names occurring_variables(const Element& a);
Element monomial(const Ring& A, const Exponents& exponents);
/// The coefficient of each monomial in the variables that are not marked `inside`. They lie in B, which has
/// either all variables or just the marked ones.
std::map<Exponents, Element> coefficients_in(const Element& a, const Weights& inside, const Ring& B);
/// A unit multiple: monic, or over Z with a positive leading coefficient.
Element normalized(const Element& a);

/// That of the commutative polynomial with the same terms, by a variable or a parameter.
Element partial_derivative(const Element& a, const std::string& name);
/// For a rational function in parameters: coprime polynomials, with integer coefficients in characteristic 0.
Fraction as_quotient(const Element& a);
/// The value of a constant without parameters. In characteristic p it lies in [0, p).
std::optional<Rational> rational_value(const Element& a);
/// The root of a monic linear polynomial in one variable, if it is an integer.
std::optional<std::int64_t> integer_root(const Element& f);
/// Whether the powers of a constant grow: it is rational and not ±1 or 0, or holds a transcendental
/// parameter.
bool has_growing_powers(const Element& q);
/// For such a q: the j ≥ 0 with q^j = a, if there is one.
std::optional<std::int64_t> discrete_logarithm(const Element& a, const Element& q);
/// Factors of an element whose variables commute with each other.
std::vector<Element> distinct_factors(const Element& a, bool split_integers = false);

}  // namespace freyd::detail
