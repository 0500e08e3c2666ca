#pragma once

#include "freyd/rings/coefficients/rational_function.hpp"

namespace freyd::detail {

/// A ring of coefficients: Z, Q, F_p, or the rational functions over Q or F_p in some parameters.
class Domain {
 public:
  explicit Domain(std::uint64_t characteristic, std::vector<std::string> parameters = {});
  static Domain integers();

  std::uint64_t characteristic() const { return characteristic_; }
  bool is_field() const { return is_field_; }
  const std::vector<std::string>& parameters() const { return parameters_; }
  std::string name() const;

  Scalar from_number(Number a) const;
  Scalar from_function(RationalFunction f) const;
  RationalFunction to_function(const Scalar& a) const;

  Scalar add(const Scalar& a, const Scalar& b) const;
  Scalar negate(const Scalar& a) const;
  Scalar multiply(const Scalar& a, const Scalar& b) const;
  /// In the field of fractions.
  Scalar inverse(const Scalar& a) const;
  Scalar power(const Scalar& a, std::int64_t exponent) const;
  /// a += b·c.
  void add_product(Scalar& a, const Scalar& b, const Scalar& c) const;
  bool is_unit(const Scalar& a) const;

  Scalar coefficient(const Terms& f, std::size_t k) const;
  /// Puts rows side by side over a common denominator, keeping their columns.
  Terms join(std::vector<Terms> parts, std::size_t variables) const;

  /// Between terms in n variables and functions of those variables and the parameters, in this order.
  Terms to_terms(const RationalFunction& f, std::size_t n) const;
  RationalFunction from_terms(const Terms& terms, const ContextPointer& context) const;

 private:
  /// The least common multiple of two denominators.
  Scalar common_multiple(const Scalar& a, const Scalar& b) const;

  std::uint64_t characteristic_;
  bool is_field_ = true;
  std::vector<std::string> parameters_;
  ContextPointer context_;
};

}  // namespace freyd::detail
