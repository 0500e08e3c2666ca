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

void MatrixBuilder::look_up(const Multiple& row, Indices& products) const {
  const MonomialTable& table = workspace_.table();
  const std::span<const Monomial> support(workspace_.support(row.slot).data(), products.size());
  for (std::size_t place = 0; table.is_large() && place < support.size(); ++place)
    table.prefetch_product(row.factor, support[place]);
  table.find_products(row.factor, support, products.data());
}

void MatrixBuilder::enter(const Multiple& row, Indices& products, std::size_t place) {
  Monomial& m = products[place];
  if (m == MonomialTable::missing)
    m = workspace_.table().product(row.factor, workspace_.support(row.slot)[place]);
  meet(m);
}

void MatrixBuilder::expand_in_parallel(std::span<const Multiple> multiples,
                                       std::span<Elimination::Row> rows) {
  const MonomialTable& table = workspace_.table();
  const Indices& marks = workspace_.marks();
  if (news_.size() < rows.size()) news_.resize(rows.size());
  parallel_for(rows.size(), [&](std::size_t k) {
    const Indices& products = rows[k].columns;
    look_up(multiples[k], rows[k].columns);
    news_[k].clear();
    for (std::uint32_t place = 0; place < products.size(); ++place) {
      if (products[place] == MonomialTable::missing || marks[products[place]] == MonomialTable::missing)
        news_[k].push_back(place);
    }
  });
  for (std::size_t k = 0; k < rows.size(); ++k) {
    if (const std::size_t ahead = k + 4; table.is_large() && ahead < rows.size()) {
      for (const std::uint32_t place : news_[ahead])
        table.prefetch_product(multiples[ahead].factor, workspace_.support(rows[ahead].slot)[place]);
    }
    for (const std::uint32_t place : news_[k]) enter(multiples[k], rows[k].columns, place);
  }
}

void MatrixBuilder::expand(const std::vector<Multiple>& multiples, std::vector<Elimination::Row>& rows) {
  while (rows.size() < multiples.size()) {
    check_interrupt();
    const std::size_t first = rows.size();
    std::size_t terms = 0;
    // The first groups are small, since nearly all that they hold is new.
    while (rows.size() < multiples.size() && terms <= std::min(group_size, entries_ / 4)) {
      const Multiple& row = multiples[rows.size()];
      rows.push_back({row.slot, Indices(workspace_.support(row).size())});
      terms += rows.back().columns.size();
    }
    entries_ += terms;
    if (terms > 20000) {
      expand_in_parallel(std::span(multiples).subspan(first), std::span(rows).subspan(first));
      continue;
    }
    for (std::size_t i = first; i < rows.size(); ++i) {
      Indices& products = rows[i].columns;
      look_up(multiples[i], products);
      const std::uint32_t* marks = workspace_.marks().data();
      for (std::size_t place = 0, size = products.size(); place < size; ++place) {
        if (products[place] != MonomialTable::missing && marks[products[place]] != MonomialTable::missing)
          continue;
        enter(multiples[i], products, place);
        marks = workspace_.marks().data();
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
