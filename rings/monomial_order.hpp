#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace freyd {

/// A monomial ordering in which the variables descend in the order listed.
struct MonomialOrder {
  enum class Kind { degrevlex, deglex, lex, weighted, block };

  Kind kind = Kind::degrevlex;
  /// The weight of each variable, or the number of variables in each block.
  std::vector<std::int64_t> numbers;
  std::vector<MonomialOrder> blocks;
};

inline MonomialOrder degrevlex() { return {}; }
inline MonomialOrder deglex() { return {MonomialOrder::Kind::deglex, {}, {}}; }
inline MonomialOrder lex() { return {MonomialOrder::Kind::lex, {}, {}}; }
/// By these weights, none negative. Ties go to reverse lexicographic order, after the degree if a weight is
/// 0.
MonomialOrder weighted(std::vector<std::int64_t> weights);
/// Each block of variables, given by its size and its ordering, outweighs all later ones.
MonomialOrder block(const std::vector<std::pair<std::int64_t, MonomialOrder>>& blocks);

std::string to_string(const MonomialOrder& order);

namespace detail {

class OrderMatrix;
/// Throws InvalidInput if the ordering is for another number of variables.
OrderMatrix resolve(const MonomialOrder& order, std::size_t variables);

}  // namespace detail
}  // namespace freyd
