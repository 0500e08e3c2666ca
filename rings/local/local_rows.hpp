#pragma once

#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/local/determining_jet.hpp"
#include "freyd/rings/local/standard_basis.hpp"

// From rows over an affine ring to rows over a polynomial ring at the origin.

namespace freyd::detail {

/// What a Gröbner basis may cost and still count as cheap beside its input.
std::size_t modest_work(const Matrix& N);

/// As `shortest_ambient_rows`, for global questions, which profit from the basis of the ring if it is known.
Matrix ambient_rows(const Matrix& N);

/// True only for a maximal ideal of a polynomial ring over a field.
bool is_maximal(const Submodule& P);
/// Short rows that generate N + P^k·F.
Matrix with_power(const Matrix& N, const Submodule& P, std::size_t k);

/// Rows over a polynomial ring, and their span in a chart.
struct LocalRows {
  /// With `Determined::cone`, the basis may be that of a jet which spans something else.
  LocalRows(const Matrix& N, const std::shared_ptr<const Chart>& coordinates,
            Determined wanted = Determined::span);
  LocalRows(const Matrix& N, std::shared_ptr<const Chart> coordinates, std::optional<DeterminingJet> low);

  /// The degree at which the rows of the basis were cut.
  std::int64_t precision() const { return jet ? jet->precision : INT64_MAX; }
  /// The same rows, without a restriction of scalars. Nothing if the residue field has no such form.
  std::optional<Matrix> over_residue_field() const { return chart->over_residue_field(given, precision()); }
  /// Rows that agree with those of B modulo the span. Nothing if they cannot be moved.
  std::optional<Matrix> in_chart(const Matrix& B) const;

  Matrix given;
  std::shared_ptr<const Chart> chart;
  /// Set if the basis has only these terms.
  std::optional<DeterminingJet> jet;
  std::shared_ptr<const StandardBasis> shared_basis;
  const StandardBasis& basis = *shared_basis;
};

/// Null if P has no chart, or the rows cannot be moved. N remembers them.
std::shared_ptr<const LocalRows> local_rows(const Matrix& N, const Submodule& P,
                                            Determined wanted = Determined::span);
std::shared_ptr<const LocalRows> local_rows(const Matrix& N, const std::shared_ptr<const Chart>& chart,
                                            Determined wanted = Determined::span);
/// Whether `Chart::in_generators` suits them.
bool are_shorter_in_generators(const Matrix& N, const Submodule& P);
/// These rows, or if they are a shorter jet the one that is cut at degree k. Null if there is none.
std::shared_ptr<const LocalRows> with_precision(const std::shared_ptr<const LocalRows>& rows, std::int64_t k);

}  // namespace freyd::detail
