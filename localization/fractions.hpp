#pragma once

#include "freyd/core/capabilities.hpp"

namespace freyd {

/// (s', r') with s' ∈ S and s'·r = r'·s, or nothing if S fails the left Ore condition on this pair (Hoffmann
/// and Levandovskyy, Constructive arithmetics in Ore localizations of domains, algorithm 1).
std::optional<Fraction> left_ore(const Element& s, const Element& r, const MultiplicativeSet& S);
/// (s', r') with s' ∈ S and r·s' = s·r', or nothing.
std::optional<Fraction> right_ore(const Element& s, const Element& r, const MultiplicativeSet& S);
/// The left ideal {x : x·r ∈ R·s}. Its elements in S are all solutions s' of the left Ore condition.
Submodule left_ore_ideal(const Element& s, const Element& r);
/// The right ideal {x : r·x ∈ s·R}, as a left ideal of the opposite ring.
Submodule right_ore_ideal(const Element& s, const Element& r);

/// a = s⁻¹·r. Over a commutative polynomial ring it is in lowest terms, so s may only divide an element of S.
/// Over a noncommutative ring s lies in S.
Fraction left_fraction(const Element& a);
/// a = r·s⁻¹. Throws InvalidInput if S fails the right Ore condition on it.
Fraction right_fraction(const Element& a);

enum class CancelMethod {
  /// The simplest fraction among the generators of all equal ones (algorithm 5 of that paper).
  syzygies,
  /// The simplest fraction that removing common left factors gives (its section 6.5.2).
  factorization
};
/// The same element, written with a denominator that is no larger.
Element cancel(const Element& a, CancelMethod method = CancelMethod::syzygies);

}  // namespace freyd
