#include "freyd/rings/monomial_order.hpp"

#include <algorithm>
#include <numeric>

#include "freyd/core/errors.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/rings/orderings/order_matrix.hpp"

namespace freyd {

MonomialOrder weighted(std::vector<std::int64_t> weights) {
  return {MonomialOrder::Kind::weighted, std::move(weights), {}};
}

MonomialOrder block(const std::vector<std::pair<std::int64_t, MonomialOrder>>& blocks) {
  MonomialOrder order{MonomialOrder::Kind::block, {}, {}};
  for (const auto& [size, inner] : blocks) {
    order.numbers.push_back(size);
    order.blocks.push_back(inner);
  }
  return order;
}

std::string to_string(const MonomialOrder& order) {
  if (order.kind == MonomialOrder::Kind::weighted)
    return "weighted(" + detail::bracketed(order.numbers) + ")";
  if (order.kind != MonomialOrder::Kind::block)
    return order.kind == MonomialOrder::Kind::lex      ? "lex"
           : order.kind == MonomialOrder::Kind::deglex ? "deglex"
                                                       : "degrevlex";
  std::vector<std::string> blocks;
  for (std::size_t i = 0; i < std::min(order.blocks.size(), order.numbers.size()); ++i) {
    blocks.push_back("[" + std::to_string(order.numbers[i]) + ", " + to_string(order.blocks[i]) + "]");
  }
  return "block(" + detail::bracketed(blocks) + ")";
}

detail::OrderMatrix detail::resolve(const MonomialOrder& order, std::size_t variables) {
  const auto require = [&](bool fits) {
    if (!fits)
      throw InvalidInput("the ordering " + to_string(order) + " does not fit " +
                         counted(variables, "variable"));
  };
  if (std::ranges::any_of(order.numbers, [](std::int64_t n) { return n < 0; })) {
    throw InvalidInput("the ordering " + to_string(order) +
                       " has a negative number, and must be a well-order");
  }
  const Weights ones(variables, 1);
  if (order.kind == MonomialOrder::Kind::degrevlex) return OrderMatrix::graded(ones);
  if (order.kind == MonomialOrder::Kind::weighted) {
    require(order.numbers.size() == variables);
    return std::ranges::count(order.numbers, 0) == 0 ? OrderMatrix::graded(order.numbers)
                                                     : OrderMatrix::graded(ones).refining(order.numbers);
  }
  OrderMatrix matrix;
  if (order.kind != MonomialOrder::Kind::block) {
    if (order.kind == MonomialOrder::Kind::deglex) matrix.append(ones);
    for (std::size_t i = 0; i < variables; ++i) matrix.append(OrderMatrix::Row{{i, 1}});
    return matrix;
  }
  require(order.numbers.size() == order.blocks.size());
  std::size_t first = 0;
  for (std::size_t i = 0; i < order.blocks.size(); ++i) {
    require(static_cast<std::size_t>(order.numbers[i]) <= variables - first);
    std::vector<std::size_t> indices(order.numbers[i]);
    std::iota(indices.begin(), indices.end(), first);
    matrix.append(resolve(order.blocks[i], indices.size()), indices);
    first += indices.size();
  }
  require(first == variables);
  return matrix;
}

}  // namespace freyd
