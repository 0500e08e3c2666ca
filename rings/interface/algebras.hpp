#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "freyd/core/submodule.hpp"

// An algebra is a polynomial ring or a G-algebra. Its variables are known by name, and exclude the
// parameters.

namespace freyd::detail {

using Names = std::vector<std::string>;
/// One number for each variable.
using Weights = std::vector<std::int64_t>;
using Exponents = std::vector<std::uint32_t>;

Names joined(Names first, const Names& second);
/// Those of `names` that are not in `excluded`.
Names without(Names names, const Names& excluded);

/// Appends the element or ideal unless an equal one is there.
template <class T>
void add_distinct(std::vector<T>& list, const T& item) {
  if (std::find(list.begin(), list.end(), item) == list.end()) list.push_back(item);
}

// Questions about quotients and localizations of an algebra are answered in that algebra.

bool is_algebra(const Ring& R);
/// Whether R comes from an algebra by quotients and localizations.
bool has_ambient(const Ring& R);
/// Whether it comes from one by quotients alone.
bool is_affine(const Ring& R);
/// That algebra. Throws Unsupported, naming the operation, if there is none.
Ring ambient_ring(const Ring& R, const std::string& operation = {});
/// The same for an affine ring, and for R itself.
Ring affine_ambient_ring(const Ring& R, const std::string& operation);
Ring algebra_itself(const Ring& R, const std::string& operation);
/// A representative of an element of an affine ring.
Element to_ambient(const Element& a);
/// The entries of a matrix over a quotient, as elements of that algebra. They need not be normal forms.
Matrix ambient_representatives(const Matrix& A);
/// The full preimage of N.
Submodule to_ambient(const Submodule& N);

// Facts about the algebra below R.

const Names& algebra_variables(const Ring& R);
/// 1 at these variables and 0 at the others. Throws InvalidInput for another name.
Weights indicator(const Ring& R, const Names& names);
std::uint64_t characteristic(const Ring& R);
bool has_field_coefficients(const Ring& R);
/// QQ, ZZ, GF(p) or a field of rational functions.
Ring coefficients_of(const Ring& R);

// Algebras that are related to the algebra A.

/// later·earlier = factor·earlier·later + tail. The elements may lie in any algebra that has their names.
struct Rule {
  std::string earlier;
  std::string later;
  Element factor;
  Element tail;
};

/// Names that no user can give, and that A does not have.
Names fresh_names(const Ring& A, std::size_t count);
/// The commutative polynomials in these names, with the coefficients of A.
Ring polynomials_like(const Ring& A, Names names);
/// The subalgebra on some variables, in their order in A. Throws InvalidInput if they span none.
Ring subalgebra(const Ring& A, const Names& names);
/// A with further variables, which are central except for the rules. The caller vouches for non-degeneracy.
/// Degrees, if given for all variables, steer the work.
Ring extension(const Ring& A, const Names& names, const std::vector<Rule>& rules,
               const Weights& degrees = {});
/// A over the fractions of its coefficients and of some central variables.
Ring with_parameters(const Ring& A, const Names& central);
/// A over Z, for an algebra over Q.
Ring with_integer_coefficients(const Ring& A);

/// The element of another algebra with the same coefficients and standard monomials, matched by name.
/// Parameters and variables may trade places. Throws InvalidInput if a name that occurs is missing there, or
/// a fraction would land in the integers.
Element transfer(const Element& a, const Ring& target);
Matrix transfer(const Matrix& A, const Ring& target);
Submodule transfer(const Submodule& N, const Ring& target);
/// The rows of A times constants that clear their denominators, over an algebra in which those are not units.
Matrix integral_multiples(const Matrix& A, const Ring& target);

}  // namespace freyd::detail
