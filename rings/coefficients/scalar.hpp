#pragma once

#include <cstdint>
#include <memory>
#include <numeric>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <flint/fmpq.h>

namespace freyd::detail {

/// A rational number that owns its FLINT storage.
class Number {
 public:
  Number(long n = 0) {
    fmpq_init(&value_);
    if (n >= COEFF_MIN && n <= COEFF_MAX) {
      value_.num = n;
    } else {
      fmpz_set_si(top(), n);
    }
  }
  explicit Number(const fmpz* n) : Number() { fmpz_set(top(), n); }
  Number(const Number& other) : value_(other.value_) {
    if (is_small()) return;
    fmpq_init(&value_);
    fmpq_set(&value_, &other.value_);
  }
  Number(Number&& other) noexcept : Number() { std::swap(value_, other.value_); }
  Number& operator=(Number other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Number() { fmpq_clear(&value_); }

  fmpq* get() { return &value_; }
  const fmpq* get() const { return &value_; }
  fmpz* top() { return &value_.num; }
  const fmpz* top() const { return &value_.num; }
  fmpz* bottom() { return &value_.den; }
  const fmpz* bottom() const { return &value_.den; }

  int sign() const { return fmpz_sgn(top()); }
  bool is_integer() const { return fmpz_is_one(bottom()) != 0; }

  friend bool operator==(const Number& a, const Number& b) { return fmpq_equal(a.get(), b.get()) != 0; }
  friend bool operator<(const Number& a, const Number& b) { return fmpq_cmp(a.get(), b.get()) < 0; }
  friend Number operator+(const Number& a, const Number& b) { return apply(fmpq_add, a, b); }
  friend Number operator-(const Number& a, const Number& b) { return apply(fmpq_sub, a, b); }
  friend Number operator*(const Number& a, const Number& b) { return apply(fmpq_mul, a, b); }
  friend Number operator/(const Number& a, const Number& b) { return apply(fmpq_div, a, b); }
  friend Number gcd(const Number& a, const Number& b) { return apply(fmpq_gcd, a, b); }
  Number operator-() const { return Number() - *this; }
  Number& operator-=(const Number& b) { return *this = *this - b; }

 private:
  /// Whether it fits in its two words, and so can be copied as it is.
  bool is_small() const { return !COEFF_IS_MPZ(value_.num) && !COEFF_IS_MPZ(value_.den); }
  static Number apply(void (*operation)(fmpq*, const fmpq*, const fmpq*), const Number& a, const Number& b) {
    Number result;
    operation(result.get(), a.get(), b.get());
    return result;
  }

  fmpq value_{};
};

std::string to_string(const Number& a);
/// The image of a in F_p, which must exist.
std::uint64_t residue(const Number& a, std::uint64_t p);
Number from_unsigned(std::uint64_t n);

class RationalFunction;

/// A coefficient. Its Domain does the arithmetic. Residues mod p lie in [0, p).
struct Scalar {
  Scalar(Number number = 0) : number(std::move(number)) {}
  explicit Scalar(std::shared_ptr<const RationalFunction> function) : function(std::move(function)) {}

  bool is_zero() const { return !function && fmpz_is_zero(number.top()) != 0; }
  bool is_one() const { return !function && fmpq_is_one(number.get()) != 0; }

  Number number;
  /// Set, in place of the number, only if the coefficient involves a parameter.
  std::shared_ptr<const RationalFunction> function;
};

using Exponent = std::uint32_t;
using Exponents = std::vector<Exponent>;

inline std::int64_t total_degree(std::span<const Exponent> monomial) {
  return std::accumulate(monomial.begin(), monomial.end(), std::int64_t{0});
}

/// A polynomial, or a row of polynomials, as a list of terms over one denominator. The denominator spares a
/// gcd for each term on the way between FLINT and the engine.
struct Terms {
  explicit Terms(std::size_t variables) : variables(variables) {}

  std::size_t size() const { return numerators.size(); }
  std::span<const Exponent> monomial(std::size_t k) const {
    return {exponents.data() + k * variables, variables};
  }

  void push(Scalar numerator, std::span<const Exponent> monomial, std::uint32_t column = 0) {
    numerators.push_back(std::move(numerator));
    exponents.insert(exponents.end(), monomial.begin(), monomial.end());
    columns.push_back(column);
  }

  std::size_t variables;
  std::vector<Scalar> numerators;
  Exponents exponents;
  std::vector<std::uint32_t> columns;
  Scalar denominator{1};
};

}  // namespace freyd::detail
