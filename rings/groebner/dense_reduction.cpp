#include "freyd/rings/groebner/dense_reduction.hpp"

#include <algorithm>

namespace freyd::detail {

DenseReduction::DenseReduction(Workspace& workspace, TermTable& terms)
    : workspace_(workspace),
      terms_(terms),
      registers_(*workspace.machine().prime_registers()),
      prime_(registers_.arithmetic().prime()),
      kernels_(*available_kernels().front()),
      sums_(terms.codes()) {}

// Those terms that lie `rise` above the leading one. A sum has at most one summand for each term of the
// table, so for a tiny prime it cannot overflow.
inline void DenseReduction::add_tails(const TermTable::Reducer& reducer, std::uint32_t rise,
                                      CodedTerms<FourLanes> factors) {
  const std::size_t first = std::max<std::size_t>(1, reducer.ends[rise]);
  if (reducer.ends[rise + 1] <= first) return;
  const CodedTerms<std::uint32_t> tail{&reducer.codes[first], &registers_[reducer.slot][first],
                                       reducer.ends[rise + 1] - first};
  entries_ += tail.length * factors.length;
  kernels_.add_product(sums_.data(), tail, factors, prime_ < 1U << 19 ? 0 : prime_ * prime_);
}

void DenseReduction::reduce_degree(std::uint32_t degree, std::span<ValueRow<std::uint32_t>> results) {
  check_interrupt();
  for (const std::uint32_t code : terms_.living(degree)) sums_[code] = {};
  for (auto& [row, factor, lane, done] : summands_) {
    for (; done < workspace_.support(row.slot).size(); ++done) {
      const TermTable::Term t = terms_.term(row, done);
      if (t.degree != degree) break;
      sums_[t.code].lane[lane] += factor * registers_[row.slot][done];
    }
  }
  for (const Use& use : uses_)
    add_tails(*use.reducer, degree - use.degree, {use.codes.data(), use.factors.data(), use.codes.size()});

  const std::span reducers = terms_.reducers();
  std::vector<std::size_t> use_of(reducers.size(), SIZE_MAX);
  for (const std::uint32_t code : terms_.living(degree)) {
    const auto& sums = sums_[code].lane;
    if ((sums[0] | sums[1] | sums[2] | sums[3]) == 0) continue;
    const TermTable::Reducer* const reducer = terms_.reducer({degree, code});
    FourLanes factor{};
    for (std::size_t l = 0; l < results.size(); ++l) {
      const std::uint32_t value = sums[l] % prime_;
      factor.lane[l] = value == 0 ? 0 : prime_ - value;
      if (reducer != nullptr || value == 0) continue;
      results[l].columns.push_back(terms_.place({degree, code}));
      results[l].entries.push_back(value);
    }
    if (reducer == nullptr) continue;
    add_tails(*reducer, 0, {&code, &factor, 1});
    std::size_t& use = use_of[reducer - reducers.data()];
    if (use == SIZE_MAX) {
      use = uses_.size();
      uses_.push_back({reducer, degree, {}, {}});
    }
    uses_[use].codes.push_back(code);
    uses_[use].factors.push_back(factor);
  }
}

std::vector<ValueRow<std::uint32_t>> DenseReduction::remainders(std::span<const Multiple> rows,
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
      reduce_degree(degree, batch);
  }
  return results;
}

}  // namespace freyd::detail
