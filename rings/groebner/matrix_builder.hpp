#pragma once

#include "freyd/rings/groebner/symbolic_matrix.hpp"
#include "freyd/rings/groebner/term_table.hpp"
#include "freyd/rings/groebner/ternary_reduction.hpp"

namespace freyd::detail {

/// Gathers the rows of one step, and reduces them. For an echelon form they are split by the finest grading
/// of the problem, so that neither lanes nor random combinations fill one multidegree in from others.
class MatrixBuilder {
 public:
  explicit MatrixBuilder(Workspace& workspace) : workspace_(workspace) {}

  void add_row(Multiple row) { rows_.push_back(row); }
  std::size_t rows() const { return rows_.size(); }
  /// The multiple of g that leads with this monomial.
  Multiple multiple(const BasisElement& g, Monomial lead) {
    return {workspace_.table().quotient(lead, g.lead.monomial), g.slot};
  }
  /// Fixes the reducer of its leading monomial.
  void add_reducer(Multiple reducer) { reducers_.push_back(reducer); }

  /// The workspace gets the supports of the results.
  std::vector<Result> eliminate(Elimination::Goal goal, const FindReducer& find_reducer);
  /// The same, for an echelon form, where only the remainders of the rows enter a matrix.
  std::vector<Result> eliminate_densely(Elimination::Goal goal, TermTable& terms);
  std::vector<Result> eliminate_sparsely(Elimination::Goal goal, const PairSet& basis);
  std::vector<Result> eliminate_forms(Elimination::Goal goal, TernaryReduction& forms, const PairSet& basis,
                                      std::int64_t degree);
  /// The size of the matrix, once it is eliminated.
  std::size_t entries() const { return entries_; }
  std::size_t columns() const { return columns_; }

 private:
  struct Block {
    std::vector<Multiple> rows;
    std::vector<Multiple> reducers;
    /// The place of each row among all.
    Indices origins;
  };
  std::vector<Block> blocks(Elimination::Goal goal) const;
  void eliminate(std::span<const Block> blocks, Elimination::Goal goal, const FindReducer& find_reducer,
                 std::vector<Result>& results);
  /// For remainders that took so many entries to find, and whose columns follow the order.
  std::vector<Result> echelon_form(std::vector<ValueRow<std::uint32_t>> remainders, Elimination::Goal goal,
                                   std::size_t entries,
                                   const std::function<Monomial(std::uint32_t)>& monomial_at);
  void sort_by_leading_monomial(std::vector<Result>& results) const;

  Workspace& workspace_;
  std::vector<Multiple> rows_;
  std::vector<Multiple> reducers_;
  std::size_t entries_ = 0;
  std::size_t columns_ = 0;
};

}  // namespace freyd::detail
