#pragma once

#include "freyd/core/ring.hpp"

namespace freyd::detail {

/// All factorizations into monic irreducible elements, if the algebra is one of Weyl or q-Weyl pairs and
/// central variables over a field, and the element is homogeneous for the weights (−1, 1) of each pair.
std::optional<std::vector<std::vector<Element>>> graded_factorizations(const Element& a);

}  // namespace freyd::detail
