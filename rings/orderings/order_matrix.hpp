#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace freyd::detail {

/// A weight for each variable.
using Weights = std::vector<std::int64_t>;

/// Monomials compare by the first row of weights on which they differ. Rows are sparse.
class OrderMatrix {
 public:
  struct Weight {
    std::size_t variable;
    std::int64_t value;
  };
  using Row = std::vector<Weight>;

  /// By positive weights, and then reverse lexicographic.
  static OrderMatrix graded(const Weights& weights);

  const std::vector<Row>& rows() const { return rows_; }
  void append(Row row);
  void append(const Weights& weights);
  /// The rows of `order`, with its variable i renamed to variables[i].
  void append(const OrderMatrix& order, const std::vector<std::size_t>& variables);
  /// This order with the weights put first.
  OrderMatrix refining(const Weights& weights) const;
  /// The order on the monomials in those variables that have a nonzero entry in `kept`.
  OrderMatrix restricted(const Weights& kept) const;
  /// First by this order, and then by the other.
  OrderMatrix then(const OrderMatrix& other) const;

  bool less(std::span<const std::uint32_t> a, std::span<const std::uint32_t> b) const;
  /// Whether each of the variables is greater than 1.
  bool is_well_order(std::size_t variables) const;
  bool starts_with(const Weights& weights) const;
  /// The first row, if it is positive on all variables; otherwise all ones.
  Weights degree_weights(std::size_t variables) const;

 private:
  std::vector<Row> rows_;
};

std::string to_string(const OrderMatrix& order);
std::int64_t weighted_degree(const Weights& weights, std::span<const std::uint32_t> monomial);

}  // namespace freyd::detail
