#include "freyd/rings/groebner/dense_reduction.hpp"

namespace freyd::detail {

DenseReduction::DenseReduction(Workspace& workspace, TermTable& terms)
    : workspace_(workspace),
      terms_(terms),
      registers_(*workspace.machine().prime_registers()),
      prime_(registers_.arithmetic().prime()),
      sums_(terms.codes()) {}

// Those terms that lie `rise` above the leading one. A sum has at most one summand for each term of the
// table, so for a tiny prime it cannot overflow.
template <bool tiny>
void DenseReduction::add_tails(const TermTable::Reducer& reducer, std::uint32_t rise,
                               std::span<const Factor> factors) {
  const std::uint64_t square = prime_ * prime_;
  const std::uint32_t* const entries = registers_[reducer.slot].data();
  auto* const sums = sums_.data();
  const std::size_t first = std::max<std::size_t>(1, reducer.ends[rise]);
  const std::size_t last = reducer.ends[rise + 1];
  entries_ += (last - first) * factors.size();
  for (std::size_t j = first; j < last; ++j) {
    const std::uint32_t offset = reducer.terms[j].code;
    const std::uint64_t entry = entries[j];
    for (const Factor& factor : factors) {
      auto& target = sums[offset + factor.code];
#pragma GCC unroll 4
      for (std::size_t l = 0; l < width; ++l) {
        const std::uint64_t sum = target[l] + entry * factor.values[l];
        target[l] = tiny ? sum : std::min(sum, sum - square);
      }
    }
  }
}

template <bool tiny>
void DenseReduction::reduce_degree(std::uint32_t degree, std::span<ValueRow<std::uint32_t>> results) {
  check_interrupt();
  for (const std::uint32_t code : terms_.living(degree)) sums_[code] = {};
  for (auto& [row, factor, lane, done] : summands_) {
    for (; done < workspace_.support(row.slot).size(); ++done) {
      const TermTable::Term t = terms_.term(row, done);
      if (t.degree != degree) break;
      sums_[t.code][lane] += factor * registers_[row.slot][done];
    }
  }
  for (const Use& use : uses_) add_tails<tiny>(*use.reducer, degree - use.degree, use.factors);

  const std::span reducers = terms_.reducers();
  std::vector<std::size_t> use_of(reducers.size(), SIZE_MAX);
  for (const std::uint32_t code : terms_.living(degree)) {
    const auto& sums = sums_[code];
    if ((sums[0] | sums[1] | sums[2] | sums[3]) == 0) continue;
    const TermTable::Reducer* const reducer = terms_.reducer({degree, code});
    Factor factor{code, {}};
    for (std::size_t l = 0; l < results.size(); ++l) {
      const std::uint32_t value = sums[l] % prime_;
      factor.values[l] = value == 0 ? 0 : prime_ - value;
      if (reducer != nullptr || value == 0) continue;
      results[l].columns.push_back(terms_.monomial({degree, code}));
      results[l].entries.push_back(value);
    }
    if (reducer == nullptr) continue;
    add_tails<tiny>(*reducer, 0, {&factor, 1});
    std::size_t& use = use_of[reducer - reducers.data()];
    if (use == SIZE_MAX) {
      use = uses_.size();
      uses_.push_back({reducer, degree, {}});
    }
    uses_[use].factors.push_back(factor);
  }
}

std::vector<Slot> DenseReduction::remainders(std::span<const Multiple> rows,
                                             std::span<const Multiple> reducers) {
  std::map<std::uint32_t, Multiple> halves;
  for (const Multiple& reducer : reducers) halves.emplace(terms_.term(reducer, 0).code, reducer);
  std::vector<ValueRow<std::uint32_t>> results(rows.size());
  for (std::size_t first = 0; first < rows.size(); first += width) {
    const std::span batch = std::span(results).subspan(first, std::min(width, rows.size() - first));
    summands_.clear();
    uses_.clear();
    for (std::size_t l = 0; l < batch.size(); ++l) {
      const Multiple& row = rows[first + l];
      summands_.push_back({row, 1, l});
      if (const auto half = halves.find(terms_.term(row, 0).code); half != halves.end())
        summands_.push_back({half->second, prime_ - registers_[row.slot][0], l});
    }
    for (std::uint32_t degree = terms_.term(rows[first], 0).degree; degree < workspace_.truncation();
         ++degree)
      prime_ < 1U << 19 ? reduce_degree<true>(degree, batch) : reduce_degree<false>(degree, batch);
  }
  std::vector<Slot> slots;
  for (Result& result : registers_.keep(std::move(results), [&] { return workspace_.new_slot(); }))
    workspace_.set_support(slots.emplace_back(result.slot), std::move(result.columns));
  return slots;
}

}  // namespace freyd::detail
