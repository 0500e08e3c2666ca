#pragma once

#include "freyd/rings/local/general_values.hpp"
#include "freyd/rings/local/residue_point.hpp"
#include "freyd/rings/local/triangular_set.hpp"

namespace freyd::detail {

/// Coordinates in which a prime P of a polynomial ring over a field is the origin.
///
/// A largest set of variables that is independent modulo P becomes parameters, which makes P maximal. Over
/// its residue field κ the point is rational, and is moved to the origin. A module over κ[x] may be written
/// as one over K[x] with [κ : K] times the generators, so that all lengths and Betti numbers gain that
/// factor.
class Chart {
 public:
  /// Null if the coefficients are no field, P is zero, or κ is inseparable over them. P remembers it.
  static std::shared_ptr<const Chart> at(const Submodule& P);
  /// For `at_origin` the coordinates are the generators of P, over which the ring is free of rank [κ : K].
  /// Null unless P is maximal and triangular, and scalars would be restricted in any case.
  static std::shared_ptr<const Chart> in_generators(const Submodule& P);

  std::uint64_t serial() const { return maximal_.generators().serial(); }
  std::size_t variables() const { return center_.size(); }
  /// [κ : K].
  std::size_t degree() const { return basis_.size(); }
  /// The factor that lengths gain in the chart.
  std::size_t copies() const;
  /// Whether no term of A has too long an expansion at the point.
  bool can_move(const Matrix& A) const;
  /// The same for its terms of low degree there.
  bool can_move_jets(const Matrix& A) const;
  /// About the work of the whole expansion, or 0 if that is short.
  std::size_t work_spared_by_jets(const Matrix& A) const;
  /// Rows over the polynomial ring, in the new coordinates and below a degree. Each gives `copies()` rows.
  Matrix at_origin(const Matrix& A, std::int64_t below = INT64_MAX) const;
  /// The same over κ itself, where that is a field of coefficients. Each gives one row.
  std::optional<Matrix> over_residue_field(const Matrix& A, std::int64_t below) const;
  /// The coordinates of a rational point, or nothing.
  const std::optional<std::vector<Element>>& point() const { return point_; }
  /// The same for a rational point, where all coefficients are kept as they are.
  Matrix translated(const Matrix& A, std::int64_t below = INT64_MAX) const;
  Matrix translated_back(const Matrix& A) const;

  Chart(const Submodule& maximal, bool closed_point,
        std::shared_ptr<const TriangularSet> coordinates = nullptr);

 private:
  const std::optional<RingMap>& residue_map() const;
  /// For rows in the variables and their copies.
  Matrix with_residues_evaluated(const Matrix& A) const;

  Ring ring_;
  Submodule maximal_;
  Lazy<std::optional<RingMap>> to_residue_point_;
  /// The standard monomials of P.
  std::vector<Exponents> basis_;
  std::shared_ptr<const TriangularSet> set_;
  std::optional<std::vector<Element>> point_;
  /// The point ξ. If it is not rational, it is the residue of a second copy of the variables.
  std::vector<Element> center_;
  std::optional<Matrix> residue_relations_;
  /// Where there are parameters, and results may rest on chance.
  std::optional<GeneralValues> values_;
};

}  // namespace freyd::detail
