#include "freyd/localization/singularities.hpp"

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/germ.hpp"
#include "freyd/rings/interface/algebras.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/polynomial_ring.hpp"

namespace freyd {
namespace {

/// The prime of R, for a ring R_p with R affine over a field.
Submodule prime_of(const Ring& L, const std::string& invariant) {
  const std::optional<Submodule> P =
      L->fractions() != nullptr ? L->fractions()->denominators()->complementary_prime() : std::nullopt;
  if (P && detail::is_affine(P->ring()) && detail::has_field_coefficients(L)) return *P;
  throw InvalidInput(invariant + " needs a polynomial ring over a field, localized at a prime, and " +
                     to_string(L) + " is none: write localize(R, complement(R, [x, y]))");
}

Count jacobian_length(const Element& f, bool with_f, const std::string& invariant) {
  const Ring& L = f.ring();
  if (!detail::is_algebra(prime_of(L, invariant).ring()))
    throw InvalidInput(invariant + " needs a function on a smooth germ, and " + to_string(L) +
                       " comes from a quotient");
  const auto [s, r] = L->fractions()->left_fraction(f);
  std::vector<Element> generators;
  for (const std::string& x : detail::algebra_variables(L))
    generators.push_back(s * derivative(r, x) - r * derivative(s, x));
  if (with_f) generators.push_back(r);
  return detail::cokernel_length(base_change(column_matrix(r.ring(), generators), L));
}

}  // namespace

Submodule tangent_cone(const Submodule& N) {
  const Ring& L = N.ring();
  if (const Residues* residues = L->residues()) return tangent_cone(span(residues->preimage(N.generators())));
  const Submodule P = prime_of(L, "a tangent cone");
  return detail::tangent_cone_at(L->fractions()->numerators(N.generators()), P);
}

Count milnor_number(const Element& f) { return jacobian_length(f, false, "the Milnor number"); }
Count tjurina_number(const Element& f) { return jacobian_length(f, true, "the Tjurina number"); }

}  // namespace freyd
