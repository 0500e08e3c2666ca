#include "freyd/rings/groebner/dense_reduction.hpp"

namespace freyd::detail {

using Term = TermTable::Term;

DenseReduction::DenseReduction(Workspace& workspace, TermTable& terms)
    : workspace_(workspace),
      terms_(terms),
      registers_(*workspace.machine().prime_registers()),
      sums_(terms.places()) {}

void DenseReduction::add(const Multiple& row, std::uint64_t factor, std::size_t lane) {
  const std::size_t length =
      workspace_.length_below_truncation(row.slot, workspace_.table().degree(row.factor));
  for (std::size_t j = 0; j < length; ++j)
    sums_[terms_.place(terms_.term(row, j))][lane] += factor * registers_[row.slot][j];
}

// A sum has at most one summand for each place, so for a tiny prime it cannot overflow.
template <bool tiny>
void DenseReduction::sweep(std::uint32_t first_degree, std::span<ValueRow<std::uint32_t>> results) {
  const std::uint64_t p = registers_.arithmetic().prime();
  Sums* const sums = &sums_[0];
  const auto subtract = [&](const TermTable::Reducer& reducer, Term lead, Sums factors) {
    for (std::uint64_t& factor : factors) factor = factor == 0 ? 0 : p - factor;
    const std::uint32_t* const entries = registers_[reducer.slot].data();
    const Term* const tail = reducer.terms.data();
    const std::uint32_t* const arrays = &terms_.arrays()[lead.degree];
    const std::size_t length = reducer.ends[workspace_.truncation() - lead.degree];
    entries_ += length;
    for (std::size_t j = 1; j < length; ++j) {
      Sums& target = sums[arrays[tail[j].degree] + lead.code + tail[j].code];
      const std::uint64_t entry = entries[j];
#pragma GCC unroll 4
      for (std::size_t l = 0; l < width; ++l) {
        const std::uint64_t sum = target[l] + entry * factors[l];
        target[l] = tiny ? sum : std::min(sum, sum - p * p);
      }
    }
  };
  for (std::uint32_t degree = first_degree; degree < workspace_.truncation(); ++degree) {
    check_interrupt();
    for (const std::uint32_t code : terms_.living(degree)) {
      Sums& present = sums[terms_.place({degree, code})];
      if ((present[0] | present[1] | present[2] | present[3]) == 0) continue;
      Sums values = std::exchange(present, {});
      for (std::size_t l = 0; l < results.size(); ++l) values[l] %= p;
      if (const TermTable::Reducer* const reducer = terms_.reducer({degree, code})) {
        if (values != Sums{}) subtract(*reducer, {degree, code}, values);
        continue;
      }
      for (std::size_t l = 0; l < results.size(); ++l) {
        if (values[l] == 0) continue;
        results[l].columns.push_back(terms_.monomial({degree, code}));
        results[l].entries.push_back(values[l]);
      }
    }
  }
}

std::vector<Slot> DenseReduction::remainders(std::span<const Multiple> rows,
                                             std::span<const Multiple> reducers) {
  const std::uint64_t p = registers_.arithmetic().prime();
  std::map<std::uint32_t, Multiple> halves;
  for (const Multiple& reducer : reducers) halves.emplace(terms_.term(reducer, 0).code, reducer);
  entries_ = 0;
  std::vector<ValueRow<std::uint32_t>> results(rows.size());
  for (std::size_t first = 0; first < rows.size(); first += width) {
    const std::span batch = std::span(results).subspan(first, std::min(width, rows.size() - first));
    for (std::size_t l = 0; l < batch.size(); ++l) {
      const Multiple& row = rows[first + l];
      add(row, 1, l);
      if (const auto half = halves.find(terms_.term(row, 0).code); half != halves.end())
        add(half->second, p - registers_[row.slot][0], l);
    }
    const std::uint32_t degree = terms_.term(rows[first], 0).degree;
    p < 1U << 20 ? sweep<true>(degree, batch) : sweep<false>(degree, batch);
  }
  std::vector<Slot> slots;
  for (Result& result : registers_.keep(std::move(results), [&] { return workspace_.new_slot(); }))
    workspace_.set_support(slots.emplace_back(result.slot), std::move(result.columns));
  return slots;
}

}  // namespace freyd::detail
