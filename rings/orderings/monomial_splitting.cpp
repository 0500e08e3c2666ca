#include "freyd/rings/orderings/monomial_splitting.hpp"

#include <algorithm>

#include "freyd/core/options.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"

namespace freyd::detail {
namespace {

/// Minimal generators, one after another.
struct MonomialList {
  std::size_t variables;
  Exponents exponents = {};
  std::size_t size = 0;

  std::span<const Exponent> operator[](std::size_t i) const {
    return {exponents.data() + i * variables, variables};
  }
  /// Returns the copy.
  Exponent* push(std::span<const Exponent> m) {
    exponents.insert(exponents.end(), m.begin(), m.end());
    return exponents.data() + size++ * variables;
  }
};

struct VariablePower {
  std::size_t variable;
  Exponent exponent;
};

MonomialList minimal_list(std::vector<Exponents> generators, std::size_t variables) {
  MonomialList I{variables};
  for (const Exponents& m : minimal_monomials(std::move(generators))) I.push(m);
  return I;
}

/// Nothing if the generators are coprime. The lower median lies below a pure power of the variable, so both
/// parts are simpler.
std::optional<VariablePower> pivot_of(const MonomialList& I, Exponents& scratch) {
  scratch.assign(I.variables, 0);
  for (std::size_t i = 0; i < I.size; ++i) {
    for (std::size_t v = 0; v < I.variables; ++v) scratch[v] += I[i][v] > 0 ? 1 : 0;
  }
  const auto busiest = std::ranges::max_element(scratch);
  if (busiest == scratch.end() || *busiest <= 1) return std::nullopt;
  const std::size_t v = busiest - scratch.begin();
  scratch.clear();
  for (std::size_t i = 0; i < I.size; ++i) {
    if (I[i][v] > 0) scratch.push_back(I[i][v]);
  }
  const auto median = scratch.begin() + (std::ssize(scratch) - 1) / 2;
  std::ranges::nth_element(scratch, median);
  return VariablePower{v, *median};
}

MonomialList sum_with(const MonomialList& I, VariablePower p) {
  MonomialList sum{I.variables};
  sum.exponents.reserve(I.exponents.size());
  for (std::size_t i = 0; i < I.size; ++i) {
    if (I[i][p.variable] < p.exponent) sum.push(I[i]);
  }
  sum.exponents.resize(++sum.size * I.variables);
  sum.exponents[(sum.size - 1) * I.variables + p.variable] = p.exponent;
  return sum;
}

// Only a generator that loses the variable can become needless, and only by one that had more of it.
MonomialList quotient_by(const MonomialList& I, VariablePower p) {
  const std::size_t v = p.variable;
  MonomialList quotient{I.variables};
  quotient.exponents.reserve(I.exponents.size());
  std::vector<std::pair<Exponent, std::size_t>> losing;
  for (std::size_t i = 0; i < I.size; ++i) {
    if (I[i][v] <= p.exponent) losing.emplace_back(I[i][v], i);
  }
  std::ranges::sort(losing, std::greater());
  std::size_t divisors = 0;
  for (const auto& [exponent, i] : losing) {
    std::size_t k = divisors;
    while (k > 0 && !std::ranges::equal(quotient[k - 1], I[i], std::less_equal())) --k;
    if (k > 0) continue;
    quotient.push(I[i])[v] = 0;
    if (exponent > 0) ++divisors;
  }
  for (std::size_t i = 0; i < I.size; ++i) {
    if (I[i][v] > p.exponent) quotient.push(I[i])[v] -= p.exponent;
  }
  return quotient;
}

/// Calls `visit` for each part with coprime generators and the degree that it is shifted by, but does not
/// enter the parts that `is_wanted` refuses.
template <class Wanted, class Visit>
void split_along_pivots(MonomialList I, std::int64_t shift, const Weights& weights, Exponents& scratch,
                        const Wanted& is_wanted, const Visit& visit) {
  while (is_wanted(I, shift)) {
    check_interrupt();
    const std::optional<VariablePower> p = pivot_of(I, scratch);
    if (!p) return visit(I, shift);
    split_along_pivots(quotient_by(I, *p), shift + weights[p->variable] * p->exponent, weights, scratch,
                       is_wanted, visit);
    I = sum_with(I, *p);
  }
}

/// A sum of products of factors 1 − t^d. It is kept in words if no coefficient can overflow them.
class NumeratorSum {
 public:
  NumeratorSum(const MonomialList& I, const Weights& weights) : weights_(weights) {
    Exponents all(I.variables);
    for (std::size_t i = 0; i < I.size; ++i) std::ranges::transform(all, I[i], all.begin(), std::ranges::max);
    const auto is_small = [](std::int64_t weight) { return weight >= 0 && weight < 1 << 16; };
    if (I.variables > 30 || !std::ranges::all_of(weights, is_small)) return;
    const std::int64_t top = weighted_degree(weights, all);
    if (top < 100 * static_cast<std::int64_t>(I.size)) words_.resize(top + 1);
  }

