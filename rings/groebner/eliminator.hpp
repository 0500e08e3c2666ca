#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <deque>

#include "freyd/core/options.hpp"
#include "freyd/rings/groebner/registers.hpp"

namespace freyd::detail {

/// Gaussian elimination over a field, after Faugère and Lachartre: a row is spread into a dense array and
/// swept from left to right. Entries are in the arithmetic Field. A sweep runs in the arithmetic Wide, which
/// is Field itself, or lanes that carry 16 rows at once.
template <class Field, class Wide = Field>
class Eliminator {
 public:
  using Entry = typename Field::Value;
  using Row = ValueRow<Entry>;

  Eliminator(const Elimination& matrix, Registers<Field>& registers, const Wide& wide)
      : matrix_(matrix), registers_(registers), wide_(wide), pivots_(matrix.columns), used_(matrix.columns) {
    std::size_t entries = matrix.columns;
    for (const Elimination::Row& reducer : matrix.reducers) {
      pivots_[reducer.columns[0]] = view(reducer);
      entries += reducer.columns.size();
    }
    dense_.resize(entries > 20000 ? thread_count() : 1);
  }

  /// What the goal of the matrix asks for. With `zeros_needed` > 0, it may take random combinations of rows,
  /// and stops after that many in a row have vanished.
  std::vector<Row> solve(std::size_t zeros_needed = 0) {
    std::vector<View> rows;
    for (const Elimination::Row& row : matrix_.rows) rows.push_back(view(row));
    if (!matrix_.wants_echelon_form())
      return remainders(rows, matrix_.goal == Elimination::Goal::reduced_tails);

    const std::size_t round = dense_.size() * (width == 1 ? 4 : 1);
    std::size_t next = 0;
    while (next < rows.size()) {
      const std::size_t count = std::min(round * width, rows.size() - next);
      const std::size_t rank = found_.size();
      insert((count + width - 1) / width, next, [&](std::size_t k, Dense& dense) {
        return spread(std::span(rows).subspan(next + k * width, std::min(width, count - k * width)), dense);
      });
      next += count;
      const bool wasteful =
          2 * (found_.size() - rank) < count && rows.size() - next > 2 * (count + zeros_needed);
      if (zeros_needed > 0 && wasteful) break;
    }
    if constexpr (requires { wide_.random(); }) {
      for (zeros_ = 0; next < rows.size() && zeros_ < zeros_needed;) {
        insert(dense_.size(), 0,
               [&](std::size_t, Dense& dense) { return combine(std::span(rows).subspan(next), dense); });
      }
    }

    std::ranges::sort(order_, {}, [](const Row* row) { return row->columns[0]; });
    rows.clear();
    for (const Row* row : order_) rows.push_back(view(*row));
    std::vector<Row> result = remainders(rows, true);
    for (std::size_t i = 0; i < result.size(); ++i) result[i].origin = order_[i]->origin;
    return result;
  }

  /// After solve: whether a random combination of these further rows reduces to zero.
  bool spans(const std::vector<Elimination::Row>& further) {
    std::vector<View> rows;
    rows.reserve(further.size());
    for (const Elimination::Row& row : further) rows.push_back(view(row));
    Dense& dense = workspace(0);
    return sweep(dense, combine(rows, dense)).columns.empty();
  }

  /// Whether a sweep has used the pivot in this column.
  bool used(std::size_t column) const { return used_[column].load(std::memory_order_relaxed); }

 private:
  using Value = typename Wide::Value;
  using Dense = std::vector<typename Wide::Sum>;
  /// `width` rows, entry by entry.
  using Batch = ValueRow<Value>;
  static constexpr std::size_t width = std::is_same_v<Field, Wide> ? 1 : lane_count;

  struct View {
    const std::uint32_t* columns = nullptr;
    const Entry* entries = nullptr;
    std::size_t length = 0;

    View tail() const { return {columns + 1, entries + 1, length - 1}; }
  };
  View view(const Elimination::Row& row) const {
    return {row.columns.data(), registers_[row.slot].data(), row.columns.size()};
  }
  static View view(const Row& row) { return {row.columns.data(), row.entries.data(), row.columns.size()}; }

  Dense& workspace(std::size_t thread) {
    dense_[thread].resize(matrix_.columns);
    return dense_[thread];
  }

  template <class Task>
  void in_parallel(std::size_t count, Task task) {
    std::atomic<std::size_t> next = 0;
    parallel_for(std::min(count, dense_.size()), [&](std::size_t thread) {
      for (std::size_t k = next++; k < count; k = next++) task(k, workspace(thread));
    });
  }

  /// These three return the first column that they touch.
  std::size_t add(Dense& dense, const View& row, const Value& factor) const {
    wide_.add(dense.data(), row.columns, row.entries, row.length, factor);
    return row.length == 0 ? matrix_.columns : *std::min_element(row.columns, row.columns + row.length);
  }

