#include "freyd/rings/orderings/monomial_ideal.hpp"

#include <algorithm>
#include <array>

#include "freyd/core/errors.hpp"
#include "freyd/core/hilbert_series.hpp"
#include "freyd/core/options.hpp"
#include "freyd/rings/orderings/monomial_splitting.hpp"

namespace freyd::detail {
namespace {

/// Drops variables from `chosen` until it holds no monomial, and keeps the largest outcome in `best`.
void search_independent(const std::vector<LeadingMonomial>& leads, Weights& chosen, Weights fixed,
                        Weights& best) {
  check_interrupt();
  if (!best.empty() && std::ranges::count(chosen, 1) <= std::ranges::count(best, 1)) return;
  const auto inside = std::ranges::find_if(leads, [&](const LeadingMonomial& lead) {
    return std::ranges::equal(lead.exponents, chosen,
                              [](Exponent e, std::int64_t in) { return e == 0 || in == 1; });
  });
  if (inside == leads.end()) {
    best = chosen;
    return;
  }
  for (std::size_t v = 0; v < chosen.size(); ++v) {
    if (inside->exponents[v] == 0 || fixed[v] == 1) continue;
    chosen[v] = 0;
    search_independent(leads, chosen, fixed, best);
    chosen[v] = fixed[v] = 1;
  }
}

std::vector<std::vector<Exponents>> by_column(const std::vector<LeadingMonomial>& leads,
                                              std::size_t columns) {
  std::vector<std::vector<Exponents>> ideals(columns);
  for (const LeadingMonomial& lead : leads) ideals[lead.column].push_back(lead.exponents);
  return ideals;
}

}  // namespace

std::vector<Exponents> minimal_monomials(std::vector<Exponents> monomials) {
  std::ranges::sort(monomials);
  std::vector<Exponents> kept;
  std::vector<std::uint64_t> supports;
  for (Exponents& m : monomials) {
    std::uint64_t support = 0;
    for (std::size_t v = 0; v < m.size(); ++v) support |= m[v] > 0 ? std::uint64_t{1} << (v % 64) : 0;
    std::size_t k = 0;
    while (k < kept.size() && ((supports[k] & ~support) != 0 || !divides(kept[k], m))) ++k;
    if (k < kept.size()) continue;
    kept.push_back(std::move(m));
    supports.push_back(support);
  }
  return kept;
}

std::vector<Exponents> common_multiples(const std::vector<Exponents>& I, const std::vector<Exponents>& J) {
  std::vector<Exponents> multiples;
  std::array<std::vector<const Exponents*>, 2> others;
  for (const std::size_t side : {0, 1}) {
    for (const Exponents& m : side == 0 ? I : J) {
      const bool inside =
          std::ranges::any_of(side == 0 ? J : I, [&](const Exponents& d) { return divides(d, m); });
      inside ? multiples.push_back(m) : others[side].push_back(&m);
    }
  }
  for (const Exponents* a : others[0]) {
    check_interrupt();
    for (const Exponents* b : others[1])
      std::ranges::transform(*a, *b, multiples.emplace_back(*a).begin(),
                             [](Exponent u, Exponent v) { return std::max(u, v); });
  }
  return minimal_monomials(std::move(multiples));
}

std::vector<Exponents> standard_monomials(const std::vector<LeadingMonomial>& leads, std::size_t variables,
                                          std::size_t column, std::int64_t below) {
  std::vector<Exponents> found;
  const auto offer = [&](const Exponents& m) {
    const auto reduces = [&](const LeadingMonomial& lead) {
      return lead.column == column && divides(lead.exponents, m);
    };
    if (total_degree(m) < below && std::ranges::none_of(leads, reduces)) found.push_back(m);
  };
  offer(Exponents(variables));
  for (std::size_t k = 0; k < found.size(); ++k) {
    check_interrupt();
    // Each comes once, from the monomial that lacks its last variable.
    std::size_t first = variables;
    while (first > 0 && found[k][first - 1] == 0) --first;
    for (std::size_t v = first == 0 ? 0 : first - 1; v < variables; ++v) {
      Exponents m = found[k];
      ++m[v];
      offer(m);
    }
  }
  return found;
}

HilbertSeries standard_monomial_series(const std::vector<LeadingMonomial>& leads, const Weights& weights,
                                       const Weights& shifts) {
  const std::vector<std::vector<Exponents>> ideals = by_column(leads, shifts.size());
  HilbertSeries series{{}, weights};
  std::erase(series.denominator, 0);
  for (std::size_t j = 0; j < shifts.size(); ++j)
    add_shifted(series.numerator, hilbert_numerator(ideals[j], weights), shifts[j], 1);
  return series;
}

std::optional<std::int64_t> count_standard_monomials(const std::vector<LeadingMonomial>& leads,
                                                     const Weights& marked, std::size_t columns) {
  const HilbertSeries series = standard_monomial_series(leads, marked, Weights(columns));
  if (dimension(series) > 0) return std::nullopt;
  const Integer count = numerator(multiplicity(series));
  if (count > INT64_MAX) throw Interrupted("a dimension is past the limit of 2^63 - 1");
  return count.convert_to<std::int64_t>();
}

double monomials_below(std::size_t k, std::size_t r) {
  double count = 1;
  for (std::size_t i = 1; i <= r; ++i)
    count = count * static_cast<double>(k - 1 + i) / static_cast<double>(i);
  return count;
}

std::optional<std::int64_t> covered_degree(const std::vector<LeadingMonomial>& leads, const Weights& weights,
                                           const Weights& shifts, std::int64_t limit) {
  const std::vector<std::vector<Exponents>> ideals = by_column(leads, shifts.size());
  for (const std::vector<Exponents>& ideal : ideals) {
    for (std::size_t v = 0; v < weights.size(); ++v) {
      if (std::ranges::none_of(ideal, [&](const Exponents& m) { return total_degree(m) == m[v]; }))
        return std::nullopt;
    }
  }
  std::int64_t degree = 0;
  for (std::size_t j = 0; j < shifts.size(); ++j) {
    const std::int64_t highest =
        highest_standard_degree(ideals[j], weights, std::max<std::int64_t>(0, limit - shifts[j]));
    if (highest >= 0) degree = std::max(degree, shifts[j] + highest + 1);
    if (degree > limit) return std::nullopt;
  }
  return degree;
}

Weights independent_variables(const std::vector<LeadingMonomial>& leads, std::size_t variables) {
  Weights chosen(variables, 1);
  Weights best;
  search_independent(leads, chosen, Weights(variables), best);
  return best;
}

}  // namespace freyd::detail
