#pragma once

#include <functional>

#include "freyd/rings/interface/algebras.hpp"
#include "freyd/rings/ring_map.hpp"

// Submodules over an algebra A, seen from a subring B on some of its variables.

namespace freyd::detail {

/// Generators over B, as rows over A, of the part of N in the variables of B.
Matrix restrict_to(const Submodule& N, const Names& subring);
/// The normal form modulo an ideal in an ordering that gives an element of B wherever the class has one.
std::function<Element(const Element&)> eliminating_normal_form(const Submodule& J, const Names& subring);
/// The ideal {p ∈ K[t] : p(f) ∈ I} for commuting f, where K[t] is a polynomial ring with one variable for
/// each.
Submodule relations_modulo(const std::vector<Element>& f, const Submodule& I, const Ring& source);
/// The monic p of least degree in `line` = K[t] such that p(θ) times each row of B lies in N. It must exist.
Element minimal_polynomial(const Element& theta, const Matrix& B, const Submodule& N, const Ring& line);

/// For a commutative B: the proper nonzero ideals L_m of the leading coefficients of N, at the monomials m in
/// the other variables. The coefficients are those on the right of m.
std::vector<Submodule> coefficient_ideals(const Submodule& N, const Ring& B);
/// Irreducible elements of a commutative B. Once they and their twists are inverted, F/N is free over B.
std::vector<Element> critical_factors(const Submodule& N, const Names& subring);
/// The closure of N at the nonzero elements of a central B (Hoffmann and Levandovskyy, Constructive
/// arithmetics in Ore localizations enjoying enough commutativity, algorithm 10 and remark 41).
Submodule central_rational_closure(const Submodule& N, const Names& subring);

/// The automorphism σ of B with y·b = σ(b)·y + terms of lower degree in the variables outside B.
struct Twist {
  std::string variable;
  RingMap map;
};
/// One for each variable y outside B, if A has such a degree.
std::optional<std::vector<Twist>> twists(const Ring& A, const Ring& B);

}  // namespace freyd::detail
