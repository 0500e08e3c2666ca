#pragma once

#include <map>

#include "freyd/rings/algebra/algebra.hpp"

namespace freyd::detail {

/// The dimension of S/I for an ideal of a polynomial ring over a field, if it is finite and small enough for
/// linear algebra.
std::optional<std::size_t> modest_colength(const Submodule& I);

/// Linear algebra in such a quotient. The vectors stay in a machine, so that over Q only the answers are
/// reconstructed.
class FiniteQuotient {
 public:
  /// The value of a polynomial in one variable at one of the multipliers.
  struct Value {
    std::size_t multiplier;
    Terms polynomial;
  };

  FiniteQuotient(const Submodule& I, std::vector<Element> multipliers);
  ~FiniteQuotient();

  /// The reduced Gröbner basis of the polynomials in the chosen multipliers that kill 1, or the given value
  /// (Faugère, Gianni, Lazard and Mora, Efficient computation of zero-dimensional Gröbner bases by change of
  /// ordering). It comes by ascending leading monomial, in a well-order on as many variables as are chosen.
  std::vector<Terms> relations(const std::vector<std::size_t>& chosen, const OrderMatrix& order,
                               const std::optional<Value>& start = {});

 private:
  class State;
  Matrix generators_;
  std::vector<Element> multipliers_;
  std::unique_ptr<State> state_;
};

}  // namespace freyd::detail
