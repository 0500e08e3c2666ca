#include "freyd/rings/local/general_values.hpp"

#include <cmath>

#include "freyd/core/options.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/coefficients/univariate.hpp"
#include "freyd/rings/groebner/logarithm_arithmetic.hpp"

namespace freyd::detail {
namespace {

/// The field with p^n elements, by a random irreducible polynomial.
Domain finite_extension(std::uint64_t p, std::size_t n, const std::string& generator) {
  const Univariate f = Univariate::random_irreducible(p, n);
  std::vector<Number> minimal;
  std::string text;
  for (std::size_t j = 0; j <= n; ++j) {
    minimal.push_back(from_unsigned(nmod_poly_get_coeff_ui(f, j)));
    text += (j == 0 ? "" : " + ") + to_string(minimal[j]) + "*" + generator + "^" + std::to_string(j);
  }
  return Domain::extension(p, generator, std::move(minimal), std::move(text));
}

Domain field_of_values(const Domain& field) {
  const std::uint64_t p = field.characteristic();
  if (p == 0) return field.constants();
  const std::size_t below = field.extension() != nullptr ? field.extension()->degree() : 1;
  // The engine is fastest over the largest subfield that has tables.
  const std::size_t step = std::max(below, LogarithmArithmetic::greatest_degree(p) / below * below);
  const auto steps = static_cast<std::size_t>(std::ceil(88 / (static_cast<double>(step) * std::log2(p))));
  return finite_extension(p, step * steps, field.parameters()[0]);
}

/// The generator of the constants of one field, in another that holds them.
Scalar generator_in(const Domain& field, const Domain& larger) {
  if (field.extension()->degree() == 1) return larger.from_number(-field.extension()->minimal[0]);
  if (larger.extension() == field.extension()) return larger.from_coordinates({0, 1});
  const ContextPointer context = make_context(field.characteristic(), 2);
  Terms minimal(2);
  for (const Number& c : field.extension()->minimal)
    minimal.push(c, Exponents{static_cast<Exponent>(minimal.size()), 0});
  const Polynomial factor =
      finite_field_factors(Polynomial(context, minimal), larger.generator(context, 1).value())[0].first;
  const Terms linear = larger.to_terms(factor, 1);
  return larger.negate(larger.multiply(linear.numerators[0], larger.inverse(linear.numerators[1])));
}

}  // namespace

GeneralValues::GeneralValues(const Domain& field) : source_(field), target_(field_of_values(field)) {
  if (field.extension() != nullptr) values_.push_back(generator_in(field, target_));
  // That of a random irreducible polynomial is a random element, whose low powers have one term.
  if (field.characteristic() != 0) values_.push_back(target_.from_coordinates({0, 1}));
  while (values_.size() < field.parameters().size()) {
    values_.push_back(field.characteristic() != 0 ? random_constant(target_)
                                                  : from_unsigned(random_word()) * from_unsigned(UINT64_MAX) +
                                                        from_unsigned(random_word()));
  }
}

Matrix GeneralValues::specialized(const Matrix& A) const {
  std::map<std::pair<std::size_t, Exponent>, Scalar> powers;
  const auto value_of = [&](const Polynomial& f) {
    const Terms terms = f.terms();
    Scalar total;
    for (std::size_t k = 0; k < terms.size(); ++k) {
      Scalar product = source_.coefficient(terms, k);
      for (std::size_t v = 0; v < values_.size(); ++v) {
        const auto [power, is_new] = powers.try_emplace({v, terms.monomial(k)[v]});
        if (is_new) power->second = target_.power(values_[v], terms.monomial(k)[v]);
        product = target_.multiply(product, power->second);
      }
      total = target_.add(total, product);
    }
    return total;
  };
  const Algebra& R = algebra_of(A.ring());
  std::vector<Terms> rows = R.rows(A);
  for (Terms& row : rows) {
    row.denominator = {1};
    for (Scalar& a : row.numerators) {
      check_interrupt();
      if (a.function)
        a = target_.multiply(value_of(a.function->numerator()),
                             target_.inverse(value_of(a.function->denominator())));
    }
  }
  return algebra_of(commutative_ring(target_, R.names())).from_rows(std::move(rows), A.columns());
}

}  // namespace freyd::detail
