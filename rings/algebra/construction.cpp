#include "freyd/rings/algebra/construction.hpp"

#include <algorithm>
#include <numeric>

#include "freyd/core/formula.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/rings/algebra/ambient.hpp"

namespace freyd::detail {
namespace {

std::string pair_text(const Names& names, const Relation& r) {
  return names[r.later] + "*" + names[r.earlier];
}

std::shared_ptr<const Relations> make_relations(const Blueprint& plan) {
  std::vector<Relation> list;
  if (!plan.rules.empty()) {
    const Ring scratch = commutative_ring(plan.domain, plan.names);
    const Algebra& P = algebra_of(scratch);
    for (const Rule& rule : plan.rules) {
      const Element factor = transfer(rule.factor, scratch);
      if (!is_unit(factor)) {
        throw InvalidInput("in the relation for " + rule.later + "*" + rule.earlier +
                           ", the coefficient of " + rule.earlier + "*" + rule.later +
                           " must be a constant unit, and it is " + to_string(factor));
      }
      list.push_back({P.index(rule.earlier), P.index(rule.later), plan.domain.coefficient(P.terms(factor), 0),
                      P.terms(transfer(rule.tail, scratch))});
    }
  }
  return std::make_shared<const Relations>(plan.domain, plan.names.size(), std::move(list));
}

/// The preferred weights if reverse lexicographic order after them is admissible, and otherwise the solution
/// of a linear program, which has one whenever any ordering is admissible.
OrderMatrix admissible_order(const Relations& relations, const Names& names, const Weights& preferred) {
  OrderMatrix order = OrderMatrix::graded(preferred);
  if (relations.violation(order) == nullptr) return order;
  const Weights ones(names.size(), 1);
  if (const std::optional<Weights> weights = feasible_weights(ones, relations.inequalities(1)))
    return OrderMatrix::graded(*weights);
  // Find the first relation that cannot join those before it.
  std::vector<Inequality> conditions = relations.inequalities(1);
  auto culprit = relations.list().rbegin();
  for (; conditions.resize(conditions.size() - culprit->tail.size()), !feasible_weights(ones, conditions);)
    ++culprit;
  throw InvalidInput(
      "no admissible ordering exists: none makes the other terms of every relation smaller than its product, "
      "and the "
      "conflict starts at the relation for " +
      pair_text(names, *culprit));
}

}  // namespace

Ring make_algebra(Blueprint plan) {
  const std::size_t n = plan.names.size();
  std::shared_ptr<const Relations> relations = make_relations(plan);
  OrderMatrix working =
      admissible_order(*relations, plan.names, plan.order ? plan.order->degree_weights(n) : Weights(n, 1));
  if (const Relation* r = plan.order ? relations->violation(*plan.order) : nullptr) {
    throw InvalidInput("the ordering is not admissible: the relation for " + pair_text(plan.names, *r) +
                       " has a term above that product");
  }
  const bool is_integer_ring = n == 0 && !plan.domain.is_field();
  OrderMatrix order = plan.order.value_or(working);
  Algebra::Data data{std::move(plan.domain), std::move(plan.names), std::move(relations), std::move(order),
                     std::move(working),     std::move(plan.name),  std::move(plan.base), plan.reversed};
  return is_integer_ring ? make_integer_ring(std::move(data)) : make_ring<Algebra>(std::move(data));
}

Blueprint blueprint(const Algebra& model, Names names) {
  Blueprint plan{model.domain(), std::move(names)};
  plan.reversed = model.is_reversed();
  for (const Relation& r : model.relations().list()) {
    Rule rule{model.names()[r.earlier], model.names()[r.later], model.term(r.factor),
              model.from_terms(r.tail)};
    if (without({rule.earlier, rule.later}, plan.names).empty()) plan.rules.push_back(std::move(rule));
  }
  return plan;
}

Ring commutative_ring(const Domain& domain, Names names) { return make_algebra({domain, std::move(names)}); }

Ring polynomials_like(const Ring& A, Names names) {
  return commutative_ring(algebra_of(A).domain(), std::move(names));
}

Ring coefficients_of(const Ring& R) { return coefficient_ring(ambient(R, {}).domain()); }

Ring extension(const Ring& A, const Names& names, const std::vector<Rule>& rules, const Weights& degrees) {
  Blueprint plan = blueprint(algebra_of(A), joined(algebra_variables(A), names));
  plan.rules.insert(plan.rules.end(), rules.begin(), rules.end());
  if (!degrees.empty()) plan.order = OrderMatrix::graded(degrees);
  return make_algebra(std::move(plan));
}

Ring with_parameters(const Ring& A, const Names& central) {
  return with_coefficients(algebra_of(A), algebra_of(A).domain().with_parameters(central));
}

Ring with_integer_coefficients(const Ring& A) { return with_coefficients(algebra_of(A), Domain::integers()); }

Ring subalgebra(const Ring& A, const Names& names) {
  const Algebra& algebra = algebra_of(A);
  const Weights inside = algebra.indicator(names);
  Blueprint plan = blueprint(algebra, without(algebra.names(), without(algebra.names(), names)));
  for (const Rule& rule : plan.rules) {
    const Exponents degrees = algebra.degrees(rule.tail);
    for (std::size_t i = 0; i < degrees.size(); ++i) {
      if (degrees[i] == 0 || inside[i] == 1) continue;
      throw InvalidInput("the variables " + bracketed(names) + " span no subalgebra: " + rule.later + "*" +
                         rule.earlier + " involves " + algebra.names()[i]);
    }
  }
  return make_algebra(std::move(plan));
}

Ring with_coefficients(const Algebra& algebra, Domain domain) {
  Blueprint plan = blueprint(algebra, without(algebra.names(), domain.parameters()));
  plan.domain = std::move(domain);
  return make_algebra(std::move(plan));
}

Ring residue_ring(const Element& p) {
  const Number n = Algebra::value(p).numerator().leading_coefficient();
  if (fmpz_bits(n.top()) > 63)
    throw Unsupported("this needs the field with " + to_string(n) +
                      " elements, and primes must lie below 2^63");
  return with_coefficients(algebra_of(p.ring()), Domain(fmpz_get_ui(n.top())));
}

Matrix integral_multiples(const Matrix& A, const Ring& target) {
  const Algebra& source = algebra_of(A.ring());
  std::vector<Terms> rows = source.rows(A);
  for (Terms& row : rows) {
    Number common = 1;
    for (const Scalar& a : row.numerators) {
      if (a.function && source.domain().characteristic() == 0)
        common = gcd(common, a.function->numerator().content());
      if (!a.function) common = gcd(common, a.number);
    }
    row.denominator = common;
  }
  return transfer(source.from_rows(std::move(rows), A.columns()), target);
}

Names fresh_names(const Ring& A, std::size_t count) {
  Names names;
  for (std::size_t k = 0; names.size() < count; ++k) {
    std::string name = "@" + std::to_string(k);
    if (!A->variable(name)) names.push_back(std::move(name));
  }
  return names;
}

Ring coefficient_ring(Domain domain, std::optional<Ring> base) {
  if (!base && domain.is_field()) base = coefficient_ring(Domain::integers());
  return make_algebra({std::move(domain), {}, {}, {}, {}, std::move(base)});
}

const Domain& require_coefficients(const Ring& K) {
  const Algebra* algebra = as_algebra(K);
  if (algebra != nullptr && algebra->size() == 0) return algebra->domain();
  throw InvalidInput("the coefficients must be QQ, ZZ, GF, field_extension or rational_functions, and " +
                     to_string(K) + " is none of them");
}

void require_names(const Names& names) {
  for (const std::string& name : names) {
    if (!is_name(name)) throw InvalidInput("\"" + name + "\" cannot name a variable");
  }
}

std::optional<Ring> Algebra::base_ring() const {
  return data_.base || size() == 0 ? data_.base : coefficient_ring(domain());
}

// Listing the variables backwards keeps standard monomials standard.
Ring Algebra::opposite() const {
  if (is_commutative()) return ring();
  return opposite_.get([&] {
    Blueprint plan = blueprint(*this, {names().rbegin(), names().rend()});
    for (Rule& rule : plan.rules) std::swap(rule.earlier, rule.later);
    std::vector<std::size_t> backwards(size());
    std::iota(backwards.rbegin(), backwards.rend(), 0);
    Data data{domain(),     plan.names,    make_relations(plan), {}, {}, opposite_name(name()),
              std::nullopt, !is_reversed()};
    data.order.append(order(), backwards);
    data.working_order.append(working_order(), backwards);
    if (data_.base) data.base = freyd::opposite(*data_.base);
    return make_ring<Algebra>(std::move(data));
  });
}

Element Algebra::to_opposite(const Element& a) const { return transfer(a, opposite()); }

}  // namespace freyd::detail
