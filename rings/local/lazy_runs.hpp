#pragma once

#include "freyd/core/integer.hpp"
#include "freyd/rings/algebra/algebra.hpp"

namespace freyd::detail {

class LazyBasis;

/// Lazy standard bases of an ideal with high powers of all variables, in several orderings. Their costs
/// differ by orders of magnitude, and any of them gives the length. The best tend to have the weights of a
/// facet of the Newton polyhedron, under which a low row is nearly homogeneous.
class LazyRuns {
 public:
  static bool applies(const Matrix& N);
  explicit LazyRuns(const Matrix& N);
  ~LazyRuns();

  /// Those under the standard weights, with the variables in some order, if a run ends within this work.
  std::optional<std::vector<LeadingMonomial>> leading_monomials(std::size_t work);
  /// The same for the runs under other weights.
  std::optional<Integer> length(std::size_t work);

 private:
  struct Run {
    Weights weights;
    /// It changes places with the first variable.
    std::size_t first;
    std::unique_ptr<LazyBasis> basis;
  };

  /// One for each power of a variable among the initial terms of the low row.
  void add_runs(std::vector<Run>& runs, const Weights& weights) const;
  /// Of the first run that ends.
  std::optional<std::vector<LeadingMonomial>> advance(std::vector<Run>& runs, std::size_t work) const;

  Problem problem_;
  /// The terms of the row of least order that is no monomial.
  std::vector<Exponents> low_row_;
  std::vector<Run> standard_;
  std::optional<std::vector<Run>> weighted_;
};

}  // namespace freyd::detail
