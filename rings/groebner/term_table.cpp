#include "freyd/rings/groebner/term_table.hpp"

#include <algorithm>
#include <cmath>

#include "freyd/rings/orderings/monomial_ideal.hpp"

namespace freyd::detail {

std::optional<std::size_t> TermTable::size_from(const Workspace& workspace, std::int64_t degree) {
  constexpr double most_places = 1 << 23;
  const Problem& problem = workspace.problem();
  const std::size_t n = problem.weights.size();
  if (!problem.truncation || n < 2 ||
      std::pow(*problem.truncation, n) * static_cast<double>(problem.columns) / 2 > most_places)
    return std::nullopt;
  const double terms = monomials_below(workspace.truncation(), n) - monomials_below(degree, n);
  return problem.columns * static_cast<std::size_t>(terms + std::pow(*problem.truncation, n - 1));
}

TermTable::TermTable(Workspace& workspace)
    : workspace_(workspace), scales_{1, static_cast<std::uint32_t>(workspace.problem().columns)} {
  const Problem& problem = workspace.problem();
  while (scales_.size() < problem.weights.size()) scales_.push_back(scales_.back() * *problem.truncation);
  for (std::int64_t degree = 0; degree < *problem.truncation; ++degree) {
    monomials_.emplace_back();
    list_monomials(scales_.size() - 1, 0, degree);
    arrays_.push_back(arrays_.back() + monomials_.back().back() + problem.columns);
    Indices& codes = living_.emplace_back();
    for (std::uint32_t column = 0; column < problem.columns; ++column) {
      if (problem.shifts[column] > degree) continue;
      for (const std::uint32_t code : monomials_[degree - problem.shifts[column]])
        codes.push_back(code + column);
    }
    if (problem.columns > 1) std::ranges::sort(codes);
  }
  reducer_at_.resize(arrays_.back());
  monomial_at_.resize(arrays_.back());
}

void TermTable::list_monomials(std::size_t variable, std::size_t code, std::size_t room) {
  if (variable == 0) return monomials_.back().push_back(code);
  for (std::size_t e = 0; e <= room; ++e)
    list_monomials(variable - 1, code + e * scales_[variable], room - e);
}

std::uint32_t TermTable::code_of(const MonomialTable& table, Monomial m) const {
  std::uint32_t code = table.column(m);
  for (std::size_t v = 1; v < scales_.size(); ++v) code += table.exponent(m, v) * scales_[v];
  return code;
}

TermTable::Term TermTable::term(const MonomialTable& table, Monomial m) const {
  return {static_cast<std::uint32_t>(table.degree(m) + workspace_.problem().shifts[table.column(m)]),
          code_of(table, m)};
}

TermTable::Term TermTable::term(const Multiple& row, std::size_t j) const {
  const MonomialTable& table = workspace_.table();
  const Term t = term(table, workspace_.support(row.slot)[j]);
  if (row.factor == MonomialTable::one) return t;
  return {static_cast<std::uint32_t>(t.degree + table.degree(row.factor)),
          t.code + code_of(table, row.factor)};
}

Monomial TermTable::monomial_at(std::uint32_t place) {
  Monomial& known = monomial_at_[place];
  if (known != 0) return known;
  const auto start = std::ranges::upper_bound(arrays_, place) - 1;
  Term t{static_cast<std::uint32_t>(start - arrays_.begin()), place - *start};
  const std::uint32_t column = t.code % scales_[1];
  Exponents exponents(scales_.size());
  exponents[0] = t.degree - workspace_.problem().shifts[column];
  for (std::size_t v = scales_.size(); v-- > 1; t.code %= scales_[v]) {
    exponents[v] = t.code / scales_[v];
    exponents[0] -= exponents[v];
  }
  return known = workspace_.table().insert(exponents, column);
}

void TermTable::add_reducer(Slot slot) {
  const std::size_t length = workspace_.support(slot).size();
  const Term lead = term({MonomialTable::one, slot}, 0);
  Reducer& reducer = reducers_.emplace_back(Reducer{slot, {}, {}});
  for (std::size_t j = 0; j < length; ++j) {
    const Term t = term({MonomialTable::one, slot}, j);
    reducer.ends.resize(t.degree - lead.degree + 1, j);
    reducer.codes.push_back(t.code - lead.code);
  }
  reducer.ends.resize(arrays_.size(), length);
  for (std::uint32_t degree = lead.degree; degree < workspace_.truncation(); ++degree) {
    const std::size_t room = workspace_.truncation() - degree;
    for (const std::uint32_t code : monomials_[degree - lead.degree]) {
      std::uint32_t& present = reducer_at_[place({degree, lead.code + code})];
      if (present == 0 || (present != vanishing && reducers_[present - 1].ends[room] > reducer.ends[room]))
        present = reducers_.size();
    }
  }
}

inline bool TermTable::has_vanishing_tail(const Reducer& g, Term t) const {
  const std::size_t last = g.ends[workspace_.truncation() - t.degree];
  std::uint32_t rise = 0;
  for (std::size_t j = 1; j < last; ++j) {
    while (j >= g.ends[rise + 1]) ++rise;
    if (!vanishes({t.degree + rise, t.code + g.codes[j]})) return false;
  }
  return true;
}

void TermTable::update(const PairSet& basis, std::int64_t degree) {
  if (reducers_.size() == basis.count()) return;
  while (reducers_.size() < basis.count()) add_reducer(basis[reducers_.size()].slot);
  // Terms vanish from the top down, so the search ends after two well-filled degrees that lose none.
  int quiet = 0;
  for (auto d = static_cast<std::uint32_t>(workspace_.truncation()); d-- > degree && quiet < 2;) {
    check_interrupt();
    Indices& codes = living_[d];
    auto kept = codes.rbegin();
    for (auto code = codes.rbegin(); code != codes.rend(); ++code) {
      const Reducer* const g = reducer({d, *code});
      if (g != nullptr && has_vanishing_tail(*g, {d, *code})) {
        reducer_at_[place({d, *code})] = vanishing;
      } else {
        *kept++ = *code;
      }
    }
    quiet = kept == codes.rend() && 2 * codes.size() > monomials_[d].size() ? quiet + 1 : 0;
    codes.erase(codes.begin(), kept.base());
  }
}

}  // namespace freyd::detail
