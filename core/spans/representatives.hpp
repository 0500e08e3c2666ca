#pragma once

#include <functional>

#include "freyd/core/matrix.hpp"

// A construction that chooses generators, such as a kernel or a resolution, is a functor only if equal inputs
// lead to the same choice. So it starts from the representative of a row span.

namespace freyd::detail {

/// A matrix with the row span of A, and with the same entries for all such A: the ring's canonical
/// presentation, or else the first matrix with this span that an equal ring was asked about.
Matrix representative(const Matrix& A);

using MakeChoice = std::function<std::vector<Matrix>(const Matrix&)>;
/// That waits for the normal forms of a quotient ring, which a local ring on it may never need. While it
/// lacks them, this applies `make` to the first matrix with the span of A. Equal spans get the same result
/// ever after. Nothing if the span was not met that early.
std::optional<std::vector<Matrix>> early_choice(const Matrix& A, const MakeChoice& make);

/// Makes R and its opposite keep each other's choices, which outlive a ring in the results over the other.
void share_representatives_with_opposite(const Ring& R);

}  // namespace freyd::detail
