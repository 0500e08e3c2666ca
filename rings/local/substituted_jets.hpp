#pragma once

#include <functional>

#include "freyd/rings/algebra/algebra.hpp"

namespace freyd::detail {

/// A power series in place of a variable, which from then on has degree 1.
struct Substitution {
  std::size_t variable;
  /// The images of some ascending powers, of which only the low terms count.
  std::function<std::vector<Element>(const Exponents&)> powers;
  /// If set, it is applied to the results.
  std::function<std::vector<Element>(const std::vector<Element>&)> reduce = {};
};
/// They are made in this order, and share no variable with another chain.
using Chain = std::vector<Substitution>;

/// The terms below a degree, which at the start counts the variables of weight 1.
Matrix substituted_jets(const Matrix& A, const std::vector<Chain>& chains, const Weights& weights,
                        std::int64_t below);

/// The terms of each (x + c)^e below x^k.
std::vector<Element> shifted_powers(const Element& x, const Element& c, const Exponents& exponents,
                                    std::int64_t k);

}  // namespace freyd::detail
