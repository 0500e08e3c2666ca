#pragma once

#include "freyd/core/parallel/threads.hpp"
#include "freyd/rings/groebner/arithmetic.hpp"

namespace freyd::detail {

/// A sparse row with its coefficients.
template <class Value>
struct ValueRow {
  Indices columns;
  std::vector<Value> entries;
  std::size_t origin = 0;
};

/// The coefficients of all rows in one arithmetic, and the steps that need no elimination.
template <class Arithmetic>
class Registers {
 public:
  using Value = typename Arithmetic::Value;

  explicit Registers(const Arithmetic& arithmetic) : arithmetic_(arithmetic) {}

  Arithmetic& arithmetic() { return arithmetic_; }
  const Arithmetic& arithmetic() const { return arithmetic_; }
  const std::vector<Value>& operator[](Slot slot) const { return values_[slot]; }
  bool holds(Slot slot) const { return slot < values_.size() && !values_[slot].empty(); }
  std::size_t constants() const { return constants_.size(); }

  void add_constant(const Scalar& constant) { constants_.push_back(arithmetic_.from(constant)); }

  void store(Slot slot, std::vector<Value> entries) {
    if (slot >= values_.size()) values_.resize(slot + 1);
    values_[slot] = std::move(entries);
  }

  void load(Slot target, const Coefficients& coefficients) {
    std::vector<Value> entries;
    entries.reserve(coefficients.numerators.size());
    for (const Scalar& a : coefficients.numerators) entries.push_back(arithmetic_.from(a));
    if (!coefficients.denominator.is_one()) {
      arithmetic_.scale(entries, arithmetic_.inverse(arithmetic_.from(coefficients.denominator)));
    }
    store(target, std::move(entries));
  }

  void multiply(std::span<const Product> products) {
    for (const Product& product : products) store(product.target, {});
    const auto gather = [&](std::size_t k) {
      std::vector<Value>& entries = values_[products[k].target];
      entries.resize(products[k].length);
      arithmetic_.gather(products[k].contributions, values_[products[k].source].data(), constants_.data(),
                         entries.data());
    };
    parallel_for(products.size(), gather, products.size() > 1 && are_many(products));
    for (const Product& product : products) {
      if (product.divisor != 0)
        arithmetic_.scale(values_[product.target], arithmetic_.inverse(constants_[product.divisor]));
    }
  }

  /// Moves the coefficients of the rows into new slots.
  std::vector<Result> keep(std::vector<ValueRow<Value>> rows, const std::function<Slot()>& new_slot) {
    std::vector<Result> results;
    for (ValueRow<Value>& row : rows) {
      results.push_back({new_slot(), std::move(row.columns), row.origin});
      store(results.back().slot, std::move(row.entries));
    }
    return results;
  }

 private:
  Arithmetic arithmetic_;
  std::vector<std::vector<Value>> values_;
  std::vector<Value> constants_;
};

}  // namespace freyd::detail
