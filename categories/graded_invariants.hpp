#pragma once

#include "freyd/categories/graded_modules.hpp"
#include "freyd/categories/local_invariants.hpp"

// Invariants that use the given degrees. All but the Hilbert function need a field of coefficients, no
// denominators, and a linear function that is positive on all weights. For others, ask the ungraded module.

namespace freyd {

/// Those of the generators of step i of the minimal resolution, ascending.
std::vector<Degree> betti_degrees(const GradedModule& G, std::size_t i);
Count hilbert_function(const GradedModule& G, const Degree& d);
inline std::int64_t dimension(const GradedModule& G) { return dimension(ungraded(G)); }
/// That of the Hilbert series. With weights it may be a fraction.
Rational multiplicity(const GradedModule& G);
/// The greatest i + d for which local cohomology in degree d is not zero. Throws InvalidInput for the zero
/// module.
std::int64_t regularity(const GradedModule& G);

namespace overloads {
std::vector<std::size_t> betti_numbers(const GradedModule& G, std::size_t n);
/// These two need a grading by Z.
BettiTable betti_table(const GradedModule& G, std::size_t n);
HilbertSeries hilbert_series(const GradedModule& G);
/// At the ideal of the variables.
Count depth(const GradedModule& G);
}  // namespace overloads

namespace detail {

/// Throws InvalidInput, naming the invariant, unless the grading is positive.
void require_positive(const GradedModule& G, const std::string& invariant);
/// The degrees of F, which must be integers, and its weights, which must be positive.
Grading integer_grading(const GradedRows::Object& F, const std::string& invariant);
/// G over the polynomial ring of which its ring is a quotient.
GradedModule over_polynomials(const GradedModule& G, const std::string& invariant);

}  // namespace detail
}  // namespace freyd
