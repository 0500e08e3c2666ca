#pragma once

#include <algorithm>
#include <bit>

#include "freyd/rings/coefficients/scalar.hpp"
#include "freyd/rings/orderings/order_matrix.hpp"

namespace freyd::detail {

/// The number of a monomial, with its column, in a MonomialTable.
using Monomial = std::uint32_t;

/// Stores each monomial once. A record is a few words: 32 bits for the column, then one field for each
/// exponent, whose top bit stays clear. Fields start at 8 bits and widen when a product needs it; the
/// numbers of the monomials survive that. A factor, which multiplies a row, has column 0.
class MonomialTable {
 public:
  using Word = std::uint64_t;
  static constexpr Monomial one = 0;
  static constexpr Monomial missing = UINT32_MAX;

  explicit MonomialTable(Weights weights);

  /// A table with no monomial, not even `one`, whose records are laid out alike.
  MonomialTable empty_copy() const;

  std::size_t size() const { return degrees_.size(); }
  std::size_t variables() const { return weights_.size(); }
  std::size_t words() const { return words_; }
  std::size_t width() const { return width_; }
  const Word* record(Monomial m) const { return &records_[m * words_]; }

  std::uint32_t column(Monomial m) const { return static_cast<std::uint32_t>(*record(m)); }
  /// Weighted, and without the shift of the column.
  std::int64_t degree(Monomial m) const { return degrees_[m]; }
  Exponent exponent(Monomial m, std::size_t i) const { return field(record(m), i); }
  Exponents exponents(Monomial m) const;
  /// Calls visit(variable, exponent) for each exponent that is not zero.
  template <class Visit>
  void for_each_power(const Word* record, Visit visit) const {
    const int shift = std::countr_zero(width_);
    for (std::size_t k = 0; k < words_; ++k) {
      for (Word bits = ((record[k] & fields_[k]) + fields_[k]) & guards_[k]; bits != 0; bits &= bits - 1) {
        const std::size_t bit = std::countr_zero(bits) + 1 - width_;
        visit((64 * k + bit - 32) >> shift,
              static_cast<Exponent>(record[k] >> bit & ((Word{1} << width_) - 1)));
      }
    }
  }
  /// If a divides b, the mask of a is a subset of the mask of b.
  Word divisor_mask(Monomial m) const;

  Monomial insert(std::span<const Exponent> exponents, std::uint32_t column);
  /// For a record of the present width. Its column is ignored.
  Monomial insert(const Word* factor);
  /// The same, but `missing` if it is new. Safe to call in parallel.
  Monomial find(const Word* factor) const;
  Monomial product(Monomial factor, Monomial m);
  /// A monomial of a table with the same layout.
  Monomial insert(const MonomialTable& source, Monomial m);
  /// The products of a factor of this degree with monomials of a table with the same layout. Returns false if
  /// one needs wider fields.
  bool insert_products(const Word* factor, std::int64_t degree, const MonomialTable& source,
                       std::span<const Monomial> monomials, Monomial* products);
  /// Those that the table holds already, and `missing` for the others. Safe to call in parallel.
  void find_products(const Word* factor, const MonomialTable& source, std::span<const Monomial> monomials,
                     Monomial* products) const;
  /// Doubles the width of the fields.
  void widen();
  /// b / a, where a divides b. It is a factor if the columns agree, and keeps that of b if a is a factor.
  Monomial quotient(Monomial b, Monomial a);
  Monomial lcm(Monomial a, Monomial b);
  /// The factor that holds the exponents of m at these variables.
  Monomial part(Monomial m, std::span<const std::size_t> variables);

  /// Whether a has the lower exponent at the last variable in which two factors differ.
  bool ends_lower(Monomial a, Monomial b) const {
    std::size_t k = words_ - 1;
    while (k > 0 && record(a)[k] == record(b)[k]) --k;
    return record(a)[k] < record(b)[k];
  }

  /// These four ignore the column.
  bool divides(const Word* a, const Word* b) const {
    for (std::size_t k = 0; k < words_; ++k) {
      if ((((b[k] | guards_[k]) - (a[k] & fields_[k])) & guards_[k]) != guards_[k]) return false;
    }
    return true;
  }
  bool divides(Monomial a, Monomial b) const { return divides(record(a), record(b)); }
  bool coprime(Monomial a, Monomial b) const;
  bool is_lcm(Monomial m, Monomial a, Monomial b) const;
  /// Writes the record of the least common multiple, with the column of a.
  void lcm(Monomial a, Monomial b, Word* result) const {
    for (std::size_t k = 0; k < words_; ++k) result[k] = lcm_word(a, b, k);
  }
  /// A bit for each variable in which b exceeds a, some bits standing for several. With `by_one`, whether
  /// lcm(a, b) is a times a variable.
  Word excess(Monomial a, Monomial b, bool& by_one) const {
    Word bits = 0;
    Word ones = 0;
    std::size_t words = 0;
    for (std::size_t k = 0; k < words_; ++k) {
      const Word quotient = lcm_word(a, b, k) - record(a)[k];
      bits |= ((quotient + fields_[k]) & guards_[k]) >> (k & (width_ - 1));
      ones |= quotient;
      words += quotient != 0 ? 1 : 0;
    }
    by_one = words == 1 && (ones & (ones - 1)) == 0 && (std::countr_zero(ones) & (width_ - 1)) == 0 &&
             words_ <= width_;
    return bits;
  }

 private:
  Exponent field(const Word* record, std::size_t i) const {
    const std::size_t bit = 32 + i * width_;
    return (record[bit / 64] >> (bit % 64)) & ((Word{1} << width_) - 1);
  }
  Word lcm_word(Monomial a, Monomial b, std::size_t k) const {
    const Word u = record(a)[k];
    const Word v = record(b)[k] & fields_[k];
    const Word a_larger = ((u | guards_[k]) - v) & guards_[k];
    const Word from_b = fields_[k] & ~(a_larger - (a_larger >> (width_ - 1)));
    return (u & ~from_b) | (v & from_b);
  }
  MonomialTable() = default;
  /// The slot that holds u + v, or the free one that it would get. Zero stands for any number of words.
  template <std::size_t fixed_words>
  std::size_t slot_of_product(const Word* u, const Word* v) const;
  /// Gives the record in `scratch_` this free slot.
  Monomial append(std::size_t slot, std::int64_t degree);
  /// The monomial whose record is in `scratch_`.
  Monomial intern();
  void lay_out(std::size_t width);
  void rehash(std::size_t bits);

  Weights weights_;
  /// The bits of a divisor mask for each variable.
  std::size_t levels_ = std::clamp<std::size_t>(64 / std::max<std::size_t>(variables(), 1), 1, 32);
  std::size_t width_ = 0;
  std::size_t words_ = 0;
  std::vector<Word> guards_;
  std::vector<Word> fields_;
  std::vector<Word> records_;
  std::vector<Word> scratch_;
  std::vector<std::int64_t> degrees_;
  std::vector<Monomial> slots_;
  std::size_t slot_bits_ = 0;
};

}  // namespace freyd::detail
