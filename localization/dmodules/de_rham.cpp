#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/localization/bernstein_sato.hpp"
#include "freyd/localization/dmodules/restriction.hpp"
#include "freyd/rings/polynomial_ring.hpp"

// Oaku and Takayama, An algorithm for de Rham cohomology groups of the complement of an affine variety via
// D-module computation.

namespace freyd {
namespace {

using detail::Names;

/// Relations for K[x, 1/f] = D·f^a, over the Weyl algebra on the variables of f. The integer roots of the
/// Bernstein–Sato polynomial lie above −n (Saito, On microlocal b-function), and a is the least of them.
Submodule functions_on_complement(const Element& f) {
  const Ring& R = f.ring();
  const Names& x = detail::algebra_variables(R);
  Names fresh = detail::fresh_names(R, x.size() + 1);
  std::vector<detail::Rule> rules;
  for (std::size_t i = 0; i < x.size(); ++i) rules.push_back({x[i], fresh[i], R.one(), R.one()});
  const Submodule generic = power_annihilator({detail::transfer(f, detail::extension(R, fresh, rules))});
  const std::string s = fresh.back();
  fresh.pop_back();
  const Ring D = detail::extension(R, fresh, rules);
  for (long a = std::min(-1L, 1 - std::ssize(x));; ++a) {
    Submodule special = detail::transfer(substitute(generic, {{s, a}}), D);
    if (a == -1 || !is_whole(special + ideal(D, {detail::transfer(f, D)}))) return special;
  }
}

}  // namespace

std::vector<std::size_t> de_rham(const Element& f) {
  const Ring& R = f.ring();
  if (!detail::is_algebra(R) || !R->is_commutative())
    throw InvalidInput("de_rham needs an element of a polynomial ring, and " + to_string(R) + " is not one");
  if (detail::characteristic(R) != 0 || !detail::has_field_coefficients(R))
    throw Unsupported("de Rham cohomology needs a field of characteristic 0, and the coefficients are " +
                      to_string(detail::coefficients_of(R)));
  std::vector<std::size_t> dimensions(detail::algebra_variables(R).size() + 1);
  if (is_zero(f)) return dimensions;
  dimensions[0] = 1;
  // The variables that do not occur span a factor that is contractible.
  const Names x = detail::occurring_variables(f);
  if (x.empty()) return dimensions;
  const Ring P = detail::polynomials_like(R, x);
  const Element g = product(P, detail::distinct_factors(detail::transfer(f, P)));
  // With weights that make g homogeneous, the whole resolution is graded.
  const std::optional<Grading> grading = P->graded()->grading(scalar_matrix(g, 1));
  const Submodule M = functions_on_complement(g);
  const detail::Restriction integral(detail::WeylAlgebra::find(M.ring())->fourier_transform(x)(M),
                                     grading ? grading->variables : PositionWeights(x.size(), 1), true);
  // H^k is the homology in degree n − k. H^0 holds the constants, and needs no further step.
  const std::size_t n = x.size();
  const std::vector<Matrix> d = integral.complex(n);
  std::size_t outgoing = 0;
  for (std::size_t i = 0; i < n; ++i) {
    const std::size_t incoming = rank(d[i]);
    dimensions[n - i] = d[i].columns() - std::exchange(outgoing, incoming) - incoming;
  }
  return dimensions;
}

}  // namespace freyd
