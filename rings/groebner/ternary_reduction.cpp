#include "freyd/rings/groebner/ternary_reduction.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cstring>

#include "freyd/rings/groebner/work_limit.hpp"

namespace freyd::detail {
namespace {

constexpr std::uint32_t codes_in_line = 16;

/// With room for the next degrees, and odd, so that the terms along a line spread over the cache.
std::size_t digits_for(std::int64_t degree) { return static_cast<std::size_t>(degree + degree / 4 + 1) | 1; }

bool is_reverse_lexicographic(const OrderMatrix& order) {
  const std::vector<OrderMatrix::Row>& rows = order.rows();
  const auto lowers = [&](std::size_t k, std::size_t v) {
    return rows[k].size() == 1 && rows[k][0].variable == v && rows[k][0].value < 0;
  };
  return rows.size() >= 3 && rows[0].size() == 3 && rows[0][0].value == rows[0][1].value &&
         rows[0][0].value == rows[0][2].value && lowers(1, 2) && lowers(2, 1);
}

}  // namespace

bool TernaryReduction::applies(Workspace& workspace, std::int64_t degree) {
  const Problem& problem = workspace.problem();
  if (problem.weights.size() != 3 || problem.weights != Weights(3, 1) || problem.truncation ||
      problem.rows_before_column < 3 || problem.columns == 0 ||
      problem.shifts != Weights(problem.columns, problem.shifts[0]))
    return false;
  const auto digits = static_cast<double>(digits_for(degree - problem.shifts[0]));
  return digits * digits * static_cast<double>(problem.columns) < 1 << 26 &&
         is_reverse_lexicographic(problem.order) && workspace.machine().prime_registers() != nullptr;
}

TernaryReduction::TernaryReduction(Workspace& workspace)
    : workspace_(workspace),
      registers_(*workspace.machine().prime_registers()),
      columns_(workspace.problem().columns) {}

void TernaryReduction::Unmap::operator()(std::uint32_t* block) const { munmap(block, bytes); }

TernaryReduction::Term TernaryReduction::term(Monomial m) const {
  const MonomialTable& table = workspace_.table();
  return {table.exponent(m, 0), table.exponent(m, 1), table.exponent(m, 2), table.column(m)};
}

std::uint32_t TernaryReduction::code(Monomial m) const {
  const Term t = term(m);
  return t.z * stride_ + t.y * columns_ + t.column;
}

std::uint32_t TernaryReduction::first_code(const Multiple& row) const {
  return code(row.factor) + code(workspace_.support(row.slot)[0]);
}

Monomial TernaryReduction::monomial_at(std::uint32_t code) {
  const Exponent z = code / stride_;
  const Exponent y = code % stride_ / columns_;
  return workspace_.table().insert(std::array{degree_ - y - z, y, z}, code % columns_);
}

void TernaryReduction::prepare(const PairSet& basis, std::int64_t degree) {
  degree_ = static_cast<Exponent>(degree - workspace_.problem().shifts[0]);
  if (degree_ * columns_ >= stride_) {
    const std::size_t digits = digits_for(degree_);
    stride_ = digits * columns_;
    touched_.assign(digits * stride_ / codes_in_line + 1, 0);
    sums_.reset();
    const std::size_t bytes = touched_.size() * 4 * codes_in_line;
    void* const block = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (block == MAP_FAILED) throw std::bad_alloc();
    sums_ = {static_cast<std::uint32_t*>(block), {bytes}};
    offsets_.clear();
  }
  short_.clear();
  for (const std::vector<PairSet::Divisor>& column : basis.reducers()) {
    for (std::size_t k = 0; k < std::min<std::size_t>(column.size(), 6); ++k) {
      const BasisElement& g = basis[column[k].element];
      if (workspace_.support(g.slot).size() <= 32) short_.push_back({term(g.lead.monomial), g.slot});
    }
  }
  while (by_z_.size() < basis.count()) {
    const Reducer g{term(basis[by_z_.size()].lead.monomial), basis[by_z_.size()].slot};
    by_z_.insert(std::ranges::upper_bound(by_z_, g.lead.z, {}, [](const Reducer& h) { return h.lead.z; }), g);
  }
  entries_ = 0;
}

const Indices& TernaryReduction::offsets(Slot slot) {
  if (slot >= offsets_.size()) offsets_.resize(slot + 1);
  Indices& list = offsets_[slot];
  if (!list.empty()) return list;
  const std::vector<Monomial>& support = workspace_.support(slot);
  const std::uint32_t first = code(support[0]);
  list.reserve(support.size());
  for (const Monomial m : support) list.push_back(code(m) - first);
  return list;
}

void TernaryReduction::add(std::uint32_t start, std::span<const std::uint32_t> offsets,
                           const std::uint32_t* entries, std::uint32_t factor) {
  registers_.arithmetic().add(&sums_[start], offsets.data(), entries, offsets.size(), factor);
  char* const touched = touched_.data();
  for (const std::uint32_t offset : offsets) touched[(start + offset) / codes_in_line] = 1;
  entries_ += offsets.size();
}

void TernaryReduction::add_tail(std::uint32_t lead, Slot slot, std::uint32_t factor) {
  if (workspace_.support(slot).size() > 1)
    add(lead, std::span(offsets(slot)).subspan(1), &registers_[slot][1], factor);
}

std::optional<Slot> TernaryReduction::find_reducer(const Term& t) {
  for (const auto& [lead, slot] : short_) {
    if (lead.x <= t.x && lead.y <= t.y && lead.z <= t.z && lead.column == t.column) return slot;
  }
  for (; passed_ < by_z_.size() && by_z_[passed_].lead.z <= t.z; ++passed_) {
    const auto& [lead, slot] = by_z_[passed_];
    std::vector<Step>& stairs = staircases_[lead.column];
    if (lead.x >= stairs.size()) stairs.resize(lead.x + 1, stairs.back());
    for (std::size_t x = lead.x; x < stairs.size() && lead.y < stairs[x].y; ++x) stairs[x] = {lead.y, slot};
  }
  const std::vector<Step>& stairs = staircases_[t.column];
  const Step& step = stairs[std::min<std::size_t>(t.x, stairs.size() - 1)];
  return step.y <= t.y ? std::optional(step.slot) : std::nullopt;
}

ValueRow<std::uint32_t> TernaryReduction::sweep() {
  passed_ = 0;
  staircases_.assign(columns_, std::vector<Step>(1));
  ValueRow<std::uint32_t> rest;
  char* const end = touched_.data() + touched_.size();
  std::size_t polled = entries_;
  for (char* line = touched_.data(); (line = static_cast<char*>(std::memchr(line, 1, end - line))) != nullptr;
       *line = 0) {
    const std::uint32_t first = (line - touched_.data()) * codes_in_line;
    for (std::uint32_t code = first; code < first + codes_in_line; ++code) {
      if (sums_[code] == 0) continue;
      const std::uint32_t value = std::exchange(sums_[code], 0);
      const Exponent z = code / stride_;
      const Exponent y = (code - z * stride_) / columns_;
      if (const std::optional<Slot> g = find_reducer({degree_ - y - z, y, z, code % columns_})) {
        add_tail(code, *g, registers_.arithmetic().negate(value));
      } else {
        rest.columns.push_back(code);
        rest.entries.push_back(value);
      }
    }
    if (entries_ - polled < 1 << 16) continue;
    polled = entries_;
    check_interrupt();
    if (entries_ / entries_for_one > work_left()) throw OutOfWork();
  }
  return rest;
}

std::vector<ValueRow<std::uint32_t>> TernaryReduction::remainders(std::span<const Multiple> rows,
                                                                  std::span<const Multiple> reducers,
                                                                  const PairSet& basis, std::int64_t degree) {
  prepare(basis, degree);
  std::vector<ValueRow<std::uint32_t>> results;
  for (const Multiple& row : rows) {
    check_interrupt();
    const std::uint32_t lead = first_code(row);
    const auto half = std::ranges::find(reducers, lead, [&](const Multiple& g) { return first_code(g); });
    if (half != reducers.end()) {
      add_tail(lead, row.slot, 1);
      add_tail(lead, half->slot, registers_.arithmetic().negate(1));
    } else {
      // The terms of an input row are not sorted.
      Indices codes;
      for (const Monomial m : workspace_.support(row.slot)) codes.push_back(code(m));
      add(code(row.factor), codes, registers_[row.slot].data(), 1);
    }
    results.push_back(sweep());
  }
  return results;
}

}  // namespace freyd::detail
