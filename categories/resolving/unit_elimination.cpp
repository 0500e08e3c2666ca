#include "freyd/categories/resolving/unit_elimination.hpp"

#include <algorithm>
#include <array>
#include <queue>

#include "freyd/core/computable_ring.hpp"

namespace freyd::detail {

UnitElimination::UnitElimination(const Matrix& A, std::vector<SparseRow> others)
    : passengers(std::move(others)) {
  const Ring& R = A.ring();
  std::vector<SparseRow> all = A.sparse_rows();
  // Small units in short rows cause the least growth. Ties go to later columns. A candidate names its row,
  // and the version of it that it was made for.
  using Candidate = std::array<std::size_t, 5>;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> candidates;
  constexpr std::size_t used = SIZE_MAX;
  std::vector<std::size_t> versions(all.size());
  const auto offer = [&](std::size_t i) {
    std::vector<Candidate> fresh;
    std::size_t size = 0;
    for (const Entry& entry : all[i])
      size += fresh.emplace_back(
          Candidate{R->complexity(entry.value), 0, SIZE_MAX - entry.column, i, versions[i]})[0];
    for (Candidate& candidate : fresh) {
      candidate[1] = size;
      candidates.push(candidate);
    }
  };
  for (std::size_t i = 0; i < all.size(); ++i) offer(i);
  while (!candidates.empty()) {
    const auto [complexity, size, mirrored, i, version] = candidates.top();
    candidates.pop();
    const std::size_t column = SIZE_MAX - mirrored;
    if (version != versions[i] || !R->is_evident_unit(*find_entry(all[i], column))) continue;
    const SparseRow pivot = add_multiple({}, -inverse(*find_entry(all[i], column)), all[i]);
    all[i].clear();
    versions[i] = used;
    pivots.push_back(column);
    const auto clear = [&](SparseRow& row) {
      const Element* a = find_entry(row, column);
      if (a == nullptr) return false;
      row = add_multiple(row, *a, pivot);
      std::erase_if(row, [&](const Entry& e) { return e.column == column; });
      return true;
    };
    std::ranges::for_each(passengers, clear);
    for (std::size_t k = 0; k < all.size(); ++k) {
      if (!clear(all[k])) continue;
      ++versions[k];
      offer(k);
    }
  }
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (versions[i] == used) continue;
    rows.push_back(std::move(all[i]));
    origins.push_back(i);
  }
}

}  // namespace freyd::detail
