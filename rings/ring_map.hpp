#pragma once

#include "freyd/core/submodule.hpp"

namespace freyd {

/// A homomorphism from a polynomial ring, a G-algebra, or a quotient or localization of one. It fixes the
/// coefficients, of which the target may have more.
class RingMap {
 public:
  /// There is one image for each variable. Throws InvalidInput if they break a relation of the source, or
  /// send a denominator to no unit, and Unsupported if that stays open.
  RingMap(Ring source, Ring target, const ElementList& images);

  const Ring& source() const { return source_; }
  const Ring& target() const { return target_; }
  const std::vector<Element>& images() const { return images_; }

  Element operator()(const Element& a) const;
  Matrix operator()(const Matrix& A) const;
  /// The submodule that the image generates.
  Submodule operator()(const Submodule& N) const { return span((*this)(N.generators())); }

 private:
  /// For an element of the source, or of a ring that it was built on.
  Element substitute(const Element& a) const;
  /// That the map is defined on such a ring.
  void check(const Ring& R) const;

  Ring source_;
  Ring target_;
  std::vector<Element> images_;
};

inline RingMap ring_map(const Ring& source, const Ring& target, const ElementList& images) {
  return {source, target, images};
}

inline Element apply(const RingMap& f, const ElementLike& a) { return f(a.in(f.source())); }
inline Matrix apply(const RingMap& f, const Matrix& A) { return f(A); }
inline Submodule apply(const RingMap& f, const Submodule& N) { return f(N); }

inline bool operator==(const RingMap& f, const RingMap& g) {
  return f.source() == g.source() && f.target() == g.target() && f.images() == g.images();
}

/// Variables, each with what replaces it.
using Substitution = std::vector<std::pair<std::string, ElementLike>>;

/// All variables are replaced at once, and the ring stays. That must define a ring map, except that a
/// fraction of polynomials needs only its own denominator to stay a unit.
Element substitute(const Element& a, const Substitution& values);
Matrix substitute(const Matrix& A, const Substitution& values);
Submodule substitute(const Submodule& N, const Substitution& values);

/// The preimage of a left ideal, for a commutative source (Hoffmann and Levandovskyy, Constructive
/// arithmetics in Ore localizations enjoying enough commutativity, algorithm 1).
Submodule preimage(const RingMap& f, const Submodule& I);
Submodule kernel(const RingMap& f);

std::string to_string(const RingMap& f);

}  // namespace freyd
