#include "freyd/rings/groebner/term_order.hpp"

#include <algorithm>
#include <bit>

namespace freyd::detail {

void sort_descending(std::vector<Monomial>& monomials, const MonomialTable& table, const Problem& problem) {
  if (monomials.size() < 2) return;
  const std::vector<OrderMatrix::Row>& rows = problem.order.rows();
  const std::size_t column_key = 1 + std::min(problem.rows_before_column, rows.size());
  const std::size_t keys = rows.size() + 2;
  // Monomials compare lexicographically by these numbers.
  const auto key = [&](Monomial m, std::size_t k) -> std::int64_t {
    const std::int64_t column = table.column(m);
    if (k == 0) return column < static_cast<std::int64_t>(problem.columns) ? 1 : 0;
    if (k == column_key) return -column;
    if (k == 1 && problem.shifted_order) return table.degree(m) + problem.shifts[column];
    std::int64_t sum = 0;
    for (const auto& [i, weight] : rows[k < column_key ? k - 1 : k - 2]) sum += weight * table.exponent(m, i);
    return sum;
  };

  // The first keys are squeezed into one word, which settles most comparisons.
  std::vector<std::pair<std::uint64_t, Monomial>> items;
  items.reserve(monomials.size());
  for (const Monomial m : monomials) items.emplace_back(0, m);
  std::vector<std::int64_t> values(monomials.size());
  std::size_t squeezed = 0;
  for (int free_bits = 63; squeezed < keys; ++squeezed) {
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = key(monomials[i], squeezed);
    const auto [low, high] = std::ranges::minmax(values);
    const auto offset = static_cast<std::uint64_t>(low);
    const int bits = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(high) - offset));
    if ((free_bits -= bits) < 0) break;
    for (std::size_t i = 0; i < values.size(); ++i)
      items[i].first = items[i].first << bits | (values[i] - offset);
  }
  std::sort(items.begin(), items.end(), [&](const auto& a, const auto& b) {
    if (a.first != b.first) return a.first > b.first;
    for (std::size_t k = squeezed; k < keys; ++k) {
      const std::int64_t u = key(a.second, k);
      const std::int64_t v = key(b.second, k);
      if (u != v) return u > v;
    }
    return false;
  });
  for (std::size_t i = 0; i < items.size(); ++i) monomials[i] = items[i].second;
}

}  // namespace freyd::detail
