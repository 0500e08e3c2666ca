#include "freyd/rings/groebner/pair_set.hpp"

#include <algorithm>

#include "freyd/core/options.hpp"
#include "freyd/core/parallel/threads.hpp"

namespace freyd::detail {
namespace {

Number integer_lcm(const Number& a, const Number& b) { return a == b ? a : a / gcd(a, b) * b; }

}  // namespace

PairSet::PairSet(Workspace& workspace)
    : workspace_(workspace),
      table_(workspace.table()),
      over_field_(workspace.problem().domain.is_field()),
      mora_(workspace.problem().mora_pairs),
      divisors_(workspace.problem().shifts.size()),
      minimal_(mora_ ? divisors_.size() : 0) {}

bool PairSet::divides(const Number& a, const Number& b) const {
  return over_field_ || fmpz_divisible(b.top(), a.top()) != 0;
}

bool PairSet::divides(const Lead& a, const Lead& b) const {
  return a.ecart <= b.ecart && table_.column(a.monomial) == table_.column(b.monomial) &&
         table_.divides(a.monomial, b.monomial) && divides(a.coefficient, b.coefficient);
}

std::vector<std::uint32_t> PairSet::active() const {
  std::vector<std::uint32_t> result;
  for (const std::vector<Divisor>& column : divisors_) {
    for (const Divisor& divisor : column) result.push_back(divisor.element);
  }
  std::ranges::sort(result);
  return result;
}

const BasisElement* PairSet::find_divisor(const Reducers& reducers, Monomial m,
                                          std::int64_t max_ecart) const {
  const MonomialTable::Word absent = ~table_.divisor_mask(m);
  for (const Divisor& divisor : reducers[table_.column(m)]) {
    if ((divisor.mask & absent) != 0) continue;
    const BasisElement& g = elements_[divisor.element];
    if (g.lead.ecart <= max_ecart && table_.divides(g.lead.monomial, m)) return &g;
  }
  return nullptr;
}

void PairSet::insert(std::span<const Slot> slots) {
  // An element meets those that are active when its turn comes. Once they are noted, threads can share the
  // work.
  constexpr std::size_t group = 128;
  for (; slots.size() > group; slots = slots.subspan(group)) insert(slots.first(group));
  check_interrupt();
  const std::size_t first = elements_.size();
  std::vector<std::vector<Divisor>> partners;
  std::size_t work = 0;
  for (const Slot slot : slots) {
    const std::vector<Monomial>& support = workspace_.support(slot);
    const Monomial m = support[0];
    const bool in_one_column =
        std::ranges::all_of(support, [&](Monomial t) { return table_.column(t) == table_.column(m); });
    const Lead lead{m, workspace_.row_degree(slot) - workspace_.degree(m),
                    workspace_.machine().leading_coefficient(slot)};
    elements_.push_back({slot, lead, in_one_column});
    work += partners.emplace_back(partners_of(elements_.size() - 1)).size();
    activate(elements_.size() - 1);
  }
  std::vector<std::vector<Pair>> fresh(slots.size());
  parallel_for(
      slots.size(), [&](std::size_t k) { fresh[k] = minimal_pairs(first + k, partners[k]); }, work > 8000);
  for (std::size_t k = 0; k < slots.size(); ++k) {
    check_interrupt();
    const Lead& lead = elements_[first + k].lead;
    const auto precedes = [&](const Divisor& d) {
      return table_.divides(elements_[d.element].lead.monomial, lead.monomial);
    };
    if (!mora_ || std::ranges::none_of(partners[k], precedes)) drop_chains(lead);
    for (Pair& pair : fresh[k]) {
      pair.lcm.monomial = table_.lcm(lead.monomial, elements_[pair.first].lead.monomial);
      add(std::move(pair));
    }
    if (!over_field_) add_gcd_pairs(first + k, partners[k]);
  }
}

void PairSet::insert_modulus(Slot slot) {
  elements_.push_back({slot, {workspace_.support(slot)[0], 0, 1}, true});
  activate(modulus_elements_++);
}

// One pair with an earlier divisor gives all syzygies that a leading monomial adds if it is not minimal.
std::vector<PairSet::Divisor> PairSet::partners_of(std::uint32_t element) {
  const Monomial m = elements_[element].lead.monomial;
  if (!mora_) return divisors_[table_.column(m)];
  const Divisor* best = nullptr;
  for (const Divisor& d : divisors_[table_.column(m)]) {
    const Lead& lead = elements_[d.element].lead;
    if (table_.divides(lead.monomial, m) &&
        (best == nullptr || lead.ecart < elements_[best->element].lead.ecart))
      best = &d;
  }
  if (best != nullptr) return {*best};
  std::vector<Divisor>& minimal = minimal_[table_.column(m)];
  std::vector<Divisor> partners = minimal;
  std::erase_if(minimal,
                [&](const Divisor& d) { return table_.divides(m, elements_[d.element].lead.monomial); });
  minimal.push_back({table_.divisor_mask(m), element});
  return partners;
}

void PairSet::replace(std::uint32_t element, Slot slot) {
  elements_[element].slot = slot;
  elements_[element].lead.ecart = 0;
  activate(element);
}

void PairSet::activate(std::uint32_t element) {
  const Lead& lead = elements_[element].lead;
  std::vector<Divisor>& column = divisors_[table_.column(lead.monomial)];
  const Divisor fresh{table_.divisor_mask(lead.monomial), element};
  std::erase_if(column, [&](const Divisor& d) {
    return (fresh.mask & ~d.mask) == 0 && divides(lead, elements_[d.element].lead);
  });
  const auto better = [&](const Divisor& a, const Divisor& b) {
    const BasisElement& f = elements_[a.element];
    const BasisElement& g = elements_[b.element];
    if (!over_field_ && f.lead.coefficient != g.lead.coefficient)
      return f.lead.coefficient < g.lead.coefficient;
    return workspace_.support(f.slot).size() < workspace_.support(g.slot).size();
  };
  column.insert(std::lower_bound(column.begin(), column.end(), fresh, better), fresh);
}

void PairSet::drop_chains(const Lead& lead) {
  const auto same_lcm = [&](const Pair& pair, std::uint32_t element) {
    const Lead& other = elements_[element].lead;
    return (mora_ || std::max(lead.ecart, other.ecart) == pair.lcm.ecart) &&
           table_.is_lcm(pair.lcm.monomial, lead.monomial, other.monomial) &&
           (over_field_ || integer_lcm(lead.coefficient, other.coefficient) == pair.lcm.coefficient);
  };
  const Lead divisor{lead.monomial, mora_ ? 0 : lead.ecart, lead.coefficient};
  // The chain passes through pairs with both elements, which Mora's choice forms only with minimal ones.
  const auto is_only_link = [&](const Pair& pair) {
    return mora_ && elements_[pair.second].lead.monomial == pair.lcm.monomial;
  };
  for (auto group = pairs_.begin(); group != pairs_.end();) {
    if (const auto column = group->second.find(table_.column(lead.monomial)); column != group->second.end()) {
      std::erase_if(column->second, [&](const Pair& pair) {
        return table_.divides(lead.monomial, pair.lcm.monomial) && divides(divisor, pair.lcm) &&
               !is_only_link(pair) &&
               (pair.for_gcd || (!same_lcm(pair, pair.first) && !same_lcm(pair, pair.second)));
      });
      if (column->second.empty()) group->second.erase(column);
    }
    group = group->second.empty() ? pairs_.erase(group) : std::next(group);
  }
}

std::vector<Pair> PairSet::minimal_pairs(std::uint32_t element, const std::vector<Divisor>& partners) const {
  const BasisElement& f = elements_[element];
  const bool commutative = workspace_.problem().relations->list().empty();
  struct Candidate {
    const MonomialTable::Word* monomial;
    std::int64_t ecart;
    Number coefficient;
    std::uint32_t partner;
    bool coprime;
  };
  const auto candidate_divides = [&](const Candidate& a, const Candidate& b) {
    return (mora_ || a.ecart <= b.ecart) && table_.divides(a.monomial, b.monomial) &&
           divides(a.coefficient, b.coefficient);
  };
  std::vector<MonomialTable::Word> records(partners.size() * table_.words());
  std::vector<Candidate> minimal;
  for (std::size_t k = 0; k < partners.size(); ++k) {
    const BasisElement& g = elements_[partners[k].element];
    table_.lcm(f.lead.monomial, g.lead.monomial, &records[k * table_.words()]);
    Candidate fresh{&records[k * table_.words()], std::max(f.lead.ecart, g.lead.ecart), 1,
                    partners[k].element, false};
    if (!over_field_) fresh.coefficient = integer_lcm(f.lead.coefficient, g.lead.coefficient);
    const auto coprime = [&] {
      return commutative &&
             ((f.in_one_column && g.in_one_column) || partners[k].element < modulus_elements_) &&
             (mora_ || std::min(f.lead.ecart, g.lead.ecart) == 0) &&
             table_.coprime(f.lead.monomial, g.lead.monomial) &&
             fresh.coefficient == f.lead.coefficient * g.lead.coefficient;
    };
    const auto divisor =
        std::ranges::find_if(minimal, [&](const Candidate& c) { return candidate_divides(c, fresh); });
    if (divisor != minimal.end()) {
      if (candidate_divides(fresh, *divisor) && coprime()) divisor->coprime = true;
      // What divides one candidate tends to divide the next.
      std::iter_swap(divisor, minimal.begin() + (divisor - minimal.begin()) / 2);
      continue;
    }
    std::erase_if(minimal, [&](const Candidate& c) { return candidate_divides(fresh, c); });
    fresh.coprime = coprime();
    minimal.push_back(std::move(fresh));
  }
  std::vector<Pair> pairs;
  for (const Candidate& c : minimal) {
    if (!c.coprime)
      pairs.push_back({c.partner, element, {MonomialTable::missing, c.ecart, c.coefficient}, false});
  }
  return pairs;
}

void PairSet::add_gcd_pairs(std::uint32_t element, const std::vector<Divisor>& partners) {
  const BasisElement& f = elements_[element];
  for (std::size_t k = 0; k < partners.size(); ++k) {
    const Lead& other = elements_[partners[k].element].lead;
    const Lead wanted{table_.lcm(f.lead.monomial, other.monomial), std::max(f.lead.ecart, other.ecart),
                      gcd(f.lead.coefficient, other.coefficient)};
    const auto covers = [&](const Divisor& d) { return divides(elements_[d.element].lead, wanted); };
    if (!divides(f.lead, wanted) && std::ranges::none_of(partners, covers))
      add({partners[k].element, element, wanted, true});
  }
}

void PairSet::add(Pair pair) {
  const Monomial m = pair.lcm.monomial;
  const Priority::Kind kind = workspace_.is_tag(m) ? Priority::Kind::syzygy_pairs : Priority::Kind::pairs;
  pairs_[{workspace_.degree(m) + pair.lcm.ecart, kind}][table_.column(m)].push_back(std::move(pair));
}

std::size_t PairSet::size() const {
  std::size_t count = 0;
  for (const auto& [priority, group] : pairs_) {
    for (const auto& [column, pairs] : group) count += pairs.size();
  }
  return count;
}

bool PairSet::has_proper_pairs() const {
  return std::ranges::any_of(pairs_,
                             [](const auto& group) { return group.first.kind == Priority::Kind::pairs; });
}

std::optional<Priority> PairSet::next() const {
  return pairs_.empty() ? std::nullopt : std::optional(pairs_.begin()->first);
}

std::vector<Pair> PairSet::take_next() {
  std::vector<Pair> taken;
  for (auto& [column, pairs] : pairs_.begin()->second) std::ranges::move(pairs, std::back_inserter(taken));
  pairs_.erase(pairs_.begin());
  return taken;
}

}  // namespace freyd::detail
