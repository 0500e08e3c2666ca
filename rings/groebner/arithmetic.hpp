#pragma once

#include <array>

#include "freyd/rings/groebner/kernels.hpp"
#include "freyd/rings/groebner/machine.hpp"

// The arithmetics that a machine can run on. Each has a Value for coefficients and a Sum for the entries of
// a dense row, with the same few operations on them.

namespace freyd::detail {

/// The kernels that this processor can run, fastest first.
std::vector<const Kernels*> available_kernels();

/// Clears the next entry that is not zero. Returns its column and its value, or `end`.
template <class Word>
std::size_t take_next_word(Word* dense, std::size_t column, std::size_t end, Word& value) {
  while (column < end && dense[column] == 0) ++column;
  if (column < end) value = std::exchange(dense[column], 0);
  return column;
}

/// Any Domain, with no rounding of any kind.
class ExactArithmetic {
 public:
  using Value = Scalar;
  using Sum = Scalar;

  explicit ExactArithmetic(Domain domain) : domain_(std::move(domain)) {}

  Value one() const { return {1}; }
  Value from(const Scalar& a) const { return a; }
  Scalar to_scalar(const Value& a) const { return a; }
  Value negate(const Value& a) const { return domain_.negate(a); }
  Value inverse(const Value& a) const { return domain_.inverse(a); }
  void scale(std::span<Value> entries, const Value& factor) const;
  void add(Sum* dense, const std::uint32_t* columns, const Value* entries, std::size_t length,
           const Value& factor) const;
  std::size_t take_next(Sum* dense, std::size_t column, std::size_t end, Value& value) const;
  void gather(std::span<const Contribution> list, const Value* source, const Value* constants,
              Value* target) const;

 private:
  Domain domain_;
};

/// F_p, one entry at a time, for a prime below half the range of the word.
template <class Word>
class PrimeArithmetic {
 public:
  using Value = Word;
  using Sum = Word;

  explicit PrimeArithmetic(Word prime) : prime_(prime) {}

  Word prime() const { return prime_; }
  std::uint64_t size() const { return prime_; }
  Value one() const { return 1; }
  Value random() const { return random_word() % prime_; }
  Value from(const Scalar& a) const;
  Scalar to_scalar(Value a) const { return from_unsigned(a); }
  Value negate(Value a) const { return a == 0 ? 0 : prime_ - a; }
  Value inverse(Value a) const;
  void scale(std::span<Value> entries, Value factor) const;
  void add(Sum* dense, const std::uint32_t* columns, const Value* entries, std::size_t length,
           Value factor) const;
  std::size_t take_next(Sum* dense, std::size_t column, std::size_t end, Value& value) const {
    return take_next_word(dense, column, end, value);
  }

  void gather(std::span<const Contribution> list, const Value* source, const Value* constants,
              Value* target) const;

 private:
  Word prime_;
};

/// Sixteen prime fields side by side. A lane that would have to divide by zero drops out.
class LaneArithmetic {
 public:
  using Value = Lanes;
  using Sum = LaneSums;

  explicit LaneArithmetic(const Lanes& primes, const Kernels* kernels = nullptr);

  const Lanes& primes() const { return primes_; }
  bool is_alive(std::size_t lane) const { return moduli_.alive.sum[place(lane)] != 0; }
  Value one() const;
  Value random() const;
  Value from(const Scalar& a);
  Value negate(const Value& a) const {
    Value result;
    for (std::size_t l = 0; l < lane_count; ++l)
      result.lane[l] = a.lane[l] == 0 ? 0 : primes_.lane[l] - a.lane[l];
    return result;
  }
  Value inverse(const Value& a);
  void scale(std::span<Value> entries, const Value& factor) const {
    kernels_->scale(moduli_, entries.data(), entries.size(), factor);
  }
  void add(Sum* dense, const std::uint32_t* columns, const Value* entries, std::size_t length,
           const Value& factor) const {
    kernels_->add_lanes(moduli_, dense, columns, entries, length, factor);
  }
  void add(Sum* dense, const std::uint32_t* columns, const std::uint32_t* entries, std::size_t length,
           const Value& factor) const {
    kernels_->add_scalars(moduli_, dense, columns, entries, length, factor);
  }
  std::size_t take_next(Sum* dense, std::size_t column, std::size_t end, Value& value) const {
    return kernels_->take_next(moduli_, dense, column, end, value);
  }

  void gather(std::span<const Contribution> list, const Value* source, const Value* constants,
              Value* target) const {
    kernels_->gather(moduli_, list.data(), list.size(), source, constants, target);
  }
  /// One lane of a sum, reduced.
  std::uint32_t peek(const Sum& sums, std::size_t lane) const {
    const std::uint64_t sum = sums.sum[place(lane)];
    return sum == 0 ? 0 : sum % primes_.lane[lane];
  }

 private:
  static std::size_t place(std::size_t lane) { return lane / 2 + lane % 2 * (lane_count / 2); }
  Value from_integer(const fmpz* n) const;

  Lanes primes_;
  Moduli moduli_{};
  const Kernels* kernels_;
};

}  // namespace freyd::detail
