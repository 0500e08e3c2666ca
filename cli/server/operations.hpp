#pragma once

#include "freyd/vocabulary/table.hpp"

// What homalg asks of a ring and the vocabulary has under no name, in homalg's conventions. Indices start
// at 1.

namespace freyd::cli {

using namespace vocabulary;

/// Shapes, entries and their positions.
void define_matrix_operations(Vocabulary& v);
/// Bases, reduction and syzygies, for rows and for columns.
void define_module_operations(Vocabulary& v);
/// Degrees, coefficients and monomials.
void define_polynomial_operations(Vocabulary& v);

/// The matrix with the same formulas over another ring. Variables that this lacks become 0.
Matrix carried(const Matrix& A, const Ring& R);
/// Without the entries that are zero, evidently or not.
Matrix without_zeros(const Matrix& A);
/// Whether the ring is graded with variables of degree 1, and some degrees of the columns make A homogeneous.
bool has_standard_grading(const Matrix& A);
/// Row by row the position of the last unit, in a column where the rows that were chosen before vanish.
std::vector<std::vector<std::size_t>> independent_units(const Matrix& A,
                                                        const std::vector<std::size_t>& excluded);

}  // namespace freyd::cli
