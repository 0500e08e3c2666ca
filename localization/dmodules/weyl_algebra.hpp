#pragma once

#include "freyd/core/computable_ring.hpp"
#include "freyd/localization/dmodules.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/ring_map.hpp"

namespace freyd::detail {

/// An algebra recognized by its relations as a Weyl algebra with central variables.
struct WeylAlgebra {
  static std::optional<WeylAlgebra> find(const Ring& R);
  /// Throws Unsupported, naming the operation and the condition that fails, unless R is a Weyl algebra over a
  /// field of characteristic 0.
  static WeylAlgebra require(const Ring& R, const std::string& operation);

  /// The algebra of the polynomials in f^s, which must have one central variable for each.
  static WeylAlgebra for_powers(const std::vector<Element>& f);

  /// Throws InvalidInput unless the name is that of a position.
  std::size_t pair_of(const std::string& position) const;
  void require_no_central_variables(const std::string& operation) const;
  /// Throws InvalidInput unless f is a nonzero polynomial in the positions.
  void require_polynomial(const Element& f) const;
  /// x ↦ −dx and dx ↦ x on these positions, or the inverse of that.
  RingMap fourier_transform(const Names& names, bool inverse = false) const;
  /// The partial derivative of a polynomial by the i-th position.
  Element derivative(const Element& f, std::size_t i) const { return partial_derivative(f, positions[i]); }
  /// The number of a variable among all of them.
  std::size_t place_of(const std::string& name) const;

  Ring ring;
  Names positions;
  Names operators;
  Names central;
  /// In the opposite of a Weyl algebra, x·dx = dx·x + 1. Its modules are studied after `transposed`.
  bool reversed = false;
};

/// Whether R is the opposite of a Weyl algebra.
bool is_opposite_weyl_algebra(const Ring& R);

/// The image under the isomorphism x ↦ x, dx ↦ −dx from a Weyl algebra onto its opposite, or back. Over a
/// commutative ring it is the identity.
Element transposed(const Element& a);
Submodule transposed(const Submodule& N);
std::vector<Element> transposed(const std::vector<Element>& elements);

}  // namespace freyd::detail
