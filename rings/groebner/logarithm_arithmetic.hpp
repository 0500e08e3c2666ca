#pragma once

#include "freyd/core/lazy.hpp"
#include "freyd/rings/groebner/arithmetic.hpp"

namespace freyd::detail {

/// The tables of a finite field with a primitive element g. An element is 0, or 1 plus its logarithm. Its
/// code has its coordinates as digits.
struct Logarithms {
  std::vector<std::uint32_t> from_code;
  std::vector<std::uint32_t> to_code;
  /// Zech's: 1 + g^k at k.
  std::vector<std::uint32_t> successors;
  /// The code of the product of two units, at their sum.
  std::vector<std::uint16_t> product_codes;
  /// For each element, once it has been read.
  std::vector<Lazy<Scalar>> scalars;
};

/// A small finite extension field, one entry at a time. In characteristic 2 a sum is a code, since those add
/// by xor.
class LogarithmArithmetic {
 public:
  using Value = std::uint32_t;
  using Sum = std::uint32_t;

  /// Over F_p, of the fields that it serves.
  static std::size_t greatest_degree(std::uint64_t p);
  static bool serves(const Domain& field);
  explicit LogarithmArithmetic(const Domain& field);

  std::uint64_t size() const { return units_ + 1; }
  Value one() const { return 1; }
  Value random() const { return random_word() % size(); }
  Value from(const Scalar& a) const;
  Scalar to_scalar(Value a) const;
  Value negate(Value a) const { return is_binary_ ? a : product(a, 1 + units_ / 2); }
  Value inverse(Value a) const { return a == 1 ? 1 : units_ + 2 - a; }
  void scale(std::span<Value> entries, Value factor) const;
  void add(Sum* dense, const std::uint32_t* columns, const Value* entries, std::size_t length,
           Value factor) const;
  void gather(std::span<const Contribution> list, const Value* source, const Value* constants,
              Value* target) const;
  std::size_t take_next(Sum* dense, std::size_t column, std::size_t end, Value& value) const {
    column = take_next_word(dense, column, end, value);
    if (column < end) value = value_of(value);
    return column;
  }

  Value from_code(std::uint32_t code) const { return tables_->from_code[code]; }
  std::uint32_t to_code(Value a) const { return tables_->to_code[a]; }
  Value value_of(Sum a) const { return is_binary_ ? from_code(a) : a; }
  Value product(Value a, Value b) const {
    const Value c = a + b - 1;
    return a == 0 || b == 0 ? 0 : c > units_ ? c - units_ : c;
  }
  Value sum(Value a, Value b) const {
    return a == 0 || b == 0 ? a + b : product(a, tables_->successors[b < a ? b + units_ - a : b - a]);
  }
  /// Adds a multiple of the entries, each at the place that its number gives.
  template <class Place>
  void add_at(Place place, const Value* entries, std::size_t length, Value factor) const {
    if (factor == 0) return;
    if (is_binary_) {
      const std::uint16_t* codes = tables_->product_codes.data() + factor;
      for (std::size_t k = 0; k < length; ++k) place(k) ^= entries[k] == 0 ? 0 : codes[entries[k]];
    } else {
      for (std::size_t k = 0; k < length; ++k) place(k) = sum(place(k), product(entries[k], factor));
    }
  }

 private:
  Domain field_;
  const Logarithms* tables_;
  std::uint32_t units_;
  bool is_binary_;
};

}  // namespace freyd::detail
