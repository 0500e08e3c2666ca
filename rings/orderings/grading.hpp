#pragma once

#include "freyd/core/capabilities.hpp"
#include "freyd/rings/coefficients/scalar.hpp"
#include "freyd/rings/orderings/order_matrix.hpp"

namespace freyd::detail {

/// Positive weights and column degrees that make all rows homogeneous: the preferred weights if they do.
std::optional<Grading> find_grading(const std::vector<Terms>& rows, std::size_t columns,
                                    const Weights& preferred);
/// The same for answers that users see: the standard weights if they do, and else the balanced ones.
std::optional<Grading> intrinsic_grading(const std::vector<Terms>& rows, std::size_t columns,
                                         std::size_t variables);

/// A general one among the gradings by residues modulo a prime that make some rows homogeneous. It tells
/// nearly all multidegrees of the finest grading apart, and a coincidence costs only time.
struct FineGrading {
  static constexpr std::uint64_t modulus = 2147483647;
  std::vector<std::uint32_t> variables;
  std::vector<std::uint32_t> columns;

  std::uint32_t degree(std::span<const Exponent> monomial) const;
};
/// The generators of an ideal must be homogeneous too.
FineGrading fine_grading(std::vector<Terms> rows, const std::vector<Terms>& ideal, std::size_t columns,
                         std::size_t variables);

/// Column degrees under which the entries of each row come close to the degree of the row.
Weights tight_shifts(const std::vector<Terms>& rows, std::size_t columns, const Weights& weights);

/// The terms of degree 0: what is left when the variables of positive weight become zero.
Terms without_variables(const Terms& row, const Weights& dropped);

/// The greatest degree of a term; 0 for the zero row.
std::int64_t row_degree(const Terms& row, const Weights& weights, const Weights& shifts);

}  // namespace freyd::detail
