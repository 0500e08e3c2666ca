#include <algorithm>

#include "freyd/categories/resolving/unit_elimination.hpp"
#include "freyd/categories/rows.hpp"
#include "freyd/core/capabilities.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/spans/representatives.hpp"

// Smaller presentations of the cokernel of a matrix.

namespace freyd {
namespace {

/// A reduced basis can hide a relation with a unit, by reducing it with another. This adds such relations
/// again, unless they are much longer than the others.
Matrix with_visible_units(const Matrix& A) {
  const Ring& R = A.ring();
  if (A.rows() < 2 || !R->normal_forms(zero_matrix(R, 0, 1), zero_matrix(R, 0, 1))) return A;
  std::size_t longest = 0;
  for (std::size_t i = 0; i < A.rows(); ++i)
    longest = std::max(longest, detail::total_complexity(row_range(A, i, i + 1)));
  const Matrix one = identity_matrix(R, 1);
  const Matrix columns = transpose(A);
  Matrix result = A;
  for (std::size_t j = 0; j < A.columns(); ++j) {
    const SparseRow& entries = columns.row(j);
    if (entries.size() < 2 ||
        std::ranges::any_of(entries, [&](const Entry& e) { return R->is_evident_unit(e.value); }))
      continue;
    const Matrix column = transpose(row_range(columns, j, j + 1));
    if (!spans(nonzero_rows(column), one)) continue;
    const Matrix relation = lift(one, column).value() * A;
    if (detail::total_complexity(relation) <= 2 * longest) result = stack(result, relation);
  }
  return result;
}

/// For enough columns to make an elimination dear.
bool vanishes_by_nakayama(const Matrix& A) {
  const Local* local = A.ring()->local();
  return local != nullptr && A.columns() >= 3 && A.rows() >= A.columns() &&
         local->residue_pivots(A).size() == A.columns();
}

}  // namespace

const Rows::Simplified& Rows::simplified(const Matrix& relations) {
  struct Key {};
  return relations.remember<Key, Simplified>([&] {
    const auto choose = [](const Matrix& first) {
      const Simplified small = detail::simplified_as_given(first.unshared());
      return std::vector{small.relations, small.forth, small.back};
    };
    if (const std::optional<std::vector<Matrix>> early = detail::early_choice(relations, choose))
      return Simplified{(*early)[0], (*early)[1], (*early)[2]};
    const Matrix A = representative(relations);
    // Graded relations hide no units.
    const Graded* graded = A.ring()->graded();
    return detail::simplified_as_given(graded != nullptr && graded->grading(A) ? A : with_visible_units(A));
  });
}

const Rows::Simplified& detail::simplified_as_given(const Matrix& relations) {
  using Simplified = Rows::Simplified;
  return relations.remember<Simplified, Simplified>([&] {
    const Ring& R = relations.ring();
    // In the zero ring the units are zero, so that no relation would show one.
    if (const std::size_t n = relations.columns(); is_zero(R.one()) || vanishes_by_nakayama(relations))
      return Simplified{zero_matrix(R, 0, 0), zero_matrix(R, n, 0), zero_matrix(R, 0, n)};
    if (const auto model = R->local() != nullptr
                               ? R->local()->cokernel_model(relations, detail::ModelFor::systems)
                               : std::nullopt) {
      const Simplified& below = simplified_as_given(model->relations);
      return Simplified{model->map(below.relations), model->map(below.forth), model->map(below.back)};
    }
    Simplified result{relations, identity_matrix(R, relations.columns()),
                      identity_matrix(R, relations.columns())};
    // Better relations can reveal more units.
    for (bool first = true;; first = false) {
      const std::size_t n = result.relations.columns();
      detail::UnitElimination elimination(result.relations, result.forth.sparse_rows());
      if (elimination.pivots.empty() && !first) break;
      const std::vector<std::size_t> kept = detail::other_indices(elimination.pivots, n);
      result = {smaller_generators(select_columns(Matrix(R, std::move(elimination.rows), n), kept)),
                select_columns(Matrix(R, std::move(elimination.passengers), n), kept),
                select_rows(result.back, kept)};
    }
    if (result.relations.serial() == relations.serial()) result.relations = relations.unshared();
    return result;
  });
}

std::vector<std::size_t> detail::unit_pivots(const Matrix& A) {
  const Local* local = A.ring()->local();
  return local != nullptr ? local->residue_pivots(A) : UnitElimination(A, {}).pivots;
}

}  // namespace freyd
