#pragma once

#include "freyd/localization/dmodules.hpp"
#include "freyd/localization/dmodules/weyl_algebra.hpp"

// The filtration of a Weyl algebra in which the positions weigh −w, and their derivations w.

namespace freyd::detail {

/// One for each variable.
Weights all_weights(const WeylAlgebra& D, const PositionWeights& w);

/// The b-function of a module with these initial forms, or 0. `holonomic` spares a test.
Element indicial_polynomial(const WeylAlgebra& D, const Submodule& initial, const PositionWeights& w,
                            bool holonomic);

/// The integers from `least` to `greatest`.
struct IntegerRange {
  std::int64_t least;
  std::int64_t greatest;
};
/// The least range that holds the integer roots of a nonzero polynomial, if it has any.
std::optional<IntegerRange> range_of_integer_roots(const Element& b);

/// The monomials whose weight lies in the range, and whose exponents lie in the box. Variables of a weight
/// below 1 do not occur. Without lower bounds, 1 comes first.
std::vector<Exponents> monomials_of_weight(const Weights& weights, IntegerRange range,
                                           const std::vector<IntegerRange>& box = {});

/// The m·(m − 1)···(m − k + 1) for each exponent m and order k, multiplied, in R.
Element falling_factorials(const Ring& R, const Exponents& m, const Exponents& k);

/// A free resolution of F/N that is strict for the filtration, with each row known down to `depth` below its
/// weight.
class FilteredResolution {
 public:
  /// `basis` is one for these weights.
  FilteredResolution(const Matrix& basis, Weights weights, std::size_t depth, std::size_t length);

  /// Those of the generators in homological degree i.
  const Weights& shifts(std::size_t i) const { return shifts_[i]; }
  /// From degree i ≥ 1 to degree i − 1.
  Matrix differential(std::size_t i) const;

 private:
  /// Layer l of a matrix holds the terms that lie l below the weight of their row.
  using Layers = std::vector<Matrix>;

  /// The terms that lie `depth` below the weights of the newest generators.
  Matrix layer(const Matrix& A, std::size_t depth, const Weights& column_shifts) const;
  void add_relations(const Matrix& basis);
  void add_syzygies();

  Weights weights_;
  std::size_t depth_;
  std::vector<Weights> shifts_;
  std::vector<Layers> maps_;
};

}  // namespace freyd::detail
