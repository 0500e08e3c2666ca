#pragma once

#include <cstdint>
#include <span>
#include <vector>

// Power series over a small prime field that are combinations of earlier ones. Their forms are computed when
// they are first needed, so no precision is chosen in advance.

namespace freyd::detail {

/// Exponents as digits whose top bits stay clear, so that a product is an addition.
using PackedMonomial = std::uint64_t;

struct PackedTerm {
  PackedMonomial monomial;
  std::uint32_t coefficient;
};
using PackedForm = std::vector<PackedTerm>;

/// Adds up terms. Those that are multiples of certain powers of the variables count as zero.
class FormSum {
 public:
  /// A monomial vanishes if adding the offset sets one of the guards.
  FormSum(std::uint32_t prime, PackedMonomial offset, PackedMonomial guards);

  void add(std::span<const PackedTerm> form, const PackedTerm& factor);
  /// Even if it vanishes.
  void add(const PackedTerm& term) { at(term.monomial) += term.coefficient; }
  /// Removes the term with the least digits. Its coefficient is 0 if none is left. Until then, all terms that
  /// are added must have greater ones.
  PackedTerm take_first();
  /// Removes all terms, in no order.
  PackedForm take_all();
  /// The terms that were ever offered.
  std::size_t work() const { return work_; }

 private:
  struct Cell {
    PackedMonomial monomial = vacant;
    std::uint64_t sum = 0;
  };
  static constexpr PackedMonomial vacant = UINT64_MAX;

  std::size_t place_of(PackedMonomial m) const;
  std::uint64_t& at(PackedMonomial m);
  void grow();

  std::uint32_t prime_;
  PackedMonomial offset_;
  PackedMonomial guards_;
  int bits_ = 8;
  std::vector<Cell> cells_;
  std::vector<std::uint32_t> used_;
  /// So many of those have entered the heap.
  std::size_t queued_ = 0;
  std::vector<PackedMonomial> heap_;
  std::size_t work_ = 0;
};

class LazySeries {
 public:
  /// factor·series, which starts in this degree.
  struct Summand {
    std::uint32_t series;
    std::int32_t order;
    PackedTerm factor;
  };
  using Combination = std::vector<Summand>;

  /// A polynomial, by its forms from this order on. Returns its number.
  std::uint32_t add(std::int64_t order, std::vector<PackedForm> forms);
  /// The part of a combination from this order on, where it has the given form.
  std::uint32_t add(std::int64_t order, PackedForm first, Combination definition);

  const PackedForm& first_form(std::uint32_t series) const { return list_[series].forms[0]; }
  /// Drops the summands that end in this degree or before.
  void drop_spent(Combination& combination, std::int64_t degree) const;

  /// Notes that this form is wanted.
  void ask(const Combination& combination, std::int64_t degree);
  /// Computes all forms that those depend on. The sum is empty before and after.
  void compute(FormSum& sum);
  /// Adds a form whose parts have been computed.
  void add_form(const Combination& combination, std::int64_t degree, FormSum& sum);

  /// The summands that were visited, and the terms that are stored.
  std::size_t work() const { return work_; }

 private:
  struct Series {
    std::int64_t order;
    std::size_t wanted;
    std::vector<PackedForm> forms;
    /// The summands that reach beyond those forms.
    Combination definition;
  };

  std::vector<Series> list_;
  std::size_t work_ = 0;
};

}  // namespace freyd::detail
