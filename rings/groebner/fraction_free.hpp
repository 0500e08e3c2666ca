#pragma once

#include "freyd/rings/groebner/machine.hpp"

// Exact elimination over Q. A row is a list of integers over one denominator, which spares the gcd that each
// operation on fractions takes.

namespace freyd::detail {

struct RationalRow {
  Indices columns;
  Coefficients entries{{}, Scalar(1)};
  std::size_t origin = 0;
};

/// Makes the numerators integers, over the least positive denominator.
void clear_denominators(Coefficients& row);

/// What the goal of the matrix asks for. The slots hold rows with cleared denominators.
std::vector<RationalRow> eliminate_fraction_free(const Elimination& matrix,
                                                 const std::vector<Coefficients>& slots);

/// Whether each row of the matrix reduces to zero by its reducers and these further ones.
bool reduces_all_rows(const Elimination& matrix, const std::vector<Coefficients>& slots,
                      const std::vector<RationalRow>& pivots);

}  // namespace freyd::detail
