#pragma once

#include "freyd/core/submodule.hpp"

namespace freyd {

/// A homomorphism from a polynomial ring, a G-algebra or a quotient of one, which fixes the coefficients.
class RingMap {
 public:
  /// There is one image for each variable. Throws InvalidInput if they break a relation of the source.
  RingMap(Ring source, Ring target, const ElementList& images);

  const Ring& source() const { return source_; }
  const Ring& target() const { return target_; }
  const std::vector<Element>& images() const { return images_; }

  Element operator()(const Element& a) const;
  Matrix operator()(const Matrix& A) const;
  /// The submodule that the image generates.
  Submodule operator()(const Submodule& N) const { return span((*this)(N.generators())); }

 private:
  Element substitute(const Element& representative) const;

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

/// The preimage of a left ideal, for a commutative source (Hoffmann and Levandovskyy, Constructive
/// arithmetics in Ore localizations enjoying enough commutativity, algorithm 1).
Submodule preimage(const RingMap& f, const Submodule& I);
Submodule kernel(const RingMap& f);

std::string to_string(const RingMap& f);

}  // namespace freyd
