#include "freyd/rings/local/noether_position.hpp"

#include <algorithm>
#include <numeric>

#include "freyd/core/routes.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/orderings/grading.hpp"

namespace freyd::detail {
namespace {

/// The first one of which a power is a term.
std::optional<std::size_t> variable_with_power(const Terms& form) {
  for (std::size_t v = 0; v < form.variables; ++v) {
    for (std::size_t k = 0; k < form.size(); ++k) {
      if (form.monomial(k)[v] == total_degree(form.monomial(k))) return v;
    }
  }
  return std::nullopt;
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

}  // namespace

std::optional<std::vector<Terms>> forms_by_degree(const Matrix& forms) {
  const Algebra& A = algebra_of(forms.ring());
  if (forms.columns() != 1 || forms.rows() == 0) return std::nullopt;
  std::vector<Terms> rows = A.rows(forms);
  const auto is_form = [&](const Terms& row) {
    return row_degree(row, Weights(A.size(), 1), {0}) == order_of(row);
  };
  if (!std::ranges::all_of(rows, is_form)) return std::nullopt;
  std::ranges::stable_sort(rows, {}, order_of);
  return order_of(rows[0]) <= 12 ? std::optional(std::move(rows)) : std::nullopt;
}

// It takes the first axis to a point off the hypersurface: another axis, or one with the digits of a number.
std::optional<RingMap> making_monic(const Algebra& A, const Terms& form) {
  const std::vector<Element> x = A.named(A.names());
  std::vector<Element> images = x;
  if (const std::optional<std::size_t> v = variable_with_power(form)) {
    std::swap(images[0], images[*v]);
    return RingMap(A.ring(), A.ring(), images);
  }
  for (long number = 1; number < 27; ++number) {
    for (long v = 1, digits = number; v < std::ssize(x); ++v, digits /= 3)
      images[v] = x[v] + A.from_integer(digits % 3) * x[0];
    const RingMap shear(A.ring(), A.ring(), images);
    if (variable_with_power(A.terms(shear(A.from_terms(form)))) == 0) return shear;
  }
  return std::nullopt;
}

std::optional<Matrix> in_noether_position(const Matrix& forms) {
  const Algebra& A = algebra_of(forms.ring());
  std::optional<std::vector<Terms>> rows = forms_by_degree(forms);
  if (!rows) return std::nullopt;
  const Terms low = rows->front();
  const std::optional<std::size_t> v = variable_with_power(low);
  if (v == 0 || !takes_route("graded_coordinates", "noether", order_of(rows->back()) >= 8 * order_of(low)))
    return std::nullopt;
  if (v) {
    for (Terms& row : *rows) row = swapped_with_first(std::move(row), *v);
    return A.from_rows(*std::move(rows), 1);
  }
  // Fewer terms leave a fine grading, which is worth more.
  const std::optional<RingMap> shear = low.size() > A.size() ? making_monic(A, low) : std::nullopt;
  if (!shear) return std::nullopt;
  for (Terms& row : *rows) {
    std::optional<Terms> image = sheared_form(A, std::move(row), *shear);
    if (!image) return std::nullopt;
    row = *std::move(image);
  }
  return A.from_rows(*std::move(rows), 1);
}

}  // namespace freyd::detail
