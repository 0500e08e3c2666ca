#include <algorithm>
#include <set>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/localization/closure/closure_routes.hpp"
#include "freyd/localization/closure/element_closure.hpp"
#include "freyd/localization/dmodules/weyl_algebra.hpp"
#include "freyd/localization/sets.hpp"
#include "freyd/localization/sets/ore_sets.hpp"
#include "freyd/localization/sets/standard_sets.hpp"
#include "freyd/rings/elimination.hpp"
#include "freyd/rings/interface/algebras.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/polynomial_ring.hpp"
#include "freyd/rings/ring_map.hpp"

namespace freyd {
namespace {

using detail::Names;

/// Whether a divides a power of g, as far as common divisors show.
bool divides_power(Element a, Element g) {
  const Factorization* divisors = a.ring()->factorization();
  // Outside a domain the loop could go round.
  for (int round = 0; round < 64 && divisors != nullptr && !a.ring()->is_evidently_zero(a); ++round) {
    const Factorization::Cancelled common = divisors->common_divisor({a, g});
    if (a.ring()->is_evident_unit(common.quotients[0])) return true;
    if (a.ring()->is_evident_unit(common.divisor)) return false;
    a = common.quotients[0];
    g = a.ring()->complexity(common.divisor) < a.ring()->complexity(a) ? common.divisor * common.divisor
                                                                       : common.divisor;
  }
  return a.ring()->is_evident_unit(a);
}

/// The monoid that commuting elements generate. An ideal meets it exactly if it holds a power of their
/// product (Hoffmann and Levandovskyy, Constructive arithmetics in Ore localizations of domains, lemma 5.3).
class Powers final : public DenominatorSet {
 public:
  Powers(const Ring& R, std::vector<Element> generators, std::string name)
      : DenominatorSet(R),
        generators_(std::move(generators)),
        product_(product(R, generators_)),
        name_(std::move(name)) {}

  std::string name() const override { return name_; }
  bool contains(const Element& a) const override {
    // Enough commutativity, algorithm 2: 0 is a product of the generators if the zero ideal meets the set.
    if (is_zero(a)) return meets(ideal(ring(), {}));
    return inverts(a) && detail::monoid_contains(generators_, a);
  }
  bool meets(const Submodule& I) const override { return exponent_in(I).has_value(); }

  std::optional<Element> intersection_element(const Submodule& I) const override {
    const std::optional<std::int64_t> bound = exponent_in(I);
    if (!bound) return std::nullopt;
    std::vector<Element> factors;
    for (const Element& f : generators_) factors.push_back(power(f, *bound));
    for (std::size_t i = 0; i < factors.size(); ++i) {
      std::int64_t low = 0;
      for (std::int64_t high = *bound; low < high;) {
        factors[i] = power(generators_[i], (low + high) / 2);
        freyd::contains(I, product(ring(), factors)) ? high = (low + high) / 2 : low = (low + high) / 2 + 1;
      }
      factors[i] = power(generators_[i], low);
    }
    return product(ring(), factors);
  }

  bool inverts(const Element& a) const override {
    const bool factorial = detail::has_unique_factorization(ring()) && !is_zero(product_);
    return evidently_inverts(a) || (!factorial && DenominatorSet::inverts(a));
  }
  bool evidently_inverts(const Element& a) const override {
    return a == product_ || divides_power(a, product_);
  }

  Submodule closure(const Submodule& N) const override { return detail::standard_closure(N, *this); }
  MultiplicativeSet opposite() const override {
    return powers(freyd::opposite(ring()), detail::opposites(generators_));
  }
  std::vector<Element> ore_probes() const override { return {product_}; }
  void check_ore_condition() const override { detail::check_ore_monoid(*this, generators_); }
  std::optional<SetDescription> set_description() const override {
    return SetDescription{SetDescription::Kind::powers, generators_};
  }
  std::optional<std::vector<Element>> monoid_generators() const override { return generators_; }

 private:
  std::string structure() const override { return "powers" + detail::bracketed(generators_); }

