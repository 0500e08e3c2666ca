#include "freyd/rings/algebra/algebra.hpp"

#include <algorithm>

#include "freyd/core/options.hpp"
#include "freyd/core/parallel/threads.hpp"
#include "freyd/core/parsing/text.hpp"

namespace freyd::detail {

Algebra::Algebra(Data data)
    : data_(std::move(data)),
      symbols_(joined(data_.names, data_.domain.parameters())),
      context_(make_context(data_.domain.characteristic(), symbols_.size())),
      generator_(data_.domain.generator(context_, size())),
      has_standard_order_(detail::to_string(data_.order) ==
                          detail::to_string(OrderMatrix::graded(Weights(size(), 1)))) {
  for (const std::string& symbol : symbols_) {
    if (!places_.emplace(symbol, places_.size()).second)
      throw InvalidInput("the variable " + symbol + " is named twice");
  }
}

std::size_t Algebra::index(const std::string& name) const {
  const auto found = places_.find(name);
  if (found == places_.end() || found->second >= size())
    throw InvalidInput(name + " is not a variable of " + this->name());
  return found->second;
}

std::vector<Element> Algebra::named(const Names& names) const {
  std::vector<Element> list;
  list.reserve(names.size());
  for (const std::string& name : names) list.push_back(variable(name).value());
  return list;
}

Weights Algebra::indicator(const Names& names) const {
  Weights weights(size());
  for (const std::string& name : names) weights[index(name)] = 1;
  return weights;
}

bool Algebra::is_multimodular() const {
  return domain().is_field() && domain().characteristic() == 0 && !domain().has_transcendentals() &&
         !current_options().certify;
}

std::optional<DimensionBound> Algebra::dimension_bound() const {
  return DimensionBound{size() + (domain().is_field() ? 0 : 1), true};
}

std::optional<Element> Algebra::variable(std::string_view name) const {
  const auto found = places_.find(name);
  if (found == places_.end()) return std::nullopt;
  return wrap(Polynomial::variable(context_, found->second));
}

Element Algebra::wrap(RationalFunction f) const {
  return make_element(generator_ ? generator_->reduced(std::move(f)) : std::move(f));
}

Element Algebra::from_base(const Element& a) const { return transfer(a, ring()); }

Element Algebra::from_digits(std::string_view digits) const {
  Number n;
  fmpz_set_str(n.top(), std::string(digits).c_str(), 10);
  return wrap(Polynomial(context_, n));
}

Element Algebra::term(Scalar coefficient, std::span<const Exponent> monomial) const {
  Terms single(size());
  const Exponents one(size());
  single.push(std::move(coefficient), monomial.empty() ? one : monomial);
  return from_terms(single);
}

std::vector<Terms> Algebra::rows(const Matrix& A) const {
  std::vector<Terms> result;
  for (const SparseRow& row : A.sparse_rows()) {
    check_interrupt();
    std::vector<Terms> parts;
    for (const Entry& entry : row)
      std::ranges::fill(parts.emplace_back(terms(entry.value)).columns, entry.column);
    result.push_back(domain().join(std::move(parts), size()));
  }
  return result;
}

Matrix Algebra::from_rows(std::vector<Terms> rows, std::size_t columns, std::size_t first) const {
  std::vector<SparseRow> result(rows.size());
  std::size_t total = 0;
  for (const Terms& row : rows) total += row.size();
  const auto convert = [&](std::size_t i) {
    check_interrupt();
    Terms& row = rows[i];
    if (columns == 1 && first == 0) return result[i].push_back({0, from_terms(std::exchange(row, Terms(0)))});
    std::map<std::size_t, Terms> parts;
    for (std::size_t k = 0; k < row.size(); ++k) {
      if (row.columns[k] < first) continue;
      parts.try_emplace(row.columns[k] - first, size())
          .first->second.push(std::move(row.numerators[k]), row.monomial(k));
    }
    for (auto& [column, part] : parts) {
      part.denominator = row.denominator;
      result[i].push_back({column, from_terms(part)});
    }
    row = Terms(0);
  };
  parallel_for(rows.size(), convert, total > 10000);
  return Matrix(ring(), std::move(result), columns);
}

Exponents Algebra::degrees(const Element& a) const {
  Exponents result = value(a).numerator().degrees();
  result.resize(size());
  return result;
}

bool Algebra::is_constant(const Element& a) const {
  if (domain().parameters().empty()) return value(a).numerator().is_constant();
  return degrees(a) == Exponents(size());
}

bool Algebra::is_unit(const Element& a) const {
  return !is_zero(a) && is_constant(a) && domain().is_unit(value(a).numerator().leading_coefficient());
}

std::optional<Element> Algebra::inverse(const Element& a) const {
  return is_unit(a) ? std::optional(wrap(value(a).inverse())) : std::nullopt;
}

std::size_t Algebra::complexity(const Element& a) const {
  const Polynomial& f = value(a).numerator();
  return f.is_zero()
             ? 0
             : f.length() + f.total_degree() + (domain().is_field() ? 0 : fmpz_bits(f.content().top()) - 1);
}

std::pair<Scalar, Exponents> Algebra::leading_term(const Element& a, const OrderMatrix& order) const {
  const Terms f = terms(a);
  std::size_t lead = 0;
  for (std::size_t k = 1; k < f.size(); ++k) {
    if (order.less(f.monomial(lead), f.monomial(k))) lead = k;
  }
  return {domain().coefficient(f, lead), {f.monomial(lead).begin(), f.monomial(lead).end()}};
}

Scalar Algebra::leading_unit(const Element& a) const {
  const Scalar lead = has_standard_order_ && domain().parameters().empty()
                          ? value(a).numerator().leading_coefficient()
                          : leading_term(a, order()).first;
  return domain().is_field() ? lead : Scalar(Number(lead.number.sign()));
}

Element Algebra::normalized(const Element& a) const {
  if (is_zero(a)) return a;
  const Scalar unit = leading_unit(a);
  return unit.is_one() ? a : a / term(unit);
}

std::string Algebra::structure() const {
  const auto show = [&](const Relation& r) {
    return std::to_string(r.later) + "," + std::to_string(r.earlier) + ":" + to_string(term(r.factor)) + ";" +
           to_string(from_terms(r.tail));
  };
  return domain().name() + bracketed(names()) + bracketed(relations().list(), show) +
         detail::to_string(order()) + (is_reversed() ? " reversed" : "");
}

const Algebra* as_algebra(const Ring& R) { return dynamic_cast<const Algebra*>(&*R); }
const Algebra& algebra_of(const Ring& R) { return dynamic_cast<const Algebra&>(*R); }

const Algebra& require_algebra(const Ring& R, const std::string& operation) {
  if (const Algebra* algebra = as_algebra(R)) return *algebra;
  throw Unsupported(operation + " needs a polynomial ring or a G-algebra, and " + to_string(R) +
                    " is neither");
}

Element transfer(const Element& a, const Ring& target) {
  if (a.ring() == target) return a;
  const Algebra& source = algebra_of(a.ring());
  const Algebra& algebra = algebra_of(target);
  const Names& from = source.symbols();
  const Names& to = algebra.symbols();
  const bool alike = source.domain().characteristic() == algebra.domain().characteristic() &&
                     source.domain().is_field() == algebra.domain().is_field() &&
                     source.size() == algebra.size();
  if (alike && from == to) return algebra.wrap(Algebra::value(a));
  std::vector<std::size_t> places;
  for (const std::string& name : from) places.push_back(std::ranges::find(to, name) - to.begin());
  const auto rename = [&](const Polynomial& f) {
    Terms terms = f.terms();
    const Exponents old = std::exchange(terms.exponents, Exponents(terms.size() * to.size()));
    terms.variables = to.size();
    for (std::size_t k = 0; k < old.size(); ++k) {
      if (old[k] == 0) continue;
      const std::size_t i = k % from.size();
      if (places[i] == to.size()) throw InvalidInput(from[i] + " is not a variable of " + to_string(target));
      terms.exponents[k / from.size() * to.size() + places[i]] = old[k];
    }
    return Polynomial(algebra.context(), terms);
  };
  const RationalFunction& f = Algebra::value(a);
  const Element top = algebra.wrap(rename(f.numerator()));
  if (!algebra.domain().is_field() && !Algebra::value(top).numerator().content().is_integer())
    throw InvalidInput(to_string(a) + " is no element of " + to_string(target));
  return f.is_polynomial() ? top : top / algebra.wrap(rename(f.denominator()));
}

Matrix transfer(const Matrix& A, const Ring& target) {
  return A.ring() == target ? A
                            : map_entries(A, target, [&](const Element& a) { return transfer(a, target); });
}

Submodule transfer(const Submodule& N, const Ring& target) { return span(transfer(N.generators(), target)); }

Names joined(Names first, const Names& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Names without(Names names, const Names& excluded) {
  std::erase_if(names, [&](const std::string& name) { return std::ranges::count(excluded, name) > 0; });
  return names;
}

}  // namespace freyd::detail
