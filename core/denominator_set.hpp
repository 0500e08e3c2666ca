#pragma once

#include "freyd/core/lazy.hpp"
#include "freyd/core/submodule.hpp"

namespace freyd {

class MultiplicativeSet;

/// An element of an ideal, with the row of coefficients that combines it from the generators.
struct Combination {
  Element value;
  Matrix coefficients;
};

/// The call that makes one of the library's own sets.
struct SetDescription {
  enum class Kind { powers, complement, one_plus, nonzero, monic, euler };
  Kind kind;
  /// Those of the monoid, or of the ideal for `complement` and `one_plus`.
  std::vector<Element> generators = {};
  /// Those of the proper subring that the set lives in, if any; for `monic` and `euler` the one that is
  /// named.
  std::optional<std::vector<std::string>> variables = {};
};

/// A multiplicatively closed subset S of a computable ring that can solve the localization problem
/// (Posur, Linear systems over localizations of rings, definition 3.8). Derive from it and call
/// make_set. The pure virtual functions suffice to make S⁻¹R a computable ring.
class DenominatorSet {
 public:
  explicit DenominatorSet(Ring ring) : ring_(std::move(ring)) {}
  DenominatorSet(const DenominatorSet&) = delete;
  DenominatorSet& operator=(const DenominatorSet&) = delete;
  virtual ~DenominatorSet() = default;

  const Ring& ring() const { return ring_; }
  /// Equal only for sets that invert the same elements of equal rings.
  const std::string& identity() const;

  virtual std::string name() const = 0;
  virtual bool contains(const Element& a) const = 0;
  /// The localization problem: an element of I ∩ S, or nothing if the intersection is empty.
  virtual std::optional<Element> intersection_element(const Submodule& I) const = 0;

  /// The same element with its cofactors. By default they come from a lift.
  virtual std::optional<Combination> intersection_combination(const Submodule& I) const;
  /// Whether I ∩ S is not empty.
  virtual bool meets(const Submodule& I) const { return intersection_element(I).has_value(); }
  /// Whether a becomes a unit in S⁻¹R, which it can without lying in S.
  virtual bool inverts(const Element& a) const;
  /// A cheap test that may miss such an element, and never claims a false one.
  virtual bool evidently_inverts(const Element& a) const { return inverts(a); }

  /// {v : s·v ∈ N for some s ∈ S}. By default it throws Unsupported.
  virtual Submodule closure(const Submodule& N) const;
  /// The prime P of a commutative ring whose complement is inverted, if there is one. It makes S⁻¹R local.
  virtual std::optional<Submodule> complementary_prime() const { return std::nullopt; }

  /// Commuting generators of S as a monoid, if it has finitely many.
  virtual std::optional<std::vector<Element>> monoid_generators() const { return std::nullopt; }

  /// Nothing for a set of a user's own.
  virtual std::optional<SetDescription> set_description() const { return std::nullopt; }

  // For noncommutative rings.

  /// The same set in the opposite ring. By default it throws Unsupported.
  virtual MultiplicativeSet opposite() const;
  /// Elements of S on which the Ore condition is tried before the ring is localized.
  virtual std::vector<Element> ore_probes() const { return {}; }
  /// Throws InvalidInput if the set fails the left Ore condition, and Unsupported if that stays open. By
  /// default it tries the probes against the variables, and the author of the set vouches for the rest.
  virtual void check_ore_condition() const;
  /// Variables that commute, and generate a subring that holds S. Knowing them can spare Gröbner bases.
  virtual std::optional<std::vector<std::string>> commuting_variables() const { return std::nullopt; }

 protected:
  /// Text that determines which elements the set inverts. By default each object is a set of its own.
  virtual std::string structure() const;

 private:
  Ring ring_;
  detail::Lazy<std::string> identity_;
};

/// A handle to a denominator set.
class MultiplicativeSet {
 public:
  explicit MultiplicativeSet(std::shared_ptr<const DenominatorSet> set) : set_(std::move(set)) {}

  const DenominatorSet* operator->() const { return set_.get(); }
  const DenominatorSet& operator*() const { return *set_; }
  const Ring& ring() const { return set_->ring(); }

 private:
  std::shared_ptr<const DenominatorSet> set_;
};

/// Creates a set from a class derived from DenominatorSet.
template <class Derived, class... Arguments>
MultiplicativeSet make_set(Arguments&&... arguments) {
  return MultiplicativeSet(std::make_shared<Derived>(std::forward<Arguments>(arguments)...));
}

bool contains(const MultiplicativeSet& S, const Element& a);
/// Decided for sets that were built alike, and for complements of primes. Otherwise it throws Unsupported.
bool operator==(const MultiplicativeSet& S, const MultiplicativeSet& T);
/// An element of I ∩ S, or nothing if there is none.
std::optional<Element> intersection_element(const Submodule& I, const MultiplicativeSet& S);
/// Such an element as a combination of the generators of I.
std::optional<Combination> intersection_combination(const Submodule& I, const MultiplicativeSet& S);

/// N^S = {v : s·v ∈ N for some s ∈ S}. Throws Unsupported where there is no algorithm.
Submodule closure(const Submodule& N, const MultiplicativeSet& S);

/// The rows over R that lie in a submodule over S⁻¹R.
Submodule contract(const Submodule& N);

std::string to_string(const MultiplicativeSet& S);
std::ostream& operator<<(std::ostream& out, const MultiplicativeSet& S);

namespace detail {
/// Only for a left Ore set is there a ring of fractions, and is the torsion of each module a submodule.
void require_ore(const MultiplicativeSet& S);
[[noreturn]] void throw_not_ore(const DenominatorSet& S, const Element& s, const Element& r);
}  // namespace detail

}  // namespace freyd
