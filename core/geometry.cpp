#include "freyd/core/geometry.hpp"

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/homological.hpp"

namespace freyd::detail {

const Geometry* find_geometry(const Ring& R) {
  if (R->residues() == nullptr && R->fractions() == nullptr) return shortcuts(R).geometry();
  const std::optional<Ring> below = R->base_ring();
  return below ? find_geometry(*below) : nullptr;
}

const Geometry& geometry(const Ring& R, const std::string& operation) {
  if (const Geometry* found = find_geometry(R)) return *found;
  throw Unsupported(operation + " needs a ring that is built from polynomials, and " + to_string(R) +
                    " is not");
}

bool is_without_denominators(const Ring& R) {
  return R->residues() != nullptr ? is_without_denominators(R->base_ring().value())
                                  : R->fractions() == nullptr;
}

Matrix relations_at_bottom(const Matrix& A) {
  const Ring& R = A.ring();
  if (R->residues() == nullptr && R->fractions() == nullptr) return A;
  struct Key {};
  return A.remember<Key, Matrix>([&] {
    return relations_at_bottom(R->residues() != nullptr ? R->residues()->preimage(A)
                                                        : R->fractions()->numerators(A));
  });
}

}  // namespace freyd::detail
