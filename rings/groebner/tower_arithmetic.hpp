#pragma once

#include "freyd/rings/groebner/logarithm_arithmetic.hpp"

namespace freyd::detail {

/// A large finite field of small characteristic, as a space of low dimension over a subfield that has tables
/// of logarithms. The basis consists of powers of the generator.
class TowerArithmetic {
 public:
  static constexpr std::size_t greatest_rank = 9;
  using Value = std::array<LogarithmArithmetic::Value, greatest_rank>;
  using Sum = std::array<LogarithmArithmetic::Sum, greatest_rank>;

  static bool serves(const Domain& field);
  explicit TowerArithmetic(const Domain& field);

  /// A lower bound.
  std::uint64_t size() const;
  Value one() const { return {1}; }
  Value random() const;
  Value from(const Scalar& a) const;
  Scalar to_scalar(const Value& a) const;
  Value negate(Value a) const;
  Value inverse(const Value& a) const;
  void scale(std::span<Value> entries, const Value& factor) const;
  void add(Sum* dense, const std::uint32_t* columns, const Value* entries, std::size_t length,
           const Value& factor) const;
  void gather(std::span<const Contribution> list, const Value* source, const Value* constants,
              Value* target) const;
  std::size_t take_next(Sum* dense, std::size_t column, std::size_t end, Value& value) const;

 private:
  /// The products of an element with the basis.
  using Multiples = std::array<Value, greatest_rank>;
  Multiples multiples_of(const Value& a) const;
  Value product(const Value& a, const Multiples& b) const;
  /// a += factor·b.
  void add_multiple(Value& a, LogarithmArithmetic::Value factor, const Value& b) const;

  Domain field_;
  const Tower* tower_;
  LogarithmArithmetic below_;
  std::size_t rank_;
  /// The first power of the generator that is not in the basis.
  Value overflow_{};
};

}  // namespace freyd::detail
