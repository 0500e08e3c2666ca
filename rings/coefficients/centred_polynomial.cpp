#include <algorithm>
#include <array>
#include <set>

#include "freyd/rings/coefficients/adic_expansion.hpp"
#include "freyd/rings/coefficients/polynomial_storage.hpp"

// Polynomials that are short in powers of x − c, and are multiplied out only once their terms are read.

namespace freyd::detail {
namespace {

/// Shorter expansions are made at once.
constexpr double least_expansion = 32;

Polynomial coordinate(const ContextPointer& context, std::size_t v, const Number& c) {
  return Polynomial::variable(context, v) + Polynomial(context, -c);
}

/// The most terms that one term of F(x − point) has.
double longest_box(const Polynomial& F, const std::vector<Number>& point) {
  const Terms terms = F.terms();
  double longest = 0;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    double box = 1;
    for (std::size_t v = 0; v < point.size(); ++v) box *= point[v] == 0 ? 1 : terms.monomial(k)[v] + 1.0;
    longest = std::max(longest, box);
  }
  return longest;
}

std::size_t distinct_monomials(const Polynomial& f, const Polynomial& g) {
  std::set<Exponents> monomials;
  for (const Terms& terms : {f.terms(), g.terms()}) {
    for (std::size_t k = 0; k < terms.size(); ++k)
      monomials.emplace(terms.monomial(k).begin(), terms.monomial(k).end());
  }
  return monomials.size();
}

}  // namespace

Polynomial Polynomial::Centred::expansion(const Polynomial& F, const std::vector<Number>& point,
                                          std::size_t v) {
  while (v < point.size() && point[v] == 0) ++v;
  if (v == point.size() || F.is_constant()) return F;
  const Terms terms = F.terms();
  std::set<Exponent> exponents;
  for (std::size_t k = 0; k < terms.size(); ++k) exponents.insert(terms.monomial(k)[v]);
  // The parts are added in pairs of like size.
  std::vector<Polynomial> parts;
  std::size_t count = 0;
  for (const Exponent e : exponents) {
    parts.push_back(
        expansion(F.coefficient(v, e), point, v + 1).times(coordinate(F.context(), v, point[v]).power(e)));
    for (std::size_t pairs = ++count; parts.size() > 1 && (pairs % 2 == 0 || count == exponents.size());
         pairs /= 2) {
      parts[parts.size() - 2] = parts[parts.size() - 2].plus(parts.back());
      parts.pop_back();
    }
  }
  return parts[0];
}

Polynomial Polynomial::Centred::make(Polynomial F, std::vector<Number> point) {
  const double longest = longest_box(F, point);
  if (longest < std::max(least_expansion, 4.0 * static_cast<double>(F.length())))
    return expansion(F, point, 0);
  Polynomial zero(F.context(), 0);
  return unexpanded(std::move(F), std::move(point), longest, std::move(zero));
}

Polynomial Polynomial::Centred::unexpanded(Polynomial F, std::vector<Number> point, double longest,
                                           Polynomial G) {
  auto storage = std::make_shared<Storage>(F.context());
  storage->centred = std::make_unique<const Centred>(std::move(F), std::move(point), longest, std::move(G));
  return Polynomial(std::move(storage));
}

const Polynomial::Storage& Polynomial::Centred::stored() const {
  return expanded.get([&] { return expansion(local, point, 0) + plain; }).stored();
}

std::optional<Polynomial> Polynomial::Centred::sum(const Polynomial& f, const Polynomial& g) {
  if (!f.is_unexpanded() && !g.is_unexpanded()) return std::nullopt;
  if (const std::optional<Pair> both = common_form(f, g)) return make(both->F + both->G, both->point);
  const auto [first, first_rest] = f.summands();
  const auto [second, second_rest] = g.summands();
  Polynomial head = first.is_zero() ? second : first;
  if (!first.is_zero() && !second.is_zero()) {
    const std::optional<Pair> both = common_form(first, second);
    if (!both) return std::nullopt;
    head = make(both->F + both->G, both->point);
  }
  const Polynomial G = first_rest.plus(second_rest);
  if (G.is_zero()) return head;
  if (4.0 * static_cast<double>(G.length()) > head.unexpanded_length()) return head.plus(G);
  const Centred& form = *head.storage_->centred;
  const Polynomial h = unexpanded(form.local, form.point, form.longest, G);
  return h.storage_->centred->outline.length() < distinct_monomials(form.local, G) ? head.plus(G) : h;
}

// Its terms fill the box between the first and the last, and the second ones show the point.
std::optional<Polynomial> Polynomial::Centred::as_monomial(const Polynomial& f, std::vector<Number>& point) {
  const Exponents top = f.monomial(0);
  const Exponents bottom = f.monomial(f.length() - 1);
  double box = 1;
  for (std::size_t v = 0; v < top.size(); ++v) {
    if (bottom[v] != 0 && bottom[v] != top[v]) return std::nullopt;
    box *= top[v] - bottom[v] + 1.0;
  }
  if (box != static_cast<double>(f.length())) return std::nullopt;
  const Domain field(f.context()->modulus);
  for (std::size_t v = 0; v < top.size(); ++v) {
    if (top[v] == bottom[v]) continue;
    Exponents next = top;
    --next[v];
    std::size_t k = 1;
    while (k <= top.size() && k < f.length() && f.monomial(k) != next) ++k;
    const Scalar scale = field.from_number(f.leading_coefficient() * -static_cast<long>(top[v]));
    if (k == f.length() || scale.is_zero()) return std::nullopt;
    point[v] = field.multiply(f.term_coefficient(k), field.inverse(scale)).number;
    if (fmpq_height_bits(point[v].get()) > 64) return std::nullopt;
  }
  Terms term(top.size());
  term.push(f.leading_coefficient(), top);
  const Polynomial F(f.context(), term);
  return expansion(F, point, 0) == f ? std::optional(F) : std::nullopt;
}

