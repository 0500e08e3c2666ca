#pragma once

#include "freyd/rings/groebner/registers.hpp"
#include "freyd/rings/groebner/term_table.hpp"

namespace freyd::detail {

/// Reduces a few rows of a truncated problem over F_p in an array with a place for each term. Their matrix
/// would take far longer to write down than to use.
class DenseReduction {
 public:
  DenseReduction(Workspace& workspace, TermTable& terms);

  /// New rows, for rows of one degree. The given reducers act on their leading terms.
  std::vector<Slot> remainders(std::span<const Multiple> rows, std::span<const Multiple> reducers);
  /// The entries of all reducers that the last call applied.
  std::size_t entries() const { return entries_; }

 private:
  static constexpr std::size_t width = 4;
  using Sums = std::array<std::uint64_t, width>;

  void add(const Multiple& row, std::uint64_t factor, std::size_t lane);
  template <bool tiny>
  void sweep(std::uint32_t first_degree, std::span<ValueRow<std::uint32_t>> results);

  Workspace& workspace_;
  TermTable& terms_;
  Registers<PrimeArithmetic<std::uint32_t>>& registers_;
  /// Those of terms that vanish are never read.
  Zeroed<Sums> sums_;
  std::size_t entries_ = 0;
};

}  // namespace freyd::detail
