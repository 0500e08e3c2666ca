#pragma once

#include "freyd/rings/detail/algebra.hpp"
#include "freyd/rings/ring_map.hpp"

// Submodules over an algebra A, seen from a subring B on some of its variables.

namespace freyd::detail {

/// N in an admissible ordering that puts the other variables first. Throws Unsupported if there is none.
Problem elimination_problem(const Submodule& N, const Names& subring);
/// Generators over B, as rows over A, of the part of N in the variables of B.
Matrix restrict_to(const Submodule& N, const Names& subring);

/// N + Σ (t_i − f_i)·F over the algebra with a new last variable t_i for each of the commuting elements f_i.
Submodule graph(const std::vector<Element>& f, const Submodule& N);

/// The ideal {p ∈ K[t] : p(f) ∈ I} for commuting f, where K[t] is a polynomial ring with one variable for
/// each.
Submodule relations_modulo(const std::vector<Element>& f, const Submodule& I, const Ring& source);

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
std::vector<Element> critical_factors(const Submodule& N, const Names& subring);

/// The closure of N at the nonzero elements of a central subring B (Hoffmann and Levandovskyy, Constructive
/// arithmetics in Ore localizations enjoying enough commutativity, algorithm 10 and remark 41).
Submodule central_rational_closure(const Submodule& N, const Names& subring);

/// The automorphism σ of B with y·b = σ(b)·y + terms of lower degree in the variables outside B.
struct Twist {
  std::string variable;
  RingMap map;
};
/// One for each variable y outside B, if A has such a degree.
std::optional<std::vector<Twist>> twists(const Algebra& A, const Ring& B);

/// Factors of an element of an algebra whose variables commute with each other.
std::vector<Element> distinct_factors(const Element& a, bool split_integers = false);
/// Appends the element or ideal unless an equal one is there.
template <class T>
void add_distinct(std::vector<T>& list, const T& item) {
  for (const T& known : list) {
    if (known == item) return;
  }
  list.push_back(item);
}

}  // namespace freyd::detail
