#pragma once

#include "freyd/rings/groebner/pair_set.hpp"

namespace freyd::detail {

/// The row that reduces a monomial of a table, or null. It is called from several threads at once.
using FindReducer = std::function<const BasisElement*(const MonomialTable&, Monomial)>;

/// Symbolic preprocessing (Faugère, A new efficient algorithm for computing Gröbner bases): gathers a reducer
/// for each monomial that has one. The monomials get a table of their own, which stays in the cache and dies
/// with the matrix. Over a commutative ring the workspace is only read, so that threads can build several.
class SymbolicMatrix {
 public:
  /// Thrown if an exponent outgrows the fields that the table of the workspace had at the start.
  struct TooNarrow : std::exception {};

  /// No two of the given reducers lead with the same monomial. Throws OutOfWork past the most entries.
  SymbolicMatrix(Workspace& workspace, std::vector<Multiple> rows, std::vector<Multiple> reducers,
                 const FindReducer& find_reducer, std::size_t most_entries);

  /// Once.
  Elimination take(Elimination::Goal goal);
  std::size_t entries() const { return entries_; }
  std::size_t columns() const { return table_.size(); }
  /// Replaces columns by their monomials in the workspace.
  void name_monomials(Indices& columns);

 private:
  using Word = MonomialTable::Word;
  /// Multiples whose factors are records, and need no place in any table.
  struct Batch {
    Batch(std::size_t room, std::size_t words) {
      slots.reserve(room);
      factors.reserve(room * words);
      degrees.reserve(room);
    }

    std::vector<Slot> slots;
    std::vector<Word> factors;
    std::vector<std::int64_t> degrees;
  };

  Batch batch_of(std::vector<Multiple> multiples);
  /// For the monomials from `first` on.
  Batch find_reducers(Monomial first, const FindReducer& find_reducer);
  /// Appends the rows, with monomials in place of columns.
  void expand(const Batch& batch, std::vector<Elimination::Row>& rows);
  void expand_in_parallel(const Batch& batch, std::size_t first, std::span<Elimination::Row> rows);
  void enter(const Batch& batch, std::size_t k, std::size_t first, std::span<Monomial> products);
  void number_columns();

  Workspace& workspace_;
  std::size_t most_entries_;
  MonomialTable table_;
  Elimination matrix_;
  /// For each column, its monomial here, and once it is asked for that in the workspace.
  std::vector<Monomial> sorted_;
  std::vector<Monomial> named_;
  std::size_t entries_ = 0;
};

}  // namespace freyd::detail
