#include "freyd/core/hilbert_series.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/geometry/algebra_geometry.hpp"
#include "freyd/rings/geometry/monomial_counts.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"

namespace freyd::detail {

std::map<Degree, Element> AlgebraGeometry::homogeneous_parts(const Element& a,
                                                             const VariableDegrees& weights) const {
  const Ring& R = a.ring();
  std::map<Degree, Element> parts;
  if (const Algebra* S = as_algebra(R)) {
    const Terms f = S->terms(a);
    for (std::size_t k = 0; k < f.size(); ++k) parts.try_emplace(multidegree(f.monomial(k), weights), a);
    if (parts.size() < 2) return parts;
    std::map<Degree, Terms> groups;
    for (std::size_t k = 0; k < f.size(); ++k)
      groups.try_emplace(multidegree(f.monomial(k), weights), f.variables)
          .first->second.push(f.numerators[k], f.monomial(k));
    for (auto& [degree, terms] : groups) {
      terms.denominator = f.denominator;
      parts.at(degree) = S->from_terms(terms);
    }
    return parts;
  }
  const auto [s, r] = R->residues() != nullptr
                          ? Fraction{R->base_ring()->one(), R->residues()->representative(a)}
                          : R->fractions()->left_fraction(a);
  const std::map<Degree, Element> top = homogeneous_parts(r, weights);
  if (top.empty()) return parts;
  const std::map<Degree, Element> bottom = homogeneous_parts(s, weights);
  if (bottom.size() > 1) throw Unsupported("the denominator " + to_string(s) + " is not homogeneous");
  for (const auto& [degree, part] : top) {
    const Element b = top.size() == 1 ? a : inverse(R->from_base(s)) * R->from_base(part);
    if (!is_zero(b)) parts.emplace(degree - bottom.begin()->first, b);
  }
  return parts;
}

void AlgebraGeometry::require_grading(const Ring& R, const VariableDegrees& weights) const {
  const auto refuse = [&](const std::string& what) {
    throw InvalidInput("these weights do not grade " + to_string(R) + ": " + what + " is not homogeneous");
  };
  const Algebra& S = ambient(R, {});
  if (is_algebra(R)) {
    for (const Relation& r : S.relations().list()) {
      for (std::size_t k = 0; k < r.tail.size(); ++k) {
        if (multidegree(r.tail.monomial(k), weights) !=
            weights.variables[r.earlier] + weights.variables[r.later])
          refuse("the relation for " + S.names()[r.later] + "*" + S.names()[r.earlier]);
      }
    }
    return;
  }
  require_grading(R->base_ring().value(), weights);
  if (const Residues* residues = R->residues()) {
    for (const Element& g : entries(residues->modulus().generators())) {
      const std::map<Degree, Element> parts = homogeneous_parts(g, weights);
      for (const auto& [degree, part] : parts) {
        if (parts.size() > 1 && !contains(residues->modulus(), part)) refuse("the relation " + to_string(g));
      }
    }
    return;
  }
  const MultiplicativeSet& denominators = R->fractions()->denominators();
  const std::optional<SetDescription> set = denominators->set_description();
  if (!set) throw Unsupported("it is not known whether " + to_string(denominators) + " is homogeneous");
  if (set->kind == SetDescription::Kind::powers) {
    for (const Element& s : set->generators) {
      if (homogeneous_parts(s, weights).size() > 1) refuse("the denominator " + to_string(s));
    }
  } else if (set->kind != SetDescription::Kind::euler) {
    for (const std::string& x :
         set->variables && set->kind != SetDescription::Kind::monic ? *set->variables : S.names()) {
      if (weights.variables[S.index(x)] != weights.zero) refuse("the set " + to_string(denominators));
    }
  }
}

bool AlgebraGeometry::is_positive(const VariableDegrees& weights) const {
  return positive_function(weights).has_value();
}

HilbertSeries AlgebraGeometry::hilbert_series(const Matrix& A, const Grading& grading) const {
  if (!has_field_coefficients(A.ring())) throw InvalidInput("a Hilbert series needs a field of coefficients");
  const Matrix B = relations_at_bottom(A);
  return standard_monomial_series(algebra_of(B.ring()).basis(B).leading_monomials(), grading.variables,
                                  grading.columns);
}

Count AlgebraGeometry::hilbert_function(const Matrix& A, const VariableDegrees& weights,
                                        const std::vector<Degree>& columns, const Degree& d) const {
  if (!has_field_coefficients(A.ring()))
    throw InvalidInput("a Hilbert function needs a field of coefficients");
  Submodule N = span(relations_at_bottom(A));
  VariableDegrees all = weights;
  // Each inverse is one more variable.
  for (const MultiplicativeSet& S : denominator_sets(A.ring())) {
    if (!S->monoid_generators() || !A.ring()->is_commutative())
      throw Unsupported("there is no algorithm for the Hilbert function over " + to_string(A.ring()));
    const Element s = ambient_fraction(product(S.ring(), *S->monoid_generators())).numerator;
    if (is_zero(s)) return 0;
    all.variables.push_back(weights.zero - homogeneous_parts(s, weights).begin()->first);
    const Names name = fresh_names(N.ring(), 1);
    const Ring E = extension(N.ring(), name, {});
    N = transfer(N, E) + span(scalar_matrix(transfer(s, E) * *E->variable(name[0]) - E.one(), N.columns()));
  }
  return count_standard_monomials(algebra_of(N.ring()).basis(N.generators()).leading_monomials(), all,
                                  columns, d);
}

}  // namespace freyd::detail
