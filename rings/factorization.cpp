#include "freyd/rings/factorization.hpp"

#include <algorithm>

#include "freyd/core/options.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/algebra/graded_factors.hpp"
#include "freyd/rings/decomposition/primes.hpp"
#include "freyd/rings/elimination.hpp"
#include "freyd/rings/orderings/grading.hpp"
#include "freyd/rings/polynomial_ring.hpp"

// Bell, Heinle and Levandovskyy, On noncommutative finite factorization domains, and Heinle and Levandovskyy,
// A factorization algorithm for G-algebras: an ansatz for two factors has finitely many solutions.

namespace freyd {
namespace {

using detail::Algebra;
using detail::Exponents;
using detail::Weights;

/// Weights, of any sign, for which the degree of a product is the sum of the degrees.
std::vector<Weights> degree_functions(const Algebra& A) {
  std::vector<Weights> found{A.weights()};
  for (std::size_t i = 0; i < A.size(); ++i) {
    for (std::size_t j = i; j < A.size(); ++j) {
      for (const auto& [u, v] : {std::pair(1, 1), {1, -1}, {-1, 1}, {-1, -1}}) {
        Weights w(A.size());
        w[i] = u;
        w[j] = v;
        if (A.relations().is_filtered_by(w)) found.push_back(w);
      }
    }
  }
  return found;
}

/// Calls visit for each monomial in the variables from i on, times m, of weighted degree at most `bound`.
void for_each_monomial(Exponents& m, std::size_t i, const Weights& weights, std::int64_t bound,
                       const std::function<void()>& visit) {
  if (i == m.size()) return visit();
  check_interrupt();
  for (m[i] = 0; m[i] * weights[i] <= bound; ++m[i])
    for_each_monomial(m, i + 1, weights, bound - m[i] * weights[i], visit);
}

class Ansatz {
 public:
  explicit Ansatz(const Element& a)
      : a_(a), A_(detail::algebra_of(a.ring())), degrees_(degree_functions(A_)) {
    const detail::Terms terms = A_.terms(a);
    for (const Weights& w : degrees_) bounds_.push_back(detail::row_degree(terms, w, {0}));
  }

  /// The splittings whose factors have these leading monomials.
  void solve(const Exponents& left, const Exponents& right,
             std::vector<std::pair<Element, Element>>& found) const {
    const std::vector<Element> f = monomials(left, right);
    const std::vector<Element> g = monomials(right, left);

    const Ring U = detail::commutative_ring(A_.domain(), detail::fresh_names(A_.ring(), f.size() + g.size()));
    const Algebra& unknowns = detail::algebra_of(U);
    const std::vector<Element> u = variables(U);
    std::map<Exponents, std::vector<Element>> equations;
    const auto add = [&](const Element& factor, const Element& product) {
      const detail::Terms terms = A_.terms(product);
      for (std::size_t k = 0; k < terms.size(); ++k) {
        equations[{terms.monomial(k).begin(), terms.monomial(k).end()}].push_back(
            unknowns.term(A_.domain().coefficient(terms, k)) * factor);
      }
    };
    add(-U.one(), a_);
    for (std::size_t i = 0; i < f.size(); ++i) {
      for (std::size_t j = 0; j < g.size(); ++j)
        add((i == 0 ? U.one() : u[i]) * u[f.size() + j], f[i] * g[j]);
    }
    std::vector<Element> generators{u[0] - U.one()};
    for (const auto& [monomial, terms] : equations) generators.push_back(sum(U, terms));
    for (const Submodule& P : detail::find_minimal_primes(ideal(U, generators))) {
      std::vector<Element> point;
      for (std::size_t i = 0; i < unknowns.size(); ++i) point.push_back(normal_form(u[i], P));
      if (!std::ranges::all_of(point, [&](const Element& c) { return unknowns.is_constant(c); })) continue;
      std::vector<Element> sides(2, a_.ring().zero());
      for (std::size_t i = 0; i < point.size(); ++i) {
        Element& side = sides[i < f.size() ? 0 : 1];
        side = side + detail::transfer(point[i], a_.ring()) * (i < f.size() ? f[i] : g[i - f.size()]);
      }
      const Element monic = A_.normalized(sides[0]);
      found.emplace_back(monic, A_.term(A_.leading_term(sides[0], A_.order()).first) * sides[1]);
    }
  }

