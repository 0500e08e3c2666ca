#include "freyd/rings/local/noether_position.hpp"

#include <algorithm>
#include <numeric>

#include "freyd/core/routes.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/orderings/grading.hpp"
#include "freyd/rings/ring_map.hpp"

namespace freyd::detail {
namespace {

bool has_power_of(const Terms& form, std::size_t v) {
  for (std::size_t k = 0; k < form.size(); ++k) {
    if (form.monomial(k)[v] == total_degree(form.monomial(k))) return true;
  }
  return false;
}

Terms swapped_with_first(Terms form, std::size_t v) {
  for (std::size_t k = 0; k < form.size(); ++k)
    std::swap(form.exponents[k * form.variables], form.exponents[k * form.variables + v]);
  return form;
}

/// A shear with coefficients in the prime field commutes with p-th powers of the variables, and so keeps a
/// form in those short. Nothing for other forms of high degree.
std::optional<Terms> sheared_form(const Algebra& A, Terms form, const RingMap& shear) {
  const std::uint64_t p = A.domain().characteristic();
  const Exponent common = std::reduce(form.exponents.begin(), form.exponents.end(), Exponent{0},
                                      [](Exponent a, Exponent b) { return std::gcd(a, b); });
  Exponent q = 1;
  while (p > 0 && common > 0 && common / q % p == 0) q *= p;
  if (order_of(form) / q > 12) return std::nullopt;
  for (Exponent& e : form.exponents) e /= q;
  Terms image = A.terms(shear(A.from_terms(form)));
  for (Exponent& e : image.exponents) e *= q;
  return image;
}

/// It takes the first axis to a point off the hypersurface, whose coordinates are the digits of a number.
std::optional<RingMap> shear_off(const Algebra& A, const Terms& form) {
  const std::vector<Element> x = A.named(A.names());
  for (long number = 1; number < 27; ++number) {
    std::vector<Element> images = x;
    for (long v = 1, digits = number; v < std::ssize(x); ++v, digits /= 3)
      images[v] = x[v] + A.from_integer(digits % 3) * x[0];
    const RingMap shear(A.ring(), A.ring(), images);
    if (has_power_of(A.terms(shear(A.from_terms(form))), 0)) return shear;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Matrix> in_noether_position(const Matrix& forms) {
  const Algebra& A = algebra_of(forms.ring());
  if (forms.columns() != 1 || forms.rows() == 0) return std::nullopt;
  std::vector<Terms> rows = A.rows(forms);
  const auto is_form = [&](const Terms& row) {
    return row_degree(row, Weights(A.size(), 1), {0}) == order_of(row);
  };
  if (!std::ranges::all_of(rows, is_form)) return std::nullopt;
  const Terms low = std::ranges::min(rows, {}, order_of);
  const bool far_lower = order_of(std::ranges::max(rows, {}, order_of)) >= 8 * order_of(low);
  if (has_power_of(low, 0) || order_of(low) > 12 || !takes_route("graded_coordinates", "noether", far_lower))
    return std::nullopt;
  for (std::size_t v = 1; v < A.size(); ++v) {
    if (!has_power_of(low, v)) continue;
    for (Terms& row : rows) row = swapped_with_first(std::move(row), v);
    return A.from_rows(std::move(rows), 1);
  }
  // Fewer terms leave a fine grading, which is worth more.
  const std::optional<RingMap> shear = low.size() > A.size() ? shear_off(A, low) : std::nullopt;
  if (!shear) return std::nullopt;
  for (Terms& row : rows) {
    std::optional<Terms> image = sheared_form(A, std::move(row), *shear);
    if (!image) return std::nullopt;
    row = *std::move(image);
  }
  return A.from_rows(std::move(rows), 1);
}

}  // namespace freyd::detail
