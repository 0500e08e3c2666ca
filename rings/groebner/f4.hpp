#pragma once

#include "freyd/rings/groebner/matrix_builder.hpp"
#include "freyd/rings/groebner/pair_set.hpp"

namespace freyd::detail {

/// One run of Faugère's F4, which can be stopped and resumed between matrices.
///
/// Rows count as homogenized, and each new one is divided by the homogenizing variable as far as it goes
/// (Bigatti, Caboara and Robbiano, Computing inhomogeneous Gröbner bases). So no matrix holds a term above
/// its degree, whatever the order, and cofactors do not swell. For a degree order without tags it changes
/// nothing.
///
/// Under a truncation no row is homogenized. Once the leading monomials cover a degree, the highest corner,
/// all terms of that degree lie in the span by Nakayama's lemma, and the truncation drops to it.
class F4 {
 public:
  /// A bound that lets every reducer act.
  static constexpr std::int64_t unbounded = INT64_MAX / 2;

  F4(const Problem& problem, std::unique_ptr<Machine> machine);

  Workspace& workspace() { return workspace_; }

  /// Whether the basis is complete outside the tags, and the syzygies found generate all.
  bool is_complete() const {
    return (inputs_.empty() && !pairs_.has_proper_pairs()) || next_degree() >= workspace_.truncation();
  }
  bool has_inputs_left() const { return !inputs_.empty(); }
  bool is_homogeneous() const { return homogeneous_; }
  /// The degree of the next matrix, for a run that is not complete.
  std::int64_t next_degree() const { return next().degree; }
  void step();
  /// Declines once the run has taken this much work, or if the step alone would take several times as much.
  bool step_within(std::size_t work);
  /// A measure of the time that the steps so far took, in entries of matrices.
  std::size_t work() const { return work_; }

  /// In the order found.
  const std::vector<Slot>& syzygies() const { return syzygies_; }
  /// The input rows that did not reduce to zero when their turn came.
  const std::vector<std::size_t>& essential_rows() const { return essential_rows_; }

  /// What those rows reduced to.
  const std::vector<Slot>& reduced_inputs() const { return reduced_inputs_; }

  /// The reducers of a run with tags, just before it first went up to a degree.
  struct Stage {
    std::int64_t next_degree;
    PairSet::Reducers reducers;
  };
  /// The stage at which the run left the degrees up to this one, or null if it has not.
  const Stage* stage_after(std::int64_t degree) const;
  /// New rows, reduced by those multiples of basis elements that stay within the degree. By default the
  /// elements are the latest ones.
  std::vector<Slot> remainders(const std::vector<Slot>& rows, std::int64_t degree,
                               const Stage* stage = nullptr);
  /// Whether those would all be zero, if the rows are few and a sparse reduction can tell.
  std::optional<bool> reduce_sparsely_to_zero(const std::vector<Slot>& rows, const Stage& stage);
  /// The elements whose homogenized leading term no later one divides.
  std::vector<std::uint32_t> active_elements() const { return pairs_.active(); }
  /// For a complete run: the elements with minimal leading terms, by ascending leading monomial.
  std::vector<std::uint32_t> minimal_elements() const;
  /// The stage at which only those reduce.
  Stage minimal_stage() const;
  /// For a complete run in a well-order: reduces the tails of these elements, which must ascend.
  void reduce_tails(const std::vector<std::uint32_t>& elements);
  LeadingMonomial leading_monomial(std::uint32_t element) const;
  const BasisElement& element(std::uint32_t i) const { return pairs_[i]; }

 private:
  Priority next() const;
  void lower_truncation();
  Slot load_monomial(const Exponents& exponents, std::uint32_t column);
  void cancel_units(std::vector<Slot>& rows);
  void add_next_pairs(MatrixBuilder& builder);

  std::vector<Result> eliminate(MatrixBuilder& builder, Elimination::Goal goal, std::int64_t degree,
                                const Stage* stage = nullptr);

  void start_term_table();
  /// The echelon form of one step.
  std::vector<Result> solve(MatrixBuilder& builder, Elimination::Goal goal, std::int64_t degree);

  Workspace workspace_;
  PairSet pairs_;
  /// The rows that wait for their degree, with their numbers.
  std::map<std::int64_t, std::vector<std::pair<std::size_t, Slot>>> inputs_;
  std::optional<TermTable> terms_;
  std::optional<TernaryReduction> forms_;
  /// The unit vectors, which stand in as the reducers of terms that vanish.
  std::vector<BasisElement> units_;
  /// The most entries that the reducers of one step have had.
  std::size_t largest_step_ = 0;
  bool homogeneous_ = true;
  std::size_t work_ = 0;
  std::size_t postponed_until_ = 0;
  std::vector<Slot> syzygies_;
  std::vector<std::size_t> essential_rows_;
  std::vector<Slot> reduced_inputs_;
  std::vector<Stage> stages_;
  std::vector<bool> reduced_;
};

}  // namespace freyd::detail
