#include "freyd/rings/groebner/lazy_basis.hpp"

#include <algorithm>
#include <numeric>

#include "freyd/core/options.hpp"
#include "freyd/rings/groebner/arithmetic.hpp"
#include "freyd/rings/groebner/work_limit.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"

namespace freyd::detail {
namespace {

std::size_t bits_for_exponent(const Problem& problem) {
  return std::min<std::size_t>(31, 64 / problem.weights.size());
}

/// The least power of each variable that is a row, or 0.
Exponents pure_powers(const Problem& problem) {
  Exponents powers(problem.weights.size());
  for (const Terms& row : problem.rows) {
    for (std::size_t v = 0; row.size() == 1 && v < powers.size(); ++v) {
      const Exponent e = row.monomial(0)[v];
      if (e > 0 && e == total_degree(row.monomial(0)) && (powers[v] == 0 || e < powers[v])) powers[v] = e;
    }
  }
  return powers;
}

}  // namespace

std::optional<std::int64_t> LazyBasis::last_degree(const Problem& problem) {
  const std::uint64_t p = problem.domain.characteristic();
  if (problem.columns != 1 || problem.weights.empty() || problem.weights.size() > 16 || p == 0 ||
      p >= 1 << 16 || !problem.domain.parameters().empty())
    return std::nullopt;
  const Exponents powers = pure_powers(problem);
  const std::int64_t last = weighted_degree(problem.weights, powers);
  if (std::ranges::count(powers, 0) > 0 || last >= 1 << 24 ||
      last / std::ranges::min(problem.weights) >= std::int64_t{1} << (bits_for_exponent(problem) - 1))
    return std::nullopt;
  return last;
}

LazyBasis::LazyBasis(Problem problem)
    : problem_(std::move(problem)),
      prime_(problem_.domain.characteristic()),
      digit_bits_(bits_for_exponent(problem_)),
      guards_(packed(Exponents(problem_.weights.size(), Exponent{1} << (digit_bits_ - 1)))),
      workspace_(problem_, make_machine(problem_.domain)),
      pairs_(workspace_),
      sum_(prime_, guards_ - packed(pure_powers(problem_)), guards_),
      corner_(last_degree(problem_).value() + 1) {
  for (const Terms& row : problem_.rows) load(row);
}

PackedMonomial LazyBasis::packed(std::span<const Exponent> m) const {
  PackedMonomial digits = 0;
  for (std::size_t v = 0; v < m.size(); ++v) digits |= PackedMonomial{m[v]} << (v * digit_bits_);
  return digits;
}

void LazyBasis::load(const Terms& row) {
  const auto degree_of = [&](std::size_t k) { return weighted_degree(problem_.weights, row.monomial(k)); };
  std::int64_t order = corner_;
  for (std::size_t k = 0; k < row.size(); ++k) order = std::min(order, degree_of(k));
  if (order == corner_) return;
  std::vector<PackedForm> forms;
  for (std::size_t k = 0; k < row.size(); ++k) {
    if (degree_of(k) >= corner_) continue;
    const auto depth = static_cast<std::size_t>(degree_of(k) - order);
    forms.resize(std::max(forms.size(), depth + 1));
    forms[depth].push_back(
        {packed(row.monomial(k)), static_cast<std::uint32_t>(residue(row.numerators[k].number, prime_))});
  }
  inputs_.emplace(order, series_.add(order, std::move(forms)));
  ++first_element_;
}

LazySeries::Summand LazyBasis::multiple(std::size_t element, const PackedTerm& lead) const {
  return {static_cast<std::uint32_t>(first_element_ + element),
          static_cast<std::int32_t>(degree_),
          {lead.monomial - packed_leads_[element], lead.coefficient}};
}

// The earliest reducer has the shortest tail.
void LazyBasis::reduce(Combination combination) {
  for (PackedTerm term = sum_.take_first(); term.coefficient != 0; term = sum_.take_first()) {
    const auto reduces = [&](PackedMonomial m) { return divides(m, term.monomial); };
    const std::size_t element = std::ranges::find_if(packed_leads_, reduces) - packed_leads_.begin();
    work_ += 4 + element / 16;
    if (element == packed_leads_.size()) return insert(term, std::move(combination));
    const LazySeries::Summand& s =
        combination.emplace_back(multiple(element, {term.monomial, prime_ - term.coefficient}));
    sum_.add(std::span(series_.first_form(s.series)).subspan(1), s.factor);
    if (combination.size() % 256 == 0) check_interrupt();
  }
  series_.drop_spent(combination, degree_);
  if (!combination.empty()) waiting_.push_back(std::move(combination));
}

void LazyBasis::insert(PackedTerm lead, Combination combination) {
  const std::uint32_t inverse = PrimeArithmetic<std::uint32_t>(prime_).inverse(lead.coefficient);
  PackedForm form = sum_.take_all();
  form.insert(form.begin(), lead);
  for (PackedTerm& term : form) term.coefficient = term.coefficient * inverse % prime_;
  for (LazySeries::Summand& s : combination) s.factor.coefficient = s.factor.coefficient * inverse % prime_;
  series_.add(degree_, std::move(form), std::move(combination));
  packed_leads_.push_back(lead.monomial);
  Exponents m(problem_.weights.size());
  for (std::size_t v = 0; v < m.size(); ++v)
    m[v] = (lead.monomial >> (v * digit_bits_)) % (PackedMonomial{1} << digit_bits_);
  Terms row(m.size());
  row.push({1}, m);
  fresh_.push_back(workspace_.load(row));
  leads_.push_back({std::move(m), 0});
  work_ += 200 + 4 * leads_.size();
}

void LazyBasis::step() {
  const std::int64_t paired = pairs_.next() ? pairs_.next()->degree : INT64_MAX;
  degree_ = !waiting_.empty() ? degree_ + 1
                              : std::min(paired, inputs_.empty() ? INT64_MAX : inputs_.begin()->first);
  if (degree_ >= corner_) return;
  report_progress({degree_, pairs_.size() + waiting_.size(), 0});
  std::vector<Combination> earlier = std::exchange(waiting_, {});
  for (const Combination& combination : earlier) series_.ask(combination, degree_);
  series_.compute(sum_);
  for (; !inputs_.empty() && inputs_.begin()->first == degree_; inputs_.erase(inputs_.begin())) {
    const std::uint32_t row = inputs_.begin()->second;
    for (const PackedTerm& term : series_.first_form(row)) sum_.add(term);
    reduce({{row, static_cast<std::int32_t>(degree_), {0, 1}}});
  }
  if (paired == degree_) {
    for (const Pair& pair : pairs_.next_pairs().begin()->second) {
      const PackedMonomial lcm = packed(workspace_.table().exponents(pair.lcm.monomial));
      Combination difference{multiple(pair.first, {lcm, 1}), multiple(pair.second, {lcm, prime_ - 1})};
      series_.add_form(difference, degree_, sum_);
      reduce(std::move(difference));
    }
    pairs_.drop_next();
  }
  for (Combination& combination : earlier) {
    series_.add_form(combination, degree_, sum_);
    reduce(std::move(combination));
  }
  pairs_.insert(std::exchange(fresh_, {}));
  work_ += 20;
}

std::size_t LazyBasis::work() const { return (work_ + sum_.work() + series_.work()) / entries_for_one; }

bool LazyBasis::is_complete() {
  if (work() >= corner_work_) {
    corner_ = std::min(corner_, covered_degree(leads_, problem_.weights, {0}).value_or(corner_));
    corner_work_ = work() + 50 * leads_.size();
  }
  return degree_ + 1 >= corner_ || (waiting_.empty() && inputs_.empty() && !pairs_.next());
}

bool LazyBasis::advance(std::size_t limit) {
  while (!is_complete()) {
    if (work() >= limit) return false;
    check_interrupt();
    step();
  }
  return true;
}

}  // namespace freyd::detail
