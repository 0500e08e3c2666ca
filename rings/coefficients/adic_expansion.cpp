#include "freyd/rings/coefficients/adic_expansion.hpp"

#include <algorithm>
#include <unordered_map>

#include <boost/container_hash/hash.hpp>

#include "freyd/core/options.hpp"

namespace freyd::detail {
namespace {

/// A bound for the terms of g^e. In characteristic p each digit of e counts alone.
double terms_of_power(const Polynomial& g, std::uint64_t e, std::uint64_t p) {
  double multisets = 1;
  for (std::uint64_t rest = e; rest > 0; rest = p > 0 ? rest / p : 0) {
    for (std::size_t i = 1; i < g.length(); ++i)
      multisets *= static_cast<double>((p > 0 ? rest % p : rest) + i) / static_cast<double>(i);
  }
  double box = 1;
  for (const Exponent degree : g.degrees()) box *= static_cast<double>(degree * e + 1);
  return std::min(multisets, box);
}

constexpr auto power_of_v = &std::pair<Exponent, Scalar>::first;

}  // namespace

AdicExpansion::AdicExpansion(const Domain& field, const RationalFunction& g, std::size_t variables,
                             std::size_t v, std::size_t most_terms, std::optional<std::size_t> spare)
    : field_(field),
      g_(g),
      variables_(variables),
      v_(v),
      degree_(g.numerator().degrees()[v]),
      most_terms_(most_terms),
      spare_(spare) {}

const AdicExpansion::Tail* AdicExpansion::tail(Exponent e) {
  if (const auto known = tails_.find(e); known != tails_.end()) return &known->second;
  if (terms_of_power(g_.numerator(), e, field_.characteristic()) > static_cast<double>(most_terms_))
    return nullptr;
  const Terms terms = field_.to_terms(g_.power(e), variables_);
  Tail parts;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    Exponents m(terms.monomial(k).begin(), terms.monomial(k).end());
    const Exponent power = std::exchange(m[v_], 0);
    if (power < e * degree_) parts[m].emplace_back(power, field_.negate(field_.coefficient(terms, k)));
  }
  for (auto& [m, part] : parts) std::ranges::sort(part, {}, power_of_v);
  return &tails_.emplace(e, std::move(parts)).first->second;
}

void AdicExpansion::add_multiple(Fibre& sum, const Scalar& c, Exponent shift, const Fibre& part) {
  const std::size_t old = sum.size();
  std::size_t k = std::ranges::lower_bound(sum, part[0].first + shift, {}, power_of_v) - sum.begin();
  for (const auto& [exponent, a] : part) {
    const Exponent power = exponent + shift;
    while (k < old && sum[k].first < power) ++k;
    if (k < old && sum[k].first == power) {
      field_.add_product(sum[k].second, c, a);
    } else {
      sum.emplace_back(power, field_.multiply(c, a));
    }
  }
  work_ += part.size() + (sum.size() > old ? old : 0);
  if (sum.size() > old)
    std::ranges::inplace_merge(sum, sum.begin() + static_cast<std::ptrdiff_t>(old), {}, power_of_v);
}

std::optional<Terms> AdicExpansion::operator()(Terms row) {
  // The key of a fibre has the column in the place of v.
  using Fibres = std::unordered_map<Exponents, Fibre, boost::hash<Exponents>>;
  Fibres fibres;
  Exponents m;
  for (std::size_t k = row.size(); k-- > 0;) {
    m.assign(row.monomial(k).begin(), row.monomial(k).end());
    const Exponent power = std::exchange(m[v_], row.columns[k]);
    fibres[m].emplace_back(power, std::move(row.numerators[k]));
  }
  std::map<Exponent, std::vector<Fibres::value_type*>, std::greater<>> by_top;
  const auto enqueue = [&](Fibres::value_type& entry) {
    Fibre& fibre = entry.second;
    while (!fibre.empty() && fibre.back().second.is_zero()) fibre.pop_back();
    if (!fibre.empty()) by_top[fibre.back().first].push_back(&entry);
  };
  for (auto& entry : fibres) {
    if (!std::ranges::is_sorted(entry.second, {}, power_of_v))
      std::ranges::sort(entry.second, {}, power_of_v);
    enqueue(entry);
  }
  Terms result(variables_);
  result.denominator = row.denominator;
  while (!by_top.empty()) {
    const auto level = by_top.extract(by_top.begin());
    for (Fibres::value_type* entry : level.mapped()) {
      auto& [key, fibre] = *entry;
      if (fibre.empty() || fibre.back().first != level.key()) continue;
      check_interrupt();
      const Exponent digit = level.key() % degree_;
      const Tail* lower = digit == 0 || spare_ ? tail(level.key() / degree_) : nullptr;
      if (lower == nullptr || terms_++ > most_terms_ || work_ > 200 * most_terms_) return std::nullopt;
      m = key;
      m[v_] = level.key() / degree_;
      if (digit > 0) m[*spare_] = digit;
      result.push(std::move(fibre.back().second), m, key[v_]);
      fibre.pop_back();
      enqueue(*entry);
      for (const auto& [shift, part] : *lower) {
        std::ranges::transform(key, shift, m.begin(), std::plus());
        Fibres::value_type& target = *fibres.try_emplace(m).first;
        add_multiple(target.second, result.numerators.back(), digit, part);
        enqueue(target);
      }
    }
  }
  return result;
}

}  // namespace freyd::detail
