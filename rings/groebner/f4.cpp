#include "freyd/rings/groebner/f4.hpp"

#include <algorithm>

#include "freyd/core/options.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/groebner/sparse_reduction.hpp"
#include "freyd/rings/groebner/term_order.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"

namespace freyd::detail {

F4::F4(const Problem& problem, std::unique_ptr<Machine> machine)
    : workspace_(problem, std::move(machine)),
      pairs_(workspace_),
      homogeneous_(problem.relations->list().empty()) {
  const auto load = [&](const Terms& row) {
    const Slot slot = workspace_.load(row);
    const std::int64_t degree = workspace_.row_degree(slot);
    for (const Monomial m : workspace_.support(slot))
      homogeneous_ = homogeneous_ && workspace_.degree(m) == degree;
    return slot;
  };
  for (Terms multiple : problem.modulus) {
    check_interrupt();
    for (std::uint32_t column = 0; column < problem.shifts.size(); ++column) {
      std::ranges::fill(multiple.columns, column);
      pairs_.insert_modulus(load(multiple));
    }
  }
  for (std::size_t i = 0; i < problem.rows.size(); ++i) {
    if (problem.rows[i].size() == 0) continue;
    const Slot slot = load(problem.rows[i]);
    inputs_[workspace_.row_degree(slot)].emplace_back(i, slot);
  }
}

Priority F4::next() const {
  const Priority input{inputs_.empty() ? INT64_MAX : inputs_.begin()->first, Priority::Kind::inputs};
  return std::min(input, pairs_.next().value_or(input));
}

std::vector<Result> F4::eliminate(MatrixBuilder& builder, Elimination::Goal goal, std::int64_t degree,
                                  const Stage* stage) {
  const PairSet::Reducers& reducers = stage != nullptr ? stage->reducers : pairs_.reducers();
  const auto indices =
      builder.rows() >= lane_count ? PairSet::indices(reducers) : std::map<std::uint32_t, DivisorIndex>();
  std::vector<Result> results = builder.eliminate(goal, [&](const MonomialTable& table, Monomial m) {
    if (terms_ && terms_->vanishes(terms_->term(table, m))) return &std::as_const(units_)[table.column(m)];
    const std::int64_t max_ecart = degree - table.degree(m) - workspace_.problem().shifts[table.column(m)];
    return pairs_.find_divisor(reducers, table, m, max_ecart, indices);
  });
  workspace_.trim_products();
  return results;
}

Slot F4::load_monomial(const Exponents& exponents, std::uint32_t column) {
  Terms row(exponents.size());
  row.push({1}, exponents, column);
  return workspace_.load(row);
}

// Rows whose later terms are all proper multiples of their leading monomials span the same as those, by
// Nakayama's lemma. Monomials reduce at any ecart, and leave nothing behind.
void F4::cancel_units(std::vector<Slot>& rows) {
  const MonomialTable& table = workspace_.table();
  std::vector<Slot> closed = rows;
  for (std::size_t known = SIZE_MAX; std::exchange(known, closed.size()) > closed.size();) {
    std::vector<Monomial> leads;
    leads.reserve(closed.size());
    for (const Slot slot : closed) leads.push_back(workspace_.support(slot)[0]);
    const auto is_multiple = [&](Monomial t) {
      return std::ranges::any_of(leads, [&](Monomial m) {
        return m != t && table.column(m) == table.column(t) && table.divides(m, t);
      });
    };
    std::erase_if(closed, [&](Slot slot) {
      return !std::all_of(workspace_.support(slot).begin() + 1, workspace_.support(slot).end(), is_multiple);
    });
  }
  for (Slot& slot : rows) {
    if (workspace_.support(slot).size() == 1 || std::ranges::count(closed, slot) == 0) continue;
    const Monomial m = workspace_.support(slot)[0];
    slot = load_monomial(table.exponents(m), table.column(m));
  }
}

void F4::start_term_table() {
  terms_.emplace(workspace_);
  for (std::uint32_t column = 0; column < workspace_.problem().columns; ++column) {
    const Slot slot = load_monomial(Exponents(workspace_.table().variables()), column);
    units_.push_back({slot, {workspace_.support(slot)[0], 0, 1}, 0, true});
  }
}

std::vector<Result> F4::solve(MatrixBuilder& builder, Elimination::Goal goal, std::int64_t degree) {
  if (homogeneous_ && TernaryReduction::applies(workspace_, degree) &&
      takes_route("graded_step", "ternary", degree >= 40 && builder.rows() <= lane_count)) {
    if (!forms_) forms_.emplace(workspace_);
    return builder.eliminate_forms(goal, *forms_, pairs_, degree);
  }
  // A table of all terms is passed once for each step, and by a dense reduction again for every few rows.
  const std::optional<std::size_t> size = TermTable::size_from(workspace_, degree);
  if (size && takes_route("truncated_step", "term_table", largest_step_ > 500 + *size / 8)) {
    if (!terms_) start_term_table();
    terms_->update(pairs_, degree);
    if (builder.rows() <= 2 * lane_count && workspace_.machine().prime_registers() != nullptr)
      return builder.eliminate_densely(goal, *terms_);
  }
  const bool is_sparse =
      SparseReduction::applies(workspace_) &&
      takes_route("truncated_step", "sparse",
                  builder.rows() <= 8 && SparseReduction::has_high_powers(workspace_.problem()));
  std::vector<Result> results =
      is_sparse ? builder.eliminate_sparsely(goal, pairs_)
                : eliminate(builder, goal, workspace_.problem().truncation.value_or(degree));
  // A table gains less on a sparse reduction, since it reduces the tails too.
  largest_step_ = std::max(largest_step_, builder.entries() / (is_sparse ? 8 : 1));
  return results;
}

void F4::add_next_pairs(MatrixBuilder& builder) {
  std::map<Monomial, std::vector<std::uint32_t>> halves;
  for (const auto& [column, pairs] : pairs_.next_pairs()) {
    for (const Pair& pair : pairs) {
      for (const std::uint32_t element : {pair.first, pair.second})
        halves[pair.lcm.monomial].push_back(element);
    }
  }
  // The order of the rows decides which of them a trace keeps: those with small leading terms need few
  // reducers.
  std::vector<Monomial> leads;
  leads.reserve(halves.size());
  for (const auto& [lead, elements] : halves) leads.push_back(lead);
  sort_descending(leads, workspace_.table(), workspace_.problem());
  std::ranges::reverse(leads);
  for (const Monomial lead : leads) {
    std::vector<std::uint32_t>& elements = halves[lead];
    std::ranges::sort(elements, {}, [&](std::uint32_t i) {
      return std::pair(workspace_.support(pairs_[i].slot).size(), i);
    });
    elements.erase(std::unique(elements.begin(), elements.end()), elements.end());
    // Over Z the reducer must be the one with the least leading coefficient, which may be neither half.
    const bool choose_reducer = workspace_.problem().domain.is_field();
    if (choose_reducer) builder.add_reducer(builder.multiple(pairs_[elements[0]], lead));
    for (std::size_t k = choose_reducer ? 1 : 0; k < elements.size(); ++k)
      builder.add_row(builder.multiple(pairs_[elements[k]], lead));
  }
}

void F4::step() {
  const auto [degree, kind] = next();
  report_progress({degree, pairs_.size(), workspace_.machine().primes_used()});
  // Homogeneous elements of a higher degree cannot act on a lower one, so such a run needs no stages.
  const bool has_tags = workspace_.problem().shifts.size() > workspace_.problem().columns;
  if (has_tags && !homogeneous_ && (stages_.empty() || stages_.back().next_degree < degree))
    stages_.push_back({degree, pairs_.reducers()});
  MatrixBuilder builder(workspace_);
  std::vector<Result> results;
  if (kind == Priority::Kind::inputs) {
    const auto& rows = inputs_.begin()->second;
    for (const auto& [number, slot] : rows) builder.add_row({MonomialTable::one, slot});
    results = solve(builder, Elimination::Goal::first_independent_rows, degree);
    for (const Result& result : results) {
      if (result.origin < rows.size()) essential_rows_.push_back(rows[result.origin].first);
      if (!workspace_.support(result.slot).empty()) reduced_inputs_.push_back(result.slot);
    }
    inputs_.erase(inputs_.begin());
  } else {
    add_next_pairs(builder);
    results = solve(builder, Elimination::Goal::echelon_form, degree);
    pairs_.drop_next();
  }
  const std::size_t known = syzygies_.size();
  std::vector<Slot> nonzero;
  for (const Result& result : results) {
    if (workspace_.support(result.slot).empty()) {
      workspace_.discard(result.slot);
      continue;
    }
    nonzero.push_back(result.slot);
    if (kind != Priority::Kind::syzygy_pairs && workspace_.is_tag(workspace_.support(result.slot)[0])) {
      syzygies_.push_back(result.slot);
    }
  }
  if (workspace_.problem().is_local && !homogeneous_ && nonzero.size() <= 256) cancel_units(nonzero);
  pairs_.insert(nonzero);
  std::reverse(syzygies_.begin() + known, syzygies_.end());
  std::size_t cost = workspace_.machine().least_cost();
  for (const Slot slot : nonzero) cost = std::max(cost, workspace_.machine().cost(slot));
  // Searches for reducers and pairs grow with the basis.
  work_ += 100 + cost * builder.entries() + (builder.columns() / 64 + nonzero.size()) * pairs_.count();
  if (workspace_.problem().truncation && !nonzero.empty()) lower_truncation();
  if (terms_ && is_complete()) terms_.reset();
  if (forms_ && is_complete()) forms_.reset();
}

// A step changes nothing until its matrix is solved. One that was too large waits for twice the work.
bool F4::step_within(std::size_t work) {
  if (work_ >= work || work < postponed_until_) return false;
  const std::size_t bound = work > SIZE_MAX / 8 ? SIZE_MAX : 3 * work + 10000;
  if (ends_within(bound, [&] { step(); })) return true;
  forms_.reset();
  postponed_until_ = 2 * work;
  return false;
}

LeadingMonomial F4::leading_monomial(std::uint32_t element) const {
  const Monomial m = pairs_[element].lead.monomial;
  return {workspace_.table().exponents(m), workspace_.table().column(m)};
}

void F4::lower_truncation() {
  std::vector<LeadingMonomial> leads;
  for (const std::uint32_t i : pairs_.active()) leads.push_back(leading_monomial(i));
  const Problem& problem = workspace_.problem();
  if (const std::optional<std::int64_t> corner =
          covered_degree(leads, problem.weights, problem.shifts, workspace_.truncation() - 1))
    workspace_.truncate(*corner);
}

const F4::Stage* F4::stage_after(std::int64_t degree) const {
  const auto found = std::ranges::upper_bound(stages_, degree, {}, &Stage::next_degree);
  return found == stages_.end() ? nullptr : &*found;
}

std::vector<Slot> F4::remainders(const std::vector<Slot>& rows, std::int64_t degree, const Stage* stage) {
  MatrixBuilder builder(workspace_);
  for (const Slot slot : rows) builder.add_row({MonomialTable::one, slot});
  std::vector<Slot> slots;
  for (const Result& result : eliminate(builder, Elimination::Goal::remainders, degree, stage))
    slots.push_back(result.slot);
  return slots;
}

std::optional<bool> F4::reduce_sparsely_to_zero(const std::vector<Slot>& rows, const Stage& stage) {
  if (!SparseReduction::applies(workspace_) || !takes_route("truncated_step", "sparse", rows.size() <= 4))
    return std::nullopt;
  SparseReduction sparse(workspace_, pairs_, stage.reducers);
  return std::ranges::all_of(rows, [&](Slot row) { return sparse.reduces_to_zero(row); });
}

std::vector<std::uint32_t> F4::minimal_elements() const {
  const std::vector<std::uint32_t> active = pairs_.active();
  std::map<std::uint32_t, std::vector<PairSet::Divisor>> by_column;
  for (const std::uint32_t i : active)
    by_column[workspace_.table().column(pairs_[i].lead.monomial)].push_back({pairs_[i].mask, i});
  const auto covers = [&](std::uint32_t i, std::uint32_t j) {
    const Lead& lead = pairs_[j].lead;
    return workspace_.table().divides(pairs_[i].lead.monomial, lead.monomial) &&
           pairs_.divides(pairs_[i].lead, {lead.monomial, unbounded, lead.coefficient});
  };
  std::map<Monomial, std::uint32_t> minimal;
  std::vector<Monomial> leads;
  for (const auto& [column, elements] : by_column) {
    for (const PairSet::Divisor& element : elements) {
      const std::uint32_t j = element.element;
      const auto precedes = [&](const PairSet::Divisor& other) {
        const std::uint32_t i = other.element;
        return (other.mask & ~element.mask) == 0 && i != j && covers(i, j) && (i > j || !covers(j, i));
      };
      if (std::ranges::any_of(elements, precedes)) continue;
      minimal.emplace(pairs_[j].lead.monomial, j);
      leads.push_back(pairs_[j].lead.monomial);
    }
  }
  sort_descending(leads, workspace_.table(), workspace_.problem());
  std::vector<std::uint32_t> result;
  for (auto lead = leads.rbegin(); lead != leads.rend(); ++lead) result.push_back(minimal[*lead]);
  return result;
}

F4::Stage F4::minimal_stage() const {
  std::vector<std::uint32_t> minimal = minimal_elements();
  std::ranges::sort(minimal);
  Stage stage{unbounded, pairs_.reducers()};
  for (std::vector<PairSet::Divisor>& column : stage.reducers)
    std::erase_if(column,
                  [&](const PairSet::Divisor& d) { return !std::ranges::binary_search(minimal, d.element); });
  return stage;
}

void F4::reduce_tails(const std::vector<std::uint32_t>& elements) {
  std::vector<std::uint32_t> todo;
  bool graded = true;
  for (const std::uint32_t i : elements) {
    if (i >= reduced_.size()) reduced_.resize(i + 1);
    if (!reduced_[i]) todo.push_back(i);
    reduced_[i] = true;
    graded = graded && pairs_[i].lead.ecart == 0;
  }
  // Where tails can rise in degree, small groups keep them low: each is reduced by finished elements.
  const std::size_t group = graded ? todo.size() : 8;
  for (std::size_t first = 0; first < todo.size(); first += group) {
    MatrixBuilder builder(workspace_);
    for (std::size_t k = first; k < std::min(first + group, todo.size()); ++k) {
      builder.add_row({MonomialTable::one, pairs_[todo[k]].slot});
    }
    for (const Result& result : eliminate(builder, Elimination::Goal::reduced_tails, unbounded)) {
      pairs_.replace(todo[first + result.origin], result.slot);
    }
  }
}

}  // namespace freyd::detail
