#pragma once

#include <functional>

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/denominator_set.hpp"
#include "freyd/rings/interface/algebras.hpp"

namespace freyd::detail {

/// The subring of an affine ring that some variables generate.
class Subring {
 public:
  /// Throws InvalidInput if they span no subalgebra.
  Subring(const Ring& R, const Names& names);

  const Ring& outer() const { return outer_; }
  /// The subalgebra of the ambient algebra, and its image in R as a ring of its own.
  const Ring& algebra() const { return algebra_; }
  const Ring& ring() const { return ring_; }
  const Names& names() const { return algebra_variables(algebra_); }

  std::optional<Element> express(const Element& a) const;
  Element embed(const Element& b) const;
  Submodule contract(const Submodule& I) const;

 private:
  Ring outer_;
  Ring ambient_;
  Ring algebra_;
  Ring ring_;
  /// Modulo the ideal of R, if it has one.
  std::function<Element(const Element&)> normal_form_;
};

/// A set of a subring as a set of the ring around it. `describe` names it, and `remake` builds it in the
/// opposite ring.
MultiplicativeSet extend_set(Subring B, MultiplicativeSet inner, std::string name,
                             std::function<MultiplicativeSet(const Ring&)> remake);

/// The monoid [x, dx] of a Weyl algebra, which has the saturation of the Euler set.
MultiplicativeSet position_and_derivation(const Ring& D, const std::string& position);

/// For the Euler set: those of its generators that may be right factors of a nonzero element.
std::vector<Element> euler_right_factors(const MultiplicativeSet& S, const Element& a);
/// Whether all elements of S are evidently central.
bool is_central_set(const MultiplicativeSet& S);

/// Whether a is a product of the generators. Throws Unsupported where no finite search decides it.
bool monoid_contains(const std::vector<Element>& generators, const Element& a);

/// The same elements in the opposite ring.
std::vector<Element> opposites(const std::vector<Element>& elements);

}  // namespace freyd::detail
