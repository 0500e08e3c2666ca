#include "freyd/core/linear_systems.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/localization/closure/closure_routes.hpp"
#include "freyd/localization/dmodules/weyl_algebra.hpp"
#include "freyd/localization/sets.hpp"
#include "freyd/localization/sets/standard_sets.hpp"
#include "freyd/rings/decomposition.hpp"
#include "freyd/rings/interface/algebras.hpp"
#include "freyd/rings/interface/filtrations.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/interface/primes.hpp"

namespace freyd {
namespace {

using detail::Names;

/// The variables without the parameters.
Names ring_variables(const Ring& R) {
  return detail::has_ambient(R) ? detail::algebra_variables(R) : R->variable_names();
}

/// Written on demand, since printing an element of a quotient ring takes a Gröbner basis.
using Name = std::function<std::string()>;

/// A set in a commutative ring whose closure comes from the associated primes.
class CommutativeSet : public DenominatorSet {
 public:
  CommutativeSet(const Ring& R, Name name) : DenominatorSet(R), name_(std::move(name)) {}
  CommutativeSet(const Ring& R, const std::string& name) : CommutativeSet(R, [name] { return name; }) {}

  std::string name() const override { return name_(); }
  Submodule closure(const Submodule& N) const override { return detail::standard_closure(N, *this); }

 private:
  Name name_;
};

/// Posur, Linear systems over localizations of rings, corollary 4.1.
class Complement final : public CommutativeSet {
 public:
  Complement(const Submodule& P, Name name) : CommutativeSet(P.ring(), std::move(name)), P_(P) {}

  bool contains(const Element& a) const override {
    const bool is_long = a.ring() == ring() && ring()->complexity(a) > 300;
    const std::optional<bool> vanishes = is_long ? detail::vanishes_at(a, P_) : std::nullopt;
    return !(vanishes ? *vanishes : freyd::contains(P_, a));
  }
  bool inverts(const Element& a) const override { return contains(a); }
  std::optional<Element> intersection_element(const Submodule& I) const override {
    return detail::element_outside(I, P_);
  }
  std::optional<Submodule> complementary_prime() const override { return P_; }
  std::optional<SetDescription> set_description() const override {
    return SetDescription{SetDescription::Kind::complement, entries(P_.generators())};
  }

 private:
  std::string structure() const override { return "complement" + detail::structure(P_); }

  Submodule P_;
};

/// Posur, example 4.5: J meets 1 + I exactly if J + I is the whole ring.
class OnePlus final : public CommutativeSet {
 public:
  OnePlus(const Submodule& I, Name name) : CommutativeSet(I.ring(), std::move(name)), I_(I) {}

  bool contains(const Element& a) const override { return freyd::contains(I_, a - ring().one()); }
  bool meets(const Submodule& J) const override { return is_whole(J + I_); }

  std::optional<Element> intersection_element(const Submodule& J) const override {
    const std::optional<Combination> found = intersection_combination(J);
    return found ? std::optional(found->value) : std::nullopt;
  }

  std::optional<Combination> intersection_combination(const Submodule& J) const override {
    const std::optional<Matrix> x = lift(identity_matrix(ring(), 1), J.generators(), I_.generators());
    return x ? std::optional(Combination{(*x * J.generators())(0, 0), *x}) : std::nullopt;
  }

  std::vector<Element> ore_probes() const override {
    std::vector<Element> probes;
    for (const Element& a : entries(I_.generators())) probes.push_back(ring().one() + a);
    return probes;
  }
  std::optional<SetDescription> set_description() const override {
    return SetDescription{SetDescription::Kind::one_plus, entries(I_.generators())};
  }

 private:
  std::string structure() const override { return "one_plus" + detail::structure(I_); }

  Submodule I_;
};

/// All nonzero elements of a domain, commutative or not.
class AllNonzero final : public DenominatorSet {
 public:
  AllNonzero(const Ring& R, std::string name) : DenominatorSet(R), name_(std::move(name)) {}

  std::string name() const override { return name_; }
  bool contains(const Element& a) const override { return !is_zero(a); }
  bool inverts(const Element& a) const override { return contains(a); }
  std::optional<Element> intersection_element(const Submodule& I) const override {
    return detail::element_outside(I, ideal(ring(), {}));
  }
  Submodule closure(const Submodule& N) const override { return detail::standard_closure(N, *this); }
  std::optional<Submodule> complementary_prime() const override {
    return ring()->is_commutative() ? std::optional(ideal(ring(), {})) : std::nullopt;
  }
  MultiplicativeSet opposite() const override {
    const Ring R = freyd::opposite(ring());
    return make_set<AllNonzero>(
        R, "nonzero(" + to_string(R) + ", " + detail::bracketed(ring_variables(R)) + ")");
  }
  std::vector<Element> ore_probes() const override { return variables(ring()); }
  void check_ore_condition() const override {
    // A G-algebra is Noetherian, and a Noetherian domain is Ore.
    if (!detail::has_ambient(ring())) DenominatorSet::check_ore_condition();
  }
  std::optional<SetDescription> set_description() const override {
    return SetDescription{SetDescription::Kind::nonzero};
  }

 private:
  std::string structure() const override { return "nonzero"; }