  /// A k with product^k in I, or nothing if there is none. Small k are tried first (Domains, algorithm 2).
  std::optional<std::int64_t> exponent_in(const Submodule& I) const {
    for (std::int64_t k = 0; k <= 4; ++k) {
      if (freyd::contains(I, power(product_, k))) return k;
    }
    if (is_central(product_)) {
      return is_whole(saturation(I, product_)) ? std::optional(saturation_index(I, product_)) : std::nullopt;
    }
    if (ring()->is_known_domain() && is_zero(I)) return std::nullopt;
    if (detail::is_algebra(ring()) && detail::is_normal(product_)) {
      const auto [closed, index] = detail::closure_at_normal(I, product_);
      return is_whole(closed) ? std::optional(index) : std::nullopt;
    }
    const Ring line =
        detail::polynomials_like(detail::affine_ambient_ring(ring(), "a monoid that is not central"), {"t"});
    for (const Element& p :
         groebner_basis(biggest_monomial_ideal(preimage(ring_map(line, ring(), {product_}), I))))
      return degree(p);
    return std::nullopt;
  }

  std::vector<Element> generators_;
  Element product_;
  std::string name_;
};

}  // namespace

MultiplicativeSet powers(const Ring& R, const ElementList& generators) {
  const std::vector<Element> f = generators.in(R);
  const std::string name = "powers(" + to_string(R) + ", " + detail::bracketed(f) + ")";
  if (!detail::commute(f)) {
    const std::optional<detail::WeylAlgebra> D = detail::WeylAlgebra::find(R);
    for (std::size_t i = 0; D && f.size() == 2 && i < D->positions.size(); ++i) {
      if (std::set{to_string(f[0]), to_string(f[1])} == std::set{D->positions[i], D->operators[i]})
        return detail::position_and_derivation(R, D->positions[i]);
    }
    throw Unsupported("powers needs generators that commute, or a position and its derivation, and " +
                      detail::bracketed(f) + " are neither");
  }
  const bool may_restrict = !R->is_commutative() && detail::is_affine(R);
  const std::optional<Names> support =
      may_restrict ? detail::commutative_support(detail::ambient_ring(R), f) : std::nullopt;
  if (!support) return make_set<Powers>(R, f, name);
  const detail::Subring B(R, *support);
  std::vector<Element> inside;
  inside.reserve(f.size());
  for (const Element& a : f) inside.push_back(B.express(a).value());
  return detail::extend_set(B, make_set<Powers>(B.ring(), inside, name), name,
                            [=](const Ring& opposite) { return powers(opposite, detail::opposites(f)); });
}

std::vector<Element> monoid_intersection(const Submodule& I, const ElementList& generators) {
  const std::vector<Element> f = generators.in(I.ring());
  const Ring A = detail::affine_ambient_ring(I.ring(), "the intersection with a monoid");
  const RingMap psi = ring_map(detail::polynomials_like(A, detail::fresh_names(A, f.size())), I.ring(), f);
  std::vector<Element> found;
  for (const Element& monomial : groebner_basis(biggest_monomial_ideal(preimage(psi, I))))
    detail::add_distinct(found, psi(monomial));
  return found;
}

// Every right factor of a divides it. In a domain, non-units have finitely many such products.
bool detail::monoid_contains(const std::vector<Element>& generators, const Element& a) {
  const Ring& R = a.ring();

  const bool has_units = std::ranges::any_of(generators, [](const Element& f) { return is_unit(f); });
  if (has_units && is_algebra(R) && R->is_commutative() && coefficients_of(R) == rationals()) {
    // Products of integer polynomials are decided over Z, where fewer of them are units.
    const auto integral = [](const Element& f) { return as_quotient(f).denominator == f.ring().one(); };
    if (std::ranges::all_of(generators, integral)) {
      const Ring Z = with_integer_coefficients(R);
      return integral(a) &&
             monoid_contains(entries(transfer(column_matrix(R, generators), Z)), transfer(a, Z));
    }
  }
  // The units of Z are ±1, whose powers repeat.
  const bool finite = R->is_known_domain() && (!has_units || (is_algebra(R) && !has_field_coefficients(R)));
  const Matrix target = scalar_matrix(a, 1);
  std::set<std::string> seen{"1"};
  for (std::vector<Element> open{R.one()}; !open.empty();) {
    check_interrupt();
    // Depth first finds a product soonest, and breadth first misses none in an endless search.
    const auto next = finite ? open.end() - 1 : open.begin();
    const Element w = *next;
    open.erase(next);
    if (w == a) return true;
    if (!finite && seen.size() > 3000)
      throw Unsupported("no finite search decides whether " + to_string(a) + " is a product of " +
                        bracketed(generators));
    for (const Element& f : generators) {
      const Element longer = f * w;
      if (seen.insert(to_string(longer)).second && spans(scalar_matrix(longer, 1), target))
        open.push_back(longer);
    }
  }
  return false;
}

}  // namespace freyd
