#pragma once

#include <deque>
#include <map>

#include "freyd/rings/groebner/monomial_table.hpp"
#include "freyd/rings/groebner/problem.hpp"
#include "freyd/rings/orderings/grading.hpp"

namespace freyd::detail {

/// The leading terms of a resolution, which follow from those of a Gröbner basis alone (La Scala and
/// Stillman, Strategies for computing minimal free resolutions). Level 0 holds the columns, and level 1 the
/// basis. Modulo an ideal there may be infinitely many levels, so each is made when it is first asked for.
class Frame {
 public:
  using Word = MonomialTable::Word;
  /// Its differential leads with `lead` times generator `parent` of the level below. Siblings are neighbours.
  struct Generator {
    std::int64_t degree;
    std::uint32_t multidegree;
    std::uint32_t parent;
    Monomial lead;
  };
  using Level = std::vector<Generator>;
  /// The bit of a support that every monomial has.
  static constexpr Word always = Word{1} << 63;

  /// The leads are minimal, and `modulus` holds those of the ideal, none of which divides one of them.
  Frame(const std::vector<LeadingMonomial>& leads, const Grading& grading, FineGrading fine = {},
        const std::vector<Exponents>& modulus = {});

  const Level& level(std::size_t i);
  /// For a level that has been made.
  const Level& operator[](std::size_t i) const { return levels_[i]; }
  /// The range in level i + 1, which has been made, of the children of a generator of level i.
  std::pair<std::uint32_t, std::uint32_t> children(std::size_t i, std::uint32_t generator) const {
    return {first_children_[i][generator], first_children_[i][generator + 1]};
  }
  /// The number of generators in each degree.
  std::map<std::int64_t, std::size_t> counts(std::size_t i);
  /// For each generator of level 1, its place among the leads.
  const std::vector<std::size_t>& places() const { return places_; }

  /// All monomials here have column 0.
  const MonomialTable& table() const { return table_; }
  Monomial insert(std::span<const Exponent> exponents) { return noted(table_.insert(exponents, 0)); }
  Monomial insert(const Word* record) { return noted(table_.insert(record)); }
  /// A bit for each variable that occurs, modulo 63, and `always`.
  Word support(Monomial m) const { return supports_[m]; }
  /// Makes the records wide enough for all terms of this degree.
  void make_room(std::int64_t degree);

 private:
  Monomial noted(Monomial m);
  /// By degree and then by the last variables, so that these leave the leading monomials early.
  bool precedes(Monomial a, Monomial b) const;
  Generator child(const Level& parents, std::uint32_t parent, Monomial lead) const;
  /// Appends the records of the leads of the children of a generator of the last level, and counts them.
  std::size_t colon(std::uint32_t generator, std::vector<Word>& records) const;
  void grow();

  Grading grading_;
  FineGrading fine_;
  MonomialTable table_;
  std::vector<Word> supports_;
  std::vector<std::uint32_t> multidegrees_;
  std::vector<Monomial> modulus_;
  std::deque<Level> levels_;
  std::deque<std::vector<std::uint32_t>> first_children_;
  std::vector<std::size_t> places_;
};

}  // namespace freyd::detail
