#pragma once

#include "freyd/rings/groebner/pair_set.hpp"

namespace freyd::detail {

/// All terms below the truncation k of a problem, each with its shortest reducer. The code of a term has its
/// exponents as digits in base k, last variable first. So within a degree codes follow the order, and a
/// product is an addition. No coefficients are needed here.
class TermTable {
 public:
  struct Term {
    std::uint32_t degree;
    std::uint32_t code;
  };
  struct Reducer {
    Slot slot;
    /// Of its terms, divided by the first.
    Indices codes;
    /// The number of those below each degree.
    Indices ends;
  };

  /// The number of terms from this degree on and of codes, which in many variables are far more. Nothing if
  /// the problem has no truncation or too many.
  static std::optional<std::size_t> size_from(const Workspace& workspace, std::int64_t degree);
  explicit TermTable(Workspace& workspace);

  /// Takes in the new elements, and finds the terms from this degree on that vanish with them.
  void update(const PairSet& basis, std::int64_t degree);

  Term term(const MonomialTable& table, Monomial m) const;
  /// Number j of the row.
  Term term(const Multiple& row, std::size_t j) const;
  /// A number that no other term has. Greater terms have lower ones.
  std::uint32_t place(Term t) const { return arrays_[t.degree] + t.code; }
  Monomial monomial_at(std::uint32_t place);
  /// A bound for all codes.
  std::uint32_t codes() const { return arrays_.back() - arrays_[arrays_.size() - 2]; }

  /// Whether the term reduces to zero whatever the coefficients are. In the high degrees most do.
  bool vanishes(Term t) const { return reducer_at_[place(t)] == vanishing; }
  /// The codes of the others, ascending.
  const Indices& living(std::uint32_t degree) const { return living_[degree]; }
  std::span<const Reducer> reducers() const { return reducers_; }
  /// For a living term, or null.
  const Reducer* reducer(Term t) const {
    const std::uint32_t number = reducer_at_[place(t)];
    return number == 0 ? nullptr : &reducers_[number - 1];
  }

 private:
  static constexpr std::uint32_t vanishing = UINT32_MAX;
  void list_monomials(std::size_t variable, std::size_t code, std::size_t room);
  std::uint32_t code_of(const MonomialTable& table, Monomial m) const;
  void add_reducer(Slot slot);
  /// Whether all later terms vanish in the multiple of g that leads with t.
  bool has_vanishing_tail(const Reducer& g, Term t) const;

  Workspace& workspace_;
  /// The value of a digit: 1 for the column, and then one for each variable but the first.
  Indices scales_;
  /// The codes of the monomials of each degree.
  std::vector<Indices> monomials_;
  std::vector<Indices> living_;
  /// For each degree, the place of code 0.
  Indices arrays_{0};
  /// By place. They count from 1.
  Indices reducer_at_;
  std::vector<Monomial> monomial_at_;
  std::vector<Reducer> reducers_;
};

}  // namespace freyd::detail
