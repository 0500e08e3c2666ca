#include "freyd/rings/groebner/lazy_series.hpp"

#include <algorithm>
#include <utility>

#include "freyd/core/options.hpp"

namespace freyd::detail {

FormSum::FormSum(std::uint32_t prime, PackedMonomial offset, PackedMonomial guards)
    : prime_(prime), offset_(offset), guards_(guards), cells_(std::size_t{1} << bits_) {}

inline std::size_t FormSum::place_of(PackedMonomial m) const {
  std::size_t place = (m * 0x9e3779b97f4a7c15) >> (64 - bits_);
  while (cells_[place].monomial != m && cells_[place].monomial != vacant)
    place = (place + 1) & (cells_.size() - 1);
  return place;
}

void FormSum::grow() {
  const std::vector<Cell> old = std::exchange(cells_, std::vector<Cell>(std::size_t{1} << ++bits_));
  for (std::uint32_t& place : used_) {
    const Cell& cell = old[place];
    place = place_of(cell.monomial);
    cells_[place] = cell;
  }
}

std::uint64_t& FormSum::at(PackedMonomial m) {
  if (4 * used_.size() > cells_.size()) grow();
  const std::size_t place = place_of(m);
  if (std::exchange(cells_[place].monomial, m) == vacant) used_.push_back(place);
  return cells_[place].sum;
}

void FormSum::add(std::span<const PackedTerm> form, const PackedTerm& factor) {
  work_ += form.size();
  for (const auto& [monomial, coefficient] : form) {
    const PackedMonomial m = monomial + factor.monomial;
    if (((m + offset_) & guards_) == 0) at(m) += std::uint64_t{coefficient} * factor.coefficient;
  }
}

PackedTerm FormSum::take_first() {
  for (; queued_ < used_.size(); ++queued_) {
    heap_.push_back(cells_[used_[queued_]].monomial);
    std::ranges::push_heap(heap_, std::greater());
  }
  while (!heap_.empty()) {
    std::ranges::pop_heap(heap_, std::greater());
    const PackedMonomial m = heap_.back();
    heap_.pop_back();
    work_ += 4;
    if (const auto c = static_cast<std::uint32_t>(std::exchange(cells_[place_of(m)].sum, 0) % prime_); c != 0)
      return {m, c};
  }
  take_all();
  return {0, 0};
}

PackedForm FormSum::take_all() {
  PackedForm form;
  for (const std::uint32_t place : used_) {
    const Cell cell = std::exchange(cells_[place], {});
    if (const auto c = static_cast<std::uint32_t>(cell.sum % prime_); c != 0)
      form.push_back({cell.monomial, c});
  }
  used_.clear();
  heap_.clear();
  queued_ = 0;
  return form;
}

std::uint32_t LazySeries::add(std::int64_t order, std::vector<PackedForm> forms) {
  list_.push_back({order, 0, std::move(forms), {}});
  return list_.size() - 1;
}

std::uint32_t LazySeries::add(std::int64_t order, PackedForm first, Combination definition) {
  drop_spent(definition, order);
  definition.shrink_to_fit();
  list_.push_back({order, 0, {std::move(first)}, std::move(definition)});
  return list_.size() - 1;
}

void LazySeries::drop_spent(Combination& combination, std::int64_t degree) const {
  std::erase_if(combination, [&](const Summand& s) {
    const Series& f = list_[s.series];
    return f.definition.empty() && s.order + std::ssize(f.forms) <= degree + 1;
  });
}

void LazySeries::ask(const Combination& combination, std::int64_t degree) {
  work_ += combination.size();
  for (const Summand& s : combination) {
    std::size_t& wanted = list_[s.series].wanted;
    wanted = std::max<std::size_t>(wanted, degree - s.order + 1);
  }
}

void LazySeries::compute(FormSum& sum) {
  work_ += list_.size() / 4;
  std::vector<std::uint32_t> behind;
  for (std::uint32_t i = list_.size(); i-- > 0;) {
    const Series& f = list_[i];
    if (f.wanted <= f.forms.size() || f.definition.empty()) continue;
    ask(f.definition, f.order + static_cast<std::int64_t>(f.wanted) - 1);
    behind.push_back(i);
  }
  for (; !behind.empty(); behind.pop_back()) {
    for (Series& f = list_[behind.back()]; f.forms.size() < f.wanted && !f.definition.empty();) {
      check_interrupt();
      const std::int64_t degree = f.order + std::ssize(f.forms);
      add_form(f.definition, degree, sum);
      work_ += 8 + f.forms.emplace_back(sum.take_all()).size();
      drop_spent(f.definition, degree);
    }
  }
}

void LazySeries::add_form(const Combination& combination, std::int64_t degree, FormSum& sum) {
  work_ += combination.size();
  for (const Summand& s : combination) {
    const std::vector<PackedForm>& forms = list_[s.series].forms;
    if (degree - s.order < std::ssize(forms)) sum.add(forms[degree - s.order], s.factor);
  }
}

}  // namespace freyd::detail
