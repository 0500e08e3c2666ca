#pragma once

#include "freyd/rings/algebra/algebra.hpp"

namespace freyd::detail {

class StandardBasis;

/// Finds short generators of a span N at the origin, which units, far components or multiples of each other
/// have made long. It tries their factors, their low terms, and the reduced standard basis, which depends on
/// the germ alone and for a graded one is polynomial.
class SimpleRows {
 public:
  SimpleRows();
  ~SimpleRows();

  /// It needs no truncation, but may change the coordinates.
  void straighten(const Matrix& N, std::size_t copies, std::size_t work);
  /// With a truncation of N that may have all leading monomials.
  void search(const Matrix& N, std::size_t copies, const Basis& truncation, std::size_t work);
  /// Those generators, or null.
  const StandardBasis* confirmed() const { return verdict_ == true ? guess_.get() : nullptr; }
  bool keeps_coordinates() const { return keeps_coordinates_; }

 private:
  void try_factors(const Matrix& N, std::size_t work);
  void try_jets(const Matrix& N, std::size_t copies, std::size_t limit);
  void try_division(const Matrix& N, std::size_t copies, std::size_t limit);
  void guess(const Matrix& N, std::size_t copies, const Basis& truncation);

  /// The level of the truncation that was read last.
  std::int64_t level_ = 0;
  /// The work past which the jets are tried again.
  std::size_t jets_work_ = 0;
  std::size_t straightening_work_ = 0;
  bool keeps_coordinates_ = true;
  bool tried_factors_ = false;
  std::unique_ptr<StandardBasis> guess_;
  std::optional<bool> verdict_;
};

}  // namespace freyd::detail
