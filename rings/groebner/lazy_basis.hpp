#pragma once

#include "freyd/rings/groebner/lazy_series.hpp"
#include "freyd/rings/groebner/pair_set.hpp"

namespace freyd::detail {

/// The leading monomials at the origin of an ideal over F_p that holds a power of each variable, as for a
/// Hilbert–Kunz function. The ordering is by ascending weighted degree, and then reverse lexicographic.
///
/// In a small characteristic such elements have few terms, but only as long as they are reduced in order. So
/// a combination that vanishes in one degree waits for the next, and tails stay unreduced and lazy.
class LazyBasis {
 public:
  /// The degree from which all terms lie in the ideal for the sake of those powers. Nothing if the problem
  /// has another kind, or a term does not fit into a word.
  static std::optional<std::int64_t> last_degree(const Problem& problem);
  /// Of the problem it reads the rows and the weights.
  explicit LazyBasis(Problem problem);
  LazyBasis(const LazyBasis&) = delete;
  LazyBasis& operator=(const LazyBasis&) = delete;

  /// Returns whether it is complete. The work counts from the start, as in Basis::work. After an
  /// exception the object is spent.
  bool advance(std::size_t work);
  const std::vector<LeadingMonomial>& leading_monomials() const { return leads_; }
  std::size_t work() const;

 private:
  using Combination = LazySeries::Combination;

  PackedMonomial packed(std::span<const Exponent> m) const;
  bool divides(PackedMonomial a, PackedMonomial b) const {
    return (((b | guards_) - a) & guards_) == guards_;
  }
  void load(const Terms& row);
  /// The multiple of an element that has this leading term, in the present degree.
  LazySeries::Summand multiple(std::size_t element, const PackedTerm& lead) const;
  /// The sum holds its form of the present degree. It becomes an element, or waits, or is zero.
  void reduce(Combination combination);
  void insert(PackedTerm lead, Combination combination);
  void step();
  bool is_complete();

  Problem problem_;
  std::uint32_t prime_;
  std::size_t digit_bits_;
  PackedMonomial guards_;
  Workspace workspace_;
  PairSet pairs_;
  FormSum sum_;
  LazySeries series_;

  /// The rows by their order, and then the elements in the order of the pairs, are series.
  std::multimap<std::int64_t, std::uint32_t> inputs_;
  std::uint32_t first_element_ = 0;
  std::vector<PackedMonomial> packed_leads_;
  std::vector<LeadingMonomial> leads_;
  std::vector<Slot> fresh_;
  /// Combinations that vanish up to the present degree.
  std::vector<Combination> waiting_;
  std::int64_t degree_ = -1;
  /// All terms of this degree are leading ones. It is lowered when the work has paid for that.
  std::int64_t corner_;
  std::size_t corner_work_ = 0;
  std::size_t work_ = 0;
};

}  // namespace freyd::detail
