#pragma once

#include "freyd/core/lazy.hpp"
#include "freyd/rings/coefficients/algebraic.hpp"

namespace freyd::detail {

struct Logarithms;
struct Tower;

/// Q or F_p with a root of an irreducible polynomial.
struct FieldExtension {
  /// The coefficients of that, ascending. It is monic.
  std::vector<Number> minimal;
  std::string text;
  /// Of a small finite field.
  Lazy<std::shared_ptr<const Logarithms>> logarithms;
  /// Of a large one that has a small subfield.
  Lazy<std::shared_ptr<const Tower>> tower;

  std::size_t degree() const { return minimal.size() - 1; }
};

/// A ring of coefficients: Z, Q, F_p, a finite extension of those fields, or the rational functions over one
/// of them in some parameters. The generator of an extension counts as the first parameter.
class Domain {
 public:
  explicit Domain(std::uint64_t characteristic, std::vector<std::string> parameters = {});
  static Domain integers();
  /// The text shows the minimal polynomial.
  static Domain extension(std::uint64_t characteristic, const std::string& generator,
                          std::vector<Number> minimal, std::string text);
  /// The rational functions over this field.
  Domain with_parameters(const std::vector<std::string>& names) const;
  /// Without the transcendental parameters.
  Domain constants() const;

  std::uint64_t characteristic() const { return characteristic_; }
  bool is_field() const { return is_field_; }
  const std::vector<std::string>& parameters() const { return parameters_; }
  /// Null unless the first parameter is algebraic.
  const FieldExtension* extension() const { return extension_.get(); }
  bool has_transcendentals() const { return parameters_.size() > (extension_ ? 1 : 0); }
  /// That parameter, in a context where so many variables precede it.
  std::optional<AlgebraicVariable> generator(const ContextPointer& context, std::size_t index) const;
  /// Whether the other field lies in this one, with the same names.
  bool extends(const Domain& other) const;
  std::string name() const;

  Scalar from_number(Number a) const;
  Scalar from_function(RationalFunction f) const;
  RationalFunction to_function(const Scalar& a) const;

  /// For an extension without transcendentals: the coefficients at the powers of the generator.
  std::vector<Number> coordinates(const Scalar& a) const;
  Scalar from_coordinates(const std::vector<Number>& coordinates) const;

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
  std::shared_ptr<const FieldExtension> extension_;
  std::optional<AlgebraicVariable> generator_;
};

}  // namespace freyd::detail
