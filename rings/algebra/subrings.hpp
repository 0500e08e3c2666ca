#pragma once

#include "freyd/rings/algebra/algebra.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/interface/subrings.hpp"

// The Gröbner bases behind interface/subrings.hpp, for an algebra A and a subring B on some of its variables.

namespace freyd::detail {

/// N in an admissible ordering that puts the other variables first. Throws Unsupported if there is none.
Problem elimination_problem(const Submodule& N, const Names& subring);
/// N in the ordering that compares the other variables by `order`, then the column, and then those of B.
/// Throws Unsupported unless that is admissible.
Problem block_problem(const Submodule& N, const Names& subring, const OrderMatrix& order);
/// N + Σ (t_i − f_i)·F over the algebra with a new last variable t_i for each of the commuting elements f_i.
Submodule graph(const std::vector<Element>& f, const Submodule& N);

/// The leading term of a row as a polynomial in the other variables, with its coefficient in B.
struct LeadingCoefficient {
  LeadingMonomial monomial;
  Element coefficient;
};

/// Those of a Gröbner basis of N, ascending, for an ordering that compares the other variables first, then
/// the column, and then those of B, which must commute. Given weights for the other variables go before all
/// that.
std::vector<LeadingCoefficient> leading_coefficients(const Submodule& N, const Names& subring,
                                                     const Weights& first = {});
/// The leading monomials alone.
std::vector<LeadingMonomial> leading_monomials_over(const Submodule& N, const Names& subring);

/// Irreducible elements of B whose inversion makes some of the basis monic, enough of it to divide every
/// leading monomial.
std::vector<Element> critical_factors(const std::vector<LeadingCoefficient>& leads);
/// N : h^∞ for the product h of these central elements.
Submodule saturation_by_factors(Submodule N, const std::vector<Element>& factors);
/// The dimension over the fractions of the subring, which must be finite, for the leads of an ideal.
std::int64_t generic_degree(const std::vector<LeadingCoefficient>& leads, const Weights& outside);

}  // namespace freyd::detail
