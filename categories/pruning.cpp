#include <algorithm>
#include <functional>
#include <tuple>

#include "freyd/categories/rows.hpp"
#include "freyd/core/capabilities.hpp"
#include "freyd/core/computable_ring.hpp"

// Smaller presentations of the cokernel of a matrix.

namespace freyd {
namespace {

/// Gaussian elimination of generators. The passengers are rows that are reduced along, and give no pivots.
struct UnitElimination {
  std::vector<SparseRow> rows;
  std::vector<SparseRow> passengers;
  std::vector<std::size_t> pivots;

  UnitElimination(const Matrix& A, std::vector<SparseRow> others)
      : rows(A.sparse_rows()), passengers(std::move(others)) {
    while (const std::optional<std::pair<std::size_t, Entry>> best = cheapest_unit(A.ring())) {
      const auto& [i, entry] = *best;
      const SparseRow pivot = detail::add_multiple({}, -inverse(entry.value), rows[i]);
      rows.erase(rows.begin() + static_cast<std::ptrdiff_t>(i));
      pivots.push_back(entry.column);
      for (std::vector<SparseRow>* list : {&rows, &passengers}) {
        for (SparseRow& row : *list) {
          const Element* a = detail::find_entry(row, entry.column);
          if (a == nullptr) continue;
          row = detail::add_multiple(row, *a, pivot);
          std::erase_if(row, [column = entry.column](const Entry& e) { return e.column == column; });
        }
      }
    }
  }

  /// Small units in short rows cause the least growth. Ties go to later columns.
  std::optional<std::pair<std::size_t, Entry>> cheapest_unit(const Ring& R) const {
    std::vector<std::tuple<std::size_t, std::size_t, std::size_t, std::size_t>> candidates;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const std::size_t first = candidates.size();
      std::size_t size = 0;
      for (const Entry& entry : rows[i]) {
        candidates.emplace_back(R->complexity(entry.value), 0, SIZE_MAX - entry.column, i);
        size += std::get<0>(candidates.back());
      }
      for (std::size_t k = first; k < candidates.size(); ++k) std::get<1>(candidates[k]) = size;
    }
    std::ranges::make_heap(candidates, std::greater());
    for (; !candidates.empty(); candidates.pop_back()) {
      std::ranges::pop_heap(candidates, std::greater());
      const auto [complexity, size, mirrored, i] = candidates.back();
      const Element& value = *detail::find_entry(rows[i], SIZE_MAX - mirrored);
      if (R->is_evident_unit(value)) return std::pair(i, Entry{SIZE_MAX - mirrored, value});
    }
    return std::nullopt;
  }
};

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

}  // namespace

const Rows::Simplified& Rows::simplified(const Matrix& relations) {
  struct Key {};
  return relations.remember<Key, Simplified>([&] {
    const Matrix A = representative(relations);
    return detail::simplified_as_given(with_visible_units(A));
  });
}

const Rows::Simplified& detail::simplified_as_given(const Matrix& relations) {
  using Simplified = Rows::Simplified;
  return relations.remember<Simplified, Simplified>([&] {
    const Ring& R = relations.ring();
    // In the zero ring the units are zero, so that no relation would show one.
    if (const std::size_t n = relations.columns(); is_zero(R.one()))
      return Simplified{zero_matrix(R, 0, 0), zero_matrix(R, n, 0), zero_matrix(R, 0, n)};
    Simplified result{relations, identity_matrix(R, relations.columns()),
                      identity_matrix(R, relations.columns())};
    // Better relations can reveal more units.
    for (bool first = true;; first = false) {
      const std::size_t n = result.relations.columns();
      UnitElimination elimination(result.relations, result.forth.sparse_rows());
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