  std::size_t spread(std::span<const View> rows, Dense& dense) const {
    std::size_t first = matrix_.columns;
    for (std::size_t l = 0; l < rows.size(); ++l) {
      Value factor{};
      if constexpr (width == 1) {
        factor = wide_.one();
      } else {
        factor.lane[l] = 1;
      }
      first = std::min(first, add(dense, rows[l], factor));
    }
    return first;
  }

  std::size_t combine(std::span<const View> rows, Dense& dense) const {
    for (const View& row : rows)
      wide_.add(dense.data(), row.columns, row.entries, row.length, wide_.random());
    return 0;
  }

  /// Leaves the dense array clear.
  Batch sweep(Dense& dense, std::size_t column) {
    check_interrupt();
    Batch rest;
    Value value{};
    for (; (column = wide_.take_next(dense.data(), column, matrix_.columns, value)) < matrix_.columns;
         ++column) {
      if (pivots_[column].length == 0) {
        rest.columns.push_back(column);
        rest.entries.push_back(value);
        continue;
      }
      if (!used(column)) used_[column].store(true, std::memory_order_relaxed);
      const View tail = pivots_[column].tail();
      wide_.add(dense.data(), tail.columns, tail.entries, tail.length, wide_.negate(value));
    }
    return rest;
  }

  /// Appends row l of the batch to `row`.
  static void extract(const Batch& batch, std::size_t l, Row& row) {
    row.columns.reserve(batch.columns.size() + 1);
    row.entries.reserve(batch.columns.size() + 1);
    for (std::size_t k = 0; k < batch.columns.size(); ++k) {
      if constexpr (width == 1) {
        row.entries.push_back(batch.entries[k]);
      } else {
        if (batch.entries[k].lane[l] == 0) continue;
        row.entries.push_back(batch.entries[k].lane[l]);
      }
      row.columns.push_back(batch.columns[k]);
    }
  }

  std::vector<Row> remainders(std::vector<View> rows, bool keep_lead) {
    std::vector<Row> result(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      result[i].origin = i;
      if (!keep_lead) continue;
      result[i].columns.push_back(rows[i].columns[0]);
      result[i].entries.push_back(rows[i].entries[0]);
      rows[i] = rows[i].tail();
    }
    in_parallel((rows.size() + width - 1) / width, [&](std::size_t k, Dense& dense) {
      const std::size_t count = std::min(width, rows.size() - k * width);
      const Batch batch = sweep(dense, spread(std::span(rows).subspan(k * width, count), dense));
      for (std::size_t l = 0; l < count; ++l) extract(batch, l, result[k * width + l]);
    });
    return result;
  }

  /// Sweeps some batches in parallel, and then makes pivots of their rows in order.
  template <class Fill>
  void insert(std::size_t count, std::size_t first_origin, Fill fill) {
    std::vector<Batch> batches(count);
    in_parallel(count, [&](std::size_t k, Dense& dense) { batches[k] = sweep(dense, fill(k, dense)); });
    const std::size_t rank = found_.size();
    for (std::size_t k = 0; k < count; ++k) {
      Batch& batch = batches[k];
      bool stale = found_.size() > rank;
      for (std::size_t l = 0; l < width; ++l) {
        if (stale && !batch.columns.empty()) {
          Dense& dense = workspace(0);
          wide_.add(dense.data(), batch.columns.data(), batch.entries.data(), batch.columns.size(),
                    wide_.one());
          batch = sweep(dense, batch.columns[0]);
        }
        Row row{{}, {}, first_origin + k * width + l};
        extract(batch, l, row);
        stale = !row.columns.empty();
        zeros_ = stale ? 0 : zeros_ + 1;
        if (stale) add_pivot(std::move(row));
      }
    }
  }

  void add_pivot(Row row) {
    Field& field = registers_.arithmetic();
    field.scale(row.entries, field.inverse(row.entries[0]));
    const Row& kept = found_.emplace_back(std::move(row));
    order_.push_back(&kept);
    pivots_[kept.columns[0]] = view(kept);
  }

  const Elimination& matrix_;
  Registers<Field>& registers_;
  const Wide& wide_;
  std::vector<View> pivots_;
  std::vector<std::atomic<bool>> used_;
  std::vector<Dense> dense_;
  std::deque<Row> found_;
  std::vector<const Row*> order_;
  std::size_t zeros_ = 0;
};

/// Elimination at one prime below 2^31, on 16 rows at a time.
std::vector<ValueRow<std::uint32_t>> eliminate_in_lanes(const Elimination& matrix,
                                                        Registers<PrimeArithmetic<std::uint32_t>>& registers,
                                                        bool randomized);

/// Elimination over Z, where the echelon form is Hermite's. Its result holds every new or changed pivot.
std::vector<ValueRow<Scalar>> eliminate_over_integers(const Elimination& matrix,
                                                      const Registers<ExactArithmetic>& registers);

}  // namespace freyd::detail
