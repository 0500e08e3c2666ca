#include "freyd/rings/groebner/symbolic_matrix.hpp"

#include <algorithm>
#include <numeric>

#include "freyd/core/options.hpp"
#include "freyd/core/parallel/threads.hpp"
#include "freyd/rings/groebner/term_order.hpp"
#include "freyd/rings/groebner/work_limit.hpp"

namespace freyd::detail {

SymbolicMatrix::SymbolicMatrix(Workspace& workspace, std::vector<Multiple> rows,
                               std::vector<Multiple> reducers, const FindReducer& find_reducer,
                               std::size_t most_entries)
    : workspace_(workspace), most_entries_(most_entries), table_(workspace.table().empty_copy()) {
  matrix_.rows.reserve(rows.size());
  matrix_.reducers.reserve(4 * reducers.size() + 16);
  const Batch given = batch_of(std::move(reducers));
  // Their leading monomials come first, so that the search can pass them over.
  Monomial lead = 0;
  for (std::size_t k = 0; k < given.slots.size(); ++k) enter(given, k, 0, {&lead, 1});
  Monomial searched = table_.size();
  expand(batch_of(std::move(rows)), matrix_.rows);
  expand(given, matrix_.reducers);
  while (searched < table_.size())
    expand(find_reducers(std::exchange(searched, table_.size()), find_reducer), matrix_.reducers);
  number_columns();
}

SymbolicMatrix::Batch SymbolicMatrix::batch_of(std::vector<Multiple> multiples) {
  workspace_.multiply_out(multiples);
  const MonomialTable& table = workspace_.table();
  if (table.width() != table_.width()) throw TooNarrow();
  Batch batch(multiples.size(), table.words());
  for (const auto [factor, slot] : multiples) {
    batch.slots.push_back(slot);
    batch.factors.insert(batch.factors.end(), table.record(factor), table.record(factor) + table.words());
    batch.degrees.push_back(table.degree(factor));
  }
  return batch;
}

SymbolicMatrix::Batch SymbolicMatrix::find_reducers(Monomial first, const FindReducer& find_reducer) {
  std::vector<const BasisElement*> found(table_.size() - first);
  parallel_for(
      found.size(), [&](std::size_t k) { found[k] = find_reducer(table_, first + k); }, found.size() > 3000);
  MonomialTable& table = workspace_.table();
  Batch batch(found.size() - std::ranges::count(found, nullptr), table.words());
  for (std::size_t k = 0; k < found.size(); ++k) {
    if (found[k] == nullptr) continue;
    const Monomial lead = found[k]->lead.monomial;
    batch.slots.push_back(found[k]->slot);
    for (std::size_t w = 0; w < table.words(); ++w)
      batch.factors.push_back(table_.record(first + k)[w] - table.record(lead)[w]);
    batch.degrees.push_back(table_.degree(first + k) - table.degree(lead));
  }
  if (workspace_.problem().relations->list().empty()) return batch;
  std::vector<Multiple> multiples;
  for (std::size_t k = 0; k < batch.slots.size(); ++k)
    multiples.push_back({table.insert(&batch.factors[k * table.words()]), batch.slots[k]});
  return batch_of(std::move(multiples));
}

void SymbolicMatrix::enter(const Batch& batch, std::size_t k, std::size_t first,
                           std::span<Monomial> products) {
  const std::span monomials(workspace_.support(batch.slots[k]).data() + first, products.size());
  if (!table_.insert_products(&batch.factors[k * table_.words()], batch.degrees[k], workspace_.table(),
                              monomials, products.data()))
    throw TooNarrow();
}

// Threads look the products up, and one then enters the few that are new, so that the numbering does not
// depend on the threads.
void SymbolicMatrix::expand_in_parallel(const Batch& batch, std::size_t first,
                                        std::span<Elimination::Row> rows) {
  std::vector<char> complete(rows.size());
  parallel_for(rows.size(), [&](std::size_t k) {
    Indices& products = rows[k].columns;
    table_.find_products(&batch.factors[(first + k) * table_.words()], workspace_.table(),
                         {workspace_.support(rows[k].slot).data(), products.size()}, products.data());
    complete[k] = std::ranges::count(products, MonomialTable::missing) == 0 ? 1 : 0;
  });
  for (std::size_t k = 0; k < rows.size(); ++k) {
    Indices& products = rows[k].columns;
    for (std::size_t place = 0; complete[k] == 0 && place < products.size(); ++place) {
      if (products[place] == MonomialTable::missing) enter(batch, first + k, place, {&products[place], 1});
    }
  }
}

void SymbolicMatrix::expand(const Batch& batch, std::vector<Elimination::Row>& rows) {
  const std::size_t offset = rows.size();
  for (std::size_t first = 0, last = 0; first < batch.slots.size(); first = last) {
    check_interrupt();
    std::size_t terms = 0;
    for (; last < batch.slots.size() && terms <= std::min<std::size_t>(100000, 200 + entries_ / 4); ++last) {
      const std::size_t length = workspace_.length_below_truncation(batch.slots[last], batch.degrees[last]);
      rows.push_back({batch.slots[last], Indices(length)});
      terms += length;
    }
    // A product that is new would be looked up twice.
    const bool few_are_new = entries_ > 6 * table_.size();
    if ((entries_ += terms) > most_entries_) throw OutOfWork();
    if (terms > 20000 && few_are_new && thread_count() > 1) {
      expand_in_parallel(batch, first, std::span(rows).subspan(offset + first));
    } else {
      for (std::size_t k = first; k < last; ++k) enter(batch, k, 0, rows[offset + k].columns);
    }
  }
}

void SymbolicMatrix::number_columns() {
  sorted_.resize(matrix_.columns = table_.size());
  std::iota(sorted_.begin(), sorted_.end(), 0);
  sort_descending(sorted_, table_, workspace_.problem());
  Indices places(sorted_.size());
  for (std::uint32_t column = 0; column < sorted_.size(); ++column) places[sorted_[column]] = column;
  const std::size_t count = matrix_.rows.size();
  const auto number = [&](std::size_t i) {
    for (std::uint32_t& m : (i < count ? matrix_.rows[i] : matrix_.reducers[i - count]).columns)
      m = places[m];
  };
  parallel_for(count + matrix_.reducers.size(), number, entries_ > 300000);
}

Elimination SymbolicMatrix::take(Elimination::Goal goal) {
  matrix_.goal = goal;
  return std::move(matrix_);
}

void SymbolicMatrix::name_monomials(Indices& columns) {
  named_.resize(sorted_.size(), MonomialTable::missing);
  for (std::uint32_t& column : columns) {
    Monomial& m = named_[column];
    if (m == MonomialTable::missing) m = workspace_.table().insert(table_, sorted_[column]);
    column = m;
  }
}

}  // namespace freyd::detail
