#include "freyd/rings/algebra/subrings.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "freyd/core/parsing/text.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/elimination/order_change.hpp"
#include "freyd/rings/elimination/saturation.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"

namespace freyd::detail {
namespace {

/// Positive on the marked variables and zero on the others, and such that no relation raises the weight.
Weights elimination_weights(const Algebra& A, const Weights& marked) {
  if (A.relations().is_filtered_by(marked)) return marked;
  std::vector<Inequality> conditions = A.relations().inequalities(0);
  for (Inequality& condition : conditions)
    std::ranges::transform(condition.normal, marked, condition.normal.begin(), std::multiplies());
  if (std::optional<Weights> weights = feasible_weights(marked, conditions)) return *std::move(weights);
  throw Unsupported(
      "no admissible ordering eliminates these variables: the relations make the linear program for its "
      "weights infeasible");
}

Exponents masked(std::span<const Exponent> monomial, const Weights& marked) {
  Exponents result(monomial.size());
  for (std::size_t i = 0; i < result.size(); ++i) result[i] = marked[i] != 0 ? monomial[i] : 0;
  return result;
}

/// y^α·b has the leading coefficient σ^α(b) where the variables of b stand before y. This gives b back.
void move_to_the_right(std::vector<LeadingCoefficient>& leads, const Algebra& A, const Ring& B) {
  if (A.is_commutative()) return;
  for (const Twist& undo : twists(A.opposite(), B).value_or(std::vector<Twist>())) {
    const std::size_t y = A.index(undo.variable);
    std::set<bool> stands_before;
    for (const std::string& x : algebra_variables(B)) {
      if (undo.map(*B->variable(x)) != *B->variable(x)) stands_before.insert(A.index(x) < y);
    }
    if (stands_before.size() > 1)
      throw Unsupported("the variables that " + undo.variable + " moves must all stand on one side of it");
    if (!stands_before.contains(true)) continue;
    for (auto& [monomial, coefficient] : leads) {
      for (Exponent k = 0; k < monomial.exponents[y]; ++k)
        coefficient = transfer(undo.map(transfer(coefficient, B)), A.ring());
    }
  }
}

}  // namespace

Problem block_problem(const Submodule& N, const Names& subring, const OrderMatrix& order) {
  const Algebra& A = algebra_of(N.ring());
  const OrderMatrix outer = order.restricted(A.indicator(without(A.names(), subring)));
  const OrderMatrix blocks = outer.then(A.working_order().restricted(A.indicator(subring)));
  if (A.relations().violation(blocks) != nullptr) {
    throw Unsupported("no block ordering with the coefficients in " + bracketed(subring) +
                      " is admissible in " + A.name());
  }
  Problem problem = A.problem(N.generators(), blocks);
  problem.rows_before_column = outer.rows().size();
  return problem;
}

Problem elimination_problem(const Submodule& N, const Names& subring) {
  const Algebra& A = algebra_of(N.ring());
  const Weights outside = elimination_weights(A, A.indicator(without(A.names(), subring)));
  Problem problem = A.problem(N.generators(), A.working_order().refining(outside));
  if (A.is_commutative()) problem.order = OrderMatrix::graded(problem.weights).refining(outside);
  return problem;
}

Matrix restrict_to(const Submodule& N, const Names& subring) {
  const Algebra& A = algebra_of(N.ring());
  const Weights outside = A.indicator(without(A.names(), subring));
  if (std::ranges::count(outside, 1) == 0) return N.generators();
  const auto inside = [&](const LeadingMonomial& lead) {
    return weighted_degree(outside, lead.exponents) == 0;
  };
  const Basis direct(elimination_problem(N, subring));
  if (N.columns() == 1 && A.graded() != nullptr && N.generators().rows() >= A.size()) {
    const Names kept = without(A.names(), without(A.names(), subring));
    Weights degrees;
    for (const std::string& x : kept) degrees.push_back(direct.problem().weights[A.index(x)]);
    if (auto found = relations_by_order_change(N, A.named(kept), OrderMatrix::graded(degrees), direct)) {
      const Ring B = commutative_ring(A.domain(), kept);
      return transfer(algebra_of(B).from_rows(*std::move(found), 1), N.ring());
    }
  }
  return A.from_rows(direct.elements(inside), N.columns());
}

std::function<Element(const Element&)> eliminating_normal_form(const Submodule& J, const Names& subring) {
  return [basis = std::make_shared<const Basis>(elimination_problem(J, subring))](const Element& f) {
    const Algebra& A = algebra_of(f.ring());
    return A.from_terms(basis->normal_forms({A.terms(f)})[0]);
  };
}

// Each t_i commutes with the variables as f_i does, which makes t_i − f_i central (Levandovskyy, Intersection
// of ideals with non-commutative subalgebras). With a central t_i the ideal would be too big.
Submodule graph(const std::vector<Element>& f, const Submodule& N) {
  const Algebra& A = algebra_of(N.ring());
  const Names t = fresh_names(A.ring(), f.size());
  Blueprint plan = blueprint(A, joined(A.names(), t));
  Weights weights = A.weights();
  for (std::size_t i = 0; i < f.size(); ++i) {
    for (const std::string& name : A.is_commutative() ? Names() : A.names()) {
      const Element x = *A.variable(name);
      plan.rules.push_back({name, t[i], N.ring().one(), f[i] * x - x * f[i]});
    }
    const std::int64_t degree =
        is_zero(f[i]) ? 1 : weighted_degree(weights, A.leading_term(f[i], A.working_order()).second);
    weights.push_back(std::clamp<std::int64_t>(degree, 1, 1 << 16));
  }
  if (A.is_commutative()) plan.order = OrderMatrix::graded(weights);
  const Ring larger = make_algebra(std::move(plan));
  std::vector<Element> equations;
  for (std::size_t i = 0; i < f.size(); ++i)
    equations.push_back(*larger->variable(t[i]) - transfer(f[i], larger));
  return transfer(N, larger) +
         span(kronecker_product(identity_matrix(larger, N.columns()), column_matrix(larger, equations)));
}

Submodule relations_modulo(const std::vector<Element>& f, const Submodule& I, const Ring& source) {
  const Algebra& A = algebra_of(I.ring());
  if (A.graded() != nullptr && is_zero(I) && takes_route("relations", "lattice")) {
    if (std::optional<Submodule> toric = toric_relations(f, source)) return *std::move(toric);
  }
  const Names t = fresh_names(A.ring(), f.size());
  const Ring unnamed = commutative_ring(A.domain(), t);
  const Matrix found = transfer(restrict_to(graph(f, I), t), unnamed);
  return span(algebra_of(source).from_rows(algebra_of(unnamed).rows(found), 1));
}

std::vector<LeadingCoefficient> leading_coefficients(const Submodule& N, const Names& subring,
                                                     const Weights& first) {
  const Algebra& A = algebra_of(N.ring());
  const Weights inside = A.indicator(subring);
  const Weights outside = A.indicator(without(A.names(), subring));
  std::vector<LeadingCoefficient> result;
  for (const Terms& g : Basis(block_problem(N, subring, A.working_order().refining(first))).elements()) {
    const LeadingMonomial lead{masked(g.monomial(0), outside), g.columns[0]};
    Terms coefficient(A.size());
    coefficient.denominator = g.denominator;
    for (std::size_t k = 0;
         k < g.size() && g.columns[k] == lead.column && masked(g.monomial(k), outside) == lead.exponents;
         ++k) {
      coefficient.push(g.numerators[k], masked(g.monomial(k), inside));
    }
    result.push_back({lead, A.from_terms(coefficient)});
  }
  return result;
}

std::vector<LeadingMonomial> leading_monomials_over(const Submodule& N, const Names& subring) {
  const Algebra& A = algebra_of(N.ring());
  const Weights outside = A.indicator(without(A.names(), subring));
  std::vector<LeadingMonomial> leads =
      Basis(block_problem(N, subring, A.working_order())).leading_monomials();
  for (LeadingMonomial& lead : leads) lead.exponents = masked(lead.exponents, outside);
  return leads;
}

std::optional<std::vector<Twist>> twists(const Ring& algebra, const Ring& B) {
  const Algebra& A = algebra_of(algebra);
  const Names& inside = algebra_of(B).names();
  const Names others = without(A.names(), inside);
  const Weights outside = A.indicator(others);
  std::vector<Inequality> conditions = A.relations().inequalities(1);
  for (Inequality& condition : conditions)
    std::ranges::transform(condition.normal, outside, condition.normal.begin(), std::multiplies());
  std::erase_if(conditions,
                [&](const Inequality& condition) { return condition.normal == Weights(A.size()); });
  const std::optional<Weights> weights = feasible_weights(outside, conditions);
  if (!weights) return std::nullopt;
  const OrderMatrix order = A.working_order().refining(*weights);
  std::vector<Twist> result;
  for (const std::string& name : others) {
    const Element y = *A.variable(name);
    std::vector<Element> images;
    for (const std::string& x : inside) {
      // Right division of y·x by y, as far as the terms of top degree go.
      Element image = A.ring().zero();
      for (Element rest = y * *A.variable(x); !is_zero(rest);) {
        const auto [c, m] = A.leading_term(rest, order);
        if (weighted_degree(*weights, m) < (*weights)[A.index(name)]) break;
        const Element monomial = A.term({1}, masked(m, A.indicator(inside)));
        const Element b = A.term(c) / A.term(A.leading_term(monomial * y, order).first) * monomial;
        image = image + b;
        rest = rest - b * y;
      }
      images.push_back(transfer(image, B));
    }
    result.push_back({name, RingMap(B, B, images)});
  }
  return result;
}

std::vector<Submodule> coefficient_ideals(const Submodule& N, const Ring& B) {
  std::vector<LeadingCoefficient> leads = leading_coefficients(N, algebra_variables(B));
  move_to_the_right(leads, algebra_of(N.ring()), B);
  std::set<std::pair<std::size_t, Exponents>> seen;
  std::vector<LeadingMonomial> open;
  for (const LeadingCoefficient& lead : leads) {
    if (seen.emplace(lead.monomial.column, lead.monomial.exponents).second) open.push_back(lead.monomial);
  }
  std::map<std::string, Submodule> ideals;
  while (!open.empty()) {
    const LeadingMonomial m = open.back();
    open.pop_back();
    std::vector<Element> coefficients;
    for (const auto& [monomial, coefficient] : leads) {
      if (monomial.column == m.column && divides(monomial.exponents, m.exponents))
        coefficients.push_back(transfer(coefficient, B));
    }
    const Submodule L = ideal(B, coefficients);
    // The ideals only grow with m, so nothing lies above a whole one.
    if (is_whole(L)) continue;
    ideals.emplace(structure(L), L);
    for (const auto& [monomial, coefficient] : leads) {
      Exponents multiple = m.exponents;
      std::ranges::transform(multiple, monomial.exponents, multiple.begin(),
                             [](Exponent a, Exponent b) { return std::max(a, b); });
      if (monomial.column == m.column && seen.emplace(m.column, multiple).second)
        open.push_back({multiple, m.column});
    }
  }
  std::vector<Submodule> result;
  result.reserve(ideals.size());
  for (const auto& [text, L] : ideals) result.push_back(L);
  return result;
}

std::vector<Element> critical_factors(const std::vector<LeadingCoefficient>& leads) {
  std::vector<LeadingMonomial> covered;
  std::vector<Element> seen;
  std::vector<Element> factors;
  for (const auto& [lead, coefficient] : leads) {
    const auto covers = [&lead = lead](const LeadingMonomial& m) {
      return m.column == lead.column && divides(m.exponents, lead.exponents);
    };
    if (std::ranges::any_of(covered, covers)) continue;
    covered.push_back(lead);
    if (is_unit(coefficient) || std::ranges::count(seen, coefficient) > 0) continue;
    for (const Element& factor : distinct_factors(seen.emplace_back(coefficient)))
      add_distinct(factors, factor);
  }
  return factors;
}

std::vector<Element> critical_factors(const Submodule& N, const Names& subring) {
  return critical_factors(leading_coefficients(N, subring));
}

std::int64_t generic_degree(const std::vector<LeadingCoefficient>& leads, const Weights& outside) {
  std::vector<LeadingMonomial> monomials;
  monomials.reserve(leads.size());
  for (const LeadingCoefficient& lead : leads) monomials.push_back(lead.monomial);
  return count_standard_monomials(monomials, outside, 1).value();
}

Submodule saturation_by_factors(Submodule N, const std::vector<Element>& factors) {
  // Variables go together, since one often shows others to be regular.
  std::vector<Element> variables;
  std::vector<Element> others;
  for (const Element& h : factors)
    (algebra_of(h.ring()).graded() != nullptr && Algebra::value(h).numerator().length() == 1 ? variables
                                                                                             : others)
        .push_back(h);
  if (!variables.empty()) N = saturation(N, product(N.ring(), variables));
  for (const Element& h : others) N = saturation(N, h);
  return N;
}

Submodule central_rational_closure(const Submodule& N, const Names& subring) {
  return saturation_by_factors(N, critical_factors(N, subring));
}

}  // namespace freyd::detail
