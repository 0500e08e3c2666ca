#include <algorithm>
#include <random>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/algebra/subrings.hpp"
#include "freyd/rings/decomposition/primes.hpp"
#include "freyd/rings/interface/filtrations.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"
#include "freyd/rings/polynomial_ring.hpp"
#include "freyd/rings/ring_map.hpp"

// After Gianni, Trager and Zacharias, Gröbner bases and primary decomposition of polynomial ideals: over the
// rational functions in an independent set u the ideal has dimension zero, and minimal polynomials split it.

namespace freyd::detail {
namespace {

/// Collects primes whose intersection is the radical.
class Splitter {
 public:
  explicit Splitter(const Ring& R) : R_(R), A_(algebra_of(R)) {}

  void split(const Submodule& given) {
    const Submodule I = canonical(given);
    if (is_whole(I) || std::ranges::any_of(primes_, [&](const Submodule& P) { return P <= I; })) return;
    if (!A_.domain().is_field()) return split_over_integers(I);
    for (const Element& g : entries(I.generators())) {
      const std::vector<Element> factors = distinct_factors(g);
      if (factors.size() == 1 && factors[0] == g) continue;
      for (const Element& f : factors) split(I + ideal(R_, {f}));
      return;
    }
    const Names u = independent_set(I);
    if (I.generators().rows() <= 1) return primes_.push_back(I);
    const std::vector<Element> critical = critical_factors(I, u);
    Submodule generic = I;
    for (const Element& h : critical) generic = saturation(generic, h);
    split_unmixed(generic, u);
    if (generic <= I) return;
    const Submodule rest = quotient(I, generic);
    for (const Element& h : critical) split(rest + ideal(R_, {h}));
  }

  const std::vector<Submodule>& primes() const { return primes_; }

 private:
  void split_over_integers(const Submodule& I) {
    const Submodule generic = central_rational_closure(I, {});
    for (const Submodule& P : find_minimal_primes(transfer(generic, with_coefficients(A_, Domain(0))))) {
      primes_.push_back(central_rational_closure(span(integral_multiples(P.generators(), R_)), {}));
    }
    const Matrix constants = restrict_to(quotient(I, generic), {});
    for (const Element& p : distinct_factors(constants(0, 0), true)) {
      for (const Submodule& P : find_minimal_primes(transfer(I, residue_ring(p))))
        primes_.push_back(transfer(P, R_) + ideal(R_, {p}));
    }
  }

  /// Splits along the factors of a minimal polynomial, unless it is irreducible.
  bool split_along(const Submodule& I, const Names& u, const Element& minimal,
                   const std::function<Element(const Element&)>& substitute) {
    const std::vector<Element> factors = distinct_factors(minimal);
    if (factors.size() == 1 && factors[0] == algebra_of(minimal.ring()).normalized(minimal)) return false;
    for (const Element& f : factors)
      split_unmixed(central_rational_closure(I + ideal(R_, {substitute(f)}), u), u);
    return true;
  }

  /// All associated primes of I have u as a transcendence basis.
  void split_unmixed(const Submodule& I, const Names& u) {
    const Names rest = without(A_.names(), u);
    const std::int64_t degree = dimension_over(I, u).value();
    if (degree <= 1) return degree == 1 ? primes_.push_back(I) : void();
    Exponents degrees(A_.size());
    for (const std::string& x : rest) {
      const Element p = canonical(span(restrict_to(I, joined(u, {x})))).generators()(0, 0);
      if (split_along(I, u, p, [](const Element& f) { return f; })) return;
      if ((degrees[A_.index(x)] = A_.degrees(p)[A_.index(x)]) == degree) return primes_.push_back(I);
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
      if (algebra_of(source).degrees(p).back() == degree) return primes_.push_back(I);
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
  std::vector<Submodule> primes_;
  /// The draws affect only the running time, and a fixed seed keeps that steady.
  std::mt19937_64 random_;
};

}  // namespace

Names independent_set(const Submodule& I) {
  const Algebra& A = algebra_of(I.ring());
  const Weights marked = independent_variables(A.basis(I.generators()).leading_monomials(), A.size());
  Names names;
  for (std::size_t i = 0; i < A.size(); ++i) {
    if (marked[i] == 1) names.push_back(A.names()[i]);
  }
  return names;
}

std::vector<Submodule> find_minimal_primes(const Submodule& I) {
  Splitter splitter(I.ring());
  splitter.split(I);
  std::vector<Submodule> minimal;
  for (const Submodule& P : sorted_primes(splitter.primes())) {
    if (std::ranges::none_of(minimal, [&](const Submodule& smaller) { return smaller <= P; }))
      minimal.push_back(P);
  }
  return minimal;
}

}  // namespace freyd::detail
