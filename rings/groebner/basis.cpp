#include "freyd/rings/groebner/basis.hpp"

#include <algorithm>

#include "freyd/core/options.hpp"
#include "freyd/rings/groebner/f4.hpp"

namespace freyd::detail {
namespace {

void complete(F4& f4) {
  while (!f4.is_complete()) f4.step();
}

LeadingMonomial leading_monomial(F4& f4, std::uint32_t element) {
  const MonomialTable& table = f4.workspace().table();
  const Monomial m = f4.element(element).lead.monomial;
  return {table.exponents(m), table.column(m)};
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

}  // namespace

Basis::Basis(Problem problem, MakeMachine make) : problem_(std::move(problem)), make_(std::move(make)) {}
Basis::~Basis() = default;

template <class Task>
auto Basis::run(Task task) const {
  const auto lock = wait_for(mutex_);
  while (true) {
    try {
      if (!state_) state_ = std::make_unique<F4>(problem_, make_(problem_.domain));
      return task(*state_);
    } catch (const UnluckyPrime&) {
      state_.reset();
      check_interrupt();
    } catch (...) {
      state_.reset();
      throw;
    }
  }
}

std::vector<Terms> Basis::elements(const Filter& wanted) const {
  return run([&](F4& f4) {
    complete(f4);
    std::vector<std::uint32_t> elements = f4.minimal_elements();
    if (wanted) std::erase_if(elements, [&](std::uint32_t i) { return !wanted(leading_monomial(f4, i)); });
    if (problem_.order.is_well_order(problem_.weights.size())) f4.reduce_tails(elements);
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
    for (const std::uint32_t i : f4.minimal_elements()) result.push_back(leading_monomial(f4, i));
    return result;
  });
}

std::vector<std::size_t> Basis::essential_rows() const {
  return run([&](F4& f4) {
    while (f4.has_inputs_left()) f4.step();
    std::vector<std::size_t> rows = f4.essential_rows();
    std::ranges::sort(rows);
    return rows;
  });
}

std::vector<Terms> Basis::syzygies(const std::function<bool(const std::vector<Terms>&)>& enough) const {
  return run([&](F4& f4) {
    std::vector<Terms> found;
    const auto read_news = [&] {
      const std::vector<Slot> news(f4.syzygies().begin() + std::ssize(found), f4.syzygies().end());
      for (Terms& row : f4.workspace().read(news)) found.push_back(std::move(row));
      return !news.empty();
    };
    while (!f4.is_complete()) {
      if (enough && read_news() && enough(found)) return found;
      f4.step();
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
    for (const std::vector<Slot>& slots : {loaded, reduced}) {
      for (const Slot slot : slots) f4.workspace().discard(slot);
    }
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
    std::int64_t degree = -F4::unbounded;
    for (const Slot slot : current) degree = std::max(degree, workspace.row_degree(slot));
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
    for (const Slot slot : temporary) workspace.discard(slot);
    return result;
  });
}

bool Basis::contains(const std::vector<Terms>& rows) const { return reduce_to_tags(rows, false).has_value(); }

std::optional<std::vector<Terms>> Basis::remainders_in_tags(const std::vector<Terms>& rows) const {
  return reduce_to_tags(rows, true);
}

}  // namespace freyd::detail
