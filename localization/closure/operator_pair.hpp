#pragma once

#include "freyd/rings/interface/algebras.hpp"
#include "freyd/rings/ring_map.hpp"

namespace freyd::detail {

/// Two variables with y·x = q·x·y + h·y + d for constants q, h and d, which all other variables commute with.
/// So the algebra is C ⊗ K⟨x, y⟩.
struct OperatorPair {
  /// The algebra C[x]⟨y⟩, in which x and y are the last variables.
  static OperatorPair over(const Ring& C, const Names& names, const Element& q, const Element& h,
                           const Element& d);

  Element position() const { return *ring->variable(x); }
  Element operation() const { return *ring->variable(y); }
  /// The variables of C.
  Names others() const { return without(algebra_variables(ring), {x, y}); }
  /// For h = 0: each term c·x^a·y^b written as c·x^(a−m)·P(θ)·y^(b−m), where θ = x·y and m = min(a, b), and
  /// then sent to c·`power_base`^(a−m)·P(`theta`), in an algebra that holds C.
  Matrix through_euler_operator(const Matrix& A, const Element& power_base, const Element& theta) const;

  Ring ring;
  std::string x;
  std::string y;
  Element q;
  Element h;
  Element d;
};

/// An isomorphism onto such an algebra, in which h or d is 0, and h is 0 unless q is 1.
struct PairModel {
  /// For an algebra over a field. In a Weyl pair, x + `offset` becomes the position.
  static std::optional<PairModel> find(const Ring& A, const std::string& x, const Element& offset);

  OperatorPair pair;
  RingMap forth;
  RingMap back;
};

}  // namespace freyd::detail
