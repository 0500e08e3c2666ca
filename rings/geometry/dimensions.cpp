#include "freyd/core/germ.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/algebra/subrings.hpp"
#include "freyd/rings/decomposition.hpp"
#include "freyd/rings/geometry/algebra_geometry.hpp"
#include "freyd/rings/interface/filtrations.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"

namespace freyd::detail {
namespace {

/// The Krull dimension of a polynomial ring modulo a prime.
std::int64_t dimension_at_prime(const Submodule& P) {
  const Algebra& S = algebra_of(P.ring());
  if (S.domain().is_field()) return growth_over(P, {});
  const Matrix constants = nonzero_rows(restrict_to(P, {}));
  if (constants.rows() > 0) return growth_over(transfer(P, residue_ring(S.normalized(constants(0, 0)))), {});
  return growth_over(transfer(P, with_coefficients(S, Domain(0))), {}) + 1;
}

/// The variables whose nonzero polynomials the ring inverts, if any. Its other denominators leave the
/// dimension of each component that survives them as it is.
std::optional<Names> rational_variables(const Ring& R) {
  const std::vector<MultiplicativeSet> sets = denominator_sets(R);
  std::optional<Names> names;
  for (const MultiplicativeSet& S : sets) {
    if (S->monoid_generators()) continue;
    const std::optional<SetDescription> set = S->set_description();
    if (set && set->kind == SetDescription::Kind::one_plus && !set->variables && sets.size() == 1) continue;
    if (!set || set->kind != SetDescription::Kind::nonzero || names)
      throw Unsupported("there is no algorithm for the Krull dimension over " + to_string(R));
    names = set->variables.value_or(algebra_variables(R));
  }
  return names;
}

Submodule over_coefficient_field(const Matrix& A, const std::string& operation) {
  if (!has_field_coefficients(A.ring()))
    throw InvalidInput(operation + " needs a field of coefficients, and " + to_string(A.ring()) +
                       " has the integers");
  // Denominators act bijectively on a module of finite dimension without torsion.
  return to_ambient(span(A));
}

}  // namespace

std::int64_t AlgebraGeometry::dimension(const Matrix& A) const {
  require_commutative(A.ring(), "the Krull dimension, unlike gelfand_kirillov_dimension,");
  const std::optional<Names> rational = rational_variables(A.ring());
  const Submodule N = to_ambient(span(A));
  if (!rational && has_field_coefficients(A.ring())) return growth_over(N, {});
  std::int64_t greatest = -1;
  for (const Submodule& P : minimal_primes(N)) {
    const std::int64_t lost =
        rational
            ? dimension_at_prime(span(transfer(restrict_to(P, *rational), subalgebra(P.ring(), *rational))))
            : 0;
    greatest = std::max(greatest, dimension_at_prime(P) - lost);
  }
  return greatest;
}

// The ambient ring is catenary, and localization keeps the heights of the primes that survive.
Count AlgebraGeometry::codimension(const Matrix& A) const {
  require_commutative(A.ring(), "the codimension");
  const Submodule N = to_ambient(span(A));
  const std::vector<Submodule> components = minimal_primes(to_ambient(ideal(A.ring(), {})));
  if (components.size() == 1 && has_field_coefficients(A.ring())) {
    const std::int64_t support = growth_over(N, {});
    return support < 0 ? infinity : dimension_at_prime(components[0]) - support;
  }
  Count least = infinity;
  for (const Submodule& P : minimal_primes(N)) {
    std::int64_t above = 0;
    for (const Submodule& Q : components) above = std::max(above, Q <= P ? dimension_at_prime(Q) : 0);
    least = std::min<Count>(least, above - dimension_at_prime(P));
  }
  return least;
}

Count AlgebraGeometry::length(const Matrix& A) const {
  require_commutative(A.ring(), "the length");
  const Submodule N = to_ambient(span(A));
  const bool is_finite_space = has_field_coefficients(A.ring()) && growth_over(N, {}) <= 0;
  if (!is_finite_space && dimension(A) > 0) return infinity;
  const std::vector<Submodule> primes = minimal_primes(N);
  std::int64_t total = 0;
  if (!is_finite_space) {
    for (const Submodule& P : primes) total += to_count(numerator(multiplicity(tangent_cone_series(N, P))));
    return total;
  }
  for (const Submodule& P : primes) total += dimension_over(P, {}).value();
  if (dimension_over(N, {}) == total) return std::ssize(primes);
  const std::vector<Submodule> components = primary_decomposition(N);
  total = 0;
  for (std::size_t k = 0; k < primes.size(); ++k)
    total += dimension_over(components[k], {}).value() / dimension_over(primes[k], {}).value();
  return total;
}

Count AlgebraGeometry::vector_dimension(const Matrix& A) const {
  const Submodule N = over_coefficient_field(A, "the dimension as a vector space");
  const Algebra& S = algebra_of(N.ring());
  return count_standard_monomials(S.basis(N.generators()).leading_monomials(), Weights(S.size(), 1),
                                  N.columns())
      .value_or(INT64_MAX);
}

Matrix AlgebraGeometry::basis(const Matrix& A) const {
  const Submodule N = over_coefficient_field(A, "a basis");
  const Algebra& S = algebra_of(N.ring());
  const Count size = vector_dimension(N.generators());
  if (!size.is_finite())
    throw InvalidInput("this module has no finite basis: its dimension as a vector space is infinite");
  require_modest_size(size.value());
  std::vector<LeadingMonomial> leads;
  for (const Terms& row : S.rows(S.canonical_generators(N.generators()).value())) {
    // Of equal monomials, that in the earlier column comes first.
    const std::size_t k = descending_terms(row, S.order())[0];
    leads.push_back({{row.monomial(k).begin(), row.monomial(k).end()}, row.columns[k]});
  }
  std::vector<SparseRow> rows;
  for (std::size_t column = 0; column < N.columns(); ++column) {
    std::vector<Exponents> monomials = standard_monomials(leads, S.size(), column);
    std::sort(monomials.begin(), monomials.end(),
              [&](const Exponents& a, const Exponents& b) { return S.order().less(a, b); });
    for (const Exponents& m : monomials) rows.push_back({{column, S.term({1}, m)}});
  }
  return base_change(Matrix(S.ring(), std::move(rows), N.columns()), A.ring());
}

std::int64_t AlgebraGeometry::gelfand_kirillov_dimension(const Matrix& A) const {
  const std::string operation = "the Gelfand-Kirillov dimension";
  affine_ambient(A.ring(), operation);
  return growth_over(over_coefficient_field(A, operation), {});
}

}  // namespace freyd::detail
