#pragma once

#include <functional>

#include "freyd/core/capabilities.hpp"

// Work over R on behalf of its localization R_P at a prime.

namespace freyd::detail {

struct TriangularSet;

/// The cokernel of N at P, or null unless R is affine over a field and P is no zero ideal of a polynomial
/// ring. N remembers it. If it is moved to an origin, `simplified` gets its rows there.
std::shared_ptr<const Germ> germ_at(
    const Matrix& N, const Submodule& P,
    const std::function<Matrix(const Matrix&, const Submodule&)>& simplified = {});
/// A series that agrees with the one of that germ below degree k. Nothing unless those terms of N are few,
/// and the others are dear to move to the origin.
std::optional<HilbertSeries> series_of_jet_at(const Matrix& N, const Submodule& P, std::int64_t k);
/// Whether the rows of B lie in the span of N over R_P, if that can be told without a denominator.
std::optional<bool> spans_at(const Matrix& N, const Matrix& B, const Submodule& P);
/// True only if they do not. The work is bounded unless the cokernel may have finite length.
bool is_outside_at(const Matrix& N, const Matrix& B, const Submodule& P);
/// The same, by the truncations that this much work allows.
bool is_outside_in_low_degrees(const Matrix& N, const Matrix& B, const Submodule& P, std::size_t work);
/// The annihilator of the row b modulo N, or a part that `enough` accepts. The search takes turns with the
/// germ, and gives nothing if that shows b to lie outside N over R_P.
std::optional<Matrix> annihilator_at(const Matrix& b, const Matrix& N, const Submodule& P,
                                     const std::function<bool(const Matrix&)>& enough);
/// Fewer or shorter rows with the same span over R_P, or N itself if those are not worth their cost. Nothing
/// if a Gröbner basis comes first.
std::optional<Matrix> essential_rows_at(const Matrix& N, const Submodule& P);
/// The initial forms at a rational point P of all rows in the span, over the polynomial ring.
Submodule tangent_cone_at(const Matrix& N, const Submodule& P);
/// For rows over a polynomial ring: whether their Gröbner basis is cheap beside them.
bool has_easy_basis(const Matrix& N);
/// Whether a little work over R finds a Gröbner basis of N, or the rows of B in its span.
bool is_easy_globally(const Matrix& B, const Matrix& N);

/// Whether a polynomial lies in P, by its value. Nothing unless P is a rational point.
std::optional<bool> vanishes_at(const Element& f, const Submodule& P);

/// N over the polynomial ring, below the relations that its ring was given by, unless the Gröbner basis of
/// those is simpler. That basis reflects the far components, and hides a complete intersection.
Matrix shortest_ambient_rows(const Matrix& N);

/// About the number of terms that are still to be multiplied out of powers of x − c, in an affine ring.
double unexpanded_length(const Element& a);
double unexpanded_length(const Matrix& A);

/// Rows over a polynomial ring, as polynomials in generators of a prime P, such as x − c or x² − 2. The ring
/// is free over those and its remaining variables, so the rows have the same invariants, syzygies and lifts
/// at P as their expansions have at the origin.
class LocalCoordinates {
 public:
  /// For a prime of the ring or of a quotient. Nothing unless the rows are such polynomials, and simpler so.
  static std::optional<LocalCoordinates> of(const std::vector<Matrix>& matrices, const Submodule& P,
                                            ModelFor purpose);
  /// For A and then N, where only the span of N at P counts, and A modulo that. For finite colength, high
  /// terms need not be such polynomials.
  static std::optional<LocalCoordinates> modulo(const Matrix& A, const Matrix& N, const Submodule& P);
  Matrix back(const Matrix& A) const;

  std::vector<Matrix> moved;
  /// The variables that stand for the generators. The ring has no others, unless the rows need them.
  Submodule origin;

 private:
  LocalCoordinates(std::vector<Matrix> rows, Submodule prime, std::shared_ptr<const TriangularSet> set)
      : moved(std::move(rows)), origin(std::move(prime)), set_(std::move(set)) {}

  std::shared_ptr<const TriangularSet> set_;
};

/// Rows as low + factors·monomials. The factors vanish at the origin.
struct CornerSplit {
  Matrix low;
  Matrix factors;
  Matrix monomials;
};
/// Of N above B, with monomials in the span of N over R_P. Nothing unless P is the origin of a polynomial
/// ring, N has finite colength there, and its terms above the corner make a denominator hard to find.
std::optional<CornerSplit> split_at_corner(const Matrix& B, const Matrix& N, const Submodule& P);

/// True only if b does not lift along N over R_P. By Krull's theorem it then fails modulo some power of P,
/// and this tries the powers that are cheap beside the problem itself.
bool fails_modulo_power(const Matrix& b, const Matrix& N, const Submodule& P);

/// Much simpler rows with the span of N over R_P, if working modulo a power of P reveals such.
std::optional<Matrix> generators_from_truncation(const Matrix& N, const Submodule& P);

/// Rows that generate the syzygies of A modulo N over R_P. Nothing unless the global ones are hard, N has
/// finite colength there, and P is a rational point over its independent variables.
std::optional<Matrix> truncated_syzygies(const Matrix& A, const Matrix& N, const Submodule& P);

/// True only if A is a scalar matrix whose entry is no zero divisor on the cokernel of N over R_P. False if
/// the global syzygies are easy.
bool is_evidently_regular(const Matrix& A, const Matrix& N, const Submodule& P);

/// N + I^k·F, where k grows with the level, or nothing where that would be large. For a prime I it can be
/// closed at the complement.
std::optional<Submodule> truncated_at_level(const Submodule& N, const Submodule& I, std::size_t level,
                                            bool closed);

/// Columns that form a basis of the column space over the fraction field of a domain. Later ones are
/// preferred.
std::vector<std::size_t> pivot_columns(const Matrix& A);

/// The Hilbert series over the residue field at P of the associated graded module of F/N.
HilbertSeries tangent_cone_series(const Submodule& N, const Submodule& P);

}  // namespace freyd::detail
