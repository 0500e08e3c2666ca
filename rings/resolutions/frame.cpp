#include "freyd/rings/resolutions/frame.hpp"

#include <algorithm>
#include <numeric>

#include "freyd/core/options.hpp"
#include "freyd/core/parallel/threads.hpp"

namespace freyd::detail {

Frame::Frame(const std::vector<LeadingMonomial>& leads, const Grading& grading, FineGrading fine,
             const std::vector<Exponents>& modulus)
    : grading_(grading),
      fine_(std::move(fine)),
      table_(grading.variables),
      levels_(2),
      places_(leads.size()) {
  noted(MonomialTable::one);
  for (const Exponents& m : modulus) modulus_.push_back(insert(m));
  fine_.columns.resize(grading.columns.size());
  for (std::size_t j = 0; j < grading.columns.size(); ++j)
    levels_[0].push_back({grading.columns[j], fine_.columns[j], 0, MonomialTable::one});
  std::vector<Monomial> monomials;
  monomials.reserve(leads.size());
  for (const LeadingMonomial& lead : leads) monomials.push_back(insert(lead.exponents));
  std::iota(places_.begin(), places_.end(), 0);
  std::ranges::sort(places_, [&](std::size_t a, std::size_t b) {
    return leads[a].column != leads[b].column ? leads[a].column < leads[b].column
                                              : precedes(monomials[a], monomials[b]);
  });
  std::vector<std::uint32_t>& first = first_children_.emplace_back(levels_[0].size() + 1);
  for (const std::size_t k : places_) {
    levels_[1].push_back(child(levels_[0], leads[k].column, monomials[k]));
    ++first[leads[k].column + 1];
  }
  std::partial_sum(first.begin(), first.end(), first.begin());
}

Monomial Frame::noted(Monomial m) {
  if (m < supports_.size()) return m;
  const Exponents exponents = table_.exponents(m);
  Word support = always;
  for (std::size_t v = 0; v < exponents.size(); ++v) support |= exponents[v] > 0 ? Word{1} << (v % 63) : 0;
  supports_.push_back(support);
  multidegrees_.push_back(fine_.degree(exponents));
  return m;
}

void Frame::make_room(std::int64_t degree) {
  if (grading_.variables.empty()) return;
  Exponents power(grading_.variables.size());
  const std::int64_t greatest =
      (degree - std::ranges::min(grading_.columns)) / std::ranges::min(grading_.variables);
  if (greatest > max_exponent) throw_exponent_limit();
  power[0] = greatest;
  insert(power);
}

bool Frame::precedes(Monomial a, Monomial b) const {
  return table_.degree(a) != table_.degree(b) ? table_.degree(a) < table_.degree(b) : table_.ends_lower(a, b);
}

Frame::Generator Frame::child(const Level& parents, std::uint32_t parent, Monomial lead) const {
  const std::uint32_t multidegree =
      (parents[parent].multidegree + multidegrees_[lead]) % FineGrading::modulus;
  return {parents[parent].degree + table_.degree(lead), multidegree, parent, lead};
}

// They generate (earlier siblings + modulus) : lead, outside the modulus.
std::size_t Frame::colon(std::uint32_t generator, std::vector<Word>& records) const {
  const Level& last = levels_.back();
  const Monomial lead = last[generator].lead;
  const std::size_t words = table_.words();
  const std::size_t start = records.size();
  const auto erase_where = [&](std::size_t end, auto needless) {
    std::size_t kept = start;
    for (std::size_t k = start; k < records.size(); k += words) {
      if (k < end && needless(&records[k])) continue;
      if (kept != k) std::copy_n(&records[k], words, &records[kept]);
      kept += words;
    }
    records.resize(kept);
  };
  const auto offer = [&](Monomial other) {
    const std::size_t end = records.size();
    records.resize(end + words);
    Word* fresh = &records[end];
    table_.lcm(other, lead, fresh);
    for (std::size_t k = 0; k < words; ++k) fresh[k] -= table_.record(lead)[k];
    for (std::size_t k = start; k < end; k += words) {
      if (table_.divides(&records[k], fresh)) return records.resize(end);
    }
    erase_where(end, [&](const Word* known) { return table_.divides(fresh, known); });
  };
  for (std::uint32_t k = children(levels_.size() - 2, last[generator].parent).first; k < generator; ++k)
    offer(last[k].lead);
  for (const Monomial m : modulus_) {
    if ((support(m) & support(lead)) != always) offer(m);
  }
  erase_where(records.size(), [&](const Word* known) {
    return std::ranges::any_of(modulus_, [&](Monomial m) { return table_.divides(table_.record(m), known); });
  });
  return (records.size() - start) / words;
}

void Frame::grow() {
  constexpr std::size_t share = 256;
  const Level& last = levels_.back();
  std::vector<std::uint32_t> first(last.size() + 1);
  std::vector<std::vector<Word>> records((last.size() + share - 1) / share);
  parallel_for(records.size(), [&](std::size_t k) {
    check_interrupt();
    for (std::size_t g = k * share; g < std::min(last.size(), (k + 1) * share); ++g)
      first[g + 1] = colon(g, records[k]);
  });
  const std::size_t size = std::accumulate(first.begin(), first.end(), std::size_t{0});
  if (size > std::size_t{1} << 28)
    throw Interrupted("a step of a resolution is past the limit of 2^28 generators");
  std::partial_sum(first.begin(), first.end(), first.begin());
  Level next;
  next.reserve(size);
  std::vector<Monomial> leads;
  for (std::uint32_t g = 0; g < last.size(); ++g) {
    const Word* record = records[g / share].data() + (first[g] - first[g - g % share]) * table_.words();
    leads.clear();
    for (std::size_t k = first[g]; k < first[g + 1]; ++k, record += table_.words())
      leads.push_back(insert(record));
    std::ranges::sort(leads, [&](Monomial a, Monomial b) { return precedes(a, b); });
    for (const Monomial m : leads) next.push_back(child(last, g, m));
  }
  first_children_.push_back(std::move(first));
  levels_.push_back(std::move(next));
}

const Frame::Level& Frame::level(std::size_t i) {
  while (levels_.size() <= i) grow();
  return levels_[i];
}

std::map<std::int64_t, std::size_t> Frame::counts(std::size_t i) {
  std::map<std::int64_t, std::size_t> counts;
  for (const Generator& g : level(i)) ++counts[g.degree];
  return counts;
}

}  // namespace freyd::detail
