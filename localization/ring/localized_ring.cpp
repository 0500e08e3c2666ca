#include "freyd/localization/ring/localized_ring.hpp"

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/localization/localize.hpp"
#include "freyd/localization/sets/standard_sets.hpp"
#include "freyd/rings/decomposition.hpp"
#include "freyd/rings/interface/algebras.hpp"

namespace freyd {
namespace detail {

LocalizedRing::LocalizedRing(const MultiplicativeSet& S)
    : S_(S),
      ore_(S),
      one_(S.ring().one()),
      is_zero_ring_(S->meets(ideal(S.ring(), {}))),
      prime_(S->complementary_prime()) {
  if (is_commutative() || is_zero_ring_) return;
  if (is_central_set(S)) return;
  require_domain(base(), "localizing a noncommutative ring at a set that is not central");
  require_ore(S);
}

bool LocalizedRing::is_domain() const {
  return !is_zero_ring_ && is_domain_.get([&] {
    return base()->is_domain() || (is_commutative() && has_ambient(base()) && is_prime(ideal(ring(), {})));
  });
}

std::optional<Element> LocalizedRing::variable(std::string_view name) const {
  const std::optional<Element> x = base()->variable(name);
  return x ? std::optional(from_base(*x)) : std::nullopt;
}

Ring LocalizedRing::opposite() const {
  return is_commutative() ? ring() : opposite_.get([&] { return make_ring<LocalizedRing>(S_->opposite()); });
}

Element LocalizedRing::to_opposite(const Element& a) const {
  if (is_commutative()) return a;
  const auto& [s, r] = a.value<Fraction>();
  return element(opposite(), freyd::opposite(r)) / element(opposite(), freyd::opposite(s));
}

Element LocalizedRing::add(const Element& a, const Element& b) const {
  if (is_evidently_zero(a) || is_evidently_zero(b)) return is_evidently_zero(a) ? b : a;
  const auto& [s, r] = a.value<Fraction>();
  const auto& [t, q] = b.value<Fraction>();
  if (base()->is_evidently_zero(s - t)) return from_fraction({s, r + q});
  if (!is_algebra(base()) || !has_unique_factorization(base())) {
    const auto [u, v] = ore_(t, s);
    return from_fraction({u * s, u * r + v * q});
  }
  // Only a factor that the denominators share can cancel (Henrici; Knuth, Seminumerical algorithms, 4.5.1).
  const auto [shared, own] = base()->factorization()->common_divisor({s, t});
  const auto [rest, numerator] = ore_.lowest_terms({shared, own[1] * r + own[0] * q});
  if (base()->is_evidently_zero(numerator)) return from_integer(0);
  return make_element(Fraction{rest * own[0] * own[1], numerator});
}

Element LocalizedRing::negate(const Element& a) const {
  const auto& [s, r] = a.value<Fraction>();
  return make_element(Fraction{s, -r});
}

Element LocalizedRing::multiply(const Element& a, const Element& b) const {
  if (is_evidently_zero(a) || is_evidently_zero(b)) return from_integer(0);
  const auto& [s, r] = a.value<Fraction>();
  const auto& [t, q] = b.value<Fraction>();
  const auto [u, v] = ore_(t, r);
  if (!has_unique_factorization(base())) return from_fraction({u * s, v * q});
  // With unique factorization, fractions in lowest terms can cancel only crosswise.
  const auto [w, p] = ore_(s, q);
  return make_element(Fraction{u * w, v * p});
}

Element LocalizedRing::power(const Element& a, std::int64_t exponent) const {
  const auto& [s, r] = a.value<Fraction>();
  if (!is_commutative() && s * r != r * s) return ComputableRing::power(a, exponent);
  return make_element(Fraction{freyd::power(s, exponent), freyd::power(r, exponent)});
}

bool LocalizedRing::is_evidently_zero(const Element& a) const {
  return is_zero_ring_ || base()->is_evidently_zero(a.value<Fraction>().numerator);
}

bool LocalizedRing::is_zero(const Element& a) const {
  const Element& r = a.value<Fraction>().numerator;
  if (is_evidently_zero(a) || (!is_deferred() && freyd::is_zero(r))) return true;
  if (base()->is_known_domain() || S_->evidently_inverts(r)) return false;
  if (const std::optional<bool> verdict = germ_spans(no_rows(), scalar_matrix(r, 1))) return *verdict;
  if (is_deferred()) return freyd::is_zero(as_quotient()->rewritten(scalar_matrix(a, 1)));
  return S_->meets(span(freyd::syzygies(scalar_matrix(r, 1))));
}

bool LocalizedRing::is_unit(const Element& a) const {
  return is_zero_ring_ || S_->inverts(a.value<Fraction>().numerator);
}

bool LocalizedRing::is_evident_unit(const Element& a) const {
  return is_zero_ring_ || S_->evidently_inverts(a.value<Fraction>().numerator);
}

std::optional<Element> LocalizedRing::inverse(const Element& a) const {
  const auto& [s, r] = a.value<Fraction>();
  return is_unit(a) ? std::optional(from_fraction({r, s})) : std::nullopt;
}

std::size_t LocalizedRing::complexity(const Element& a) const {
  const auto& [s, r] = a.value<Fraction>();
  return base()->complexity(s) + base()->complexity(r);
}

std::string LocalizedRing::to_string(const Element& a) const {
  if (is_zero(a)) return "0";
  const auto& [s, r] = a.value<Fraction>();
  const auto text = [&](const Element& f) {
    return freyd::to_string(is_deferred() ? base()->residues()->any_representative(f) : f);
  };
  std::string top = text(r);
  const std::string bottom = text(s);
  if (bottom == "1") return top;
  if (is_commutative()) return parenthesized(top, " /") + "/" + parenthesized(bottom, " */-");
  return parenthesized(bottom, " */^-") + "^-1" + (top == "1" ? "" : " * " + parenthesized(top, " -"));
}

}  // namespace detail

Ring localize(const Ring& R, const MultiplicativeSet& S) {
  detail::require_same_ring(R, S.ring());
  return make_ring<detail::LocalizedRing>(S);
}

Element localize(const Element& a, const MultiplicativeSet& S) { return element(localize(a.ring(), S), a); }
Matrix localize(const Matrix& A, const MultiplicativeSet& S) { return base_change(A, localize(A.ring(), S)); }
Submodule localize(const Submodule& N, const MultiplicativeSet& S) {
  return span(localize(N.generators(), S));
}

}  // namespace freyd
