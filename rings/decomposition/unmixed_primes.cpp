#include <algorithm>
#include <numeric>
#include <random>

#include "freyd/core/integer.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/algebra/subrings.hpp"
#include "freyd/rings/decomposition/primes.hpp"
#include "freyd/rings/elimination/finite_quotient.hpp"
#include "freyd/rings/polynomial_ring.hpp"

// After Gianni, Trager and Zacharias, Gröbner bases and primary decomposition of polynomial ideals: over the
// rational functions in an independent set u the ideal has dimension zero, and minimal polynomials split it.

namespace freyd::detail {
namespace {

class UnmixedSplitter {
 public:
  explicit UnmixedSplitter(const Ring& R) : R_(R), A_(algebra_of(R)) {}

  std::vector<Submodule> primes;

  void split_unmixed(const Submodule& I, const Names& u) {
    const bool shortcuts = !A_.domain().has_transcendentals() && takes_route("minimal_primes", "shortcuts");
    if (const std::optional<std::size_t> points = shortcuts && u.empty() ? modest_colength(I) : std::nullopt)
      return split_points(I, *points);
    const Names rest = without(A_.names(), u);
    const std::vector<LeadingCoefficient> leads = leading_coefficients(I, u);
    const std::int64_t degree = generic_degree(leads, A_.indicator(rest));
    if (degree <= 1) return degree == 1 ? primes.push_back(I) : void();
    if (shortcuts && !u.empty() && is_prime_by_fibres(I, u, critical_factors(leads), degree))
      return primes.push_back(I);
    Exponents degrees(A_.size());
    for (const std::string& x : rest) {
      const Element p = canonical(span(restrict_to(I, joined(u, {x})))).generators()(0, 0);
      if (split_along(I, u, p, [](const Element& f) { return f; })) return;
      if ((degrees[A_.index(x)] = A_.degrees(p)[A_.index(x)]) == degree) return primes.push_back(I);
      if (!is_zero(derivative(p, x))) continue;
      // Trading x for a variable in which p is separable lowers the inseparable degree of every component.
      const auto v =
          std::ranges::find_if(u, [&](const std::string& name) { return !is_zero(derivative(p, name)); });
      if (v == u.end())
        throw Unsupported("this decomposition needs an inseparable extension of " + A_.domain().name());
      return split_unmixed(I, joined(without(u, {*v}), {x}));
    }
    // Now the quotient is a product of separable fields, and most elements split it or generate it.
    const Ring source = commutative_ring(A_.domain(), joined(u, fresh_names(A_.ring(), 1)));
    for (std::size_t attempt = 1;; ++attempt) {
      std::vector<Element> images;
      for (const std::string& name : u) images.push_back(*A_.variable(name));
      images.push_back(sample(rest, degrees, attempt));
      const Element p = canonical(relations_modulo(images, I, source)).generators()(0, 0);
      if (split_along(I, u, p, ring_map(source, R_, images))) return;
      if (algebra_of(source).degrees(p).back() == degree) return primes.push_back(I);
    }
  }

 private:
  /// Splits along the factors of a minimal polynomial, unless it is irreducible.
  bool split_along(const Submodule& I, const Names& u, const Element& minimal,
                   const std::function<Element(const Element&)>& substitute) {
    const std::vector<Element> factors = distinct_factors(minimal);
    if (factors.size() == 1 && factors[0] == algebra_of(minimal.ring()).normalized(minimal)) return false;
    for (const Element& f : factors)
      split_unmixed(central_rational_closure(I + ideal(R_, {substitute(f)}), u), u);
    return true;
  }

  /// Where no critical factor vanishes, the quotient is free over K[u]. If a fibre there is reduced, each
  /// component takes some of its points. So the quotient is a domain once no smaller degree is a sum of
  /// degrees of points in every fibre. For a domain a few fibres mostly show that.
  bool is_prime_by_fibres(const Submodule& I, const Names& u, const std::vector<Element>& critical,
                          std::int64_t degree) {
    const Ring fibres = commutative_ring(A_.domain(), without(A_.names(), u));
    // The fibres of a cone over a line are all alike.
    const bool is_cone = u.size() == 1 && A_.basis(I.generators()).problem().is_graded;
    const std::int64_t attempts = is_cone ? 1 : A_.domain().characteristic() == 0 ? 2 : 6;
    // Bit d is set while a component may have degree d.
    Integer possible = -1;
    for (std::int64_t attempt = 0; attempt < attempts; ++attempt) {
      std::vector<Element> images;
      for (const std::string& x : A_.names())
        images.push_back(
            fibres->variable(x).value_or(fibres->from_integer(static_cast<long>(2 + random_() % 100))));
      const RingMap at(R_, fibres, images);
      if (std::ranges::any_of(critical, [&](const Element& h) { return is_zero(at(h)); })) continue;
      const Submodule fibre = span(at(I.generators()));
      if (!modest_colength(fibre)) return false;
      Integer sums = 1;
      for (const std::size_t d : degrees_of_points(fibre, degree)) sums |= sums << d;
      if (bit_test(sums, degree)) possible &= sums;
      if (possible == (Integer(1) << degree) + 1) return true;
    }
    return false;
  }

