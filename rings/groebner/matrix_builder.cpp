#include "freyd/rings/groebner/matrix_builder.hpp"

#include <algorithm>
#include <numeric>

#include "freyd/core/parallel/threads.hpp"
#include "freyd/rings/groebner/dense_reduction.hpp"
#include "freyd/rings/groebner/sparse_reduction.hpp"
#include "freyd/rings/groebner/term_order.hpp"
#include "freyd/rings/groebner/work_limit.hpp"

namespace freyd::detail {

std::vector<MatrixBuilder::Block> MatrixBuilder::blocks(Elimination::Goal goal) const {
  if (!Elimination::is_echelon_form(goal) || rows_.size() <= 2 * lane_count ||
      !workspace_.has_fine_grading()) {
    std::vector<Block> whole{{rows_, reducers_, Indices(rows_.size())}};
    std::iota(whole[0].origins.begin(), whole[0].origins.end(), 0);
    return whole;
  }
  std::unordered_map<std::uint32_t, std::uint32_t> pieces;
  Indices piece_of_row;
  for (const Multiple& row : rows_)
    piece_of_row.push_back(pieces.try_emplace(workspace_.multidegree(row), pieces.size()).first->second);
  Indices block_of_piece(pieces.size());
  for (const std::uint32_t piece : piece_of_row) ++block_of_piece[piece];
  // Small pieces share a block, to fill its lanes.
  std::vector<Block> result;
  std::size_t rows = SIZE_MAX;
  for (std::uint32_t& entry : block_of_piece) {
    if (rows > lane_count / 2 && (rows >= 2 * lane_count || rows + entry > lane_count)) {
      rows = 0;
      result.emplace_back();
    }
    rows += std::exchange(entry, result.size() - 1);
  }
  for (std::uint32_t i = 0; i < rows_.size(); ++i) {
    Block& block = result[block_of_piece[piece_of_row[i]]];
    block.rows.push_back(rows_[i]);
    block.origins.push_back(i);
  }
  for (const Multiple& reducer : reducers_) {
    if (const auto piece = pieces.find(workspace_.multidegree(reducer)); piece != pieces.end())
      result[block_of_piece[piece->second]].reducers.push_back(reducer);
  }
  return result;
}

void MatrixBuilder::eliminate(std::span<const Block> blocks, Elimination::Goal goal,
                              const FindReducer& find_reducer, std::vector<Result>& results) {
  std::vector<std::unique_ptr<SymbolicMatrix>> built(blocks.size());
  const std::size_t cost = workspace_.machine().least_cost();
  const std::size_t most_entries = work_left() / cost;
  const auto build = [&](std::size_t b) {
    built[b] = std::make_unique<SymbolicMatrix>(workspace_, blocks[b].rows, blocks[b].reducers, find_reducer,
                                                most_entries);
  };
  while (true) {
    const std::size_t width = workspace_.table().width();
    try {
      parallel_for(blocks.size(), build);
      break;
    } catch (const SymbolicMatrix::TooNarrow&) {
      if (workspace_.table().width() == width) workspace_.table().widen();
    }
  }
  std::vector<Elimination> matrices;
  for (const std::unique_ptr<SymbolicMatrix>& matrix : built) {
    spend_work(100 + cost * matrix->entries());
    entries_ += matrix->entries();
    columns_ += matrix->columns();
    matrices.push_back(matrix->take(goal));
  }
  std::vector<std::vector<Result>> parts =
      workspace_.machine().eliminate_each(std::move(matrices), [&] { return workspace_.new_slot(); });
  for (std::size_t b = 0; b < parts.size(); ++b) {
    for (Result& result : parts[b]) {
      built[b]->name_monomials(result.columns);
      workspace_.set_support(result.slot, std::exchange(result.columns, {}));
      if (result.origin < blocks[b].origins.size()) result.origin = blocks[b].origins[result.origin];
      results.push_back(std::move(result));
    }
  }
}

void MatrixBuilder::sort_by_leading_monomial(std::vector<Result>& results) const {
  std::unordered_map<Monomial, Result> by_lead;
  std::vector<Monomial> leads;
  for (Result& result : results)
    by_lead.emplace(leads.emplace_back(workspace_.support(result.slot)[0]), std::move(result));
  sort_descending(leads, workspace_.table(), workspace_.problem());
  for (std::size_t k = 0; k < leads.size(); ++k) results[k] = std::move(by_lead.at(leads[k]));
}

std::vector<Result> MatrixBuilder::eliminate(Elimination::Goal goal, const FindReducer& find_reducer) {
  const std::vector<Block> all = blocks(goal);
  std::vector<Result> results;
  for (std::size_t first = 0, count = 0; first < all.size(); first += count) {
    // Enough blocks to keep the threads busy, and few enough to keep the memory small.
    const std::size_t wanted = std::max(8 * thread_count(), (first << 18) / (entries_ + 1));
    count = std::min(wanted, all.size() - first);
    eliminate(std::span(all).subspan(first, count), goal, find_reducer, results);
  }
  if (all.size() > 1) sort_by_leading_monomial(results);
  return results;
}

std::vector<Result> MatrixBuilder::echelon_form(std::vector<ValueRow<std::uint32_t>> remainders,
                                                Elimination::Goal goal, std::size_t entries,
                                                const std::function<Monomial(std::uint32_t)>& monomial_at) {
  const auto new_slot = [&] { return workspace_.new_slot(); };
  std::vector<Result> reduced = workspace_.machine().prime_registers()->keep(std::move(remainders), new_slot);
  Indices places;
  for (const Result& row : reduced) {
    const Indices earlier = std::exchange(places, {});
    std::ranges::set_union(earlier, row.columns, std::back_inserter(places));
  }
  Elimination matrix{goal, places.size(), {}, {}};
  std::size_t work = entries / entries_for_one;
  for (Result& row : reduced) {
    std::uint32_t column = 0;
    for (std::uint32_t& place : row.columns) {
      while (places[column] != place) ++column;
      place = column;
    }
    work += row.columns.size();
    matrix.rows.push_back({row.slot, std::move(row.columns)});
  }
  entries_ += work;
  spend_work(100 + work);
  std::vector<Result> results = workspace_.machine().eliminate(std::move(matrix), new_slot);
  for (Result& result : results) {
    for (std::uint32_t& column : result.columns) column = monomial_at(places[column]);
    workspace_.set_support(result.slot, std::exchange(result.columns, {}));
  }
  for (const Result& row : reduced) workspace_.discard(row.slot);
  return results;
}

std::vector<Result> MatrixBuilder::eliminate_densely(Elimination::Goal goal, TermTable& terms) {
  DenseReduction dense(workspace_, terms);
  std::vector<ValueRow<std::uint32_t>> remainders = dense.remainders(rows_, reducers_);
  return echelon_form(std::move(remainders), goal, dense.entries(),
                      [&](std::uint32_t place) { return terms.monomial_at(place); });
}

std::vector<Result> MatrixBuilder::eliminate_sparsely(Elimination::Goal goal, const PairSet& basis) {
  SparseReduction sparse(workspace_, basis, basis.reducers());
  std::vector<ValueRow<std::uint32_t>> remainders = sparse.remainders(rows_, reducers_);
  // An entry in a heap costs as much as one in a matrix.
  return echelon_form(std::move(remainders), goal, entries_for_one * sparse.entries(),
                      [&](std::uint32_t column) { return sparse.monomial_at(column); });
}

std::vector<Result> MatrixBuilder::eliminate_forms(Elimination::Goal goal, TernaryReduction& forms,
                                                   const PairSet& basis, std::int64_t degree) {
  std::vector<ValueRow<std::uint32_t>> remainders = forms.remainders(rows_, reducers_, basis, degree);
  return echelon_form(std::move(remainders), goal, forms.entries(),
                      [&](std::uint32_t code) { return forms.monomial_at(code); });
}

}  // namespace freyd::detail
