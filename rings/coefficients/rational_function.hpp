#pragma once

#include "freyd/rings/coefficients/polynomial.hpp"

namespace freyd::detail {

/// A quotient of polynomials in lowest terms, with a monic denominator.
class RationalFunction {
 public:
  RationalFunction(Polynomial numerator) : numerator_(std::move(numerator)) {}
  RationalFunction(const Polynomial& numerator, const Polynomial& denominator);

  const Polynomial& numerator() const { return numerator_; }
  Polynomial denominator() const {
    return denominator_ ? *denominator_ : Polynomial(numerator_.context(), 1);
  }
  bool is_polynomial() const { return !denominator_; }

  friend RationalFunction operator+(const RationalFunction& f, const RationalFunction& g);
  friend RationalFunction operator*(const RationalFunction& f, const RationalFunction& g);
  RationalFunction operator-() const { return coprime(-numerator_, denominator_); }
  RationalFunction inverse() const { return coprime(denominator(), numerator_); }
  RationalFunction power(std::int64_t exponent) const;
  /// By a variable that the denominator is free of.
  RationalFunction derivative(std::size_t index) const;

 private:
  static RationalFunction coprime(Polynomial numerator, const std::optional<Polynomial>& denominator);

  Polynomial numerator_;
  std::optional<Polynomial> denominator_;
};

}  // namespace freyd::detail
