#include "freyd/rings/geometry/monomial_counts.hpp"

#include <numeric>

#include "freyd/core/germ.hpp"
#include "freyd/core/options.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"

namespace freyd::detail {
namespace {

/// Splits the standard monomials into the multiples of one monomial by all those in some free variables.
class MonomialCounter {
 public:
  explicit MonomialCounter(const VariableDegrees& weights)
      : weights_(weights), function_(positive_function(weights)) {}

  Integer total = 0;
  bool is_infinite = false;

  /// The exponents before variable v are settled, and the leads divide in those.
  void add(std::vector<Exponents> leads, std::size_t v, std::vector<Degree> free, Degree d) {
    if (function_ && value(*function_, d) < 0) return;
    if (leads.empty()) {
      free.insert(free.end(), weights_.variables.begin() + static_cast<std::ptrdiff_t>(v),
                  weights_.variables.end());
      return add_all_monomials(free, d);
    }
    const auto divides_now = [&](const Exponents& m) {
      return std::all_of(m.begin() + static_cast<std::ptrdiff_t>(v), m.end(), std::logical_not());
    };
    if (std::ranges::any_of(leads, divides_now)) return;
    for (Exponent e = 0;; ++e, d = d - weights_.variables[v]) {
      check_interrupt();
      std::vector<Exponents> active;
      std::ranges::copy_if(leads, std::back_inserter(active), [&](const Exponents& m) { return m[v] <= e; });
      const bool is_last = active.size() == leads.size();
      if (is_last) free.push_back(weights_.variables[v]);
      add(std::move(active), v + 1, free, d);
      if (is_last || (function_ && value(*function_, d) < 0)) return;
    }
  }

 private:
  static std::int64_t value(const Weights& function, const Degree& d) {
    return std::inner_product(function.begin(), function.end(), d.parts.begin(), std::int64_t{0});
  }

  void add_all_monomials(std::vector<Degree> free, const Degree& d) {
    const bool has_constant = std::erase(free, weights_.zero) > 0;
    const std::optional<Weights> function = function_ ? function_ : positive_function({weights_.zero, free});
    if (function) {
      const Integer count = monomials(free, d, *function);
      total += count;
      is_infinite = is_infinite || (has_constant && count > 0);
      return;
    }
    if (d.parts.size() > 1)
      throw Unsupported("there is no algorithm for this Hilbert function: the multigrading is not positive");
    // Weights of both signs reach each multiple of their gcd in infinitely many ways.
    std::int64_t step = 0;
    for (const Degree& w : free) step = std::gcd(step, w.parts[0]);
    is_infinite = is_infinite || d.parts[0] % step == 0;
  }

  Integer monomials(const std::vector<Degree>& free, const Degree& d, const Weights& function) {
    if (free.empty()) return d == weights_.zero ? 1 : 0;
    if (value(function, d) < 0) return 0;
    const std::int64_t most = value(function, d) / value(function, free.back());
    if (free.size() == 1) return most * free[0] == d ? 1 : 0;
    std::vector<Degree> key = free;
    key.push_back(d);
    if (const auto known = known_.find(key); known != known_.end()) return known->second;
    const std::vector<Degree> others(free.begin(), free.end() - 1);
    Integer count = 0;
    for (std::int64_t e = 0; e <= most; ++e) {
      check_interrupt();
      count += monomials(others, d - e * free.back(), function);
    }
    return known_[key] = count;
  }

  const VariableDegrees& weights_;
  std::optional<Weights> function_;
  std::map<std::vector<Degree>, Integer> known_;
};

}  // namespace

Degree multidegree(std::span<const Exponent> monomial, const VariableDegrees& weights) {
  Degree d = weights.zero;
  for (std::size_t v = 0; v < monomial.size(); ++v) {
    if (monomial[v] > 0) add_multiple(d, monomial[v], weights.variables[v]);
  }
  return d;
}

std::optional<Weights> positive_function(const VariableDegrees& weights) {
  const std::size_t r = weights.zero.parts.size();
  // It is the difference of two with no negative coefficient.
  std::vector<Inequality> conditions;
  bool sum_serves = true;
  for (const Degree& w : weights.variables) {
    sum_serves = sum_serves && std::accumulate(w.parts.begin(), w.parts.end(), std::int64_t{0}) > 0;
    Weights& normal = conditions.emplace_back(Inequality{w.parts, 1}).normal;
    for (const std::int64_t part : w.parts) normal.push_back(-part);
  }
  if (sum_serves) return Weights(r, 1);
  std::optional<Weights> function = feasible_weights(Weights(2 * r), conditions);
  for (std::size_t k = 0; function && k < r; ++k) (*function)[k] -= (*function)[r + k];
  if (function) function->resize(r);
  return function;
}

Count count_standard_monomials(const std::vector<LeadingMonomial>& leads, const VariableDegrees& weights,
                               const std::vector<Degree>& columns, const Degree& d) {
  const auto integers = [](const std::vector<Degree>& degrees) {
    Weights list;
    for (const Degree& degree : degrees) list.push_back(degree.parts[0]);
    return list;
  };
  const Weights first = integers(weights.variables);
  if ((d + weights.zero).parts.size() == 1 &&
      std::ranges::all_of(first, [](std::int64_t w) { return w > 0; }))
    return to_count(
        coefficient_at(reduced(standard_monomial_series(leads, first, integers(columns))), d.parts[0]));
  MonomialCounter counter(weights);
  for (std::size_t column = 0; column < columns.size(); ++column) {
    std::vector<Exponents> monomials;
    for (const LeadingMonomial& lead : leads) {
      if (lead.column == column) monomials.push_back(lead.exponents);
    }
    counter.add(std::move(monomials), 0, {}, d - columns[column]);
  }
  return counter.is_infinite ? infinity : to_count(counter.total);
}

}  // namespace freyd::detail