std::optional<Polynomial> Polynomial::Centred::product(const Polynomial& f, const Polynomial& g) {
  if (const std::optional<Pair> both = common_form(f, g)) {
    const bool is_short = static_cast<double>(both->F.length()) * static_cast<double>(both->G.length()) < 1e6;
    return is_short ? std::optional(make(both->F * both->G, both->point)) : std::nullopt;
  }
  for (const auto& [sum, factor] : {std::pair(&f, &g), std::pair(&g, &f)}) {
    if (!sum->is_unexpanded() || factor->is_unexpanded() || factor->length() > 8) continue;
    if (const auto [head, rest] = sum->summands(); !head.is_zero() && !rest.is_zero())
      return head * *factor + rest * *factor;
  }
  const double pairs = static_cast<double>(f.length()) * static_cast<double>(g.length());
  if (pairs < least_expansion || f.length() == 1 || g.length() == 1) return std::nullopt;
  // Powers of one variable have a product that is no longer than they are.
  const Exponents first = f.monomial(0);
  const Exponents second = g.monomial(0);
  double box = 1;
  for (std::size_t v = 0; v < first.size(); ++v) box *= 1.0 + first[v] + second[v];
  if (box < 2.0 * static_cast<double>(f.length() + g.length())) return std::nullopt;
  std::vector<Number> point(first.size());
  std::vector<Number> other(first.size());
  const std::optional<Polynomial> F = as_monomial(f, point);
  const std::optional<Polynomial> G = F ? as_monomial(g, other) : std::nullopt;
  if (!G) return std::nullopt;
  for (std::size_t v = 0; v < point.size(); ++v) {
    if (first[v] > 0 && second[v] > 0 && !(point[v] == other[v])) return std::nullopt;
    if (second[v] > 0) point[v] = other[v];
  }
  return make(*F * *G, std::move(point));
}

std::optional<Polynomial::Centred::Pair> Polynomial::Centred::common_form(const Polynomial& f,
                                                                          const Polynomial& g) {
  if (!f.is_unexpanded() && !g.is_unexpanded()) return std::nullopt;
  std::vector<Number> point(f.context()->variables);
  for (const Polynomial* h : f.is_unexpanded() ? std::array{&f, &g} : std::array{&g, &f}) {
    std::vector<Number> own(point.size());
    if (h->storage_->centred) {
      own = h->storage_->centred->point;
    } else if (h->is_zero() || !as_monomial(*h, own)) {
      continue;
    }
    for (std::size_t v = 0; v < point.size(); ++v) {
      if (point[v] == 0) point[v] = own[v];
    }
  }
  std::optional<Polynomial> F = f.in_powers_at(point);
  std::optional<Polynomial> G = F ? g.in_powers_at(point) : std::nullopt;
  return G ? std::optional(Pair{*std::move(F), *std::move(G), std::move(point)}) : std::nullopt;
}

bool Polynomial::is_unexpanded() const {
  return storage_->centred && !storage_->centred->expanded.is_known();
}

double Polynomial::unexpanded_length() const { return is_unexpanded() ? storage_->centred->longest : 0; }

std::pair<Polynomial, Polynomial> Polynomial::summands() const {
  if (!is_unexpanded()) return {{context(), 0}, *this};
  const Centred& centred = *storage_->centred;
  return {centred.plain.is_zero() ? *this : centred.with(centred.local), centred.plain};
}

std::optional<Polynomial> Polynomial::in_powers_at(const std::vector<Number>& point) const {
  const Centred* centred = storage_->centred.get();
  if (centred != nullptr && !centred->plain.is_zero()) {
    const std::optional<Polynomial> G = centred->plain.in_powers_at(point);
    const std::optional<Polynomial> F = G ? centred->with(centred->local).in_powers_at(point) : std::nullopt;
    return F ? std::optional(*F + *G) : std::nullopt;
  }
  const Polynomial& F = centred != nullptr ? centred->local : *this;
  const Exponents occurring = F.degrees();
  const Domain field(context()->modulus);
  std::optional<Terms> terms;
  for (std::size_t v = 0; v < point.size(); ++v) {
    const Number step =
        field.from_number(centred != nullptr ? point[v] - centred->point[v] : point[v]).number;
    if (occurring[v] == 0 || step == 0) continue;
    AdicExpansion expand(field, coordinate(context(), v, step), point.size(), v, 200 + F.length());
    if (!(terms = expand(terms ? *std::move(terms) : F.terms()))) return std::nullopt;
  }
  return terms ? Polynomial(context(), *terms) : F;
}

}  // namespace freyd::detail