  void add(const MonomialList& coprime, std::int64_t shift) {
    if (words_.empty()) {
      std::map<std::int64_t, Integer> product{{0, 1}};
      for (std::size_t i = 0; i < coprime.size; ++i)
        add_shifted(product, std::map(product), weighted_degree(weights_, coprime[i]), -1);
      return add_shifted(total_, product, shift, 1);
    }
    product_.assign(1, 1);
    for (std::size_t i = 0; i < coprime.size; ++i) {
      const auto d = static_cast<std::size_t>(weighted_degree(weights_, coprime[i]));
      product_.resize(product_.size() + d);
      for (std::size_t k = product_.size(); k-- > d;) product_[k] -= product_[k - d];
    }
    for (std::size_t k = 0; k < product_.size(); ++k) words_[shift + k] += product_[k];
    if (++summands_ % (1U << 30) == 0) carry();
  }

  std::map<std::int64_t, Integer> take() {
    carry();
    return std::move(total_);
  }

 private:
  void carry() {
    for (std::int64_t k = 0; k < std::ssize(words_); ++k) {
      if (words_[k] != 0 && (total_[k] += std::exchange(words_[k], 0)) == 0) total_.erase(k);
    }
  }

  const Weights& weights_;
  std::map<std::int64_t, Integer> total_;
  std::vector<std::int64_t> words_;
  std::vector<std::int64_t> product_;
  std::size_t summands_ = 0;
};

/// The degree of the last monomial below the pure powers, or nothing if 1 is a generator.
std::optional<std::int64_t> degree_of_box(const MonomialList& I, const Weights& weights) {
  std::int64_t degree = 0;
  for (std::size_t i = 0; i < I.size; ++i) {
    const std::span<const Exponent> m = I[i];
    const auto first = std::ranges::find_if(m, std::identity());
    if (first == m.end()) return std::nullopt;
    if (std::none_of(first + 1, m.end(), std::identity()))
      degree += (std::int64_t{*first} - 1) * weights[first - m.begin()];
  }
  return degree;
}

}  // namespace

// H(I) = H(I + p) + t^deg(p)·H(I : p).
std::map<std::int64_t, Integer> hilbert_numerator(std::vector<Exponents> generators, const Weights& weights) {
  MonomialList I = minimal_list(std::move(generators), weights.size());
  NumeratorSum sum(I, weights);
  Exponents scratch;
  split_along_pivots(
      std::move(I), 0, weights, scratch, [](const MonomialList&, std::int64_t) { return true; },
      [&](const MonomialList& part, std::int64_t shift) { sum.add(part, shift); });
  return sum.take();
}

std::int64_t highest_standard_degree(std::vector<Exponents> generators, const Weights& weights,
                                     std::int64_t enough) {
  std::int64_t best = -1;
  const auto may_exceed = [&](const MonomialList& part, std::int64_t shift) {
    return best < enough && degree_of_box(part, weights) > best - shift;
  };
  Exponents scratch;
  split_along_pivots(
      minimal_list(std::move(generators), weights.size()), 0, weights, scratch, may_exceed,
      [&](const MonomialList& part, std::int64_t shift) { best = shift + *degree_of_box(part, weights); });
  return best;
}

}  // namespace freyd::detail
