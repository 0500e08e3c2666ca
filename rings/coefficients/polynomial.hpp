#pragma once

#include <optional>

#include "freyd/rings/coefficients/scalar.hpp"

namespace freyd::detail {

/// FLINT's description of Q[x_1, ..., x_n] or F_p[x_1, ..., x_n].
class Context;
using ContextPointer = std::shared_ptr<const Context>;
ContextPointer make_context(std::uint64_t characteristic, std::size_t variables);

/// An immutable commutative polynomial over Q or F_p. Its terms descend in degree reverse lexicographic
/// order. One that arose from high powers of x − c is multiplied out only when its terms or its length are
/// read.
class Polynomial {
 public:
  Polynomial(const ContextPointer& context, const Number& constant);
  /// The terms may repeat and come in any order. Their coefficients are numbers.
  Polynomial(const ContextPointer& context, const Terms& terms);
  static Polynomial variable(const ContextPointer& context, std::size_t index);

  const ContextPointer& context() const;
  std::size_t length() const;
  bool is_zero() const;
  bool is_constant() const;
  bool is_one() const;
  /// The degree in each variable; all 0 for the zero polynomial.
  Exponents degrees() const;
  std::int64_t total_degree() const;
  Number leading_coefficient() const;
  /// The positive number that leaves coprime integer coefficients. Over Q only.
  Number content() const;
  /// With integer numerators.
  Terms terms() const;

  /// The most terms that this will make of one, or 0 if it is done.
  double unexpanded_length() const;
  /// Its part in powers of x − c that is not multiplied out, and the rest.
  std::pair<Polynomial, Polynomial> summands() const;
  /// The polynomial F for which this is F(x − point). Nothing if it is much longer than the form at hand.
  std::optional<Polynomial> in_powers_at(const std::vector<Number>& point) const;

  friend Polynomial operator+(const Polynomial& f, const Polynomial& g);
  friend Polynomial operator-(const Polynomial& f);
  friend Polynomial operator*(const Polynomial& f, const Polynomial& g);
  friend bool operator==(const Polynomial& f, const Polynomial& g);
  Polynomial divided_by(const Number& c) const;
  Polynomial power(std::int64_t exponent) const;
  Polynomial derivative(std::size_t index) const;

  /// The coefficient of this power of one variable.
  Polynomial coefficient(std::size_t index, Exponent exponent) const;
  /// On division by a polynomial in one variable.
  Polynomial remainder(const Polynomial& divisor) const;
  /// With respect to one variable.
  friend Polynomial resultant(const Polynomial& f, const Polynomial& g, std::size_t index);

  /// f / g, if g divides f. g is not zero.
  friend std::optional<Polynomial> exact_quotient(const Polynomial& f, const Polynomial& g);
  /// Monic, or zero.
  friend Polynomial gcd(const Polynomial& f, const Polynomial& g);
  /// The irreducible factors of a nonzero polynomial, with their exponents.
  std::vector<std::pair<Polynomial, std::int64_t>> factors() const;

  /// FLINT takes gcds and factors on dense arrays, and ends the process if they do not fit.
  void require_modest_degrees() const;

 private:
  /// Those that show in the exponents.
  std::optional<std::vector<std::pair<Polynomial, std::int64_t>>> evident_factors() const;
  /// Those that FLINT finds, for input on which it is sound.
  std::vector<std::pair<Polynomial, std::int64_t>> plain_factors(bool sparse_lifting = false) const;
  /// The same over Q, after scaling the variables.
  std::vector<std::pair<Polynomial, std::int64_t>> factors_at_large_points() const;

  struct Storage;
  struct Centred;
  bool is_unexpanded() const;
  /// With all terms multiplied out.
  const Storage& stored() const;
  /// That of a short polynomial with the same degrees and leading term.
  const Storage& shape() const;
  /// These multiply out.
  Polynomial plus(const Polynomial& g) const;
  Polynomial times(const Polynomial& g) const;
  Exponents monomial(std::size_t k) const;
  Number term_coefficient(std::size_t k) const;
  explicit Polynomial(std::shared_ptr<const Storage> storage) : storage_(std::move(storage)) {}
  /// The polynomial that `fill` writes into fresh storage.
  template <class Fill>
  static Polynomial make(const ContextPointer& context, Fill fill);
  Polynomial slice(std::size_t first, std::size_t last) const;

  std::shared_ptr<const Storage> storage_;
};

}  // namespace freyd::detail
