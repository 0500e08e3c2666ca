#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <deque>
#include <mutex>
#include <numeric>

#include "freyd/core/options.hpp"
#include "freyd/core/parallel/threads.hpp"
#include "freyd/rings/groebner/registers.hpp"

namespace freyd::detail {

/// Where most rows reduce to zero, random combinations of them give the same span with fewer sweeps.
struct Sampling {
  /// How many combinations in a row must vanish before the span counts as complete; 0 forbids combinations.
  std::size_t zeros_needed = 0;
  bool expects_few_pivots = false;
};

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
      entries += pivots_[reducer.columns[0]].length;
    }
    for (const Elimination::Row& row : matrix.rows) entries += row.columns.size() / 2;
    dense_.resize(entries > 60000 || entries * matrix.rows.size() > 8000000 ? thread_count() : 1);
  }

  /// What the goal of the matrix asks for.
  std::vector<Row> solve(const Sampling& sampling = {}) {
    const std::size_t zeros_needed =
        matrix_.goal == Elimination::Goal::echelon_form ? sampling.zeros_needed : 0;
    std::vector<View> rows;
    for (const Elimination::Row& row : matrix_.rows) rows.push_back(view(row));
    if (!matrix_.wants_echelon_form())
      return remainders(rows, matrix_.goal == Elimination::Goal::reduced_tails);

    const std::size_t round = dense_.size() * (width == 1 ? 4 : 1);
    std::size_t next = 0;
    const bool combine_at_once =
        zeros_needed > 0 && sampling.expects_few_pivots && rows.size() > 2 * (width + zeros_needed);
    while (next < rows.size() && !combine_at_once) {
      const std::size_t count = std::min(round * width, rows.size() - next);
      const std::size_t rank = found_.size();
      insert(std::span(rows).subspan(next, count), next);
      next += count;
      const bool wasteful =
          2 * (found_.size() - rank) < count && rows.size() - next > 2 * (count + zeros_needed);
      if (zeros_needed > 0 && wasteful) break;
    }
    if constexpr (requires { wide_.random(); }) {
      if (next < rows.size()) insert_combinations(std::span(rows).subspan(next), zeros_needed);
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
    bool silent = false;

    View tail() const { return {columns + 1, entries + 1, length - 1}; }
  };
  View view(const Elimination::Row& row) {
    const Entry* entries = registers_[row.slot].data();
    if (matrix_.picks.empty()) return {row.columns.data(), entries, row.columns.size(), row.silent};
    Entry* copies = picked_.data() + row.first_pick;
    for (std::size_t k = 0; k < row.columns.size(); ++k)
      copies[k] = entries[matrix_.picks[row.first_pick + k]];
    return {row.columns.data(), copies, row.columns.size(), row.silent};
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

  /// Of every `stride`-th row, from `first` on.
  std::size_t combine(std::span<const View> rows, Dense& dense, std::size_t first = 0,
                      std::size_t stride = 1) const {
    for (std::size_t i = first; i < rows.size(); i += stride)
      wide_.add(dense.data(), rows[i].columns, rows[i].entries, rows[i].length, wide_.random());
    return 0;
  }

  /// Combinations of a few rows are cheap to form, and at first as likely to be new as those of all. So
  /// samples find most pivots, and combinations of all rows, which come last, find the rest and show that
  /// none is left.
  void insert_combinations(std::span<const View> rows, std::size_t zeros_needed) {
    const std::size_t samples = rows.size() / (4 * lane_count);
    const auto of_all = [&](Dense& dense) { return sweep(dense, combine(rows, dense)); };
    std::vector<Batch> last(dense_.size() > 1 ? 1 : 0);
    std::mutex mutex;
    std::atomic<bool> exhausted = false;
    in_parallel(samples + 1, [&](std::size_t k, Dense& dense) {
      // With threads to spare, the first of the last is swept beside the samples.
      if (k < last.size()) last[k] = of_all(dense);
      if (k == 0 || exhausted) return;
      Batch batch = sweep(dense, combine(rows, dense, k - 1, samples), &exhausted);
      const std::lock_guard lock(mutex);
      if (!exhausted && adopt(std::move(batch), dense) > 0) exhausted = true;
    });
    for (std::size_t zeros = 0;;) {
      for (Batch& batch : last) {
        const std::size_t vanished = adopt(std::move(batch), workspace(0));
        zeros = vanished == width ? zeros + width : vanished;
      }
      if (zeros >= zeros_needed) return;
      last.assign(dense_.size(), {});
      in_parallel(last.size(), [&](std::size_t k, Dense& dense) { last[k] = of_all(dense); });
    }
  }

  /// Leaves the dense array clear. Once `stop` is set, the result is of no use.
  Batch sweep(Dense& dense, std::size_t column, const std::atomic<bool>* stop = nullptr) {
    check_interrupt();
    Batch rest;
    // The free columns bound the result, and most rows come close to that bound or vanish.
    const std::size_t room = std::min<std::size_t>(matrix_.columns - matrix_.reducers.size(), 1024);
    Value value{};
    for (; (column = wide_.take_next(dense.data(), column, matrix_.columns, value)) < matrix_.columns;
         ++column) {
      if (stop != nullptr && stop->load(std::memory_order_relaxed)) continue;
      if (std::atomic_ref(pivots_[column].length).load(std::memory_order_acquire) == 0) {
        if (rest.columns.empty()) rest.entries.reserve(room);
        rest.columns.push_back(column);
        rest.entries.push_back(value);
        continue;
      }
      if (!used(column)) used_[column].store(true, std::memory_order_relaxed);
      const View tail = pivots_[column].tail();
      value = wide_.negate(value);
      wide_.add(dense.data(), tail.columns, tail.entries, tail.length, value);
      if (matrix_.goal != Elimination::Goal::relations || pivots_[column].silent) continue;
      rest.columns.push_back(column);
      rest.entries.push_back(value);
    }
    return rest;
  }

  /// Writes the first entry of `lead`, if there is one, and then row l of the batch.
  static void extract(const View* lead, const Batch& batch, std::size_t l, Row& row) {
    std::size_t length = batch.columns.size();
    if constexpr (width > 1)
      length = std::ranges::count_if(batch.entries, [&](const Value& a) { return a.lane[l] != 0; });
    row.columns.reserve(length + 1);
    row.entries.reserve(length + 1);
    if (lead != nullptr) {
      row.columns.push_back(lead->columns[0]);
      row.entries.push_back(lead->entries[0]);
    }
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
    const std::uint32_t after_last = matrix_.columns;
    const Entry one = registers_.arithmetic().one();
    std::vector<View> leads;
    if (matrix_.goal == Elimination::Goal::relations) leads.assign(rows.size(), {&after_last, &one, 1});
    for (std::size_t i = 0; i < rows.size(); ++i) {
      result[i].origin = i;
      if (keep_lead) leads.push_back(std::exchange(rows[i], rows[i].tail()));
    }
    in_parallel((rows.size() + width - 1) / width, [&](std::size_t k, Dense& dense) {
      const std::size_t count = std::min(width, rows.size() - k * width);
      const Batch batch = sweep(dense, spread(std::span(rows).subspan(k * width, count), dense));
      for (std::size_t l = 0, i = k * width; l < count; ++l, ++i)
        extract(leads.empty() ? nullptr : &leads[i], batch, l, result[i]);
    });
    return result;
  }

  /// Sweeps batches of these rows in parallel, and then makes pivots of them in order.
  void insert(std::span<const View> rows, std::size_t first_origin) {
    std::vector<Batch> batches((rows.size() + width - 1) / width);
    in_parallel(batches.size(), [&](std::size_t k, Dense& dense) {
      batches[k] =
          sweep(dense, spread(rows.subspan(k * width, std::min(width, rows.size() - k * width)), dense));
    });
    for (std::size_t k = 0; k < batches.size(); ++k)
      adopt(std::move(batches[k]), workspace(0), first_origin + k * width);
  }

  /// Makes pivots of the rows of a swept batch. Returns how many at its end have vanished.
  std::size_t adopt(Batch batch, Dense& dense, std::size_t origin = 0) {
    if (std::ranges::any_of(batch.columns,
                            [&](std::uint32_t column) { return pivots_[column].length > 0; })) {
      wide_.add(dense.data(), batch.columns.data(), batch.entries.data(), batch.columns.size(), wide_.one());
      batch = sweep(dense, batch.columns[0]);
    }
    if (batch.columns.empty()) return width;
    batch.origin = origin;
    if constexpr (width == 1) {
      add_pivot(std::move(batch));
    } else {
      add_pivots(batch, dense);
    }
    return origin + width - 1 - found_.back().origin;
  }

  /// Eliminates among the rows of a batch, on its columns alone.
  void add_pivots(const Batch& batch, Dense& dense) {
    Indices places(batch.columns.size());
    std::iota(places.begin(), places.end(), 0);
    wide_.add(dense.data(), places.data(), batch.entries.data(), places.size(), wide_.one());
    for (std::size_t l = 0; l < width; ++l) {
      Row row{Indices(batch.columns.size()), std::vector<Entry>(batch.columns.size()), batch.origin + l};
      std::size_t length = 0;
      for (std::uint32_t k = 0; k < batch.columns.size(); ++k) {
        places[length] = k;
        row.columns[length] = batch.columns[k];
        length += (row.entries[length] = wide_.peek(dense[k], l)) != 0 ? 1 : 0;
      }
      row.columns.resize(length);
      row.entries.resize(length);
      add_pivot(std::move(row));
      if (length == 0) continue;
      Value factor{};
      for (std::size_t later = l + 1; later < width; ++later)
        factor.lane[later] = wide_.peek(dense[places[0]], later);
      wide_.add(dense.data(), places.data(), found_.back().entries.data(), length, wide_.negate(factor));
    }
    std::fill_n(dense.begin(), batch.columns.size(), typename Wide::Sum{});
  }

  void add_pivot(Row row) {
    if (row.columns.empty()) return;
    Field& field = registers_.arithmetic();
    field.scale(row.entries, field.inverse(row.entries[0]));
    // Many short pivots would each keep the room of a sweep.
    if (row.entries.capacity() > 8 * row.entries.size()) row.entries.shrink_to_fit();
    const Row& kept = found_.emplace_back(std::move(row));
    order_.push_back(&kept);
    // Other threads may be sweeping, and take a pivot up once it has a length.
    View& pivot = pivots_[kept.columns[0]];
    pivot.columns = kept.columns.data();
    pivot.entries = kept.entries.data();
    std::atomic_ref(pivot.length).store(kept.columns.size(), std::memory_order_release);
  }

  const Elimination& matrix_;
  Registers<Field>& registers_;
  const Wide& wide_;
  std::vector<Entry> picked_ = std::vector<Entry>(matrix_.picks.size());
  std::vector<View> pivots_;
  std::vector<std::atomic<bool>> used_;
  std::vector<Dense> dense_;
  std::deque<Row> found_;
  std::vector<const Row*> order_;
};

/// Elimination at one prime below 2^31, on 16 rows at a time.
std::vector<ValueRow<std::uint32_t>> eliminate_in_lanes(const Elimination& matrix,
                                                        Registers<PrimeArithmetic<std::uint32_t>>& registers,
                                                        const Sampling& sampling = {});

/// Elimination over Z, where the echelon form is Hermite's. Its result holds every new or changed pivot.
std::vector<ValueRow<Scalar>> eliminate_over_integers(const Elimination& matrix,
                                                      const Registers<ExactArithmetic>& registers);

}  // namespace freyd::detail
