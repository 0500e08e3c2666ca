#pragma once

#include <functional>

#include "freyd/core/matrix.hpp"

// A quotient ring may put off its normal forms, and with them the identity of all rings that are built on it.

namespace freyd::detail {

bool lacks_normal_forms(const Ring& R);
void find_normal_forms(const Ring& R);
/// Without what A may remember from before them, which would lead to other choices than an equal matrix gets.
Matrix afresh(const Matrix& A);
/// True only for equal rings. It needs no identity.
bool are_evidently_equal(const Ring& R, const Ring& S);
/// The value that an equal ring holds, or a new one. A ring needs no identity for that until another one that
/// might be equal asks.
std::shared_ptr<void> shared_by_equal_rings(const Ring& R,
                                            const std::function<std::shared_ptr<void>()>& make);

}  // namespace freyd::detail
