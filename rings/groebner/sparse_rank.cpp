#include "freyd/rings/groebner/sparse_rank.hpp"

#include <algorithm>

#include "freyd/core/options.hpp"
#include "freyd/rings/groebner/machine.hpp"

namespace freyd::detail {

std::size_t sparse_rank(const Domain& field, const std::vector<Terms>& rows, std::size_t columns) {
  // The shortest row that starts in a column is its pivot as it stands, which causes no fill.
  const auto lead = [&](std::size_t i) {
    return std::ranges::min_element(rows[i].columns) - rows[i].columns.begin();
  };
  std::vector<std::size_t> pivots(columns, SIZE_MAX);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].size() == 0) continue;
    std::size_t& pivot = pivots[rows[i].columns[lead(i)]];
    if (pivot == SIZE_MAX || rows[i].size() < rows[pivot].size()) pivot = i;
  }
  while (true) {
    try {
      const std::unique_ptr<Machine> machine = make_machine(field);
      Elimination matrix;
      matrix.columns = columns;
      for (Slot i = 0; i < rows.size(); ++i) {
        if (rows[i].size() == 0) continue;
        Elimination::Row row{i, rows[i].columns};
        Coefficients entries{rows[i].numerators, rows[i].numerators[lead(i)]};
        std::swap(row.columns[0], row.columns[lead(i)]);
        std::swap(entries.numerators[0], entries.numerators[lead(i)]);
        machine->load(i, std::move(entries));
        (pivots[row.columns[0]] == i ? matrix.reducers : matrix.rows).push_back(std::move(row));
      }
      const std::size_t known = matrix.reducers.size();
      Slot next = rows.size();
      return known + machine->eliminate(std::move(matrix), [&] { return next++; }).size();
    } catch (const UnluckyPrime&) {
      check_interrupt();
    }
  }
}

}  // namespace freyd::detail
