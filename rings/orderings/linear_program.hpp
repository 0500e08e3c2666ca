#pragma once

#include <optional>

#include "freyd/rings/orderings/order_matrix.hpp"

namespace freyd::detail {

/// normal · w ≥ bound, with a bound of 0 or 1.
struct Inequality {
  Weights normal;
  std::int64_t bound;
};

/// Small integer weights w ≥ lower that satisfy the inequalities, or nothing if there are none.
/// The lower bounds are 0 or 1.
std::optional<Weights> feasible_weights(const Weights& lower, const std::vector<Inequality>& inequalities);

/// Coprime positive weights for homogeneous inequalities, which depend on their solutions alone, and are
/// permuted with the variables: of the rational w ≥ 1 with the least sum, the one whose greatest entry is
/// least, then its next greatest, and so on.
std::optional<Weights> balanced_weights(std::size_t variables, const std::vector<Inequality>& inequalities);

}  // namespace freyd::detail
