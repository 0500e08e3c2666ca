#pragma once

#include "freyd/rings/groebner/pair_set.hpp"
#include "freyd/rings/groebner/registers.hpp"

namespace freyd::detail {

/// Reduces a few forms of high degree in x, y and z over F_p, one at a time. Their matrix would hold a
/// multiple for every term that a reduction might meet, and most of those cancel. A term has its exponents of
/// z and y and its column as the digits of a code, so codes follow the order and a product is an addition.
class TernaryReduction {
 public:
  /// Whether a homogeneous problem has that kind, and not too many codes in this degree.
  static bool applies(Workspace& workspace, std::int64_t degree);
  explicit TernaryReduction(Workspace& workspace);

  /// For rows of this degree. The given reducers act on their leading terms. The columns are codes.
  std::vector<ValueRow<std::uint32_t>> remainders(std::span<const Multiple> rows,
                                                  std::span<const Multiple> reducers, const PairSet& basis,
                                                  std::int64_t degree);
  /// For the degree of the last call.
  Monomial monomial_at(std::uint32_t code);
  /// The entries of all reducers that the last call applied.
  std::size_t entries() const { return entries_; }

 private:
  struct Term {
    Exponent x, y, z;
    std::uint32_t column;
  };
  struct Reducer {
    Term lead;
    Slot slot;
  };
  /// The least exponent of y at which a reducer divides.
  struct Step {
    Exponent y = UINT32_MAX;
    Slot slot = 0;
  };
  struct Unmap {
    std::size_t bytes;
    void operator()(std::uint32_t* block) const;
  };

  void prepare(const PairSet& basis, std::int64_t degree);
  Term term(Monomial m) const;
  std::uint32_t code(Monomial m) const;
  std::uint32_t first_code(const Multiple& row) const;
  /// Those of the terms of a basis element, less that of the first.
  const Indices& offsets(Slot slot);
  void add(std::uint32_t start, std::span<const std::uint32_t> offsets, const std::uint32_t* entries,
           std::uint32_t factor);
  void add_tail(std::uint32_t lead, Slot slot, std::uint32_t factor);
  /// The terms must come by ascending code.
  std::optional<Slot> find_reducer(const Term& t);
  ValueRow<std::uint32_t> sweep();

  Workspace& workspace_;
  Registers<PrimeArithmetic<std::uint32_t>>& registers_;
  std::uint32_t columns_;
  /// That of the monomials, without the shift.
  Exponent degree_ = 0;
  /// The codes with one exponent of z.
  std::uint32_t stride_ = 0;
  /// By code. Few of its pages are ever touched, but calloc might clear them all.
  std::unique_ptr<std::uint32_t[], Unmap> sums_{nullptr, {0}};
  /// For each line of the sums, whether it may hold a term.
  std::vector<char> touched_;
  std::vector<Indices> offsets_;

  /// A few of the shortest reducers, which are tried first.
  std::vector<Reducer> short_;
  /// All of them by their exponent of z, and the staircases in x and y of those that a sweep has passed.
  std::vector<Reducer> by_z_;
  std::size_t passed_ = 0;
  std::vector<std::vector<Step>> staircases_;
  std::size_t entries_ = 0;
};

}  // namespace freyd::detail
