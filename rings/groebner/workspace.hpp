#pragma once

#include <unordered_map>

#include "freyd/rings/groebner/machine.hpp"
#include "freyd/rings/groebner/monomial_table.hpp"
#include "freyd/rings/groebner/problem.hpp"
#include "freyd/rings/orderings/grading.hpp"

namespace freyd::detail {

/// A row with its exponents raised by a factor.
struct Multiple {
  Monomial factor;
  Slot slot;
};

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
  /// The monomials of the row that stay below the truncation when it is multiplied.
  std::span<const Monomial> support(const Multiple& row) const;
  bool is_tag(Monomial m) const { return table_.column(m) >= problem_.columns; }

  Slot load(const Terms& row);
  /// For a caller that fills a slot in the machine itself, and may then give its monomials.
  Slot new_slot();
  void set_support(Slot slot, std::vector<Monomial> support) { supports_[slot] = std::move(support); }
  std::vector<Terms> read(const std::vector<Slot>& slots);
  /// Frees a row from which nothing that is still needed was derived.
  void discard(Slot slot);

  /// factor·row, up to a unit. Over a G-algebra it makes and remembers the products by variables that this
  /// takes.
  Multiple multiple(Monomial factor, Slot slot);
  /// Frees the remembered products if they have grown large. No Multiple may be in use.
  void trim_products();

  /// Runs an elimination whose columns stand for these monomials.
  std::vector<Result> eliminate(Elimination matrix, const std::vector<Monomial>& columns);

  /// One number for each monomial, all `missing` between uses.
  Indices& marks() {
    if (marks_.size() < table_.size())
      marks_.resize(table_.size() + table_.size() / 2, MonomialTable::missing);
    return marks_;
  }

 private:
  struct Term {
    std::uint32_t constant;
    Monomial monomial;
  };
  bool has_fine_grading();
  Indices multidegrees(const std::vector<Monomial>& monomials) const;
  Slot times_variable(std::size_t variable, Slot slot);
  const std::vector<Term>& table_entry(std::size_t variable, Monomial block_part);
  std::span<const Term> expansion(std::size_t variable, Monomial m);

  const Problem& problem_;
  MonomialTable table_;
  std::unique_ptr<Machine> machine_;
  std::int64_t truncation_;
  std::vector<std::vector<Monomial>> supports_;
  std::vector<Slot> free_slots_;
  Indices marks_;
  Indices product_places_;
  std::optional<FineGrading> fine_;

  std::vector<std::size_t> plain_variables_;
  std::unordered_map<std::uint64_t, std::vector<Term>> table_entries_;
  /// For each variable and monomial, the range of `expansions_` that holds their product.
  std::vector<std::vector<std::pair<std::uint32_t, std::uint32_t>>> expansion_ranges_;
  std::vector<Term> expansions_;
  std::unordered_map<std::uint64_t, Slot> products_;
  std::size_t product_terms_ = 0;
  std::uint32_t constants_ = 1;
};

}  // namespace freyd::detail
