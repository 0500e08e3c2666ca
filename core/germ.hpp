#pragma once

#include "freyd/core/count.hpp"
#include "freyd/core/hilbert_series.hpp"
#include "freyd/core/matrix.hpp"

namespace freyd::detail {

/// A module over a local ring, as one over a regular local ring Q of which that is a quotient. Its answers
/// cost what the germ costs, whatever lies far from the point.
class Germ {
 public:
  virtual ~Germ() = default;
  /// That of the associated graded module.
  virtual HilbertSeries series() const = 0;
  /// One that agrees with it below degree k.
  virtual HilbertSeries series_below(std::int64_t k) const = 0;
  virtual std::int64_t dimension() const = 0;
  /// Often cheaper than the series.
  virtual Integer multiplicity() const = 0;
  /// Often far cheaper than the dimension.
  virtual bool has_finite_length() const = 0;
  /// For a module that is not zero.
  virtual std::optional<std::int64_t> depth() const = 0;
  /// Numbers 0 to n, over Q.
  virtual std::optional<std::vector<std::size_t>> betti_numbers(std::size_t n) const = 0;
  /// Numbers 0 to n, over the ring with this germ.
  virtual std::optional<std::vector<std::size_t>> betti_numbers_over(const Germ& ring,
                                                                     std::size_t n) const = 0;
  /// False only for a free module over Q.
  virtual bool has_relations() const = 0;
  /// Whether it has as few relations over Q as its codimension allows, which makes it Cohen–Macaulay.
  virtual bool has_fewest_relations() const = 0;
  /// Initial forms up to this degree generate the relations of the tangent cone.
  virtual std::int64_t degree_of_cone() const = 0;
  /// True only if the two tangent cones meet in their vertex alone.
  virtual bool is_transversal_to(const Germ& other) const = 0;
  /// For the germ of a ring.
  bool is_regular() const { return series().numerator == std::map<std::int64_t, Integer>{{0, 1}}; }
  /// Homogeneous relations over a graded ring, which give this module and that ring at the origin.
  virtual std::optional<Matrix> graded_model(const Germ& ring) const = 0;
};

// For the cokernel of a matrix over a local ring, by its germ if it has one.

/// Null if the ring has none, or another route is forced.
std::shared_ptr<const Germ> cokernel_germ(const Matrix& A);
/// That of the associated graded module.
HilbertSeries cokernel_series(const Matrix& A);
/// One that agrees with it below degree k. Nothing if the ring has no germs.
std::optional<HilbertSeries> cokernel_series_below(const Matrix& A, std::int64_t k);
std::int64_t cokernel_multiplicity(const Matrix& A);
Count cokernel_length(const Matrix& A);
/// Throws Interrupted if it is too large.
std::int64_t to_count(const Integer& n);

}  // namespace freyd::detail
