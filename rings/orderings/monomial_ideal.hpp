#pragma once

#include <map>

#include "freyd/rings/groebner/problem.hpp"

namespace freyd {
struct HilbertSeries;
}

namespace freyd::detail {

inline bool divides(const Exponents& a, const Exponents& b) {
  return std::equal(a.begin(), a.end(), b.begin(), std::less_equal());
}

/// The number of monomials of degree below k in r variables.
double monomials_below(std::size_t k, std::size_t r);

/// Those that no other one divides.
std::vector<Exponents> minimal_monomials(std::vector<Exponents> monomials);

/// Minimal generators of the intersection of two monomial ideals.
std::vector<Exponents> common_multiples(const std::vector<Exponents>& I, const std::vector<Exponents>& J);

/// The monomials that no leading monomial of this column divides, by ascending degree and below a bound. They
/// must be finitely many.
std::vector<Exponents> standard_monomials(const std::vector<LeadingMonomial>& leads, std::size_t variables,
                                          std::size_t column = 0, std::int64_t below = INT64_MAX);

/// The series that counts, by degree, the monomials that no leading monomial of their column divides.
HilbertSeries standard_monomial_series(const std::vector<LeadingMonomial>& leads, const Weights& weights,
                                       const Weights& shifts);

/// The number of those monomials, or nothing if it is infinite. Only the marked variables count, and only
/// they may occur.
std::optional<std::int64_t> count_standard_monomials(const std::vector<LeadingMonomial>& leads,
                                                     const Weights& marked, std::size_t columns);

/// The least degree from which on the leading monomials divide all monomials, if there is one up to the
/// limit.
std::optional<std::int64_t> covered_degree(const std::vector<LeadingMonomial>& leads, const Weights& weights,
                                           const Weights& shifts, std::int64_t limit = INT64_MAX / 2);

/// 1 at a largest set of variables that holds none of the monomials, of which none is 1. Later variables
/// are preferred.
Weights independent_variables(const std::vector<LeadingMonomial>& leads, std::size_t variables);

}  // namespace freyd::detail
