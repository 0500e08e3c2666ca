#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

// A multiple of a row with a term that no other multiple has is in no linear relation. Terms are told apart
// by a hash alone, which at worst keeps a needless multiple.

namespace freyd::detail {

/// The terms of a row by degree, under a hash that takes products to sums.
using HashedRow = std::map<std::int64_t, std::vector<std::uint64_t>>;

struct HashedMultiple {
  const HashedRow* row;
  /// Those of the factor.
  std::int64_t degree;
  std::uint64_t hash;
};

/// The numbers of the multiples that remain once those with a lone term have gone, again and again. Nothing
/// if that would look at more terms than the limit.
std::optional<std::vector<std::size_t>> without_lone_terms(const std::vector<HashedMultiple>& multiples,
                                                           std::size_t limit);

}  // namespace freyd::detail
