#include "freyd/core/hilbert_series.hpp"

#include <algorithm>
#include <optional>
#include <ostream>

#include "freyd/core/errors.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/parsing/text.hpp"

namespace freyd {
namespace {

using Laurent = std::map<std::int64_t, Integer>;

Laurent times_factors(Laurent f, const std::vector<std::int64_t>& degrees) {
  for (const std::int64_t d : degrees) detail::add_shifted(f, Laurent(f), d, -1);
  return f;
}

/// f / (1 − t^d), if that is a Laurent polynomial.
std::optional<Laurent> divided(const Laurent& f, std::int64_t d) {
  Integer at_one = 0;
  for (const auto& [degree, c] : f) at_one += c;
  if (at_one != 0) return std::nullopt;
  // Each term of the quotient is carried d degrees up.
  Laurent quotient;
  auto carried = quotient.end();
  for (auto term = f.begin(); term != f.end() || carried != quotient.end();) {
    check_interrupt();
    const std::int64_t arrival = carried == quotient.end() ? INT64_MAX : carried->first + d;
    const std::int64_t degree = std::min(arrival, term == f.end() ? INT64_MAX : term->first);
    Integer c = degree == arrival ? carried++->second : 0;
    if (term != f.end() && term->first == degree) c += term++->second;
    if (c == 0) continue;
    if (degree + d > f.rbegin()->first) return std::nullopt;
    const auto added = quotient.emplace_hint(quotient.end(), degree, std::move(c));
    if (carried == quotient.end()) carried = added;
  }
  return quotient;
}

/// The order of a nonzero f at t = 1, and the value there of f / (1 − t)^order.
std::pair<std::int64_t, Rational> at_one(Laurent f) {
  Rational scale = 1;
  for (std::int64_t order = 0;; ++order) {
    Integer value = 0;
    for (const auto& [degree, c] : f) value += c;
    if (value != 0) return {order, scale * value};
    for (auto& term : f) term.second *= term.first - order;
    scale /= -(order + 1);
  }
}

std::string power_of_t(std::int64_t degree) { return degree == 1 ? "t" : "t^" + std::to_string(degree); }

}  // namespace

void detail::add_shifted(Laurent& total, const Laurent& part, std::int64_t shift, int sign) {
  for (const auto& [degree, c] : part) {
    if ((total[degree + shift] += sign * c) == 0) total.erase(degree + shift);
  }
}

bool operator==(const HilbertSeries& H, const HilbertSeries& G) {
  return times_factors(H.numerator, G.denominator) == times_factors(G.numerator, H.denominator);
}

HilbertSeries reduced(HilbertSeries H) {
  std::ranges::sort(H.denominator);
  for (std::size_t i = H.denominator.size(); i-- > 0;) {
    if (std::optional<Laurent> quotient = divided(H.numerator, H.denominator[i])) {
      H.numerator = *std::move(quotient);
      H.denominator.erase(H.denominator.begin() + i);
    }
  }
  return H;
}

std::int64_t dimension(const HilbertSeries& H) {
  return H.numerator.empty() ? -1 : std::ssize(H.denominator) - at_one(H.numerator).first;
}

Rational multiplicity(const HilbertSeries& H) {
  Rational value = H.numerator.empty() ? Rational(0) : at_one(H.numerator).second;
  for (const std::int64_t d : H.denominator) value /= d;
  return value;
}

std::vector<Integer> coefficients(const HilbertSeries& H, std::size_t count) {
  const std::int64_t low = H.numerator.empty() ? 0 : std::min<std::int64_t>(0, H.numerator.begin()->first);
  if (count > 1U << 24 || low < -(1 << 24))
    throw Interrupted("the list is past the limit of 2^24 coefficients");
  std::vector<Integer> values(count - low);
  for (const auto& [degree, c] : H.numerator) {
    if (degree - low < std::ssize(values)) values[degree - low] = c;
  }
  for (const std::int64_t d : H.denominator) {
    check_interrupt();
    for (std::int64_t k = d; k < std::ssize(values); ++k) values[k] += values[k - d];
  }
  return {values.begin() - low, values.end()};
}

Integer detail::coefficient_at(const HilbertSeries& H, std::int64_t d) {
  if (H.numerator.empty() || d < H.numerator.begin()->first) return 0;
  if (H.denominator.empty() || std::ranges::max(H.denominator) > 1) {
    HilbertSeries moved{{}, H.denominator};
    add_shifted(moved.numerator, H.numerator, -H.numerator.begin()->first, 1);
    const bool is_past_end = H.denominator.empty() && d > H.numerator.rbegin()->first;
    return is_past_end ? 0 : coefficients(moved, d - H.numerator.begin()->first + 1).back();
  }
  Integer total = 0;
  for (const auto& [degree, c] : H.numerator) {
    Integer binomial = degree <= d ? 1 : 0;
    for (std::int64_t j = 1; j < std::ssize(H.denominator); ++j) binomial = binomial * (d - degree + j) / j;
    total += c * binomial;
  }
  return total;
}

std::string to_string(const HilbertSeries& H) {
  std::string top;
  for (const auto& [degree, c] : H.numerator) {
    top += top.empty() ? (c < 0 ? "-" : "") : (c < 0 ? " - " : " + ");
    if (degree == 0 || abs(c) != 1) top += abs(c).str() + (degree == 0 ? "" : "*");
    if (degree != 0) top += power_of_t(degree);
  }
  if (top.empty() || H.denominator.empty()) return top.empty() ? "0" : top;
  std::map<std::int64_t, std::size_t> counts;
  for (const std::int64_t d : H.denominator) ++counts[d];
  std::string bottom;
  for (const auto& [d, count] : counts) {
    bottom += (bottom.empty() ? "(1 - " : "*(1 - ") + power_of_t(d) +
              (count == 1 ? ")" : ")^" + std::to_string(count));
  }
  return detail::parenthesized(top) + "/" + detail::parenthesized(bottom, "*");
}

std::ostream& operator<<(std::ostream& out, const HilbertSeries& H) { return out << to_string(H); }

}  // namespace freyd
