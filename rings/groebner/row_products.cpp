#include "freyd/rings/groebner/row_products.hpp"

#include <numeric>

#include "freyd/core/parallel/threads.hpp"
#include "freyd/rings/groebner/workspace.hpp"

namespace freyd::detail {

RowProducts::RowProducts(Workspace& workspace) : workspace_(workspace) {
  workspace.machine().add_constant(Scalar(1));
  const Relations& relations = *workspace.problem().relations;
  for (std::size_t i = relations.list().empty() ? 0 : workspace.table().variables(); i-- > 0;)
    (relations.is_plain(i) ? plain_variables_ : acting_variables_).push_back(i);
}

// Each round takes every row as far as the known products reach, and then makes the next one for all at once.
void RowProducts::multiply_out(std::span<Multiple> multiples) {
  if (acting_variables_.empty()) return;
  MonomialTable& table = workspace_.table();
  struct Cursor {
    Multiple* row;
    std::size_t place = 0;
    Exponent done = 0;
  };
  std::vector<Cursor> open;
  for (Multiple& row : multiples) open.push_back({&row});
  std::vector<Task> tasks;
  const auto finishes = [&](Cursor& cursor) {
    auto& [row, place, done] = cursor;
    for (; place < acting_variables_.size(); ++place, done = 0) {
      const std::size_t variable = acting_variables_[place];
      while (done < table.exponent(row->factor, variable)) {
        const auto [product, is_new] = products_.try_emplace(variable << 32 | row->slot);
        if (is_new) tasks.push_back({variable, row->slot, product->second = workspace_.new_slot()});
        row->slot = product->second;
        ++done;
        if (workspace_.support(row->slot).empty()) return false;
      }
    }
    row->factor = table.part(row->factor, plain_variables_);
    return true;
  };
  while (!open.empty()) {
    check_interrupt();
    std::size_t kept = 0;
    for (Cursor& cursor : open) {
      if (!finishes(cursor)) open[kept++] = cursor;
    }
    open.resize(kept);
    if (!tasks.empty()) make(std::exchange(tasks, {}));
  }
}

void RowProducts::make(const std::vector<Task>& tasks) {
  const MonomialTable& table = workspace_.table();
  ranges_.resize(table.variables());
  std::size_t terms = 0;
  for (const Task& task : tasks) {
    check_interrupt();
    auto& ranges = ranges_[task.variable];
    if (ranges.size() < table.size()) ranges.resize(table.size() + table.size() / 2);
    for (const Monomial m : workspace_.support(task.source)) {
      if (ranges[m].second == 0) add_expansion(task.variable, m);
    }
    terms += workspace_.support(task.source).size();
  }
  const std::size_t threads = terms > 10000 ? std::min(thread_count(), tasks.size()) : 1;
  if (places_.size() < threads) places_.resize(threads);
  std::vector<Product> products(tasks.size());
  std::atomic<std::size_t> next = 0;
  parallel_for(threads, [&](std::size_t thread) {
    if (places_[thread].size() < table.size()) places_[thread].resize(2 * table.size());
    for (std::size_t k = next++; k < tasks.size(); k = next++)
      products[k] = collect(tasks[k], places_[thread]);
  });
  for (const Product& product : products) terms_ += product.length;
  workspace_.machine().multiply(std::move(products));
}

Product RowProducts::collect(const Task& task, Indices& places) const {
  const std::vector<Monomial>& source = workspace_.support(task.source);
  std::vector<Monomial> monomials;
  std::vector<Contribution> unsorted;
  Indices ends{0};
  unsorted.reserve(2 * source.size());
  for (std::uint32_t k = 0; k < source.size(); ++k) {
    const auto [first, last] = ranges_[task.variable][source[k]];
    for (const auto [constant, m] : std::span(expansions_).subspan(first, last - first)) {
      std::uint32_t& place = places[m];
      if (place >= monomials.size() || monomials[place] != m) {
        place = monomials.size();
        monomials.push_back(m);
        ends.push_back(0);
      }
      ++ends[place + 1];
      unsorted.push_back({k, place, constant});
    }
  }
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  // Only the leading term of the first expansion gives the leading term.
  Product product{task.target, task.source, monomials.size(), std::vector<Contribution>(unsorted.size()),
                  unsorted[0].constant};
  for (const Contribution& c : unsorted) product.contributions[ends[c.to]++] = c;
  workspace_.set_support(task.target, std::move(monomials));
  return product;
}

/// The terms of the variable times a monomial of its block, the leading one first.
const std::vector<RowProducts::Term>& RowProducts::table_entry(std::size_t variable, Monomial block_part) {
  std::vector<Term>& terms = table_entries_[variable << 32 | block_part];
  if (!terms.empty()) return terms;
  Exponents monomial = workspace_.table().exponents(block_part);
  const Relations::Sum& sum = workspace_.problem().relations->product(variable, monomial);
  ++monomial[variable];
  for (const auto& [exponents, constant] : sum) {
    if (!constant.is_one()) workspace_.machine().add_constant(constant);
    terms.push_back({constant.is_one() ? 0 : constants_++, workspace_.table().insert(exponents, 0)});
    if (exponents == monomial) std::swap(terms.front(), terms.back());
  }
  return terms;
}

void RowProducts::add_expansion(std::size_t variable, Monomial m) {
  MonomialTable& table = workspace_.table();
  const Monomial block_part = table.part(m, workspace_.problem().relations->block(variable));
  const Monomial rest = table.quotient(m, block_part);
  const std::size_t first = expansions_.size();
  for (const Term& term : table_entry(variable, block_part))
    expansions_.push_back({term.constant, table.product(term.monomial, rest)});
  ranges_[variable][m] = {first, expansions_.size()};
}

void RowProducts::trim() {
  if (terms_ < 4000000) return;
  for (const auto& [key, slot] : products_) {
    workspace_.machine().release(slot, false);
    workspace_.set_support(slot, {});
  }
  products_.clear();
  ranges_.clear();
  expansions_.clear();
  terms_ = 0;
}

}  // namespace freyd::detail
