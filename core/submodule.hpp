#pragma once

#include <concepts>

#include "freyd/core/matrix.hpp"

namespace freyd {

/// The left submodule of a free module that the rows of a matrix span. An ideal has one column.
class Submodule {
 public:
  explicit Submodule(Matrix generators) : generators_(std::move(generators)) {}

  const Ring& ring() const { return generators_.ring(); }
  const Matrix& generators() const { return generators_; }
  /// The rank of the free module around it.
  std::size_t columns() const { return generators_.columns(); }

  /// Of a list that is not empty. It is a friend, so that the name alone still means the function of two.
  friend Submodule intersection(const std::vector<Submodule>& list);

 private:
  Matrix generators_;
};

inline Submodule span(const Matrix& A) { return Submodule(A); }
inline Matrix generators(const Submodule& N) { return N.generators(); }
Submodule ideal(const Ring& R, const ElementList& generators);
/// The submodule that N generates over a ring that was built on its ring.
Submodule base_change(const Submodule& N, const Ring& R);

bool contains(const Submodule& N, const Element& a);
/// Whether all rows of B lie in N.
bool contains(const Submodule& N, const Matrix& B);
bool operator<=(const Submodule& N, const Submodule& M);
bool operator==(const Submodule& N, const Submodule& M);
bool is_zero(const Submodule& N);
/// Whether N is the whole free module.
bool is_whole(const Submodule& N);

Submodule operator+(const Submodule& N, const Submodule& M);
/// The sums of products a·m, with a in the left ideal and m in the submodule.
Submodule operator*(const Submodule& I, const Submodule& M);
/// The submodule that a·N generates.
inline Submodule operator*(const Element& a, const Submodule& N) { return ideal(a.ring(), {a}) * N; }
/// The least two-sided ideal that holds J, as a left ideal.
Submodule two_sided_ideal(const Submodule& J);
Submodule power(const Submodule& I, std::int64_t exponent);
Submodule intersection(const Submodule& N, const Submodule& M);

/// N : q = {v : q·v ∈ N}, for a central q.
Submodule quotient(const Submodule& N, const Element& q);
/// N : I = {v : I·v ⊆ N}, for an ideal with central generators.
Submodule quotient(const Submodule& N, const Submodule& I);
/// The left ideal {r : r·b ∈ N for each row b of B}.
Submodule annihilator(const Matrix& B, const Submodule& N);

/// N : q^∞, the union of all N : q^k.
Submodule saturation(const Submodule& N, const Element& q);
Submodule saturation(const Submodule& N, const Submodule& I);
/// The least k with N : q^k = N : q^∞.
std::size_t saturation_index(const Submodule& N, const Element& q);
std::size_t saturation_index(const Submodule& N, const Submodule& I);

/// {v : r·v ∈ N for some r ≠ 0}, over a Noetherian domain.
Submodule torsion_closure(const Submodule& N);

std::string to_string(const Submodule& N);
std::ostream& operator<<(std::ostream& out, const Submodule& N);

namespace detail {

void require_ideal(const Submodule& I);
/// Text for the identity of a ring or set built from N: equal exactly for equal submodules.
std::string structure(const Submodule& N);

}  // namespace detail

/// The ideal that I generates in a ring that was built on its ring.
Submodule ideal(const Ring& R, const std::same_as<Submodule> auto& I) {
  detail::require_ideal(I);
  return base_change(I, R);
}
}  // namespace freyd