  /// A linear form mostly tells the points apart, and then the factors of its minimal polynomial are enough.
  std::vector<std::size_t> degrees_of_points(const Submodule& fibre, std::size_t colength) {
    const Ring& R = fibre.ring();
    Element form = R.zero();
    for (const Element& x : variables(R))
      form = form + R->from_integer(static_cast<long>(1 + random_() % 50)) * x;
    const Ring line = commutative_ring(A_.domain(), fresh_names(R, 1));
    const Algebra& L = algebra_of(line);
    const Element p = L.from_terms(FiniteQuotient(fibre, {form}).relations({0}, L.order())[0]);
    std::vector<std::size_t> degrees;
    for (const auto& [f, exponent] : line->factorization()->factors(p)) {
      if (exponent > 1) return {};
      degrees.push_back(L.degrees(f)[0]);
    }
    if (L.degrees(p)[0] == colength) return degrees;
    degrees.clear();
    for (const Submodule& P : unmixed_primes(fibre, {})) degrees.push_back(modest_colength(P).value());
    return degrees;
  }

  /// The same steps for u = ∅ without parameters, by linear algebra in the quotient.
  void split_points(const Submodule& I, std::size_t count) {
    if (count <= 1) return count == 1 ? primes.push_back(I) : void();
    const Ring line = commutative_ring(A_.domain(), fresh_names(R_, 1));
    const Algebra& L = algebra_of(line);
    std::vector<Element> multipliers = variables(R_);
    std::vector<std::size_t> all(A_.size());
    std::iota(all.begin(), all.end(), 0);
    std::optional<FiniteQuotient> quotient(std::in_place, I, multipliers);
    Exponents degrees(A_.size());
    for (std::size_t attempt = 0;; ++attempt) {
      const std::size_t j = attempt < A_.size() ? A_.size() - 1 - attempt : A_.size();
      if (j == A_.size()) {
        multipliers.resize(A_.size(), R_.one());
        multipliers.push_back(sample(A_.names(), degrees, attempt - j + 2));
        quotient.emplace(I, multipliers);
      }
      const Element p = L.from_terms(quotient->relations({j}, L.order())[0]);
      const std::vector<Factor> factors = line->factorization()->factors(p);
      if (factors.size() == 1 && factors[0].exponent == 1) {
        if (L.degrees(p)[0] == count) return primes.push_back(I);
        if (j < A_.size()) degrees[j] = L.degrees(p)[0];
        continue;
      }
      for (const auto& [f, exponent] : factors) {
        const Element cofactor = line->factorization()->common_divisor({power(f, exponent), p}).quotients[1];
        Submodule part =
            factors.size() == 1
                ? I
                : span(A_.from_rows(quotient->relations(all, A_.working_order(), {{j, L.terms(cofactor)}}),
                                    1));
        if (exponent > 1) part = part + ideal(R_, {RingMap(line, R_, {multipliers[j]})(f)});
        const std::size_t fewer = modest_colength(part).value();
        fewer == L.degrees(f)[0] ? primes.push_back(part) : split_points(part, fewer);
      }
      return;
    }
  }

  /// A linear form at first. Small fields have too few of them, so later attempts add other monomials.
  Element sample(const Names& rest, const Exponents& degrees, std::size_t attempt) {
    const auto draw = [&](std::size_t bound) { return static_cast<long>(random_() % bound); };
    const auto constant = [&] { return A_.from_integer(draw(2 * attempt + 3)); };
    Element total = R_.zero();
    for (const std::string& x : rest) total = total + constant() * *A_.variable(x);
    for (std::size_t k = 2; k < attempt && A_.domain().characteristic() != 0; ++k) {
      Element term = constant();
      for (const std::string& q : A_.domain().parameters())
        term = term * power(*A_.variable(q), draw(attempt / 2));
      for (std::size_t i = 0; i < A_.size(); ++i) {
        term = term * power(*A_.variable(A_.names()[i]), draw(degrees[i] > 0 ? degrees[i] : 1 + attempt / 4));
      }
      total = total + term;
    }
    return total;
  }

  Ring R_;
  const Algebra& A_;
  /// The draws affect only the running time, and a fixed seed keeps that steady.
  std::mt19937_64 random_;
};

}  // namespace

std::vector<Submodule> unmixed_primes(const Submodule& I, const Names& u) {
  UnmixedSplitter splitter(I.ring());
  splitter.split_unmixed(I, u);
  return std::move(splitter.primes);
}

}  // namespace freyd::detail
