#include "freyd/rings/groebner/matrix_builder.hpp"

#include <algorithm>

#include "freyd/core/options.hpp"
#include "freyd/core/parallel/threads.hpp"
#include "freyd/rings/groebner/term_order.hpp"

namespace freyd::detail {
namespace {

/// Rows are expanded in groups of about this many terms. Threads look up the products of a group in the
/// table, and one thread then enters the few that are new, so that the numbering does not depend on the
/// threads.
constexpr std::size_t group_size = 100000;

}  // namespace

void MatrixBuilder::meet(Monomial m) {
  std::uint32_t& mark = workspace_.marks()[m];
  if (mark != MonomialTable::missing) return;
  mark = 0;
  monomials_.push_back(m);
}

void MatrixBuilder::add_reducer(Monomial lead, Multiple reducer) {
  meet(lead);
  reducers_.push_back(reducer);
}

void MatrixBuilder::expand(const std::vector<Multiple>& multiples, std::vector<Elimination::Row>& rows) {
  MonomialTable& table = workspace_.table();
  std::vector<Indices> news;
  while (rows.size() < multiples.size()) {
    check_interrupt();
    const std::size_t first = rows.size();
    std::size_t terms = 0;
    // The first groups are small, since nearly all that they hold is new.
    while (rows.size() < multiples.size() && terms <= std::min(group_size, entries_ / 4)) {
      terms += workspace_.support(multiples[rows.size()]).size();
      rows.push_back({multiples[rows.size()].slot, {}});
    }
    entries_ += terms;
    news.resize(rows.size() - first);
    const Indices& marks = workspace_.marks();
    const auto is_new = [&](Monomial m) {
      return m == MonomialTable::missing || marks[m] == MonomialTable::missing;
    };
    const auto look_up = [&](std::size_t k) {
      Elimination::Row& row = rows[first + k];
      const std::span<const Monomial> support = workspace_.support(multiples[first + k]);
      row.columns.resize(support.size());
      for (std::size_t place = 0; table.is_large() && place < support.size(); ++place)
        table.prefetch_product(multiples[first + k].factor, support[place]);
      table.find_products(multiples[first + k].factor, support, row.columns.data());
      news[k].clear();
      for (std::uint32_t place = 0; place < row.columns.size(); ++place) {
        if (is_new(row.columns[place])) news[k].push_back(place);
      }
    };
    parallel_for(news.size(), look_up, terms > 20000);
    for (std::size_t i = first; i < rows.size(); ++i) {
      if (const std::size_t ahead = i + 4; table.is_large() && ahead < rows.size()) {
        for (const std::uint32_t place : news[ahead - first])
          table.prefetch_product(multiples[ahead].factor, workspace_.support(rows[ahead].slot)[place]);
      }
      for (const std::uint32_t place : news[i - first]) {
        Monomial& m = rows[i].columns[place];
        if (m == MonomialTable::missing)
          m = table.product(multiples[i].factor, workspace_.support(rows[i].slot)[place]);
        meet(m);
      }
    }
  }
}

std::vector<Result> MatrixBuilder::eliminate(Elimination::Goal goal, const FindReducer& find_reducer) {
  Elimination matrix;
  matrix.goal = goal;
  std::size_t searched = monomials_.size();
  expand(rows_, matrix.rows);
  do {
    std::vector<const BasisElement*> found(monomials_.size() - searched);
    parallel_for(
        found.size(), [&](std::size_t k) { found[k] = find_reducer(monomials_[searched + k]); },
        found.size() > 1500);
    for (const BasisElement* g : found) {
      if (g != nullptr) reducers_.push_back(multiple(*g, monomials_[searched]));
      ++searched;
    }
    expand(reducers_, matrix.reducers);
  } while (searched < monomials_.size());

  sort_descending(monomials_, workspace_.table(), workspace_.problem());
  matrix.columns = monomials_.size();
  Indices& marks = workspace_.marks();
  for (std::uint32_t column = 0; column < monomials_.size(); ++column) marks[monomials_[column]] = column;
  const std::size_t count = matrix.rows.size();
  const auto number = [&](std::size_t i) {
    for (std::uint32_t& m : (i < count ? matrix.rows[i] : matrix.reducers[i - count]).columns) m = marks[m];
  };
  parallel_for(count + matrix.reducers.size(), number, entries_ > 300000);
  for (const Monomial m : monomials_) marks[m] = MonomialTable::missing;
  return workspace_.eliminate(std::move(matrix), monomials_);
}

}  // namespace freyd::detail
