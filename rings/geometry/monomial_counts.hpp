#pragma once

#include "freyd/core/count.hpp"
#include "freyd/core/degree.hpp"
#include "freyd/rings/groebner/problem.hpp"

namespace freyd::detail {

Degree multidegree(std::span<const Exponent> monomial, const VariableDegrees& weights);
/// A linear function that is positive on all weights, if there is one.
std::optional<Weights> positive_function(const VariableDegrees& weights);
/// The number of those in degree d, for these degrees of the columns.
Count count_standard_monomials(const std::vector<LeadingMonomial>& leads, const VariableDegrees& weights,
                               const std::vector<Degree>& columns, const Degree& d);

}  // namespace freyd::detail
