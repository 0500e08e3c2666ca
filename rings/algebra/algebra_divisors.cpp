#include <algorithm>

#include "freyd/core/options.hpp"
#include "freyd/rings/algebra/extension_divisors.hpp"
#include "freyd/rings/coefficients/integer_factors.hpp"

namespace freyd::detail {

Element Algebra::divided(const Element& a, const Element& divisor) const {
  const RationalFunction& f = value(a);
  const RationalFunction& g = value(divisor);
  // Over parameters, the numerators may divide only up to a unit.
  const std::optional<Polynomial> top = exact_quotient(f.numerator(), g.numerator());
  if (!top) return lift(scalar_matrix(a, 1), scalar_matrix(divisor, 1)).value()(0, 0);
  return wrap(f.is_polynomial() && g.is_polynomial()
                  ? *top
                  : RationalFunction(*top * g.denominator(), f.denominator()));
}

Factorization::Cancelled Algebra::common_divisor(const std::vector<Element>& elements) const {
  Polynomial divisor = value(elements[0]).numerator();
  for (std::size_t i = 1; i < elements.size() && !divisor.is_constant(); ++i) {
    const Polynomial& next = value(elements[i]).numerator();
    divisor = generator_ ? gcd_over_extension(*this, divisor, next) : gcd(divisor, next);
  }
  if (!domain().is_field()) {
    Number content;
    for (const Element& a : elements) content = gcd(content, value(a).numerator().content());
    divisor = divisor.divided_by(divisor.content() / content);
  }
  Cancelled result{ring().one(), elements};
  if (!is_unit(wrap(divisor))) {
    result.divisor = wrap(divisor);
    for (Element& a : result.quotients) a = divided(a, result.divisor);
  }
  if (const Scalar lead = leading_unit(result.quotients[0]); !lead.is_one()) {
    const Element unit = term(lead);
    const Element reciprocal = inverse(unit).value();
    result.divisor = result.divisor * unit;
    for (Element& a : result.quotients) a = reciprocal * a;
  }
  return result;
}

std::vector<Factor> Algebra::factors(const Element& a, bool split_integers) const {
  std::vector<Factor> result;
  const Polynomial& f = value(a).numerator();
  if (!domain().is_field()) {
    for (const auto& [p, exponent] : integer_factors(f.content(), split_integers))
      result.push_back({term(p), exponent});
  }
  for (const auto& [g, exponent] : generator_ ? factors_over_extension(*this, f) : f.factors()) {
    const Element base = wrap(domain().is_field() ? g : g.divided_by(g.content()));
    if (!is_constant(base)) result.push_back({normalized(base), exponent});
  }
  // FLINT's order can depend on its random choices.
  std::ranges::sort(result, {},
                    [&](const Factor& g) { return std::pair(complexity(g.base), to_string(g.base)); });
  return result;
}

std::optional<std::vector<Element>> Algebra::smith_diagonal(const Matrix& A) const {
  if (size() > 1 || !domain().is_field()) return std::nullopt;
  // Hermite forms of the rows and of the columns in turn end in a diagonal matrix (Kannan and Bachem).
  Matrix D = nonzero_rows(A);
  do {
    Problem hermite = problem(D, order());
    hermite.rows_before_column = 0;
    std::vector<Terms> echelon = Basis(std::move(hermite)).elements();
    std::ranges::reverse(echelon);
    D = nonzero_rows(transpose(from_rows(std::move(echelon), D.columns())));
  } while (D.rows() != D.columns() ||
           std::ranges::any_of(D.sparse_rows(), [](const SparseRow& row) { return row.size() > 1; }));
  std::vector<Element> diagonal;
  for (const SparseRow& row : D.sparse_rows()) diagonal.push_back(row[0].value);
  for (std::size_t i = 0; i < diagonal.size(); ++i) {
    for (std::size_t j = i + 1; j < diagonal.size(); ++j) {
      const Cancelled common = common_divisor({diagonal[i], diagonal[j]});
      diagonal[j] = diagonal[j] * common.quotients[0];
      diagonal[i] = common.divisor;
    }
    diagonal[i] = normalized(diagonal[i]);
  }
  return diagonal;
}

}  // namespace freyd::detail
