#pragma once

#include "freyd/core/denominator_set.hpp"

namespace freyd {

struct SetOptions {
  /// The variables of the commutative subring that the set lives in. By default that is all of a commutative
  /// ring, and the positions and central variables of a Weyl algebra.
  std::optional<std::vector<std::string>> within = std::nullopt;
  /// Whether `complement` tests that its ideal is prime. With another ideal, answers are meaningless.
  bool check = true;
};

/// The monoid that the elements generate. They must commute, or be a position and its derivation.
MultiplicativeSet powers(const Ring& R, const ElementList& generators);
/// The complement of a prime ideal.
MultiplicativeSet complement(const Ring& R, const ElementList& prime, const SetOptions& options = {});
MultiplicativeSet complement(const Ring& R, const Submodule& prime, const SetOptions& options = {});
/// 1 + I.
MultiplicativeSet one_plus(const Ring& R, const ElementList& generators, const SetOptions& options = {});
MultiplicativeSet one_plus(const Ring& R, const Submodule& I, const SetOptions& options = {});
/// The nonzero elements of the subring on these variables, which must be a domain.
MultiplicativeSet nonzero(const Ring& R, const std::vector<std::string>& variables);
/// The polynomials that are monic in this variable.
MultiplicativeSet monic(const Ring& R, const std::string& variable);
/// The monoid that x·dx + Z generates in a Weyl algebra. With one position, it need not be named.
MultiplicativeSet euler(const Ring& D, const std::optional<std::string>& position = std::nullopt);

/// The monoid that two left Ore sets generate, which is a left Ore set again (Hoffmann, Ore localization,
/// associated torsion and algorithms, 4.28).
MultiplicativeSet join(const MultiplicativeSet& S, const MultiplicativeSet& T);

/// Generators of I ∩ S as an ideal of the monoid S that commuting elements generate (Hoffmann and
/// Levandovskyy, Constructive arithmetics in Ore localizations enjoying enough commutativity, algorithm 4).
std::vector<Element> monoid_intersection(const Submodule& I, const ElementList& generators);

namespace detail {
/// The sets that S joins, none of which is a join. Any other set is its only part.
std::vector<MultiplicativeSet> joined_sets(const MultiplicativeSet& S);
}  // namespace detail

}  // namespace freyd
