#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/localization/closure/closure_routes.hpp"
#include "freyd/localization/sets/ore_sets.hpp"
#include "freyd/localization/sets/standard_sets.hpp"
#include "freyd/rings/interface/algebras.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/interface/subrings.hpp"
#include "freyd/rings/quotient_ring.hpp"

namespace freyd::detail {
namespace {

/// I meets the set exactly if I ∩ B does, which elimination finds (Hoffmann and Levandovskyy, Constructive
/// arithmetics in Ore localizations of domains, algorithms 3 and 4).
class ExtendedSet final : public DenominatorSet {
 public:
  ExtendedSet(Subring B, MultiplicativeSet inner, std::string name,
              std::function<MultiplicativeSet(const Ring&)> remake)
      : DenominatorSet(B.outer()),
        B_(std::move(B)),
        inner_(std::move(inner)),
        name_(std::move(name)),
        remake_(std::move(remake)) {}

  std::string name() const override { return name_; }

  bool contains(const Element& a) const override {
    const std::optional<Element> b = B_.express(a);
    return b && inner_->contains(*b);
  }

  std::optional<Element> intersection_element(const Submodule& I) const override {
    const std::optional<Element> s = inner_->intersection_element(B_.contract(I));
    return s ? std::optional(B_.embed(*s)) : std::nullopt;
  }

  bool inverts(const Element& a) const override { return evidently_inverts(a) || DenominatorSet::inverts(a); }

  bool evidently_inverts(const Element& a) const override {
    const std::optional<Element> b = B_.express(a);
    return b && inner_->evidently_inverts(*b);
  }

  Submodule closure(const Submodule& N) const override {
    return standard_closure(N, *this, SubringPart{B_, inner_});
  }
  MultiplicativeSet opposite() const override { return remake_(freyd::opposite(ring())); }

  std::vector<Element> ore_probes() const override {
    std::vector<Element> probes;
    for (const Element& b : inner_->ore_probes()) probes.push_back(B_.embed(b));
    return probes;
  }
  void check_ore_condition() const override { check_ore_in_subring(*this, B_, inner_); }
  std::optional<SetDescription> set_description() const override {
    SetDescription description = inner_->set_description().value();
    for (Element& b : description.generators) b = B_.embed(b);
    description.variables = B_.names();
    return description;
  }
  std::optional<Names> commuting_variables() const override {
    return B_.ring()->is_commutative() ? std::optional(B_.names()) : std::nullopt;
  }

 private:
  std::string structure() const override { return inner_->identity(); }

  Subring B_;
  MultiplicativeSet inner_;
  std::string name_;
  std::function<MultiplicativeSet(const Ring&)> remake_;
};

}  // namespace

Subring::Subring(const Ring& R, const Names& names)
    : outer_(R),
      ambient_(affine_ambient_ring(R, "a set in a subring")),
      algebra_(subalgebra(ambient_, names)),
      ring_(algebra_) {
  const Submodule J = to_ambient(ideal(R, {}));
  if (is_zero(J)) return;
  normal_form_ = eliminating_normal_form(J, names);
  const Matrix kernel = restrict_to(J, names);
  if (!is_zero(kernel)) ring_ = algebra_ / span(transfer(kernel, algebra_));
}

std::optional<Element> Subring::express(const Element& a) const {
  const Element f = normal_form_ ? normal_form_(to_ambient(a)) : to_ambient(a);
  if (!without(occurring_variables(f), names()).empty()) return std::nullopt;
  return element(ring_, transfer(f, algebra_));
}

Element Subring::embed(const Element& b) const { return element(outer_, transfer(to_ambient(b), ambient_)); }

Submodule Subring::contract(const Submodule& I) const {
  return span(base_change(transfer(restrict_to(to_ambient(I), names()), algebra_), ring_));
}

MultiplicativeSet extend_set(Subring B, MultiplicativeSet inner, std::string name,
                             std::function<MultiplicativeSet(const Ring&)> remake) {
  return make_set<ExtendedSet>(std::move(B), std::move(inner), std::move(name), std::move(remake));
}

std::vector<Element> opposites(const std::vector<Element>& elements) {
  std::vector<Element> result;
  result.reserve(elements.size());
  for (const Element& a : elements) result.push_back(opposite(a));
  return result;
}

}  // namespace freyd::detail