 private:
  /// The monomials that a factor with this leading monomial can have, that one first.
  std::vector<Element> monomials(const Exponents& lead, const Exponents& other) const {
    const auto fits = [&](const Exponents& m) {
      for (std::size_t k = 0; k < degrees_.size(); ++k) {
        if (detail::weighted_degree(degrees_[k], m) + detail::weighted_degree(degrees_[k], other) >
            bounds_[k])
          return false;
      }
      return true;
    };
    std::vector<Element> result{A_.term({1}, lead)};
    Exponents m(lead.size());
    for_each_monomial(m, 0, degrees_[0], detail::weighted_degree(degrees_[0], lead), [&] {
      if (A_.working_order().less(m, lead) && fits(m)) result.push_back(A_.term({1}, m));
    });
    return result;
  }

  Element a_;
  const Algebra& A_;
  std::vector<Weights> degrees_;
  Weights bounds_;
};

using Factorizations = std::vector<std::vector<Element>>;

const Factorizations& factorize(const Element& a, std::map<std::string, Factorizations>& known) {
  const Element monic = detail::algebra_of(a.ring()).normalized(a);
  const std::string key = to_string(monic);
  if (known.contains(key)) return known.at(key);
  if (detail::takes_route("factorizations", "graded", degree(a) > 4)) {
    if (std::optional<Factorizations> graded = detail::graded_factorizations(monic))
      return known[key] = *std::move(graded);
  }
  Factorizations result;
  for (const auto& [f, g] : detail::splittings(monic)) {
    if (factorize(f, known)[0].size() > 1) continue;
    for (std::vector<Element> rest : factorize(g, known)) {
      rest.insert(rest.begin(), f);
      result.push_back(std::move(rest));
    }
  }
  if (result.empty()) result.push_back({monic});
  return known[key] = std::move(result);
}

}  // namespace

std::vector<std::pair<Element, Element>> detail::splittings(const Element& a) {
  const Algebra& A = require_algebra(a.ring(), "factorization");
  if (!A.domain().is_field()) throw Unsupported("factorization in a G-algebra needs a field of coefficients");
  const Exponents lead = A.leading_term(a, A.working_order()).second;
  const Ansatz ansatz(a);
  std::vector<std::pair<Element, Element>> found;
  Exponents left(lead.size());
  while (true) {
    std::size_t i = 0;
    while (i < left.size() && left[i] == lead[i]) left[i++] = 0;
    if (i == left.size()) return found;
    ++left[i];
    Exponents right = lead;
    std::ranges::transform(lead, left, right.begin(), std::minus());
    if (left != lead) ansatz.solve(left, right, found);
  }
}

std::vector<Factor> factors(const Element& a) {
  detail::require_algebra(a.ring(), "factorization");
  detail::require_commutative(a.ring(), "unique factorization");
  if (is_zero(a)) throw InvalidInput("0 has no factorization");
  return a.ring()->factorization()->factors(a);
}

namespace {

/// The gcd, or with `multiple` the lcm.
Element divisor_or_multiple(const Element& a, const Element& b, bool multiple) {
  const Ring& R = a.ring();
  detail::require_same_ring(R, b.ring());
  const std::string operation = "a gcd or lcm";
  detail::require_commutative(R, operation);
  if (const Fractions* fractions = R->fractions()) {
    const Element below = divisor_or_multiple(fractions->left_fraction(a).numerator,
                                              fractions->left_fraction(b).numerator, multiple);
    if (is_zero(below)) return R.zero();
    const Element f = below.ring()->fractions() != nullptr
                          ? below.ring()->fractions()->left_fraction(below).numerator
                          : below;
    Element result = R.one();
    for (const auto& [base, exponent] : factors(f)) {
      if (!is_unit(element(R, base))) result = result * power(element(R, base), exponent);
    }
    return result;
  }
  const Algebra& A = detail::require_algebra(R, operation);
  if (is_zero(a) || is_zero(b)) return multiple ? R.zero() : A.normalized(a + b);
  const Factorization::Cancelled found = R->factorization()->common_divisor({a, b});
  return A.normalized(multiple ? a * found.quotients[1] : found.divisor);
}

}  // namespace

Element gcd(const Element& a, const Element& b) { return divisor_or_multiple(a, b, false); }
Element lcm(const Element& a, const Element& b) { return divisor_or_multiple(a, b, true); }

Factorizations factorizations(const Element& a) {
  detail::require_algebra(a.ring(), "factorization");
  if (is_zero(a)) throw InvalidInput("0 has no factorization");
  if (is_unit(a)) return {{}};
  if (!a.ring()->is_commutative()) {
    std::map<std::string, Factorizations> known;
    return factorize(a, known);
  }
  std::vector<Element> list;
  for (const auto& [base, exponent] : factors(a)) {
    if (exponent > 1 << 24) throw Interrupted("the list is past the limit of 2^24 factors");
    list.insert(list.end(), exponent, base);
  }
  return {list};
}

}  // namespace freyd
