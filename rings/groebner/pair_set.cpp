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

std::map<std::uint32_t, DivisorIndex> PairSet::indices(const Reducers& reducers) {
  std::map<std::uint32_t, DivisorIndex> found;
  for (std::uint32_t column = 0; column < reducers.size(); ++column) {
    if (reducers[column].size() < 128) continue;
    std::vector<MonomialTable::Word> masks;
    for (const Divisor& divisor : reducers[column]) masks.push_back(divisor.mask);
    found.emplace(column, masks);
  }
  return found;
}

const BasisElement* PairSet::find_divisor(const Reducers& reducers, const MonomialTable& table, Monomial m,
                                          std::int64_t max_ecart,
                                          const std::map<std::uint32_t, DivisorIndex>& indices) const {
  const MonomialTable::Word mask = table.divisor_mask(m);
  const std::vector<Divisor>& list = reducers[table.column(m)];
  const BasisElement* found = nullptr;
  const auto reduces = [&](std::size_t k) {
    const BasisElement& g = elements_[list[k].element];
    if (g.lead.ecart <= max_ecart && table_.divides(table_.record(g.lead.monomial), table.record(m)))
      found = &g;
    return found != nullptr;
  };
  if (const auto index = indices.find(table.column(m)); index != indices.end()) {
    index->second.search(mask, reduces);
    return found;
  }
  for (std::size_t k = 0, size = list.size(); k < size; ++k) {
    if ((list[k].mask & ~mask) == 0 && reduces(k)) break;
  }
  return found;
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
    elements_.push_back({slot, lead, table_.divisor_mask(m), in_one_column});
    work += partners.emplace_back(partners_of(elements_.size() - 1)).size();
    activate(elements_.size() - 1);
  }
  std::vector<std::vector<Pair>> fresh(slots.size());
  parallel_for(
      slots.size(), [&](std::size_t k) { fresh[k] = minimal_pairs(first + k, partners[k]); }, work > 8000);
  std::map<std::uint32_t, std::vector<Divisor>> links;
  for (std::size_t k = 0; k < slots.size(); ++k) {
    check_interrupt();
    const Lead& lead = elements_[first + k].lead;
    const auto precedes = [&](const Divisor& d) {
      return table_.divides(elements_[d.element].lead.monomial, lead.monomial);
    };
    if (!mora_ || std::ranges::none_of(partners[k], precedes))
      links[table_.column(lead.monomial)].push_back(
          {elements_[first + k].mask, static_cast<std::uint32_t>(first + k)});
    for (Pair& pair : fresh[k]) {
      pair.lcm.monomial = table_.lcm(lead.monomial, elements_[pair.first].lead.monomial);
      add(std::move(pair));
    }
    if (!over_field_) add_gcd_pairs(first + k, partners[k]);
  }
  for (const auto& [column, elements] : links) drop_chains(column, elements);
}

void PairSet::insert_modulus(Slot slot) {
  const Monomial m = workspace_.support(slot)[0];
  elements_.push_back(
      {slot, {m, workspace_.row_degree(slot) - workspace_.degree(m), 1}, table_.divisor_mask(m), true});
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
  const Divisor fresh{elements_[element].mask, element};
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

bool PairSet::is_chain(const Pair& pair, const Lead& link) const {
  const auto same_lcm = [&](std::uint32_t element) {
    const Lead& other = elements_[element].lead;
    return (mora_ || std::max(link.ecart, other.ecart) == pair.lcm.ecart) &&
           table_.is_lcm(pair.lcm.monomial, link.monomial, other.monomial) &&
           (over_field_ || integer_lcm(link.coefficient, other.coefficient) == pair.lcm.coefficient);
  };
  // The chain passes through pairs with both elements, which Mora's choice forms only with minimal ones.
  if (mora_ && elements_[pair.second].lead.monomial == pair.lcm.monomial) return false;
  return (mora_ || link.ecart <= pair.lcm.ecart) && table_.divides(link.monomial, pair.lcm.monomial) &&
         divides(link.coefficient, pair.lcm.coefficient) &&
         (pair.for_gcd || (!same_lcm(pair.first) && !same_lcm(pair.second)));
}

void PairSet::drop_chains(std::uint32_t column, const std::vector<Divisor>& links) {
  constexpr std::size_t share = 1024;
  for (auto group = pairs_.begin(); group != pairs_.end();) {
    if (const auto place = group->second.find(column); place != group->second.end()) {
      std::vector<Pair>& pairs = place->second;
      const auto mark = [&](std::size_t part) {
        for (std::size_t k = part * share; k < std::min(pairs.size(), (part + 1) * share); ++k) {
          Pair& pair = pairs[k];
          const MonomialTable::Word absent = ~(elements_[pair.first].mask | elements_[pair.second].mask);
          const auto links_it = [&](const Divisor& d) {
            return (d.mask & absent) == 0 && d.element > pair.second &&
                   is_chain(pair, elements_[d.element].lead);
          };
          if (std::any_of(links.begin(), links.end(), links_it)) pair.lcm.monomial = MonomialTable::missing;
        }
      };
      parallel_for((pairs.size() + share - 1) / share, mark, pairs.size() * links.size() > 200000);
      std::erase_if(pairs, [](const Pair& pair) { return pair.lcm.monomial == MonomialTable::missing; });
      if (pairs.empty()) group->second.erase(place);
    }
    group = group->second.empty() ? pairs_.erase(group) : std::next(group);
  }
}

std::vector<Pair> PairSet::minimal_pairs(std::uint32_t element, const std::vector<Divisor>& partners) const {
  const BasisElement& f = elements_[element];
  const bool commutative = workspace_.problem().relations->list().empty();
  struct Candidate {
    MonomialTable::Word excess;
    const MonomialTable::Word* monomial;
    std::int64_t ecart;
    Number coefficient;
    std::uint32_t partner;
    bool coprime;
  };
  const auto candidate_divides = [&](const Candidate& a, const Candidate& b) {
    return (a.excess & ~b.excess) == 0 && (mora_ || a.ecart <= b.ecart) &&
           table_.divides(a.monomial, b.monomial) && divides(a.coefficient, b.coefficient);
  };
  // A pair whose lcm is the lead times a variable gives all others that have more of this variable.
  std::vector<std::pair<MonomialTable::Word, bool>> excesses(partners.size());
  MonomialTable::Word linear = 0;
  for (std::size_t k = 0; k < partners.size(); ++k) {
    const Lead& other = elements_[partners[k].element].lead;
    auto& [bits, by_one] = excesses[k];
    bits = table_.excess(f.lead.monomial, other.monomial, by_one);
    if (by_one && over_field_ && (mora_ || other.ecart <= f.lead.ecart)) linear |= bits;
  }
  const auto is_given = [&](const auto& excess) { return (excess.first & linear) != 0 && !excess.second; };
  std::vector<MonomialTable::Word> records((partners.size() - std::ranges::count_if(excesses, is_given)) *
                                           table_.words());
  MonomialTable::Word* record = records.data();
  std::vector<Candidate> minimal;
  for (std::size_t k = 0; k < partners.size(); ++k) {
    if (is_given(excesses[k])) continue;
    const BasisElement& g = elements_[partners[k].element];
    table_.lcm(f.lead.monomial, g.lead.monomial, record);
    Candidate fresh{excesses[k].first,
                    std::exchange(record, record + table_.words()),
                    std::max(f.lead.ecart, g.lead.ecart),
                    1,
                    partners[k].element,
                    false};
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

}  // namespace freyd::detail
