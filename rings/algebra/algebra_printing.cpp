#include <algorithm>
#include <numeric>

#include "freyd/core/parsing/text.hpp"
#include "freyd/rings/algebra/algebra.hpp"

namespace freyd::detail {
namespace {

std::string show(const Terms& f, const Domain& domain, const Names& names, const OrderMatrix& order);

/// The text of a coefficient, starting with its sign. Residues lie around zero.
std::string show(const Scalar& a, const Domain& domain) {
  if (!a.function) {
    const Number p = from_unsigned(domain.characteristic());
    return to_string(p != 0 && p < a.number + a.number ? a.number - p : a.number);
  }
  const auto part = [&](const Polynomial& f) { return show(f.terms(), domain, domain.parameters(), {}); };
  std::string top = parenthesized(part(a.function->numerator()));
  return a.function->is_polynomial() ? top : top + "/" + parenthesized(part(a.function->denominator()), " *");
}

std::string show(const Terms& f, const Domain& domain, const Names& names, const OrderMatrix& order) {
  std::string text;
  for (const std::size_t k : descending_terms(f, order)) {
    std::string term = show(domain.coefficient(f, k), domain);
    const bool negative = term[0] == '-';
    term.erase(0, negative ? 1 : 0);
    for (std::size_t i = 0; i < names.size(); ++i) {
      const Exponent e = f.monomial(k)[i];
      if (e == 0) continue;
      term == "1" ? term.assign(names[i]) : term.append("*").append(names[i]);
      if (e > 1) term += "^" + std::to_string(e);
    }
    text += text.empty() ? (negative ? "-" : "") : (negative ? " - " : " + ");
    text += term;
  }
  return text.empty() ? "0" : text;
}

}  // namespace

std::string Algebra::name() const {
  if (!data_.name.empty()) return data_.name;
  if (is_commutative()) return domain().name() + (size() == 0 ? "" : bracketed(names()));
  const std::vector<Relation>& list = relations().list();
  const std::size_t n = list.size();
  bool is_weyl = !is_reversed();
  Names equations;
  for (const Relation& r : list) {
    is_weyl = is_weyl && r.earlier == equations.size() && r.later == r.earlier + n && r.factor.is_one() &&
              from_terms(r.tail) == ring().one();
    const Element standard = *variable(names()[r.earlier]) * *variable(names()[r.later]);
    equations.push_back(names()[r.later] + "*" + names()[r.earlier] +
                        " == " + to_string(term(r.factor) * standard + from_terms(r.tail)));
  }
  if (!is_weyl)
    return "g_algebra(" + domain().name() + ", " + bracketed(names()) + ", " + bracketed(equations) + ")";
  const std::span all(names());
  return "weyl_algebra(" + domain().name() + ", " + bracketed(all.first(n)) + ", " +
         bracketed(all.subspan(n, n)) +
         (size() == 2 * n ? ")" : ", central=" + bracketed(all.subspan(2 * n)) + ")");
}

std::string Algebra::to_string(const Element& a) const {
  if (!domain().parameters().empty() && is_constant(a) && value(a).is_polynomial()) {
    return show(value(a).numerator().terms(), domain(), symbols_, {});
  }
  return show(terms(a), domain(), names(), order());
}

}  // namespace freyd::detail
