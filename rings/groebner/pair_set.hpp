#pragma once

#include <map>

#include "freyd/rings/groebner/divisor_index.hpp"
#include "freyd/rings/groebner/workspace.hpp"

namespace freyd::detail {

/// The leading term of a homogenized row. The ecart is the exponent of the homogenizing variable.
struct Lead {
  Monomial monomial;
  std::int64_t ecart;
  /// 1 over a field.
  Number coefficient;
};

struct BasisElement {
  Slot slot;
  Lead lead;
  /// The divisor mask of the leading monomial.
  MonomialTable::Word mask;
  /// Whether all its terms share a column.
  bool in_one_column;
};

struct Pair {
  std::uint32_t first;
  std::uint32_t second;
  Lead lcm;
  /// Over Z: the pair is there to give the gcd of the leading coefficients, which `lcm` then holds.
  bool for_gcd;
};

/// Work is done in this order: by degree, and within one degree syzygies first, so that no generator of the
/// syzygies is reported that earlier ones give.
struct Priority {
  enum class Kind { syzygy_pairs, pairs, inputs };
  std::int64_t degree;
  Kind kind;

  // NOLINTNEXTLINE(modernize-use-nullptr): it takes the 0 of the generated comparison for a pointer.
  auto operator<=>(const Priority&) const = default;
};

/// The elements found so far and their critical pairs, pruned after Gebauer and Möller, On an installation of
/// Buchberger's algorithm.
class PairSet {
 public:
  struct Divisor {
    MonomialTable::Word mask;
    std::uint32_t element;
  };
  /// Elements by their column, best reducers first.
  using Reducers = std::vector<std::vector<Divisor>>;

  explicit PairSet(Workspace& workspace);

  const BasisElement& operator[](std::size_t i) const { return elements_[i]; }
  /// The elements whose leading term no later one divides.
  std::vector<std::uint32_t> active() const;
  /// Adds nonzero rows, in this order.
  void insert(std::span<const Slot> slots);
  /// Adds a multiple of the modulus. These come first, and form no pairs with each other.
  void insert_modulus(Slot slot);
  /// Puts a row with the same leading term and a reduced tail in the place of an element. No pairs may be
  /// left.
  void replace(std::uint32_t element, Slot slot);

  /// The active elements.
  const Reducers& reducers() const { return divisors_; }
  /// One that reduces the monomial m of a table and has at most this ecart: a short one, or over Z one with
  /// the least leading coefficient.
  const BasisElement* find_divisor(const Reducers& reducers, const MonomialTable& table, Monomial m,
                                   std::int64_t max_ecart,
                                   const std::map<std::uint32_t, DivisorIndex>& indices) const;
  /// For the columns that have many reducers.
  static std::map<std::uint32_t, DivisorIndex> indices(const Reducers& reducers);
  bool divides(const Lead& a, const Lead& b) const;

  /// The number of elements, and that of pairs.
  std::size_t count() const { return elements_.size(); }
  std::size_t size() const;
  /// Whether a pair is left that does not belong to two syzygies.
  bool has_proper_pairs() const;
  std::optional<Priority> next() const;
  /// By column.
  const std::map<std::uint32_t, std::vector<Pair>>& next_pairs() const { return pairs_.begin()->second; }
  void drop_next() { pairs_.erase(pairs_.begin()); }

 private:
  bool divides(const Number& a, const Number& b) const;
  /// The elements that a new one forms pairs with.
  std::vector<Divisor> partners_of(std::uint32_t element);
  bool is_chain(const Pair& pair, const Lead& link) const;
  /// Drops the pairs of a column that one of these elements links, if it came after them.
  void drop_chains(std::uint32_t column, const std::vector<Divisor>& links);
  /// The pairs of an element with its partners that no other such pair gives, without their monomials. Safe
  /// to call in parallel.
  std::vector<Pair> minimal_pairs(std::uint32_t element, const std::vector<Divisor>& partners) const;
  void add_gcd_pairs(std::uint32_t element, const std::vector<Divisor>& partners);
  void add(Pair pair);
  void activate(std::uint32_t element);

  Workspace& workspace_;
  MonomialTable& table_;
  bool over_field_;
  /// Mora's pairs are chosen by the leading monomials without their ecart.
  bool mora_;
  std::vector<BasisElement> elements_;
  std::size_t modulus_elements_ = 0;
  Reducers divisors_;
  /// For Mora's pairs: the elements whose leading monomials are minimal.
  Reducers minimal_;
  /// By priority, and then by column.
  std::map<Priority, std::map<std::uint32_t, std::vector<Pair>>> pairs_;
};

}  // namespace freyd::detail
