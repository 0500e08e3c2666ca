#pragma once

#include "freyd/rings/groebner/problem.hpp"
#include "freyd/rings/groebner/row_products.hpp"
#include "freyd/rings/orderings/grading.hpp"

namespace freyd::detail {

/// The rows of one computation: their monomials here, their coefficients in a machine.
class Workspace {
 public:
  Workspace(const Problem& problem, std::unique_ptr<Machine> machine);

  const Problem& problem() const { return problem_; }
  MonomialTable& table() { return table_; }
  const MonomialTable& table() const { return table_; }
  Machine& machine() { return *machine_; }

  /// The leading monomial is first, except in rows that were only loaded.
  const std::vector<Monomial>& support(Slot slot) const { return supports_[slot]; }
  std::int64_t degree(Monomial m) const { return table_.degree(m) + problem_.shifts[table_.column(m)]; }
  /// The greatest degree of a term, or under a truncation the least.
  std::int64_t row_degree(Slot slot) const;
  /// Terms of this degree and above count as zero.
  std::int64_t truncation() const { return truncation_; }
  void truncate(std::int64_t degree) { truncation_ = degree; }
  /// The number of terms that stay below the truncation when the row is multiplied by a factor of this
  /// degree.
  std::size_t length_below_truncation(Slot slot, std::int64_t factor_degree) const;
  bool is_tag(Monomial m) const { return table_.column(m) >= problem_.columns; }

  Slot load(const Terms& row);
  /// For a caller that fills a slot in the machine itself, and may then give its monomials.
  Slot new_slot();
  void set_support(Slot slot, std::vector<Monomial> support) { supports_[slot] = std::move(support); }
  std::vector<Terms> read(const std::vector<Slot>& slots);
  /// Frees a row from which nothing that is still needed was derived.
  void discard(Slot slot);

  /// Over a G-algebra, replaces each factor·row by a unit multiple of it whose factor only raises exponents.
  void multiply_out(std::span<Multiple> multiples) { products_.multiply_out(multiples); }
  /// Frees the rows that this has made, if they have grown large. No Multiple may be in use.
  void trim_products() { products_.trim(); }

  bool has_fine_grading();
  /// In that grading.
  std::uint32_t multidegree(const Multiple& row) const;

 private:
  const Problem& problem_;
  MonomialTable table_;
  std::unique_ptr<Machine> machine_;
  std::int64_t truncation_;
  std::vector<std::vector<Monomial>> supports_;
  std::vector<Slot> free_slots_;
  std::optional<FineGrading> fine_;
  RowProducts products_;
};

}  // namespace freyd::detail
