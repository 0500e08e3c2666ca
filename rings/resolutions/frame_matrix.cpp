#include "freyd/rings/resolutions/frame_matrix.hpp"

#include <algorithm>

#include "freyd/core/options.hpp"

namespace freyd::detail {
namespace {

/// The number of words of a record is fixed for the common widths, and otherwise 0.
template <std::size_t fixed_words>
class FrameMatrixBuilder {
 public:
  FrameMatrixBuilder(const Frame& frame, const Reduction& reduction)
      : frame_(frame), table_(frame.table()), reduction_(reduction), product_(words()), factor_(words()) {}

  std::size_t columns() const { return columns_.size(); }
  std::size_t entries() const { return entries_; }

  void add(const FrameTask& task) {
    matrix_.rows.push_back(multiple(table_.record(task.factor), frame_.support(task.factor), *task.row));
    while (matrix_.reducers.size() < pending_.size()) {
      if (matrix_.reducers.size() % 64 == 63) check_interrupt();
      const Pending next = pending_[matrix_.reducers.size()];
      Word* label = &labels_[next.column * words()];
      const FrameRow::Term lead = next.reducer->terms[0];
      for (std::size_t k = 0; k < words(); ++k) factor_[k] = label[k] - table_.record(lead.monomial)[k];
      factor_[0] -= lead.generator;
      const Monomial known = table_.find(factor_.data());
      if (next.generator) {
        std::ranges::copy(factor_, label);
        label[0] += *next.generator;
        columns_[next.column].monomial = known;
      }
      const Word support = known == MonomialTable::missing ? next.support : frame_.support(known);
      matrix_.reducers.push_back(multiple(factor_.data(), support, *next.reducer));
      matrix_.reducers.back().silent = !next.generator;
    }
  }

  FrameMatrix finish(std::span<const FrameTask> tasks) {
    const Indices order = column_order();
    Indices places(order.size());
    FrameMatrix result{std::move(matrix_), tasks, {}, {}};
    result.labels.reserve(order.size());
    for (const std::uint32_t column : order) {
      places[column] = result.labels.size();
      const Word* label = &labels_[column * words()];
      const Monomial m = columns_[column].monomial;
      result.labels.push_back({m, static_cast<std::uint32_t>(label[0])});
      if (m == MonomialTable::missing) result.news.insert(result.news.end(), label, label + words());
    }
    Elimination& matrix = result.elimination;
    matrix.goal = reduction_.goal;
    matrix.columns = order.size();
    for (std::vector<Elimination::Row>* list : {&matrix.rows, &matrix.reducers}) {
      for (Elimination::Row& row : *list) {
        for (std::uint32_t& column : row.columns) column = places[column];
      }
    }
    return result;
  }

 private:
  using Word = Frame::Word;
  using Kind = Reduction::Rule::Kind;
  /// No column, or no reducer.
  static constexpr std::uint32_t nowhere = UINT32_MAX;
  struct Column {
    std::uint32_t reducer;
    Monomial monomial;
    bool leads;
  };
  struct Pending {
    std::uint32_t column;
    const FrameRow* reducer;
    std::optional<std::uint32_t> generator;
    Word support;
  };

  std::size_t words() const { return fixed_words != 0 ? fixed_words : table_.words(); }

  Elimination::Row multiple(const Word* factor, Word support, const FrameRow& row) {
    if (!reduction_.product) return raised(factor, support, row);
    const auto [rest, product] = reduction_.product(factor, row);
    return raised(table_.record(rest), frame_.support(rest), *product);
  }

  Elimination::Row raised(const Word* factor, Word support, const FrameRow& row) {
    // Most terms plainly vanish. A first pass without branches finds the others.
    const FrameRow::Term* terms = row.terms.data();
    const Word* relevant = reduction_.relevant.data() + static_cast<std::uint32_t>(factor[0]);
    if (candidates_.size() < row.terms.size()) candidates_.resize(2 * row.terms.size());
    std::uint32_t* candidates = candidates_.data();
    std::size_t count = 0;
    for (std::uint32_t k = 0, size = row.terms.size(); k < size; ++k) {
      candidates[count] = k;
      count += ((support | frame_.support(terms[k].monomial)) & relevant[terms[k].generator]) != 0 ? 1 : 0;
    }
    Elimination::Row result{row.slot, Indices(count), false, matrix_.picks.size()};
    std::array<Word, std::max<std::size_t>(fixed_words, 1)> local{};
    Word* product = fixed_words != 0 ? local.data() : product_.data();
    const Word* records = table_.record(0);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const auto [monomial, generator] = terms[candidates[i]];
      for (std::size_t k = 0; k < words(); ++k) product[k] = factor[k] + records[monomial * words() + k];
      product[0] += generator;
      const Word known = find(product)[words()];
      const std::uint32_t column = known != 0 ? known - 2 : meet(product, support | frame_.support(monomial));
      result.columns[kept] = column;
      candidates[kept] = candidates[i];
      kept += column != nowhere ? 1 : 0;
    }
    result.columns.resize(kept);
    matrix_.picks.insert(matrix_.picks.end(), candidates, candidates + kept);
    entries_ += row.terms.size();
    return result;
  }

