#include "freyd/rings/coefficients/rational_function.hpp"

namespace freyd::detail {
namespace {

Polynomial over(const Polynomial& f, const Polynomial& divisor) { return exact_quotient(f, divisor).value(); }

}  // namespace

RationalFunction::RationalFunction(const Polynomial& numerator, const Polynomial& denominator)
    : numerator_(numerator) {
  const Polynomial d = denominator.is_constant() ? denominator : gcd(numerator, denominator);
  *this = coprime(over(numerator, d), over(denominator, d));
}

RationalFunction RationalFunction::coprime(Polynomial numerator,
                                           const std::optional<Polynomial>& denominator) {
  if (!denominator || numerator.is_zero()) return {std::move(numerator)};
  const Number lead = denominator->leading_coefficient();
  RationalFunction result(numerator.divided_by(lead));
  if (!denominator->is_constant()) result.denominator_ = denominator->divided_by(lead);
  return result;
}

RationalFunction operator+(const RationalFunction& f, const RationalFunction& g) {
  if (f.is_polynomial() && g.is_polynomial()) return {f.numerator_ + g.numerator_};
  // Henrici: only the common part of the denominators can cancel.
  const Polynomial common = gcd(f.denominator(), g.denominator());
  const Polynomial f_only = over(f.denominator(), common);
  const Polynomial top = f.numerator_ * over(g.denominator(), common) + g.numerator_ * f_only;
  const Polynomial d = gcd(top, common);
  return RationalFunction::coprime(over(top, d), f_only * over(g.denominator(), d));
}

RationalFunction operator*(const RationalFunction& f, const RationalFunction& g) {
  if (f.is_polynomial() && g.is_polynomial()) return {f.numerator_ * g.numerator_};
  const RationalFunction a(f.numerator_, g.denominator());
  const RationalFunction b(g.numerator_, f.denominator());
  return RationalFunction::coprime(a.numerator_ * b.numerator_, a.denominator() * b.denominator());
}

RationalFunction RationalFunction::power(std::int64_t exponent) const {
  if (is_polynomial()) return {numerator_.power(exponent)};
  return coprime(numerator_.power(exponent), denominator_->power(exponent));
}

RationalFunction RationalFunction::derivative(std::size_t index) const {
  if (is_polynomial()) return {numerator_.derivative(index)};
  return {numerator_.derivative(index), *denominator_};
}

}  // namespace freyd::detail
