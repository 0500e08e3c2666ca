#include "freyd/rings/local/translation.hpp"

#include <algorithm>
#include <cmath>

#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/local/chart.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"
#include "freyd/rings/ring_map.hpp"

namespace freyd::detail {
namespace {

/// The coefficients of f at the powers of its variable number v, the highest first. The power 0 is among
/// them.
std::map<Exponent, Terms, std::greater<>> parts_by_power(const Element& f, std::size_t v) {
  const Algebra& A = algebra_of(f.ring());
  const Terms terms = A.terms(f);
  std::map<Exponent, Terms, std::greater<>> parts{{0, Terms(A.size())}};
  for (std::size_t k = 0; k < terms.size(); ++k) {
    Exponents m(terms.monomial(k).begin(), terms.monomial(k).end());
    Terms& part = parts.try_emplace(std::exchange(m[v], 0), A.size()).first->second;
    part.denominator = terms.denominator;
    part.push(terms.numerators[k], m);
  }
  return parts;
}

/// The terms of (x + c)^e below x^k.
Element low_powers(const Element& x, const Element& c, std::int64_t e, std::int64_t k) {
  if (e < k) return power(x + c, e);
  const Algebra& A = algebra_of(x.ring());
  std::vector<Number> binomials{1};
  for (std::int64_t i = 1; i < k; ++i) binomials.push_back(binomials.back() * (e - i + 1) / i);
  std::vector<Element> terms;
  Element factor = power(c, e - k);
  for (std::int64_t i = k; i-- > 0;) {
    factor = factor * c;
    terms.push_back(A.term(A.domain().from_number(binomials[i])) * power(x, i) * factor);
  }
  return sum(x.ring(), std::move(terms));
}

Element terms_below(const Element& f, const Weights& weights, std::int64_t k) {
  const Algebra& A = algebra_of(f.ring());
  Terms all = A.terms(f);
  Terms low(A.size());
  low.denominator = all.denominator;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (weighted_degree(weights, all.monomial(i)) < k)
      low.push(std::move(all.numerators[i]), all.monomial(i));
  }
  return low.size() == all.size() ? f : A.from_terms(low);
}

}  // namespace

// Horner's rule.
Matrix with_image(const Matrix& A, std::size_t v, const Element& image) {
  return map_entries(A, A.ring(), [&](const Element& f) {
    const auto parts = parts_by_power(f, v);
    Element result = f.ring().zero();
    Exponent last = parts.begin()->first;
    for (const auto& [exponent, part] : parts) {
      result = result * power(image, std::exchange(last, exponent) - exponent) +
               algebra_of(f.ring()).from_terms(part);
    }
    return result;
  });
}

bool is_origin(const std::vector<Element>& point) {
  return std::ranges::all_of(point, [](const Element& a) { return is_zero(a); });
}

Matrix translated(const Matrix& A, const std::vector<Element>& point) {
  const Algebra& R = algebra_of(A.ring());
  Matrix moved = A;
  for (std::size_t v = 0; v < point.size(); ++v) {
    if (!is_zero(point[v])) moved = with_image(moved, v, *R.variable(R.names()[v]) + point[v]);
  }
  return moved;
}

// Horner's rule would need a reduction at each step, so the powers are reduced instead.
Matrix translated(const Matrix& A, const std::vector<Element>& point, const Matrix& relations,
                  std::int64_t below) {
  const Algebra& R = algebra_of(A.ring());
  const auto reduced = [&](const std::vector<Element>& list) {
    return relations.rows() == 0 ? list
                                 : entries(R.normal_forms(column_matrix(R.ring(), list), relations).value());
  };
  // Only the variables that are at the origin already count towards the degree.
  Weights moved(R.size());
  for (std::size_t v = 0; v < point.size(); ++v) moved[v] = is_zero(point[v]) ? 1 : 0;
  const auto low = [&](const Element& f) { return below == INT64_MAX ? f : terms_below(f, moved, below); };
  std::vector<Element> list = entries(A);
  std::ranges::transform(list, list.begin(), low);
  for (std::size_t v = 0; v < point.size(); ++v) {
    if (is_zero(point[v])) continue;
    std::vector<std::map<Exponent, Terms, std::greater<>>> parts;
    std::map<Exponent, std::size_t> places;
    std::vector<Element> powers;
    for (const Element& f : list) {
      for (const auto& [exponent, part] : parts.emplace_back(parts_by_power(f, v))) {
        if (places.emplace(exponent, powers.size()).second)
          powers.push_back(low_powers(*R.variable(R.names()[v]), point[v], exponent, below));
      }
    }
    powers = reduced(powers);
    moved[v] = 1;
    for (std::size_t k = 0; k < list.size(); ++k) {
      std::vector<Element> products;
      for (const auto& [exponent, part] : parts[k])
        products.push_back(R.from_terms(part) * powers[places[exponent]]);
      list[k] = low(sum(R.ring(), std::move(products)));
    }
    list = reduced(list);
  }
  return reshape(column_matrix(R.ring(), list), A.rows(), A.columns());
}

std::optional<bool> vanishes_at(const Element& f, const Submodule& P) {
  const std::shared_ptr<const Chart> chart = is_algebra(P.ring()) ? Chart::at(P) : nullptr;
  if (!chart || !chart->point()) return std::nullopt;
  const Algebra& A = algebra_of(f.ring());
  const Domain& field = A.domain();
  std::vector<std::map<Exponent, Scalar>> powers(A.size());
  const Terms terms = A.terms(f);
  Scalar value;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    Scalar monomial(1);
    for (std::size_t v = 0; v < A.size(); ++v) {
      if (terms.monomial(k)[v] == 0) continue;
      const auto [known, is_new] = powers[v].try_emplace(terms.monomial(k)[v]);
      if (const Element& c = (*chart->point())[v]; is_new && !is_zero(c))
        known->second = field.coefficient(A.terms(power(transfer(c, f.ring()), known->first)), 0);
      monomial = field.multiply(monomial, known->second);
    }
    field.add_product(value, terms.numerators[k], monomial);
  }
  return value.is_zero();
}

double longest_expansion(const Matrix& A, const std::vector<Element>& point) {
  double longest = 0;
  for (const Terms& row : algebra_of(A.ring()).rows(A)) {
    for (std::size_t k = 0; k < row.size(); ++k) {
      double terms = 1;
      for (std::size_t v = 0; v < point.size(); ++v) {
        const Exponent e = is_zero(point[v]) ? 0 : row.monomial(k)[v];
        terms *= e > 3000 ? HUGE_VAL : e + 1.0;
      }
      longest = std::max(longest, terms);
    }
  }
  return longest;
}

}  // namespace freyd::detail
