#include <algorithm>

#include "freyd/core/options.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/algebra.hpp"

namespace freyd::detail {

bool Algebra::lies_in_commutative_part(const Element& a) const {
  if (is_commutative()) return true;
  const Exponents d = degrees(a);
  return std::ranges::none_of(relations().list(),
                              [&](const Relation& r) { return d[r.earlier] > 0 && d[r.later] > 0; });
}

Element Algebra::power(const Element& a, std::int64_t exponent) const {
  if (generator_ && lies_in_commutative_part(a)) return ComputableRing::power(a, exponent);
  if (lies_in_commutative_part(a)) return wrap(value(a).power(exponent));
  for (const Exponent e : leading_term(a, working_order()).second) {
    if (e * exponent > max_exponent) throw_exponent_limit();
  }
  // A product costs one pass over its right factor for each monomial of the left, so squaring would be
  // slower.
  Element result = a;
  while (--exponent > 0) result = a * result;
  return result;
}

/// x_i^exponent · f.
RationalFunction Algebra::times_variable(std::size_t i, Exponent exponent, RationalFunction f) const {
  const Polynomial x = Polynomial::variable(context_, i);
  for (; exponent > 0; --exponent) {
    check_interrupt();
    const Exponents d = f.numerator().degrees();
    std::vector<const Relation*> obstacles;
    for (const std::size_t j : relations().block(i)) {
      if (j < i && d[j] > 0 && relations().find(j, i) != nullptr) obstacles.push_back(relations().find(j, i));
    }
    if (obstacles.empty()) return f * x.power(exponent);

    // Leibniz's rule holds where x_i acts as a derivation on variables that commute with their predecessors.
    const auto is_derivation = [&](const Relation* r) {
      for (std::size_t k = 0; k < r->tail.exponents.size(); ++k) {
        if (r->tail.exponents[k] > 0 && !relations().is_plain(k % size())) return false;
      }
      return r->factor.is_one() && relations().is_plain(r->earlier);
    };
    if (std::ranges::all_of(obstacles, is_derivation) && takes_route("product", "leibniz")) {
      RationalFunction product = f * x;
      for (const Relation* r : obstacles)
        product = product + domain().from_terms(r->tail, context_) * f.derivative(r->earlier);
      f = std::move(product);
      continue;
    }
    const Terms terms = domain().to_terms(f, size());
    Terms product(size());
    product.denominator = terms.denominator;
    for (std::size_t k = 0; k < terms.size(); ++k) {
      relations().for_each_term(i, terms.monomial(k), [&](const Scalar& c, const Exponents& monomial) {
        product.push(domain().multiply(c, terms.numerators[k]), monomial);
      });
    }
    f = domain().from_terms(product, context_);
  }
  return f;
}

Element Algebra::multiply(const Element& a, const Element& b) const {
  if (is_commutative()) return wrap(value(a) * value(b));
  const Exponents left = degrees(a);
  const Exponents right = degrees(b);
  if (std::ranges::none_of(relations().list(),
                           [&](const Relation& r) { return left[r.later] > 0 && right[r.earlier] > 0; })) {
    return wrap(value(a) * value(b));
  }

  // a = Σ c·m, where c holds the plain variables, which multiply from the left as if all commuted.
  const Terms all = value(a).numerator().terms();
  std::map<Exponents, Terms> parts;
  for (std::size_t k = 0; k < all.size(); ++k) {
    Exponents plain(all.monomial(k).begin(), all.monomial(k).end());
    Exponents rest(size());
    for (std::size_t i = 0; i < size(); ++i) {
      if (!relations().is_plain(i)) std::swap(rest[size() - 1 - i], plain[i]);
    }
    Terms& part = parts.try_emplace(std::move(rest), all.variables).first->second;
    part.denominator = all.denominator;
    part.push(all.numerators[k], plain);
  }
  // The m come sorted by their last variable first. stages[j] is b times the last j variables of the current
  // m.
  std::vector<RationalFunction> stages(size() + 1, value(b));
  Exponents current(size());
  std::vector<Element> products;
  for (const auto& [m, c] : parts) {
    bool restarted = false;
    for (std::size_t j = 0; j < size(); ++j) {
      if (!restarted && m[j] == current[j]) continue;
      stages[j + 1] = restarted ? times_variable(size() - 1 - j, m[j], stages[j])
                                : times_variable(size() - 1 - j, m[j] - current[j], stages[j + 1]);
      restarted = true;
    }
    current = m;
    products.push_back(wrap(Polynomial(context_, c) * stages.back()));
  }
  const Element total = sum(ring(), std::move(products));
  return value(a).is_polynomial() ? total
                                  : wrap(RationalFunction(value(a).denominator()).inverse() * value(total));
}

}  // namespace freyd::detail