  std::string name_;
};

/// Posur, example 4.6: an ideal holds a monic polynomial exactly if a Gröbner basis for t first does.
class Monic final : public CommutativeSet {
 public:
  Monic(const Ring& R, const std::string& t)
      : CommutativeSet(R, "monic(" + to_string(R) + ", " + t + ")"),
        t_(t),
        weights_(detail::indicator(detail::algebra_itself(R, "monic"), {t})) {}
  bool contains(const Element& a) const override {
    return !is_zero(a) && leading_coefficient(a) == ring().one();
  }
  bool inverts(const Element& a) const override { return !is_zero(a) && is_unit(leading_coefficient(a)); }
  std::optional<Element> intersection_element(const Submodule& I) const override {
    for (const Element& g : entries(detail::weight_basis(I, weights_))) {
      if (inverts(g)) return g / leading_coefficient(g);
    }
    return std::nullopt;
  }
  std::optional<SetDescription> set_description() const override {
    return SetDescription{SetDescription::Kind::monic, {}, Names{t_}};
  }

 private:
  std::string structure() const override { return "monic " + t_; }

  /// As a polynomial in t.
  Element leading_coefficient(const Element& a) const {
    const Names others = detail::without(detail::algebra_variables(ring()), {t_});
    return detail::coefficients_in(a, detail::indicator(ring(), others), ring()).rbegin()->second;
  }

  std::string t_;
  detail::Weights weights_;
};

using MakeInner = MultiplicativeSet (*)(const Submodule&, const Name& name, bool check);

MultiplicativeSet make_complement(const Submodule& P, const Name& name, bool check) {
  if (check && !detail::has_ambient(P.ring())) {
    throw Unsupported("there is no test for prime ideals of " + to_string(P.ring()) +
                      ": vouch for this one with check=false");
  }
  if (check && !is_prime(P))
    throw InvalidInput("complement needs a prime ideal, and " + to_string(P) + " is not prime");
  return make_set<Complement>(P, name);
}

MultiplicativeSet make_one_plus(const Submodule& I, const Name& name, bool /*check*/) {
  return make_set<OnePlus>(I, name);
}

/// The commutative subring that a set lives in, unless it is all of R.
std::optional<detail::Subring> home(const Ring& R, const std::string& kind, const SetOptions& options) {
  if (!options.within && R->is_commutative()) return std::nullopt;
  const Ring A = detail::affine_ambient_ring(R, kind + " in a subring");
  const std::optional<detail::WeylAlgebra> weyl = detail::WeylAlgebra::find(A);
  if (!options.within && !weyl)
    throw InvalidInput(kind + " needs within=[...], the commutative subring of " + to_string(R) +
                       " that the set lives in");
  detail::Subring B(
      R, options.within ? *options.within : detail::without(detail::algebra_variables(A), weyl->operators));
  if (!B.ring()->is_commutative())
    throw InvalidInput(kind + " needs a commutative subring, and " + detail::bracketed(B.names()) +
                       " do not commute");
  if (B.names() == detail::algebra_variables(A)) return std::nullopt;
  return B;
}

MultiplicativeSet set_from_ideal(const Submodule& I, const std::string& kind, MakeInner make,
                                 const SetOptions& options) {
  const Ring& R = I.ring();
  const std::vector<Element> generators = entries(I.generators());
  const auto call = [=] {
    const bool deferred = R->residues() != nullptr && R->residues()->was_deferred();
    return kind + "(" + to_string(R) + ", " +
           detail::bracketed(deferred ? entries(detail::ambient_representatives(I.generators()))
                                      : generators);
  };
  const std::optional<detail::Subring> B = home(R, kind, options);
  if (!B)
    return make(
        I, [=] { return call() + ")"; }, options.check);
  std::vector<Element> inside;
  for (const Element& a : generators) {
    const std::optional<Element> b = B->express(a);
    if (!b)
      throw InvalidInput(to_string(a) + " does not lie in the subring on " + detail::bracketed(B->names()));
    inside.push_back(*b);
  }
  const std::string name = call() + ", within=" + detail::bracketed(B->names()) + ")";
  return detail::extend_set(
      *B,
      make(
          ideal(B->ring(), inside), [text = name] { return std::string(text); }, options.check),
      name, [=, names = B->names()](const Ring& opposite) {
        return set_from_ideal(ideal(opposite, detail::opposites(generators)), kind, make, {names, false});
      });
}

}  // namespace

MultiplicativeSet complement(const Ring& R, const ElementList& prime, const SetOptions& options) {
  return complement(R, ideal(R, prime), options);
}

MultiplicativeSet complement(const Ring& R, const Submodule& prime, const SetOptions& options) {
  return set_from_ideal(ideal(R, prime), "complement", make_complement, options);
}

MultiplicativeSet one_plus(const Ring& R, const ElementList& generators, const SetOptions& options) {
  return one_plus(R, ideal(R, generators), options);
}

MultiplicativeSet one_plus(const Ring& R, const Submodule& I, const SetOptions& options) {
  return set_from_ideal(ideal(R, I), "one_plus", make_one_plus, options);
}

MultiplicativeSet nonzero(const Ring& R, const Names& variables) {
  const std::string name = "nonzero(" + to_string(R) + ", " + detail::bracketed(variables) + ")";
  const auto all_of = [&](const Ring& B) {
    if (B->is_domain()) return make_set<AllNonzero>(B, name);
    if (!B->is_commutative() || !detail::has_ambient(B)) detail::require_domain(B, "nonzero");
    throw InvalidInput("nonzero needs a subring without zero divisors, and " + to_string(B) +
                       " has some or is zero: its ideal is not prime");
  };
  const Names all = ring_variables(R);
  if (detail::without(all, variables).empty() && detail::without(variables, all).empty()) return all_of(R);
  const detail::Subring B(R, variables);
  return detail::extend_set(B, all_of(B.ring()), name,
                            [=](const Ring& opposite) { return nonzero(opposite, variables); });
}

MultiplicativeSet monic(const Ring& R, const std::string& variable) {
  detail::require_commutative(R, "monic");
  return make_set<Monic>(R, variable);
}

}  // namespace freyd
