#include <numeric>
#include <set>

#include "freyd/core/errors.hpp"
#include "freyd/core/options.hpp"
#include "freyd/rings/coefficients/polynomial_storage.hpp"

namespace freyd::detail {
namespace {

/// The directions of the lines through two exponents of f.
std::set<std::vector<std::int64_t>> directions(const Terms& f) {
  std::set<std::vector<std::int64_t>> found;
  for (std::size_t j = 0; j < f.size(); ++j) {
    for (std::size_t k = 0; k < j; ++k) {
      // The terms descend, so parallel differences point the same way.
      std::vector<std::int64_t> step(f.variables);
      std::int64_t common = 0;
      for (std::size_t i = 0; i < f.variables; ++i)
        common = std::gcd(common, step[i] = std::int64_t{f.monomial(k)[i]} - f.monomial(j)[i]);
      for (std::int64_t& entry : step) entry /= common;
      found.insert(std::move(step));
    }
  }
  return found;
}

/// A common factor with two terms has an edge in its Newton polytope, and then both have a parallel one.
bool share_only_a_monomial(const Terms& f, const Terms& g) {
  if (f.size() > 100 || g.size() > 100) return false;
  const std::set<std::vector<std::int64_t>> first = directions(f);
  return std::ranges::none_of(directions(g), [&](const auto& step) { return first.contains(step); });
}

/// The product of the two greatest degrees, where a variable that occurs only as x^k counts in steps of k.
double dense_area(const Terms& f, const Terms& g) {
  std::vector<double> spans{0, 0};
  for (std::size_t i = 0; i < f.variables; ++i) {
    std::int64_t stride = 0;
    std::int64_t shorter = INT64_MAX;
    for (const Terms* h : {&f, &g}) {
      std::int64_t span = 0;
      for (std::size_t k = 0; k < h->size(); ++k) {
        const std::int64_t difference = std::abs(std::int64_t{h->monomial(k)[i]} - h->monomial(0)[i]);
        stride = std::gcd(stride, difference);
        span = std::max(span, difference);
      }
      shorter = std::min(shorter, span);
    }
    if (stride != 0) spans.push_back(static_cast<double>(shorter) / static_cast<double>(stride));
  }
  std::ranges::sort(spans, std::greater());
  return spans[0] * spans[1];
}

}  // namespace

void Polynomial::require_modest_degrees() const {
  if (current_options().only_short_steps && (length() > 100 || total_degree() > 30 || stored().limbs() > 100))
    begin_long_step();
  constexpr Exponent limit = 1 << 23;
  if (stored().exponent_bits() <= 23 || is_zero()) return;
  const Terms f = terms();
  const Exponents highest = degrees();
  for (std::size_t k = 0; k < f.size(); ++k) {
    for (std::size_t i = 0; i < f.variables; ++i) {
      if (highest[i] - f.monomial(k)[i] > limit)
        throw Interrupted("a gcd or a factorization is past the limit of degree 2^23");
    }
  }
}

Polynomial gcd(const Polynomial& f, const Polynomial& g) {
  check_interrupt();
  if (f.length() > 1 && g.length() > 1) {
    if (f == g) return f.divided_by(f.leading_coefficient());
    f.require_modest_degrees();
    g.require_modest_degrees();
    // FLINT works on dense images, which sparse polynomials of a high degree do not deserve.
    if (std::max(f.total_degree(), g.total_degree()) > 2000) {
      if (share_only_a_monomial(f.terms(), g.terms())) return gcd(gcd(f, g.slice(0, 1)), g);
      if (dense_area(f.terms(), g.terms()) > 0x1p38)
        throw Interrupted("a gcd is past the limit of 2^38 for the product of the degrees in two variables");
    }
  }
  return Polynomial::make(f.context(), [&](auto& h, const Context& c) {
    if (FREYD_MPOLY(c, gcd, h, f.stored(), g.stored()) == 0) throw Unsupported("FLINT cannot find this gcd");
  });
}

}  // namespace freyd::detail
