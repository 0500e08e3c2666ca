#include "freyd/rings/local/translation.hpp"

#include <algorithm>
#include <cmath>

#include "freyd/core/routes.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/local/chart.hpp"
#include "freyd/rings/ring_map.hpp"

namespace freyd::detail {
namespace {

/// f with x + c in place of its variable number v, by Horner's rule.
Element shifted(const Element& f, std::size_t v, const Element& c) {
  const Algebra& A = algebra_of(f.ring());
  const Terms terms = A.terms(f);
  std::map<Exponent, Terms, std::greater<>> parts{{0, Terms(A.size())}};
  for (std::size_t k = 0; k < terms.size(); ++k) {
    Exponents m(terms.monomial(k).begin(), terms.monomial(k).end());
    Terms& part = parts.try_emplace(std::exchange(m[v], 0), A.size()).first->second;
    part.denominator = terms.denominator;
    part.push(terms.numerators[k], m);
  }
  const Element image = *A.variable(A.names()[v]) + c;
  Element result = f.ring().zero();
  Exponent last = parts.begin()->first;
  for (const auto& [exponent, part] : parts)
    result = result * power(image, std::exchange(last, exponent) - exponent) + A.from_terms(part);
  return result;
}

}  // namespace

bool is_origin(const std::vector<Element>& point) {
  return std::ranges::all_of(point, [](const Element& a) { return is_zero(a); });
}

Matrix translated(const Matrix& A, const std::vector<Element>& point) {
  Matrix moved = A;
  for (std::size_t v = 0; v < point.size(); ++v) {
    if (!is_zero(point[v]))
      moved = map_entries(moved, A.ring(), [&](const Element& f) { return shifted(f, v, point[v]); });
  }
  return moved;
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

// A long expansion is the mark of rows that were moved from the origin, and rules out a longer one.
std::optional<Translation> Translation::shortening(const std::vector<Matrix>& matrices, const Submodule& P) {
  std::size_t size = 0;
  for (const Matrix& A : matrices) size += total_complexity(A);
  if (!is_algebra(P.ring()) || (size < 100 && !is_forced("local_coordinates", "origin"))) return std::nullopt;
  const std::shared_ptr<const Chart> chart = Chart::at(P);
  if (!chart || !chart->point() || is_origin(*chart->point())) return std::nullopt;
  Translation translation;
  translation.chart_ = chart;
  const auto is_dense = [&](const Matrix& A) {
    return longest_expansion(A, *chart->point()) <= static_cast<double>(size);
  };
  if (!std::ranges::all_of(matrices, is_dense)) return std::nullopt;
  std::size_t moved_size = 0;
  for (const Matrix& A : matrices) {
    const auto move = [&] { return transfer(chart->translated(A), P.ring()).unshared(); };
    moved_size += total_complexity(
        translation.moved.emplace_back(A.remember<Translation, Matrix>(move, P.generators().serial())));
  }
  if (!takes_route("local_coordinates", "origin", 2 * moved_size <= size)) return std::nullopt;
  return translation;
}

Matrix Translation::back(const Matrix& A) const { return transfer(chart_->translated_back(A), A.ring()); }

}  // namespace freyd::detail
