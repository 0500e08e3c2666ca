#pragma once

#include <map>

#include "freyd/core/hilbert_series.hpp"
#include "freyd/rings/groebner/problem.hpp"

// What can be read off a monomial ideal I once it is split along pivots p into I + p and I : p, until the
// generators of each part are coprime (Bigatti, Computation of Hilbert–Poincaré series).

namespace freyd::detail {

/// That of the series of the quotient, over the product of all 1 − t^weight.
std::map<std::int64_t, Integer> hilbert_numerator(std::vector<Exponents> generators, const Weights& weights);

/// The greatest degree of a monomial outside the ideal, which holds a power of each variable, or −1. The
/// search ends at the first degree that is enough.
std::int64_t highest_standard_degree(std::vector<Exponents> generators, const Weights& weights,
                                     std::int64_t enough);

}  // namespace freyd::detail
