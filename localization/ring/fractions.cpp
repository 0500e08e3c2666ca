#include "freyd/localization/fractions.hpp"

#include "freyd/core/linear_systems.hpp"
#include "freyd/localization/ring/localized_ring.hpp"
#include "freyd/rings/factorization.hpp"

namespace freyd {
namespace {

using detail::LocalizedRing;

const LocalizedRing& ring_of_fractions(const Element& a) {
  if (const auto* L = dynamic_cast<const LocalizedRing*>(&*a.ring())) return *L;
  throw InvalidInput("fractions need a localized ring, and " + to_string(a.ring()) + " is not one");
}

/// An equal fraction with its denominator in S, if there is one.
std::optional<Fraction> with_denominator_in(const MultiplicativeSet& S, const Fraction& a) {
  const std::optional<Combination> multiple = S->intersection_combination(ideal(S.ring(), {a.denominator}));
  if (!multiple) return std::nullopt;
  return Fraction{multiple->value, multiple->coefficients(0, 0) * a.numerator};
}

bool is_simpler(const Fraction& a, const Fraction& b) {
  const auto size = [](const Fraction& f) {
    const Ring& R = f.denominator.ring();
    return std::tuple(detail::is_algebra(R) ? degree(f.denominator) : 0, R->complexity(f.denominator),
                      R->complexity(f.numerator));
  };
  return size(a) < size(b);
}

Fraction cancel_by_syzygies(const Fraction& a, const MultiplicativeSet& S) {
  const Matrix right = right_syzygies(matrix(S.ring(), {{a.denominator, a.numerator}}));
  const Matrix equal_fractions = smaller_generators(syzygies(column_range(right, 0, 1)));
  Fraction best = a;
  for (std::size_t i = 0; i < equal_fractions.rows(); ++i) {
    const Fraction candidate{equal_fractions(i, 0), equal_fractions(i, 1)};
    if (is_simpler(candidate, best) && S->inverts(candidate.denominator)) best = candidate;
  }
  return best;
}

Fraction cancel_by_factorization(const Fraction& a) {
  const Ring& R = a.denominator.ring();
  std::vector<std::pair<Element, Element>> splittings = detail::splittings(a.denominator);
  splittings.emplace_back(a.denominator, R.one());
  Fraction best = a;
  for (const auto& [left, rest] : splittings) {
    const std::optional<Matrix> numerator = right_lift(scalar_matrix(a.numerator, 1), scalar_matrix(left, 1));
    if (numerator && is_simpler({rest, (*numerator)(0, 0)}, best)) best = {rest, (*numerator)(0, 0)};
  }
  return best;
}

}  // namespace

Submodule left_ore_ideal(const Element& s, const Element& r) {
  return annihilator(scalar_matrix(r, 1), span(scalar_matrix(s, 1)));
}

Submodule right_ore_ideal(const Element& s, const Element& r) {
  detail::require_same_ring(s.ring(), r.ring());
  return left_ore_ideal(opposite(s), opposite(r));
}

std::optional<Fraction> left_ore(const Element& s, const Element& r, const MultiplicativeSet& S) {
  detail::require_same_ring(r.ring(), S.ring());
  if (!contains(S, s))
    throw InvalidInput("the Ore condition needs a denominator, and " + to_string(s) +
                       " does not lie in the set");
  if (s * r == r * s) return Fraction{s, r};
  const std::optional<Fraction> solution = detail::OreCondition(S).solve(s, r);
  return solution ? with_denominator_in(S, *solution) : std::nullopt;
}

std::optional<Fraction> right_ore(const Element& s, const Element& r, const MultiplicativeSet& S) {
  if (S.ring()->is_commutative()) return left_ore(s, r, S);
  detail::require_same_ring(s.ring(), S.ring());
  detail::require_same_ring(r.ring(), S.ring());
  const std::optional<Fraction> found = left_ore(opposite(s), opposite(r), S->opposite());
  if (!found) return std::nullopt;
  return Fraction{element(S.ring(), opposite(found->denominator)),
                  element(S.ring(), opposite(found->numerator))};
}

Fraction left_fraction(const Element& a) {
  const LocalizedRing& L = ring_of_fractions(a);
  if (is_zero(a)) return {L.base().one(), L.base().zero()};
  return L.is_commutative() ? L.left_fraction(a)
                            : with_denominator_in(L.denominators(), L.left_fraction(a)).value();
}

Fraction right_fraction(const Element& a) {
  Fraction left = left_fraction(a);
  if (a.ring()->is_commutative()) return left;
  if (std::optional<Fraction> right =
          right_ore(left.denominator, left.numerator, ring_of_fractions(a).denominators()))
    return *std::move(right);
  throw InvalidInput("the set fails the right Ore condition for s = " + to_string(left.denominator) +
                     " and r = " + to_string(left.numerator));
}

Element cancel(const Element& a, CancelMethod method) {
  const LocalizedRing& L = ring_of_fractions(a);
  const Fraction& fraction = L.left_fraction(a);
  if (is_zero(a)) return a.ring().zero();
  if (detail::has_unique_factorization(L.base())) return a;
  if (method == CancelMethod::factorization) return L.from_fraction(cancel_by_factorization(fraction));
  if (!L.is_commutative() && L.base()->is_domain())
    return L.from_fraction(cancel_by_syzygies(fraction, L.denominators()));
  if (!is_central(fraction.denominator)) return a;
  // With zero divisors, the denominators of a are the ideal (s) : r.
  const Submodule denominators = left_ore_ideal(fraction.denominator, fraction.numerator);
  Fraction best = fraction;
  for (const Element& s : entries(denominators.generators())) {
    const Fraction candidate{
        s,
        lift(scalar_matrix(s * fraction.numerator, 1), scalar_matrix(fraction.denominator, 1)).value()(0, 0)};
    if (is_simpler(candidate, best) && L.denominators()->inverts(s)) best = candidate;
  }
  return L.from_fraction(best);
}

}  // namespace freyd
