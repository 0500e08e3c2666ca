#include "freyd/rings/orderings/order_matrix.hpp"

#include <algorithm>

#include "freyd/core/errors.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/parsing/text.hpp"

namespace freyd::detail {

OrderMatrix OrderMatrix::graded(const Weights& weights) {
  OrderMatrix order;
  order.append(weights);
  for (std::size_t i = weights.size(); i-- > 1;) order.append(Row{{i, -1}});
  return order;
}

void OrderMatrix::append(Row row) {
  // With exponents below 2^31, this keeps every weighted degree inside 63 bits.
  std::int64_t total = 0;
  for (const Weight& weight : row) {
    const bool modest = weight.value <= max_exponent && weight.value >= -max_exponent;
    if (!modest || (total += std::abs(weight.value)) > max_exponent) {
      throw Interrupted("the weights of an ordering add up to more than the limit of 2^31 - 1");
    }
  }
  std::ranges::sort(row, {}, &Weight::variable);
  if (!row.empty()) rows_.push_back(std::move(row));
}

void OrderMatrix::append(const Weights& weights) {
  Row row;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (weights[i] != 0) row.push_back({i, weights[i]});
  }
  append(std::move(row));
}

void OrderMatrix::append(const OrderMatrix& order, const std::vector<std::size_t>& variables) {
  for (Row row : order.rows_) {
    for (Weight& weight : row) weight.variable = variables[weight.variable];
    append(std::move(row));
  }
}

OrderMatrix OrderMatrix::refining(const Weights& weights) const {
  OrderMatrix first;
  first.append(weights);
  return first.then(*this);
}

OrderMatrix OrderMatrix::restricted(const Weights& kept) const {
  OrderMatrix order;
  for (Row row : rows_) {
    std::erase_if(row, [&](const Weight& weight) { return kept[weight.variable] == 0; });
    order.append(std::move(row));
  }
  return order;
}

OrderMatrix OrderMatrix::then(const OrderMatrix& other) const {
  OrderMatrix order = *this;
  order.rows_.insert(order.rows_.end(), other.rows_.begin(), other.rows_.end());
  return order;
}

bool OrderMatrix::less(std::span<const std::uint32_t> a, std::span<const std::uint32_t> b) const {
  for (const Row& row : rows_) {
    std::int64_t difference = 0;
    for (const auto& [i, weight] : row) difference += weight * (std::int64_t{a[i]} - b[i]);
    if (difference != 0) return difference < 0;
  }
  return false;
}

bool OrderMatrix::is_well_order(std::size_t variables) const {
  Weights first(variables);
  for (const Row& row : rows_) {
    for (const auto& [i, weight] : row) {
      if (first[i] == 0) first[i] = weight;
    }
  }
  return std::ranges::all_of(first, [](std::int64_t weight) { return weight > 0; });
}

bool OrderMatrix::starts_with(const Weights& weights) const {
  return !rows_.empty() && std::ranges::equal(rows_[0], weights, {}, &Weight::value);
}

Weights OrderMatrix::degree_weights(std::size_t variables) const {
  Weights weights;
  for (const Weight& weight : rows_.empty() ? Row() : rows_[0]) {
    if (weight.value > 0) weights.push_back(weight.value);
  }
  return weights.size() == variables ? weights : Weights(variables, 1);
}

std::string to_string(const OrderMatrix& order) {
  return bracketed(order.rows(), [](const OrderMatrix::Row& row) {
    return bracketed(
        row, [](const auto& w) { return std::to_string(w.variable) + ":" + std::to_string(w.value); });
  });
}

std::int64_t weighted_degree(const Weights& weights, std::span<const std::uint32_t> monomial) {
  std::int64_t degree = 0;
  for (std::size_t i = 0; i < monomial.size(); ++i) degree += weights[i] * monomial[i];
  return degree;
}

}  // namespace freyd::detail
