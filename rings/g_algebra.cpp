#include "freyd/rings/g_algebra.hpp"

#include <algorithm>
#include <set>

#include "freyd/core/formula.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/rings/algebra/construction.hpp"

namespace freyd {
namespace {

using detail::Algebra;
using detail::Names;
using detail::Rule;
using Kind = Expression::Kind;

/// The first and last variable in a formula. Throws unless each product has its variables in order, since
/// the formula is read as if they commuted.
std::pair<std::ptrdiff_t, std::ptrdiff_t> require_standard(const Expression& e, const Names& names,
                                                           const std::string& text) {
  std::pair<std::ptrdiff_t, std::ptrdiff_t> range{std::ssize(names), -1};
  const std::ptrdiff_t own = std::ranges::find(names, e.text) - names.begin();
  if (e.kind == Kind::name && own < std::ssize(names)) return {own, own};
  for (const Expression::Pointer& operand : e.operands) {
    const auto [first, last] = require_standard(*operand, names, text);
    if ((e.kind == Kind::product && first < range.second) || (e.kind == Kind::power && first < last)) {
      throw InvalidInput("write " + text + " in standard monomials, with the variables in the order " +
                         detail::bracketed(names));
    }
    range = {std::min(range.first, first), std::max(range.second, last)};
  }
  return range;
}

Rule read_rule(const Commutation& relation, const Ring& scratch) {
  const Algebra& P = detail::algebra_of(scratch);
  for (const auto& [left, right] : {relation, Commutation{relation.right, relation.left}}) {
    const Expression::Pointer head = parse_expression(left);
    const auto is_variable = [&](const Expression::Pointer& e) {
      return e->kind == Kind::name && std::ranges::count(P.names(), e->text) > 0;
    };
    if (head->kind != Kind::product || head->operands.size() != 2 ||
        !std::ranges::all_of(head->operands, is_variable))
      continue;
    const std::string& later = head->operands[0]->text;
    const std::string& earlier = head->operands[1]->text;
    if (P.index(later) <= P.index(earlier)) continue;
    const Expression::Pointer body = parse_expression(right);
    require_standard(*body, P.names(), right);
    const Element value = evaluate(*body, scratch);
    const Element product = evaluate(*head, scratch);
    const detail::Terms terms = P.terms(value);
    Element factor = scratch.zero();
    for (std::size_t k = 0; k < terms.size(); ++k) {
      if (std::ranges::equal(terms.monomial(k), P.degrees(product)))
        factor = P.term(P.domain().coefficient(terms, k));
    }
    return {earlier, later, factor, value - factor * product};
  }
  throw InvalidInput("one side of " + relation.left + " == " + relation.right +
                     " must be a variable times one that is listed before it");
}

/// Standard monomials are a basis exactly if the relations give one value to each product z·y·x
/// (Levandovskyy).
void require_non_degenerate(const Ring& R) {
  const Algebra& A = detail::algebra_of(R);
  std::set<std::array<std::size_t, 3>> triples;
  for (const detail::Relation& r : A.relations().list()) {
    for (std::size_t third = 0; third < A.size(); ++third) {
      std::array<std::size_t, 3> triple{r.earlier, r.later, third};
      std::ranges::sort(triple);
      if (third != r.earlier && third != r.later) triples.insert(triple);
    }
  }
  for (const auto& [i, j, k] : triples) {
    check_interrupt();
    const Element defect = A.from_terms(A.relations().associator(i, j, k));
    if (is_zero(defect)) continue;
    throw InvalidInput("the non-degeneracy condition fails for " +
                       detail::bracketed(Names{A.names()[i], A.names()[j], A.names()[k]}) +
                       ": the two ways to reorder their product differ by " + to_string(defect));
  }
}

/// d·x = q·x·d + d^tail, with no last term if `tail` is negative.
Ring operator_algebra(const std::string& kind, const Ring& K, const Names& positions, const Names& operators,
                      const std::optional<ElementList>& q, const Names& central, int tail) {
  detail::Blueprint plan{detail::require_coefficients(K),
                         detail::joined(detail::joined(positions, operators), central)};
  detail::require_names(plan.names);
  if (positions.size() != operators.size())
    throw InvalidInput(kind + " needs one operator for each position");
  const std::vector<Element> factors = q ? q->in(K) : std::vector{K.one()};
  if (factors.size() != 1 && factors.size() != positions.size())
    throw InvalidInput(kind + " needs one q, or one for each position");
  const Ring scratch = detail::commutative_ring(plan.domain, plan.names);
  for (std::size_t i = 0; i < positions.size(); ++i) {
    plan.rules.push_back({positions[i], operators[i], factors[i % factors.size()],
                          tail < 0 ? scratch.zero() : power(*scratch->variable(operators[i]), tail)});
  }
  plan.name =
      kind + "(" + to_string(K) + ", " + detail::bracketed(positions) + ", " + detail::bracketed(operators);
  if (q) plan.name += ", " + (factors.size() == 1 ? to_string(factors[0]) : detail::bracketed(factors));
  plan.name += central.empty() ? ")" : ", central=" + detail::bracketed(central) + ")";
  plan.base = K;
  return detail::make_algebra(std::move(plan));
}

}  // namespace

Ring g_algebra(const Ring& K, const Names& variables, const std::vector<Commutation>& relations,
               const std::optional<MonomialOrder>& order) {
  detail::require_names(variables);
  detail::Blueprint plan{detail::require_coefficients(K), variables};
  const Ring scratch = detail::commutative_ring(plan.domain, variables);
  Names texts;
  std::set<std::string> heads;
  for (const Commutation& relation : relations) {
    const Rule& rule = plan.rules.emplace_back(read_rule(relation, scratch));
    const std::string head = rule.later + "*" + rule.earlier;
    if (!heads.insert(head).second) throw InvalidInput("there are two relations for " + head);
    texts.push_back(head + " == " + to_string(rule.factor * element(scratch, head) + rule.tail));
  }
  if (order) plan.order = detail::resolve(*order, variables.size());
  plan.name = "g_algebra(" + to_string(K) + ", " + detail::bracketed(variables) + ", " +
              detail::bracketed(texts) + (order ? ", order=" + to_string(*order) : "") + ")";
  plan.base = K;
  Ring R = detail::make_algebra(std::move(plan));
  require_non_degenerate(R);
  return R;
}

Ring weyl_algebra(const Ring& K, const Names& positions, const Names& operators, const Names& central) {
  return operator_algebra("weyl_algebra", K, positions, operators, std::nullopt, central, 0);
}

Ring shift_algebra(const Ring& K, const Names& positions, const Names& operators, const Names& central) {
  return operator_algebra("shift_algebra", K, positions, operators, std::nullopt, central, 1);
}

Ring integration_algebra(const Ring& K, const Names& positions, const Names& operators,
                         const Names& central) {
  return operator_algebra("integration_algebra", K, positions, operators, std::nullopt, central, 2);
}

Ring q_weyl_algebra(const Ring& K, const Names& positions, const Names& operators, const ElementList& q,
                    const Names& central) {
  return operator_algebra("q_weyl_algebra", K, positions, operators, q, central, 0);
}

Ring q_shift_algebra(const Ring& K, const Names& positions, const Names& operators, const ElementList& q,
                     const Names& central) {
  return operator_algebra("q_shift_algebra", K, positions, operators, q, central, -1);
}

}  // namespace freyd
