#include "freyd/rings/groebner/graded_blocks.hpp"

#include <algorithm>
#include <unordered_map>

namespace freyd::detail {

std::vector<Result> eliminate_by_blocks(Machine& machine, Elimination matrix, const Indices& multidegrees,
                                        const std::function<Slot()>& new_slot) {
  const auto first_column = [](const Elimination::Row& row) {
    return row.columns.empty() ? 0 : row.columns[0];
  };
  std::unordered_map<std::uint32_t, std::uint32_t> pieces;
  Indices piece_of_column;
  for (const std::uint32_t multidegree : multidegrees)
    piece_of_column.push_back(pieces.try_emplace(multidegree, pieces.size()).first->second);
  Indices block_of_piece(pieces.size());
  for (const Elimination::Row& row : matrix.rows) ++block_of_piece[piece_of_column[first_column(row)]];
  // Small pieces share a block, to fill its lanes.
  std::size_t count = 0;
  std::size_t rows = SIZE_MAX;
  for (std::uint32_t& entry : block_of_piece) {
    if (rows >= 2 * lane_count) {
      rows = 0;
      ++count;
    }
    rows += std::exchange(entry, count - 1);
  }
  if (count == 1) return machine.eliminate(std::move(matrix), new_slot);

  std::vector<Elimination> blocks(count, {matrix.goal, 0, {}, {}});
  std::vector<Indices> columns(count);
  std::vector<Indices> origins(count);
  Indices places(matrix.columns);
  for (std::uint32_t column = 0; column < matrix.columns; ++column) {
    const std::size_t b = block_of_piece[piece_of_column[column]];
    places[column] = blocks[b].columns++;
    columns[b].push_back(column);
  }
  const auto move_into_block = [&](Elimination::Row& row, std::vector<Elimination::Row> Elimination::*list) {
    const std::size_t b = block_of_piece[piece_of_column[first_column(row)]];
    for (std::uint32_t& column : row.columns) column = places[column];
    (blocks[b].*list).push_back(std::move(row));
    return b;
  };
  for (Elimination::Row& row : matrix.reducers) move_into_block(row, &Elimination::reducers);
  for (std::size_t i = 0; i < matrix.rows.size(); ++i)
    origins[move_into_block(matrix.rows[i], &Elimination::rows)].push_back(i);

  std::vector<std::vector<Result>> parts = machine.eliminate_each(std::move(blocks), new_slot);
  std::vector<Result> results;
  for (std::size_t b = 0; b < count; ++b) {
    for (Result& result : parts[b]) {
      for (std::uint32_t& column : result.columns) column = columns[b][column];
      if (matrix.goal != Elimination::Goal::echelon_form) result.origin = origins[b][result.origin];
      results.push_back(std::move(result));
    }
  }
  std::sort(results.begin(), results.end(),
            [](const Result& a, const Result& b) { return a.columns[0] < b.columns[0]; });
  return results;
}

}  // namespace freyd::detail
