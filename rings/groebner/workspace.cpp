#include "freyd/rings/groebner/workspace.hpp"

#include <algorithm>
#include <numeric>

#include "freyd/core/options.hpp"
#include "freyd/core/parallel/threads.hpp"
#include "freyd/rings/groebner/graded_blocks.hpp"

namespace freyd::detail {

Workspace::Workspace(const Problem& problem, std::unique_ptr<Machine> machine)
    : problem_(problem),
      table_(problem.weights),
      machine_(std::move(machine)),
      truncation_(problem.truncation.value_or(INT64_MAX)) {
  machine_->add_constant(Scalar(1));
  for (std::size_t i = 0; i < table_.variables(); ++i) {
    if (problem.relations->is_plain(i)) plain_variables_.push_back(i);
  }
}

std::int64_t Workspace::row_degree(Slot slot) const {
  if (problem_.truncation && !support(slot).empty()) return degree(support(slot)[0]);
  std::int64_t greatest = INT64_MIN;
  for (const Monomial m : support(slot)) greatest = std::max(greatest, degree(m));
  return greatest;
}

std::span<const Monomial> Workspace::support(const Multiple& row) const {
  const std::vector<Monomial>& all = support(row.slot);
  if (!problem_.truncation) return all;
  const std::int64_t bound = truncation_ - table_.degree(row.factor);
  return {all.begin(), std::ranges::partition_point(all, [&](Monomial m) { return degree(m) < bound; })};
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

Indices Workspace::multidegrees(const std::vector<Monomial>& monomials) const {
  constexpr std::size_t share = 8192;
  Indices result(monomials.size());
  parallel_for((result.size() + share - 1) / share, [&](std::size_t part) {
    for (std::size_t k = part * share; k < std::min(result.size(), (part + 1) * share); ++k) {
      unsigned __int128 sum = fine_->columns[table_.column(monomials[k])];
      table_.for_each_power(table_.record(monomials[k]), [&](std::size_t v, Exponent e) {
        sum += std::uint64_t{fine_->variables[v]} * e;
      });
      result[k] = sum % FineGrading::modulus;
    }
  });
  return result;
}

std::vector<Result> Workspace::eliminate(Elimination matrix, const std::vector<Monomial>& columns) {
  const auto slots = [&] { return new_slot(); };
  const bool splits = matrix.wants_echelon_form() &&
                      std::min(matrix.rows.size(), matrix.columns) > 4 * lane_count && has_fine_grading();
  std::vector<Result> results =
      splits ? eliminate_by_blocks(*machine_, std::move(matrix), multidegrees(columns), slots)
             : machine_->eliminate(std::move(matrix), slots);
  for (Result& result : results) {
    for (std::uint32_t& column : result.columns) column = columns[column];
    supports_[result.slot] = std::move(result.columns);
  }
  return results;
}

Multiple Workspace::multiple(Monomial factor, Slot slot) {
  if (plain_variables_.size() == table_.variables()) return {factor, slot};
  for (std::size_t i = table_.variables(); i-- > 0;) {
    if (problem_.relations->is_plain(i)) continue;
    for (Exponent e = table_.exponent(factor, i); e > 0; --e) slot = times_variable(i, slot);
  }
  return {table_.part(factor, plain_variables_), slot};
}

void Workspace::trim_products() {
  if (product_terms_ < 4000000) return;
  for (const auto& [key, slot] : products_) {
    machine_->release(slot, false);
    supports_[slot] = std::vector<Monomial>();
  }
  products_.clear();
  expansion_ranges_.clear();
  expansions_.clear();
  product_terms_ = 0;
}

/// The terms of the variable times a monomial of its block, the leading one first.
const std::vector<Workspace::Term>& Workspace::table_entry(std::size_t variable, Monomial block_part) {
  std::vector<Term>& terms = table_entries_[variable << 32 | block_part];
  if (!terms.empty()) return terms;
  Exponents monomial = table_.exponents(block_part);
  const Relations::Sum& sum = problem_.relations->product(variable, monomial);
  ++monomial[variable];
  for (const auto& [exponents, constant] : sum) {
    if (!constant.is_one()) machine_->add_constant(constant);
    terms.push_back({constant.is_one() ? 0 : constants_++, table_.insert(exponents, 0)});
    if (exponents == monomial) std::swap(terms.front(), terms.back());
  }
  return terms;
}

std::span<const Workspace::Term> Workspace::expansion(std::size_t variable, Monomial m) {
  expansion_ranges_.resize(table_.variables());
  auto& ranges = expansion_ranges_[variable];
  if (m >= ranges.size()) ranges.resize(table_.size() + table_.size() / 2);
  auto& [first, last] = ranges[m];
  if (first == last) {
    const Monomial block_part = table_.part(m, problem_.relations->block(variable));
    const Monomial rest = table_.quotient(m, block_part);
    first = expansions_.size();
    for (const Term& term : table_entry(variable, block_part))
      expansions_.push_back({term.constant, table_.product(term.monomial, rest)});
    last = expansions_.size();
  }
  return {expansions_.data() + first, expansions_.data() + last};
}

Slot Workspace::times_variable(std::size_t variable, Slot slot) {
  const std::uint64_t key = variable << 32 | slot;
  if (const auto known = products_.find(key); known != products_.end()) return known->second;
  check_interrupt();
  std::vector<Monomial> monomials;
  std::vector<Contribution> unsorted;
  Indices ends{0};
  unsorted.reserve(2 * support(slot).size());
  for (std::uint32_t k = 0; k < support(slot).size(); ++k) {
    for (const auto& [constant, m] : expansion(variable, support(slot)[k])) {
      if (m >= product_places_.size()) product_places_.resize(2 * table_.size());
      std::uint32_t& place = product_places_[m];
      if (place >= monomials.size() || monomials[place] != m) {
        place = monomials.size();
        monomials.push_back(m);
        ends.push_back(0);
      }
      ++ends[place + 1];
      unsorted.push_back({k, place, constant});
    }
  }
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  Product product{slot, monomials.size(), std::vector<Contribution>(unsorted.size())};
  for (const Contribution& c : unsorted) product.contributions[ends[c.to]++] = c;
  product_terms_ += monomials.size();
  const Slot target = new_slot();
  supports_[target] = std::move(monomials);
  machine_->multiply(target, std::move(product));
  return products_[key] = target;
}

}  // namespace freyd::detail
