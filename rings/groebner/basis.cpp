#include "freyd/rings/groebner/basis.hpp"

#include <algorithm>

#include "freyd/core/options.hpp"
#include "freyd/rings/groebner/f4.hpp"
#include "freyd/rings/groebner/work_limit.hpp"

namespace freyd::detail {
namespace {

void complete(F4& f4) {
  while (!f4.is_complete()) f4.step();
}

std::vector<Terms> read_elements(F4& f4, const std::vector<std::uint32_t>& elements) {
  std::vector<Slot> slots;
  slots.reserve(elements.size());
  for (const std::uint32_t i : elements) slots.push_back(f4.element(i).slot);
  return f4.workspace().read(slots);
}

std::vector<Slot> load_all(Workspace& workspace, const std::vector<Terms>& rows) {
  std::vector<Slot> slots;
  slots.reserve(rows.size());
  for (const Terms& row : rows) slots.push_back(workspace.load(row));
  return slots;
}

void discard_all(Workspace& workspace, const std::vector<Slot>& slots) {
  for (const Slot slot : slots) workspace.discard(slot);
}

std::int64_t greatest_degree(const Workspace& workspace, const std::vector<Slot>& slots) {
  std::int64_t degree = -F4::unbounded;
  for (const Slot slot : slots) degree = std::max(degree, workspace.row_degree(slot));
  return degree;
}

/// Nothing past the work. A division that is stopped leaves the run as it was.
std::optional<bool> reduces_to_zero(F4& f4, const std::vector<Terms>& rows, std::size_t work,
                                    const F4::Stage* stage = nullptr) {
  Workspace& workspace = f4.workspace();
  const std::vector<Slot> loaded = load_all(workspace, rows);
  const std::int64_t degree =
      workspace.problem().truncation ? F4::unbounded : greatest_degree(workspace, loaded);
  std::vector<Slot> reduced;
  std::optional<bool> all;
  const bool ends = ends_within(work, [&] {
    if (stage != nullptr && (all = f4.reduce_sparsely_to_zero(loaded, *stage))) return;
    reduced = f4.remainders(loaded, degree, stage);
    all = std::ranges::all_of(reduced, [&](Slot slot) { return workspace.support(slot).empty(); });
  });
  discard_all(workspace, loaded);
  discard_all(workspace, reduced);
  return ends ? all : std::nullopt;
}

}  // namespace

Basis::Basis(Problem problem, MakeMachine make) : problem_(std::move(problem)), make_(std::move(make)) {}
Basis::~Basis() = default;

template <class Task>
auto Basis::run(Task task) const {
  const auto lock = wait_for(mutex_);
  return run_restarting(
      state_, [&] { return std::make_unique<F4>(problem_, make_(problem_.domain)); }, task);
}

bool Basis::advance(std::size_t work) const {
  return run([&](F4& f4) {
    while (!f4.is_complete() && f4.step_within(work)) {
    }
    return f4.is_complete();
  });
}

std::size_t Basis::work() const {
  return run([](F4& f4) { return f4.work(); });
}

bool Basis::used_primes() const {
  return run([](F4& f4) { return f4.workspace().machine().primes_used() > 0; });
}

bool Basis::evidently_contains(const std::vector<Terms>& rows, std::size_t work) const {
  return run([&](F4& f4) { return reduces_to_zero(f4, rows, work) == true; });
}

std::optional<bool> Basis::contains_below(const std::vector<Terms>& rows, std::int64_t degree,
                                          std::size_t work) const {
  return run([&](F4& f4) {
    complete(f4);
    const std::int64_t truncation = f4.workspace().truncation();
    f4.workspace().truncate(degree);
    const std::optional<F4::Stage> stage =
        degree > truncation || work < SIZE_MAX ? std::optional(f4.minimal_stage()) : std::nullopt;
    const std::optional<bool> all = reduces_to_zero(f4, rows, work, stage ? &*stage : nullptr);
    f4.workspace().truncate(truncation);
    return all;
  });
}

std::optional<std::int64_t> Basis::corner() const {
  return run([&](F4& f4) {
    complete(f4);
    const std::int64_t degree = f4.workspace().truncation();
    return degree < problem_.truncation ? std::optional(degree) : std::nullopt;
  });
}

std::vector<Terms> Basis::elements(const Filter& wanted) const {
  return run([&](F4& f4) {
    complete(f4);
    std::vector<std::uint32_t> elements = f4.minimal_elements();
    if (wanted) std::erase_if(elements, [&](std::uint32_t i) { return !wanted(f4.leading_monomial(i)); });
    if (problem_.order.is_well_order(problem_.weights.size())) f4.reduce_tails(elements);
    return read_elements(f4, elements);
  });
}

std::vector<Terms> Basis::elements_up_to_corner(const Filter& wanted) const {
  return run([&](F4& f4) {
    complete(f4);
    std::vector<std::uint32_t> below;
    std::vector<Terms> monomials;
    for (const std::uint32_t i : f4.minimal_elements()) {
      const LeadingMonomial lead = f4.leading_monomial(i);
      if (!wanted(lead)) continue;
      if (f4.workspace().row_degree(f4.element(i).slot) < f4.workspace().truncation()) {
        below.push_back(i);
      } else {
        monomials.emplace_back(lead.exponents.size()).push({1}, lead.exponents, lead.column);
      }
    }
    f4.reduce_tails(below);
    std::vector<Terms> rows = read_elements(f4, below);
    rows.insert(rows.end(), monomials.begin(), monomials.end());
    return rows;
  });
}

std::optional<std::vector<Terms>> Basis::reduced_elements_below(std::int64_t degree) const {
  return run([&](F4& f4) -> std::optional<std::vector<Terms>> {
    complete(f4);
    const std::vector<std::uint32_t> elements = f4.minimal_elements();
    f4.reduce_tails(elements);
    for (const std::uint32_t i : elements) {
      if (f4.workspace().degree(f4.workspace().support(f4.element(i).slot).back()) >= degree)
        return std::nullopt;
    }
    return read_elements(f4, elements);
  });
}

std::vector<Terms> Basis::standard_basis() const {
  if (problem_.order.is_well_order(problem_.weights.size())) return elements();
  return run([&](F4& f4) {
    complete(f4);
    return read_elements(f4, f4.active_elements());
  });
}

std::optional<std::vector<Terms>> Basis::minimal_generators() const {
  return run([&](F4& f4) -> std::optional<std::vector<Terms>> {
    if (!f4.is_homogeneous() || !problem_.domain.is_field()) return std::nullopt;
    while (f4.has_inputs_left()) f4.step();
    return f4.workspace().read(f4.reduced_inputs());
  });
}

std::vector<LeadingMonomial> Basis::leading_monomials() const {
  return run([&](F4& f4) {
    complete(f4);
    std::vector<LeadingMonomial> result;
    for (const std::uint32_t i : f4.minimal_elements()) result.push_back(f4.leading_monomial(i));
    return result;
  });
}

std::vector<std::size_t> Basis::essential_rows() const {
  return run([&](F4& f4) {
    while (f4.has_inputs_left() && !f4.is_complete()) f4.step();
    std::vector<std::size_t> rows = f4.essential_rows();
    std::ranges::sort(rows);
    return rows;
  });
}

std::vector<Terms> Basis::syzygies(const std::function<bool(const std::vector<Terms>&)>& enough,
                                   std::size_t work) const {
  return run([&](F4& f4) {
    std::vector<Terms> found;
    const auto read_news = [&] {
      const std::vector<Slot> news(f4.syzygies().begin() + std::ssize(found), f4.syzygies().end());
      for (Terms& row : f4.workspace().read(news)) found.push_back(std::move(row));
      return !news.empty();
    };
    while (!f4.is_complete() && f4.work() < work) {
      if (enough && read_news() && enough(found)) return found;
      if (!f4.step_within(work)) break;
    }
    read_news();
    return found;
  });
}

std::vector<Terms> Basis::normal_forms(const std::vector<Terms>& rows) const {
  return run([&](F4& f4) {
    complete(f4);
    const std::vector<Slot> loaded = load_all(f4.workspace(), rows);
    const std::vector<Slot> reduced = f4.remainders(loaded, F4::unbounded);
    std::vector<Terms> result = f4.workspace().read(reduced);
    discard_all(f4.workspace(), loaded);
    discard_all(f4.workspace(), reduced);
    return result;
  });
}

/// Reduces after each degree of the run, so that a row in the span is often found long before the basis is
/// complete, and with cofactors of the least degree.
std::optional<std::vector<Terms>> Basis::reduce_to_tags(const std::vector<Terms>& rows, bool read) const {
  return run([&](F4& f4) {
    Workspace& workspace = f4.workspace();
    std::vector<Slot> current = load_all(workspace, rows);
    std::vector<Slot> temporary = current;
    std::int64_t degree = greatest_degree(workspace, current);
    std::optional<std::vector<Terms>> result;
    while (true) {
      while (!f4.is_complete() && f4.next_degree() <= degree) f4.step();
      const F4::Stage* stage = read ? f4.stage_after(degree) : nullptr;
      current = f4.remainders(current, degree, stage);
      temporary.insert(temporary.end(), current.begin(), current.end());
      const auto in_tags = [&](Slot slot) {
        return workspace.support(slot).empty() || workspace.is_tag(workspace.support(slot)[0]);
      };
      if (std::ranges::all_of(current, in_tags)) {
        result = read ? workspace.read(current) : std::vector<Terms>();
        break;
      }
      if (degree == F4::unbounded || f4.is_homogeneous()) break;
      degree = stage != nullptr ? stage->next_degree : f4.is_complete() ? F4::unbounded : f4.next_degree();
    }
    discard_all(workspace, temporary);
    return result;
  });
}

bool Basis::contains(const std::vector<Terms>& rows) const { return reduce_to_tags(rows, false).has_value(); }

std::optional<std::vector<Terms>> Basis::remainders_in_tags(const std::vector<Terms>& rows) const {
  return reduce_to_tags(rows, true);
}

}  // namespace freyd::detail
