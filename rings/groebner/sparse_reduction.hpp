#pragma once

#include "freyd/rings/groebner/pair_set.hpp"
#include "freyd/rings/groebner/registers.hpp"

namespace freyd::detail {

/// Reduces a few rows of a truncated problem over F_p term by term. In a small characteristic most terms of a
/// high power cancel, but a matrix would hold a reducer for each of them. Tails are reduced by monomials
/// alone, which keeps them short.
class SparseReduction {
 public:
  /// Whether the problem has that kind, and a term fits into a word.
  static bool applies(Workspace& workspace);
  /// Whether the rows are short, and the order of one lies far above both the lowest order and p.
  static bool has_high_powers(const Problem& problem);
  SparseReduction(Workspace& workspace, const PairSet& basis, const PairSet::Reducers& reducers);

  /// It stops at the first term that stays, after which this object is spent.
  bool reduces_to_zero(Slot row);

  /// The given reducers act on their leading terms. The columns follow the order.
  std::vector<ValueRow<std::uint32_t>> remainders(std::span<const Multiple> rows,
                                                  std::span<const Multiple> reducers);
  /// For a column of the last call.
  Monomial monomial_at(std::uint32_t place);
  /// The entries of all reducers that were applied.
  std::size_t entries() const { return entries_; }

 private:
  /// Its digits are the degree, the exponents from the last variable to the second, the column, and the first
  /// exponent. So greater terms have lower keys, and a product is an addition. The top bit of each exponent
  /// stays clear.
  using Key = std::uint64_t;
  struct Term {
    Key key;
    std::uint32_t value;
  };
  struct Reducer {
    Key lead;
    bool is_monomial;
    Slot slot;
    /// Read from the slot once they are needed.
    std::vector<Term> terms;
  };

  Key key(Monomial m, std::int64_t degree) const;
  Key factor_key(const Multiple& row) const;
  std::vector<Term> terms(Slot slot) const;
  bool divides(Key a, Key b) const { return (((b | guards_) - a) & guards_) == guards_; }
  std::size_t column(Key term) const { return term >> digit_bits_ & ((Key{1} << column_bits_) - 1); }
  std::size_t shift_of(std::size_t variable) const {
    return variable == 0 ? 0 : column_bits_ + variable * digit_bits_;
  }
  std::size_t degree(Key term) const { return term >> degree_shift_; }
  /// Adds a multiple of a power of the terms. Those of the degree that is being reduced enter its heap.
  void add(std::span<const Term> terms, Key factor, std::uint32_t coefficient, std::size_t power = 1);
  void cancel(const Term& term, Reducer& g);
  /// Later rows then get other leading terms, so that no elimination lays a tail bare.
  void add_reducer(std::vector<Term> terms);
  Reducer* find_reducer(Key term, bool monomials_only);
  std::vector<Term> remainder(std::size_t most_terms = SIZE_MAX);

  Workspace& workspace_;
  Registers<PrimeArithmetic<std::uint32_t>>& registers_;
  std::size_t column_bits_;
  std::size_t digit_bits_;
  std::size_t degree_shift_;
  Key guards_ = 0;
  /// By column, the shortest first.
  std::vector<std::vector<Reducer>> reducers_;
  /// By degree. Equal terms are added when their turn comes.
  std::vector<std::vector<Term>> waiting_;
  std::size_t degree_ = SIZE_MAX;
  std::vector<Key> columns_;
  std::size_t entries_ = 0;
};

}  // namespace freyd::detail
