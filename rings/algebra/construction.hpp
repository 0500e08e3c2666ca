#pragma once

#include "freyd/rings/algebra/algebra.hpp"

namespace freyd::detail {

/// What make_algebra needs. Without an ordering it takes degree reverse lexicographic order, with other
/// weights if the relations need them.
struct Blueprint {
  Domain domain;
  Names names;
  std::vector<Rule> rules = {};
  std::optional<OrderMatrix> order = {};
  std::string name = {};
  std::optional<Ring> base = {};
  bool reversed = false;
};

/// Throws InvalidInput if the ordering is not admissible, or none is. The caller vouches for non-degeneracy.
Ring make_algebra(Blueprint blueprint);

/// The algebra on these names with the coefficients of `model`, and its relations between them.
Blueprint blueprint(const Algebra& model, Names names);
/// The commutative polynomial ring on these names.
Ring commutative_ring(const Domain& domain, Names names);
/// The same variables and relations over other coefficients.
Ring with_coefficients(const Algebra& algebra, Domain domain);
/// F_p[x] for a prime number p in Z[x].
Ring residue_ring(const Element& p);
Ring coefficient_ring(Domain domain, std::optional<Ring> base = std::nullopt);
/// Z, with linear algebra by Hermite and Smith forms.
Ring make_integer_ring(Algebra::Data data);
/// An LLL-reduced basis for independent rows over Z.
Matrix short_lattice_basis(const Matrix& A);
/// Throws InvalidInput unless K is a ring of coefficients, with no variables.
const Domain& require_coefficients(const Ring& K);
void require_names(const Names& names);

}  // namespace freyd::detail
