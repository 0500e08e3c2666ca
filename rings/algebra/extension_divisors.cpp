#include "freyd/rings/algebra/extension_divisors.hpp"

#include "freyd/core/linear_systems.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/ring_map.hpp"

namespace freyd::detail {
namespace {

Polynomial rational_gcd(const Polynomial& f, const Polynomial& g) { return gcd(f, g); }

/// The polynomials over a number field in the variables and transcendental parameters of an algebra.
class NumberFieldPolynomials {
 public:
  explicit NumberFieldPolynomials(const Algebra& A)
      : A_(A),
        R_(A.domain().has_transcendentals()
               ? commutative_ring(A.domain().constants(), without(A.symbols(), {A.domain().parameters()[0]}))
               : A.ring()),
        S_(algebra_of(R_)),
        a_(S_.generator().value()) {}

  Element enter(const Polynomial& f) const { return transfer(A_.wrap(f), R_); }
  Polynomial leave(const Element& f) const { return numerator(transfer(f, A_.ring())); }

  /// The syzygies of f and g are the multiples of (g, −f) over their gcd.
  Element gcd(const Element& f, const Element& g) const {
    if (is_zero(g)) return f;
    if (S_.is_constant(f) || S_.is_constant(g)) return R_.one();
    if (is_rational(f) && is_rational(g)) return S_.wrap(rational_gcd(numerator(f), numerator(g)));
    if (are_coprime_at_a_prime(numerator(f), numerator(g))) return R_.one();
    const Matrix cofactors = column_range(syzygies(column_matrix(R_, {f, g})), 0, 1);
    return S_.divided(g, S_.canonical_generators(cofactors).value()(0, 0));
  }

  /// Trager, Algebraic factoring and rational function integration.
  void factor(const Element& f, std::int64_t exponent, std::vector<Factor>& found) const {
    check_interrupt();
    if (S_.is_constant(f)) return;
    if (!is_rational(f)) return split(f, exponent, found);
    for (const auto& [g, e] : numerator(f).factors()) split(S_.wrap(g), e * exponent, found);
  }

 private:
  static const Polynomial& numerator(const Element& f) { return Algebra::value(f).numerator(); }
  bool is_rational(const Element& f) const { return numerator(f).degrees()[a_.index] == 0; }

  /// A common factor survives at a prime where f keeps its degrees.
  bool are_coprime_at_a_prime(const Polynomial& f, const Polynomial& g) const {
    const std::uint32_t p = random_prime();
    const ContextPointer context = make_context(p, S_.symbols().size());
    std::vector<Polynomial> images;
    for (const Polynomial& h : {a_.minimal, f, g}) {
      const Terms terms = h.terms();
      if (residue(terms.denominator.number, p) == 0) return false;
      images.emplace_back(context, terms);
    }
    const Polynomial factor = images[0].factors()[0].first;
    const AlgebraicVariable root{a_.index, factor.divided_by(factor.leading_coefficient())};
    const auto degrees = [&](const Polynomial& h) {
      Exponents d = h.degrees();
      d.resize(S_.size());
      return d;
    };
    const Polynomial image = images[1].remainder(root.minimal);
    return degrees(image) == degrees(f) &&
           degrees(finite_field_gcd(image, images[2].remainder(root.minimal), root)) == Exponents(S_.size());
  }

  void split(const Element& f, std::int64_t exponent, std::vector<Factor>& found) const {
    const Exponents degrees = S_.degrees(f);
    const std::size_t v =
        std::ranges::min_element(degrees, {}, [](Exponent e) { return e - 1; }) - degrees.begin();
    // This holds the repeated factors, and those that are free of the variable.
    const Element common = gcd(f, partial_derivative(f, S_.names()[v]));
    if (!S_.is_constant(common)) {
      factor(common, exponent, found);
      return factor(S_.divided(f, common), exponent, found);
    }
    if (degrees[v] == 1) return add(f, exponent, found);
    for (long s = is_rational(f) ? 1 : 0;; s = s > 0 ? -s : 1 - s) {
      check_interrupt();
      const Element g = shifted(f, v, s);
      const auto norms = resultant(a_.minimal, numerator(g), a_.index).factors();
      if (std::ranges::any_of(norms, [](const auto& norm) { return norm.second > 1; })) continue;
      Element rest = g;
      for (std::size_t k = 0; k + 1 < norms.size(); ++k) {
        const Element part = gcd(rest, S_.wrap(norms[k].first));
        rest = S_.divided(rest, part);
        add(shifted(part, v, -s), exponent, found);
      }
      return add(shifted(rest, v, -s), exponent, found);
    }
  }

  /// With s times the generator added to one variable.
  Element shifted(const Element& f, std::size_t v, long s) const {
    std::vector<Element> images = S_.named(S_.names());
    images[v] = images[v] + S_.from_integer(s) * S_.variable(S_.domain().parameters()[0]).value();
    return s == 0 ? f : RingMap(R_, R_, images)(f);
  }

  void add(const Element& f, std::int64_t exponent, std::vector<Factor>& found) const {
    const Element monic = S_.normalized(f);
    const auto known = std::ranges::find(found, monic, &Factor::base);
    known == found.end() ? found.push_back({monic, exponent}) : void(known->exponent += exponent);
  }

  const Algebra& A_;
  Ring R_;
  const Algebra& S_;
  const AlgebraicVariable& a_;
};

}  // namespace

Polynomial gcd_over_extension(const Algebra& A, const Polynomial& f, const Polynomial& g) {
  if (A.domain().characteristic() != 0) return finite_field_gcd(f, g, A.generator().value());
  const NumberFieldPolynomials P(A);
  return P.leave(P.gcd(P.enter(f), P.enter(g)));
}

std::vector<std::pair<Polynomial, std::int64_t>> factors_over_extension(const Algebra& A,
                                                                        const Polynomial& f) {
  if (A.domain().characteristic() != 0) return finite_field_factors(f, A.generator().value());
  const NumberFieldPolynomials P(A);
  std::vector<Factor> found;
  P.factor(P.enter(f), 1, found);
  std::vector<std::pair<Polynomial, std::int64_t>> result;
  result.reserve(found.size());
  for (const auto& [base, exponent] : found) result.emplace_back(P.leave(base), exponent);
  return result;
}

}  // namespace freyd::detail
