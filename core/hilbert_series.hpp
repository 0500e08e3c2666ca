#pragma once

#include <iosfwd>
#include <map>
#include <vector>

#include "freyd/core/integer.hpp"

namespace freyd {

/// The power series numerator(t) / ∏ (1 − t^d), where d runs through the denominator.
struct HilbertSeries {
  /// The nonzero coefficients, by degree.
  std::map<std::int64_t, Integer> numerator;
  std::vector<std::int64_t> denominator;
};

/// Equality as series.
bool operator==(const HilbertSeries& H, const HilbertSeries& G);
/// With the factors of the denominator cancelled that divide the numerator.
HilbertSeries reduced(HilbertSeries H);
/// The order of the pole at t = 1, which is the Krull dimension; −1 for the zero series.
std::int64_t dimension(const HilbertSeries& H);
/// The value of (1 − t)^dimension·H at t = 1.
Rational multiplicity(const HilbertSeries& H);
/// The coefficients of t^0, ..., t^(count − 1).
std::vector<Integer> coefficients(const HilbertSeries& H, std::size_t count);

/// Such as (1 + 2*t)/(1 - t)^2.
std::string to_string(const HilbertSeries& H);
std::ostream& operator<<(std::ostream& out, const HilbertSeries& H);

namespace detail {

/// That of t^d.
Integer coefficient_at(const HilbertSeries& H, std::int64_t d);
/// total += sign·t^shift·part.
void add_shifted(std::map<std::int64_t, Integer>& total, const std::map<std::int64_t, Integer>& part,
                 std::int64_t shift, int sign);

}  // namespace detail
}  // namespace freyd
