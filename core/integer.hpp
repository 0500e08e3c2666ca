#pragma once

#include <boost/multiprecision/gmp.hpp>

// Kept apart from the other headers of core because it is slow to compile.

namespace freyd {

using Integer = boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
using Rational =
    boost::multiprecision::number<boost::multiprecision::gmp_rational, boost::multiprecision::et_off>;

class Element;
class Ring;
struct Expression;

/// The image of a number in R. Throws InvalidInput unless the denominator is a unit there.
Element from_rational(const Ring& R, const Rational& number);

/// Throws Interrupted where the exponent or the result is past a limit.
Rational power(const Rational& base, const Rational& exponent);

namespace detail {

/// The value of a formula without names.
Rational evaluate_number(const Expression& formula);
/// Throws unless the number is an integer within the limit on exponents.
std::int64_t to_exponent(const Rational& number);

}  // namespace detail
}  // namespace freyd
