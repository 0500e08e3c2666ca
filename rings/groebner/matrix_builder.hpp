#pragma once

#include <optional>

#include "freyd/rings/groebner/pair_set.hpp"

namespace freyd::detail {

/// Symbolic preprocessing (Faugère, A new efficient algorithm for computing Gröbner bases): gathers a reducer
/// for each monomial that has one, and runs the elimination.
class MatrixBuilder {
 public:
  /// The row that reduces a monomial, or null. It is called from several threads at once.
  using FindReducer = std::function<const BasisElement*(Monomial)>;

  explicit MatrixBuilder(Workspace& workspace) : workspace_(workspace) {}

  void add_row(Multiple row) { rows_.push_back(row); }
  std::size_t rows() const { return rows_.size(); }
  /// The multiple of g that leads with this monomial.
  Multiple multiple(const BasisElement& g, Monomial lead) {
    return workspace_.multiple(workspace_.table().quotient(lead, g.lead.monomial), g.slot);
  }
  /// Fixes the reducer of a monomial.
  void add_reducer(Monomial lead, Multiple reducer);

  std::vector<Result> eliminate(Elimination::Goal goal, const FindReducer& find_reducer);
  /// The size of the matrix, once it is eliminated.
  std::size_t entries() const { return entries_; }
  std::size_t columns() const { return monomials_.size(); }

 private:
  void meet(Monomial m);
  /// Fills in those products of the first terms of a row that the table holds. Safe to call in parallel.
  void look_up(const Multiple& row, Indices& products) const;
  void enter(const Multiple& row, Indices& products, std::size_t place);
  void expand_in_parallel(std::span<const Multiple> multiples, std::span<Elimination::Row> rows);
  /// Appends the multiples that `rows` lacks, with monomials in place of columns.
  void expand(const std::vector<Multiple>& multiples, std::vector<Elimination::Row>& rows);

  Workspace& workspace_;
  std::vector<Multiple> rows_;
  std::vector<Multiple> reducers_;
  std::vector<Monomial> monomials_;
  /// For each row of a group, the places of the products that the matrix lacked.
  std::vector<Indices> news_;
  std::size_t entries_ = 0;
};

}  // namespace freyd::detail
