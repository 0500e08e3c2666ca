#pragma once

#include <unordered_map>

#include "freyd/rings/groebner/machine.hpp"
#include "freyd/rings/groebner/monomial_table.hpp"

namespace freyd::detail {

class Workspace;

/// A row with its exponents raised by a factor.
struct Multiple {
  Monomial factor;
  Slot slot;
};

/// The products of variables of a G-algebra with the rows of a workspace. They are made in parallel, and
/// remembered.
class RowProducts {
 public:
  explicit RowProducts(Workspace& workspace);

  void multiply_out(std::span<Multiple> multiples);
  void trim();

 private:
  struct Term {
    std::uint32_t constant;
    Monomial monomial;
  };
  struct Task {
    std::size_t variable;
    Slot source;
    Slot target;
  };
  void make(const std::vector<Task>& tasks);
  /// Safe to call in parallel, once the expansions are there. `places` is scratch.
  Product collect(const Task& task, Indices& places) const;
  const std::vector<Term>& table_entry(std::size_t variable, Monomial block_part);
  void add_expansion(std::size_t variable, Monomial m);

  Workspace& workspace_;
  std::vector<std::size_t> plain_variables_;
  /// The others, the last one first.
  std::vector<std::size_t> acting_variables_;
  std::unordered_map<std::uint64_t, std::vector<Term>> table_entries_;
  /// For each variable and monomial, the range of `expansions_` that holds their product.
  std::vector<std::vector<std::pair<std::uint32_t, std::uint32_t>>> ranges_;
  std::vector<Term> expansions_;
  std::unordered_map<std::uint64_t, Slot> products_;
  /// For each thread.
  std::vector<Indices> places_;
  std::size_t terms_ = 0;
  std::uint32_t constants_ = 1;
};

}  // namespace freyd::detail
