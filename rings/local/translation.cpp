#include "freyd/rings/local/translation.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/local/chart.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/substituted_jets.hpp"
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
  if (is_origin(point)) return jet_matrix(A, below);
  const Algebra& R = algebra_of(A.ring());
  const auto reduced = [&](const std::vector<Element>& list) {
    return entries(R.normal_forms(column_matrix(R.ring(), list), relations).value());
  };
  Weights at_origin(R.size());
  Chain conjugates;
  std::vector<Chain> chains;
  for (std::size_t v = 0; v < point.size(); ++v) {
    const auto powers = [&, v](const Exponents& exponents) {
      return shifted_powers(*R.variable(R.names()[v]), point[v], exponents, below);
    };
    if (is_zero(point[v])) {
      at_origin[v] = 1;
    } else if (R.is_constant(point[v])) {
      chains.push_back({{v, powers}});
    } else {
      conjugates.push_back(
          {v, [=](const Exponents& exponents) { return reduced(powers(exponents)); }, reduced});
    }
  }
  if (!conjugates.empty()) chains.insert(chains.begin(), conjugates);
  return substituted_jets(A, chains, at_origin, below);
}

std::optional<bool> vanishes_at(const Element& f, const Submodule& P) {
  const std::shared_ptr<const Chart> chart = Chart::at(P);
  if (!chart || !chart->point()) return std::nullopt;
  const Element given = ambient_representatives(scalar_matrix(f, 1))(0, 0);
  const Algebra& A = algebra_of(given.ring());
  const Domain& field = A.domain();
  std::vector<std::unordered_map<Exponent, Scalar>> powers(A.size());
  const auto power_of = [&](std::size_t v, Exponent e) -> const Scalar& {
    const auto [known, is_new] = powers[v].try_emplace(e, e == 0 ? 1 : 0);
    if (const Element& c = (*chart->point())[v]; is_new && !is_zero(c))
      known->second = field.coefficient(A.terms(power(transfer(c, A.ring()), e)), 0);
    return known->second;
  };
  // The terms of one degree that share their later exponents stand together, and are summed first.
  const Terms terms = A.terms(given);
  const std::size_t early = std::min<std::size_t>(2, A.size());
  Scalar value;
  Scalar part;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    const std::span<const Exponent> m = terms.monomial(k);
    field.add_product(part, terms.numerators[k],
                      early < 2 ? power_of(0, m[0]) : field.multiply(power_of(0, m[0]), power_of(1, m[1])));
    if (k + 1 < terms.size() && std::ranges::equal(m.subspan(early), terms.monomial(k + 1).subspan(early)))
      continue;
    for (std::size_t v = early; v < A.size(); ++v) part = field.multiply(part, power_of(v, m[v]));
    value = field.add(value, std::exchange(part, {}));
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
