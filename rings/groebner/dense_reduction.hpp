#pragma once

#include "freyd/rings/groebner/registers.hpp"
#include "freyd/rings/groebner/term_table.hpp"

namespace freyd::detail {

/// Reduces a few rows of a truncated problem over F_p, whose matrix would take far longer to write down than
/// to use. It goes degree by degree, and gathers each in one array that stays in the cache.
class DenseReduction {
 public:
  DenseReduction(Workspace& workspace, TermTable& terms);

  /// For rows of one degree. The given reducers act on their leading terms. The columns are places in the
  /// table.
  std::vector<ValueRow<std::uint32_t>> remainders(std::span<const Multiple> rows,
                                                  std::span<const Multiple> reducers);
  /// The entries of all reducers that were applied.
  std::size_t entries() const { return entries_; }

 private:
  static constexpr std::size_t width = 4;

  /// A multiple of a row that is added to one lane, of which so many terms have been.
  struct Summand {
    Multiple row;
    std::uint64_t factor;
    std::size_t lane;
    std::size_t done = 0;
  };
  /// All uses of one reducer in one degree: the terms that it cancels, and its factors in each lane.
  struct Use {
    const TermTable::Reducer* reducer;
    std::uint32_t degree;
    Indices codes;
    std::vector<FourLanes> factors;
  };

  void add_tails(const TermTable::Reducer& reducer, std::uint32_t rise, CodedTerms<FourLanes> factors);
  void reduce_degree(std::uint32_t degree, std::span<ValueRow<std::uint32_t>> results);

  Workspace& workspace_;
  TermTable& terms_;
  Registers<PrimeArithmetic<std::uint32_t>>& registers_;
  std::uint64_t prime_;
  const Kernels& kernels_;
  /// By code. Those of terms that vanish are never read.
  std::vector<FourSums> sums_;
  std::vector<Summand> summands_;
  std::vector<Use> uses_;
  std::size_t entries_ = 0;
};

}  // namespace freyd::detail
