#pragma once

#include "freyd/rings/local/chart.hpp"
#include "freyd/rings/local/standard_basis.hpp"
#include "freyd/rings/local/triangular_set.hpp"

namespace freyd::detail {

/// It may give a shorter jet than was asked for, if there is no longer one.
using JetsBelow = std::function<std::optional<Jet>(std::int64_t)>;

/// The low terms of the nonzero rows of N in a chart. They have the tangent cone and the Betti numbers of N.
struct DeterminingJet {
  std::shared_ptr<const StandardBasis> basis;
  /// The degree at which they were cut.
  std::int64_t precision;
  /// As for finite colength.
  bool has_same_span;
  /// Those of any other degree, in the same coordinates.
  JetsBelow jets_below;
};

/// Nothing unless it is much cheaper than the whole expansion of N. N remembers it.
const std::optional<DeterminingJet>& determining_jet(const Matrix& N,
                                                     const std::shared_ptr<const Chart>& chart,
                                                     Determined wanted);
/// One that is a polynomial in the generators of the prime.
const std::optional<DeterminingJet>& determining_jet(const Matrix& N,
                                                     const std::shared_ptr<const TriangularSet>& set,
                                                     Determined wanted);

}  // namespace freyd::detail