  /// A place of the hash table holds a record, and then its column plus 2, or 0 if it is empty.
  Word* find(const Word* record) {
    Word hash = 0;
    for (std::size_t k = 0; k < words(); ++k)
      hash = (hash + record[k] + (record[k] >> 29)) * 0x9E3779B97F4A7C15;
    for (std::size_t slot = hash >> (64 - bits_);; slot = (slot + 1) & ((std::size_t{1} << bits_) - 1)) {
      Word* place = &terms_[slot * (words() + 1)];
      Word difference = 0;
      for (std::size_t k = 0; k < words(); ++k) difference |= place[k] ^ record[k];
      if (difference == 0 || place[words()] == 0) return place;
    }
  }

  std::uint32_t meet(const Word* record, Word support) {
    const Reduction::Rule rule = reduction_.rule(record, support);
    const std::uint32_t column = rule.kind == Kind::vanishes ? nowhere : columns_.size();
    if (rule.kind == Kind::reduces) {
      columns_.push_back({static_cast<std::uint32_t>(pending_.size()), MonomialTable::one, false});
      pending_.push_back({column, rule.reducer, rule.generator, support});
    } else if (column != nowhere) {
      columns_.push_back({nowhere, table_.find(record), rule.kind == Kind::leads});
    }
    if (column != nowhere) labels_.insert(labels_.end(), record, record + words());
    std::copy_n(record, words(), find(record))[0] = column + 2;
    if (2 * ++met_ > std::size_t{1} << bits_) {
      const std::vector<Word> old = std::exchange(terms_, std::vector<Word>((words() + 1) << (bits_ += 2)));
      for (std::size_t k = 0; k < old.size(); k += words() + 1) {
        if (old[k + words()] != 0) std::copy_n(&old[k], words() + 1, find(&old[k]));
      }
    }
    return column;
  }

  /// Those that must lead, and then the others in the reverse of the order in which a search leaves them.
  Indices column_order() const {
    Indices order;
    order.reserve(columns_.size());
    std::vector<char> seen(columns_.size());
    std::vector<std::pair<std::uint32_t, std::size_t>> path;
    for (std::uint32_t root = 0; root < columns_.size(); ++root) {
      if (std::exchange(seen[root], 1) == 0) path.emplace_back(root, 1);
      while (!path.empty()) {
        auto& [column, next] = path.back();
        const std::uint32_t reducer = columns_[column].reducer;
        const std::span<const std::uint32_t> tail =
            reducer == nowhere ? std::span<const std::uint32_t>() : matrix_.reducers[reducer].columns;
        while (next < tail.size() && seen[tail[next]] != 0) ++next;
        if (next < tail.size()) {
          seen[tail[next]] = 1;
          path.emplace_back(tail[next], 1);
          continue;
        }
        if (!columns_[column].leads) order.push_back(column);
        path.pop_back();
      }
    }
    for (std::uint32_t column = 0; column < columns_.size(); ++column) {
      if (columns_[column].leads) order.push_back(column);
    }
    std::ranges::reverse(order);
    return order;
  }

  const Frame& frame_;
  const MonomialTable& table_;
  const Reduction& reduction_;
  std::vector<Word> product_;
  std::vector<Word> factor_;
  Indices candidates_;
  std::size_t bits_ = 8;
  std::size_t met_ = 0;
  std::vector<Word> terms_ = std::vector<Word>((words() + 1) << bits_);
  std::vector<Column> columns_;
  std::vector<Word> labels_;
  std::vector<Pending> pending_;
  Elimination matrix_;
  std::size_t entries_ = 0;
};

template <std::size_t fixed_words>
std::vector<FrameMatrix> build_matrices(const Frame& frame, const Reduction& reduction,
                                        std::span<const FrameTask> tasks) {
  const bool may_split = reduction.goal != Elimination::Goal::first_independent_rows;
  std::vector<FrameMatrix> matrices;
  while (!tasks.empty()) {
    check_interrupt();
    FrameMatrixBuilder<fixed_words> builder(frame, reduction);
    // Each batch of rows sweeps all columns. That must not cost more than to build its own matrix.
    std::size_t limit = SIZE_MAX;
    std::size_t count = 0;
    while (count < tasks.size() && (count % lane_count != 0 || builder.columns() < limit)) {
      builder.add(tasks[count++]);
      if (count == lane_count && may_split) limit = 4 * builder.entries() + 512;
    }
    matrices.push_back(builder.finish(tasks.first(count)));
    tasks = tasks.subspan(count);
  }
  return matrices;
}

}  // namespace

void FrameMatrix::enter_news(Frame& frame) {
  std::size_t next = 0;
  for (auto label = labels.begin(); next < news.size(); ++label) {
    if (label->monomial == MonomialTable::missing)
      label->monomial = frame.insert(&news[std::exchange(next, next + frame.table().words())]);
  }
}

std::vector<FrameMatrix> frame_matrices(const Frame& frame, const Reduction& reduction,
                                        std::span<const FrameTask> tasks) {
  const std::size_t words = frame.table().words();
  return (words == 2   ? build_matrices<2>
          : words == 3 ? build_matrices<3>
                       : build_matrices<0>)(frame, reduction, tasks);
}

}  // namespace freyd::detail
