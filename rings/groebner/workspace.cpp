#include "freyd/rings/groebner/workspace.hpp"

#include <algorithm>

#include "freyd/core/options.hpp"
#include "freyd/core/parallel/threads.hpp"

namespace freyd::detail {

Workspace::Workspace(const Problem& problem, std::unique_ptr<Machine> machine)
    : problem_(problem),
      table_(problem.weights),
      machine_(std::move(machine)),
      truncation_(problem.truncation.value_or(INT64_MAX)),
      products_(*this) {}

std::int64_t Workspace::row_degree(Slot slot) const {
  if (problem_.truncation && !support(slot).empty()) return degree(support(slot)[0]);
  std::int64_t greatest = INT64_MIN;
  for (const Monomial m : support(slot)) greatest = std::max(greatest, degree(m));
  return greatest;
}

std::size_t Workspace::length_below_truncation(Slot slot, std::int64_t factor_degree) const {
  const std::vector<Monomial>& all = support(slot);
  if (!problem_.truncation) return all.size();
  const std::int64_t bound = truncation_ - factor_degree;
  return std::ranges::partition_point(all, [&](Monomial m) { return degree(m) < bound; }) - all.begin();
}

Slot Workspace::new_slot() {
  if (free_slots_.empty()) {
    supports_.emplace_back();
    return supports_.size() - 1;
  }
  const Slot slot = free_slots_.back();
  free_slots_.pop_back();
  return slot;
}

Slot Workspace::load(const Terms& row) {
  const Slot slot = new_slot();
  supports_[slot].reserve(row.size());
  for (std::size_t k = 0; k < row.size(); ++k)
    supports_[slot].push_back(table_.insert(row.monomial(k), row.columns[k]));
  machine_->load(slot, {row.numerators, row.denominator});
  return slot;
}

std::vector<Terms> Workspace::read(const std::vector<Slot>& slots) {
  std::vector<Terms> rows(slots.size(), Terms(table_.variables()));
  if (slots.empty()) return rows;
  std::vector<Coefficients> coefficients = machine_->read(slots);
  std::size_t total = 0;
  for (const Slot slot : slots) total += support(slot).size();
  const auto unpack = [&](std::size_t i) {
    Terms& row = rows[i];
    row.numerators = std::move(coefficients[i].numerators);
    row.denominator = std::move(coefficients[i].denominator);
    row.columns.resize(row.size());
    row.exponents.resize(row.size() * table_.variables());
    Exponent* exponent = row.exponents.data();
    for (std::size_t k = 0; k < row.size(); ++k) {
      const Monomial m = support(slots[i])[k];
      row.columns[k] = table_.column(m);
      for (std::size_t v = 0; v < table_.variables(); ++v) *exponent++ = table_.exponent(m, v);
    }
  };
  parallel_for(slots.size(), unpack, total > 10000);
  return rows;
}

void Workspace::discard(Slot slot) {
  machine_->release(slot, true);
  supports_[slot] = std::vector<Monomial>();
  free_slots_.push_back(slot);
}

bool Workspace::has_fine_grading() {
  if (!problem_.domain.is_field() || !problem_.relations->list().empty()) return false;
  if (!fine_)
    fine_ = fine_grading(problem_.rows, problem_.modulus, problem_.shifts.size(), table_.variables());
  return std::ranges::any_of(fine_->variables, std::identity());
}

std::uint32_t Workspace::multidegree(const Multiple& row) const {
  if (support(row.slot).empty()) return 0;
  const Monomial m = support(row.slot)[0];
  unsigned __int128 sum = fine_->columns[table_.column(m)];
  for (const Monomial part : {row.factor, m}) {
    table_.for_each_power(table_.record(part),
                          [&](std::size_t v, Exponent e) { sum += std::uint64_t{fine_->variables[v]} * e; });
  }
  return sum % FineGrading::modulus;
}

}  // namespace freyd::detail
