#include "freyd/rings/groebner/sparse_reduction.hpp"

#include <algorithm>
#include <bit>

#include "freyd/rings/groebner/work_limit.hpp"

namespace freyd::detail {
namespace {

std::size_t bits_for_digit(const Workspace& workspace) {
  return std::bit_width(static_cast<std::uint64_t>(workspace.truncation())) + 1;
}

std::size_t bits_for_column(const Workspace& workspace) {
  return std::bit_width(workspace.problem().columns);
}

constexpr auto comes_later = [](const auto& s, const auto& t) { return s.key > t.key; };

}  // namespace

bool SparseReduction::applies(Workspace& workspace) {
  const Problem& problem = workspace.problem();
  return problem.truncation && !problem.weights.empty() && workspace.truncation() < 1 << 16 &&
         (problem.weights.size() + 1) * bits_for_digit(workspace) + bits_for_column(workspace) <= 64 &&
         workspace.machine().prime_registers() != nullptr;
}

bool SparseReduction::has_high_powers(const Problem& problem) {
  std::int64_t lowest = INT32_MAX;
  std::int64_t highest = 0;
  for (const Terms& row : problem.rows) {
    if (row.size() > 16) return false;
    if (row.size() == 0) continue;
    lowest = std::min<std::int64_t>(lowest, total_degree(row.monomial(0)));
    highest = std::max<std::int64_t>(highest, total_degree(row.monomial(0)));
  }
  const std::uint64_t p = problem.domain.characteristic();
  return p > 0 && std::cmp_less_equal(p, highest) && highest >= 8 * std::max<std::int64_t>(lowest, 3);
}

SparseReduction::SparseReduction(Workspace& workspace, const PairSet& basis,
                                 const PairSet::Reducers& reducers)
    : workspace_(workspace),
      registers_(*workspace.machine().prime_registers()),
      column_bits_(bits_for_column(workspace)),
      digit_bits_(bits_for_digit(workspace)),
      degree_shift_(column_bits_ + workspace.table().variables() * digit_bits_),
      waiting_(workspace.truncation()) {
  for (std::size_t v = 0; v < workspace.table().variables(); ++v)
    guards_ |= Key{1} << (shift_of(v) + digit_bits_ - 1);
  for (const std::vector<PairSet::Divisor>& column : reducers) {
    std::vector<Reducer>& list = reducers_.emplace_back();
    for (const PairSet::Divisor& divisor : column) {
      const BasisElement& g = basis[divisor.element];
      if (workspace.degree(g.lead.monomial) >= workspace.truncation()) continue;
      const bool is_monomial = workspace.support(g.slot).size() == 1;
      list.push_back({key(g.lead.monomial, workspace.degree(g.lead.monomial)), is_monomial, g.slot, {}});
    }
  }
}

SparseReduction::Key SparseReduction::key(Monomial m, std::int64_t degree) const {
  const MonomialTable& table = workspace_.table();
  Key digits = static_cast<Key>(degree) << degree_shift_ | Key{table.column(m)} << digit_bits_;
  for (std::size_t v = 0; v < table.variables(); ++v) digits |= Key{table.exponent(m, v)} << shift_of(v);
  return digits;
}

SparseReduction::Key SparseReduction::factor_key(const Multiple& row) const {
  return key(row.factor, workspace_.table().degree(row.factor));
}

std::vector<SparseReduction::Term> SparseReduction::terms(Slot slot) const {
  std::vector<Term> list;
  for (const Monomial m :
       std::span(workspace_.support(slot)).first(workspace_.length_below_truncation(slot, 0)))
    list.push_back({key(m, workspace_.degree(m)), registers_[slot][list.size()]});
  return list;
}

Monomial SparseReduction::monomial_at(std::uint32_t place) {
  const Key term = columns_[place];
  Exponents exponents(workspace_.table().variables());
  for (std::size_t v = 0; v < exponents.size(); ++v)
    exponents[v] = (term >> shift_of(v)) % (Key{1} << digit_bits_);
  return workspace_.table().insert(exponents, column(term));
}

void SparseReduction::add(std::span<const Term> terms, Key factor, std::uint32_t coefficient,
                          std::size_t power) {
  const std::uint32_t p = registers_.arithmetic().prime();
  for (const auto& [key, value] : terms) {
    const std::size_t d = power * degree(key) + degree(factor);
    if (d >= waiting_.size()) break;
    ++entries_;
    waiting_[d].push_back(
        {power * key + factor, static_cast<std::uint32_t>(std::uint64_t{coefficient} * value % p)});
    if (d == degree_) std::ranges::push_heap(waiting_[d], comes_later);
  }
}

// An ideal holds the p-th powers of its elements, which have no more terms and go p times as far.
void SparseReduction::cancel(const Term& term, Reducer& g) {
  if (g.terms.empty()) g.terms = terms(g.slot);
  const std::size_t p = registers_.arithmetic().prime();
  std::size_t power = 1;
  const bool has_powers = reducers_.size() == 1 && workspace_.problem().shifts[0] == 0 && degree(g.lead) > 0;
  while (has_powers && power * p * degree(g.lead) <= degree_ && divides(power * p * g.lead, term.key))
    power *= p;
  add(std::span(g.terms).subspan(1), term.key - power * g.lead, registers_.arithmetic().negate(term.value),
      power);
}

void SparseReduction::add_reducer(std::vector<Term> terms) {
  const std::uint64_t inverse = registers_.arithmetic().inverse(terms[0].value);
  for (Term& term : terms) term.value = inverse * term.value % registers_.arithmetic().prime();
  const Key lead = terms[0].key;
  reducers_[column(lead)].push_back({lead, false, 0, std::move(terms)});
}

SparseReduction::Reducer* SparseReduction::find_reducer(Key term, bool monomials_only) {
  for (Reducer& g : reducers_[column(term)]) {
    if (monomials_only && !g.is_monomial) break;
    if (divides(g.lead, term)) return &g;
  }
  return nullptr;
}

std::vector<SparseReduction::Term> SparseReduction::remainder(std::size_t most_terms) {
  const PrimeArithmetic<std::uint32_t>& field = registers_.arithmetic();
  std::vector<Term> rest;
  for (degree_ = 0; degree_ < waiting_.size(); ++degree_) {
    std::vector<Term>& heap = waiting_[degree_];
    std::ranges::make_heap(heap, comes_later);
    for (std::size_t count = 1; !heap.empty(); ++count) {
      Term term{heap[0].key, 0};
      for (; !heap.empty() && heap[0].key == term.key; heap.pop_back()) {
        term.value += heap[0].value;
        term.value = std::min(term.value, term.value - field.prime());
        std::ranges::pop_heap(heap, comes_later);
      }
      if (count % 256 == 1) {
        check_interrupt();
        if (entries_ > work_left()) throw OutOfWork();
      }
      if (term.value == 0) continue;
      if (Reducer* const g = find_reducer(term.key, !rest.empty())) {
        if (!g->is_monomial) cancel(term, *g);
      } else {
        rest.push_back(term);
        if (rest.size() == most_terms) return rest;
      }
    }
    heap.shrink_to_fit();
  }
  return rest;
}

bool SparseReduction::reduces_to_zero(Slot row) {
  add(terms(row), 0, 1);
  const bool is_zero = remainder(1).empty();
  spend_work(std::exchange(entries_, 0));
  return is_zero;
}

std::vector<ValueRow<std::uint32_t>> SparseReduction::remainders(std::span<const Multiple> rows,
                                                                 std::span<const Multiple> reducers) {
  const auto lead = [&](const Multiple& row) {
    const Monomial m = workspace_.support(row.slot)[0];
    return factor_key(row) + key(m, workspace_.degree(m));
  };
  std::vector<std::vector<Term>> rests;
  for (const Multiple& row : rows) {
    add(terms(row.slot), factor_key(row), 1);
    if (const auto half = std::ranges::find(reducers, lead(row), lead); half != reducers.end())
      add(terms(half->slot), factor_key(*half), registers_.arithmetic().negate(1));
    for (const Term& term : rests.emplace_back(remainder())) columns_.push_back(term.key);
    if (!rests.back().empty()) add_reducer(rests.back());
  }
  std::ranges::sort(columns_);
  columns_.erase(std::unique(columns_.begin(), columns_.end()), columns_.end());
  std::vector<ValueRow<std::uint32_t>> results;
  for (const std::vector<Term>& rest : rests) {
    ValueRow<std::uint32_t>& row = results.emplace_back();
    std::uint32_t place = 0;
    for (const auto& [term, value] : rest) {
      while (columns_[place] != term) ++place;
      row.columns.push_back(place);
      row.entries.push_back(value);
    }
  }
  return results;
}

}  // namespace freyd::detail
