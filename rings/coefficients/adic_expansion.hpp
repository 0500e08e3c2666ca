#pragma once

#include <map>

#include "freyd/rings/coefficients/domain.hpp"

namespace freyd::detail {

/// Writes rows as polynomials in g and the variables other than v, where g is monic in v. It peels off the
/// highest power of g first, and so costs what it would cost to multiply the result out.
class AdicExpansion {
 public:
  /// It gives up once its results together, or a power of g, have more than `most_terms` terms. A spare
  /// variable takes the powers of v below the degree of g, and then every row has an expansion.
  AdicExpansion(const Domain& field, const RationalFunction& g, std::size_t variables, std::size_t v,
                std::size_t most_terms, std::optional<std::size_t> spare = std::nullopt);

  /// The variable v stands for g. Nothing if there is no such row, or it is too dear.
  std::optional<Terms> operator()(Terms row);

 private:
  /// A polynomial in v, by ascending exponents.
  using Fibre = std::vector<std::pair<Exponent, Scalar>>;
  /// The fibres of −g^e below its top, each with its monomial in the other variables.
  using Tail = std::map<Exponents, Fibre>;

  const Tail* tail(Exponent e);
  void add_multiple(Fibre& sum, const Scalar& c, Exponent shift, const Fibre& part);

  const Domain& field_;
  RationalFunction g_;
  std::size_t variables_;
  std::size_t v_;
  Exponent degree_;
  std::size_t most_terms_;
  std::optional<std::size_t> spare_;
  std::size_t terms_ = 0;
  std::size_t work_ = 0;
  std::map<Exponent, Tail> tails_;
};

}  // namespace freyd::detail
