#pragma once

#include <cstdint>

#include "freyd/core/ring.hpp"

namespace freyd {

/// All that determines a polynomial ring or a G-algebra. Quotients and localizations describe themselves by
/// their capabilities `residues` and `fractions`, and sets by `set_description`.
struct AlgebraDescription {
  /// x_later·x_earlier = factor·x_earlier·x_later + tail, where the numbers count the variables from 0.
  struct Relation {
    std::size_t earlier;
    std::size_t later;
    Element factor;
    Element tail;
  };
  std::uint64_t characteristic;
  /// Otherwise the coefficients are Z.
  bool over_field;
  std::vector<std::string> parameters;
  std::vector<std::string> variables;
  /// All other pairs commute.
  std::vector<Relation> relations;
  /// Monomials compare by the first row of weights on which they differ.
  std::vector<std::vector<std::int64_t>> ordering;
  /// Positive degrees of the variables, under which no tail outweighs its product.
  std::vector<std::int64_t> degrees;
  /// Whether it is the opposite of an algebra that was written down, whose variables it lists backwards.
  bool reversed;
  /// If the first parameter is algebraic: its minimal polynomial, as a formula.
  std::optional<std::string> minimal_polynomial = {};
};

/// Nothing for any other ring.
std::optional<AlgebraDescription> algebra_description(const Ring& R);

}  // namespace freyd
