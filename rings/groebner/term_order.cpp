#include "freyd/rings/groebner/term_order.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "freyd/core/parallel/threads.hpp"

namespace freyd::detail {
namespace {

/// Appends to each key as many exponents as fit, the last variable first, so that lower ones give a greater
/// key. Returns the bits that are still free.
int squeeze_last_variables(std::vector<std::pair<std::uint64_t, Monomial>>& items, const MonomialTable& table,
                           int room) {
  std::vector<MonomialTable::Word> all(table.words());
  for (const auto& [key, m] : items) {
    for (std::size_t k = 0; k < all.size(); ++k) all[k] |= table.record(m)[k];
  }
  std::vector<int> bits(table.variables());
  table.for_each_power(all.data(),
                       [&](std::size_t v, Exponent e) { bits[v] = static_cast<int>(std::bit_width(e)); });
  std::size_t first = bits.size();
  int used = 0;
  for (; first > 0 && used + bits[first - 1] <= room; --first) used += bits[first - 1];
  std::vector<std::uint64_t> scales(bits.size());
  int shift = 0;
  for (std::size_t v = first; v < bits.size(); shift += bits[v++]) scales[v] = std::uint64_t{1} << shift;
  const auto squeeze = [&](std::size_t part) {
    for (std::size_t i = part * 4096; i < std::min(items.size(), (part + 1) * 4096); ++i) {
      std::uint64_t key = ((items[i].first + 1) << used) - 1;
      table.for_each_power(table.record(items[i].second),
                           [&](std::size_t v, Exponent e) { key -= scales[v] * e; });
      items[i].first = key;
    }
  };
  parallel_for((items.size() + 4095) / 4096, squeeze, items.size() > 30000);
  return room - used;
}

using Item = std::pair<std::uint64_t, Monomial>;

/// By descending key, which has so many bits.
void radix_sort(std::vector<Item>& items, int bits) {
  const int passes = (bits + 10) / 11;
  const int digit = passes == 0 ? 0 : (bits + passes - 1) / passes;
  const std::uint64_t mask = (std::uint64_t{1} << digit) - 1;
  std::vector<Item> sorted(items.size());
  std::vector<std::uint32_t> places(mask + 1);
  for (int shift = 0; shift < bits; shift += digit) {
    std::ranges::fill(places, 0);
    for (const Item& item : items) ++places[~item.first >> shift & mask];
    std::exclusive_scan(places.begin(), places.end(), places.begin(), 0U);
    for (const Item& item : items) sorted[places[~item.first >> shift & mask]++] = item;
    items.swap(sorted);
  }
}

}  // namespace

void sort_descending(std::vector<Monomial>& monomials, const MonomialTable& table, const Problem& problem) {
  if (monomials.size() < 2) return;
  const std::vector<OrderMatrix::Row>& rows = problem.order.rows();
  const std::size_t column_key = 1 + std::min(problem.rows_before_column, rows.size());
  // With many variables, a reverse lexicographic end of the order is read off the records.
  const std::size_t n = table.variables();
  bool by_records = n > 10 && rows.size() >= n && column_key > rows.size();
  for (std::size_t v = 1; by_records && v < n; ++v) {
    const OrderMatrix::Row& row = rows[rows.size() - v];
    by_records = row.size() == 1 && row[0].variable == v && row[0].value < 0;
  }
  const std::size_t keys = rows.size() + 2 - (by_records ? n : 0);
  const bool by_degree = column_key > 1 && problem.order.starts_with(problem.weights) && n > 0;
  // Monomials compare lexicographically by these numbers.
  const auto key = [&](Monomial m, std::size_t k) -> std::int64_t {
    const std::int64_t column = table.column(m);
    if (k == 0) return column < static_cast<std::int64_t>(problem.columns) ? 1 : 0;
    if (k == column_key) return -column;
    if (k == 1 && problem.shifted_order)
      return (table.degree(m) + problem.shifts[column]) * (problem.truncation ? -1 : 1);
    if (k == 1 && by_degree) return table.degree(m);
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
  int free_bits = 63;
  for (; squeezed < keys; ++squeezed) {
    if ((squeezed == 0 || squeezed == column_key) && problem.columns == 1 && problem.shifts.size() == 1)
      continue;
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = key(monomials[i], squeezed);
    const auto [low, high] = std::ranges::minmax(values);
    const auto offset = static_cast<std::uint64_t>(low);
    const int bits = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(high) - offset));
    if (bits > free_bits) break;
    free_bits -= bits;
    for (std::size_t i = 0; bits > 0 && i < values.size(); ++i)
      items[i].first = items[i].first << bits | (values[i] - offset);
  }
  if (by_records && squeezed == keys) free_bits = squeeze_last_variables(items, table, free_bits);
  const auto greater = [&](const Item& a, const Item& b) {
    if (a.first != b.first) return a.first > b.first;
    for (std::size_t k = squeezed; k < keys; ++k) {
      const std::int64_t u = key(a.second, k);
      const std::int64_t v = key(b.second, k);
      if (u != v) return u > v;
    }
    return by_records && table.ends_lower(a.second, b.second);
  };
  const bool many = items.size() > 400;
  if (many) radix_sort(items, 63 - free_bits);
  for (auto first = items.begin(), last = first; first != items.end(); first = last) {
    while (last != items.end() && (!many || last->first == first->first)) ++last;
    if (last - first > 1) std::sort(first, last, greater);
  }
  for (std::size_t i = 0; i < items.size(); ++i) monomials[i] = items[i].second;
}

}  // namespace freyd::detail
