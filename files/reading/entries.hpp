#pragma once

#include "freyd/core/formula.hpp"
#include "freyd/core/matrix.hpp"

namespace freyd::detail {

/// The value of an entry, which may use GAP's Z(p) and ZmodnZObj(a, n). Throws InvalidInput if it was elided.
Element entry_value(const Expression::Pointer& entry, const Ring& R);

/// Whether Singular's gen(i) occurs.
bool is_vector(const Expression& e);
/// A sum of multiples of gen(i), or a list of the first entries, as a row with this many columns.
std::vector<Expression::Pointer> vector_entries(const Expression::Pointer& vector, std::size_t columns);

/// A number of rows or columns.
std::size_t natural_number(const Expression& e);

}  // namespace freyd::detail
