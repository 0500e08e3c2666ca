#pragma once

#include "freyd/rings/algebra/relations.hpp"

namespace freyd::detail {

/// A left submodule of a free module over a G-algebra, and the order in which to find its Gröbner basis.
///
/// Columns from `columns` on are tags: they lie below all others, so that the elements that lead there are
/// syzygies, and the tags of the other elements are their cofactors.
struct Problem {
  Domain domain;
  std::shared_ptr<const Relations> relations;
  std::size_t columns = 0;
  std::vector<Terms> rows;

  /// It need not be a well-order.
  OrderMatrix order;
  /// How many rows of the order count before the column does. An earlier column is greater.
  std::size_t rows_before_column = SIZE_MAX;

  /// The engine works degree by degree, for these positive weights, which must filter the relations.
  Weights weights;
  /// The degree of each column, tags included.
  Weights shifts;
  /// Whether the first row of the order is that degree, shifts included, or under a truncation its negative.
  bool shifted_order = false;
  /// If set, all terms of this degree and above count as zero. The ring must be commutative, all weights 1,
  /// no shift negative, and the order the local degree reverse lexicographic one, which is a well-order on
  /// the terms that are left. Each row must list its terms by ascending degree.
  std::optional<std::int64_t> truncation = {};
  /// Whether to take only the pairs that Mora's algorithm takes. Where the order is no well-order, these give
  /// the leading monomials, but no basis of the homogenized rows. Over a commutative ring and a field only.
  bool mora_pairs = false;
  /// Whether only the span over the local ring at the origin matters, so that units may be cancelled. The
  /// order must be a local degree ordering, over a commutative ring and a field.
  bool is_local = false;
  /// The reduced Gröbner basis of an ideal whose multiples count as zero in each column, tags included. Over
  /// a commutative ring and a field only. If there are rows, the order must start with the degree.
  std::vector<Terms> modulus = {};
  /// For callers: true only if all is homogeneous, over a commutative ring and a field.
  bool is_graded = false;
};

struct LeadingMonomial {
  Exponents exponents;
  std::size_t column;

  bool operator==(const LeadingMonomial&) const = default;
};

}  // namespace freyd::detail
