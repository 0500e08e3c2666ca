#include "freyd/rings/ring_map.hpp"

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/algebra/subrings.hpp"
#include "freyd/rings/geometry/inverted_sets.hpp"

namespace freyd {

using detail::Algebra;

RingMap::RingMap(Ring source, Ring target, const ElementList& images)
    : source_(std::move(source)), target_(std::move(target)), images_(images.in(target_)) {
  const Algebra& A = detail::ambient(source_, "the source of a ring map");
  if (images_.size() != A.size()) {
    throw InvalidInput("a map from " + to_string(source_) + " needs " + detail::counted(A.size(), "image") +
                       ", one for each variable");
  }
  if (A.domain().is_field() && !detail::ambient(target_, "a ring map").domain().extends(A.domain())) {
    throw InvalidInput("a ring map fixes the coefficients, and those of " + to_string(source_) + " and " +
                       to_string(target_) + " differ");
  }
  for (std::size_t j = 0; j < A.size() && !(A.is_commutative() && target_->is_commutative()); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      if (images_[j] * images_[i] == substitute(*A.variable(A.names()[j]) * *A.variable(A.names()[i])))
        continue;
      throw InvalidInput("the images break the relation for " + A.names()[j] + "*" + A.names()[i]);
    }
  }
  check(source_);
}

void RingMap::check(const Ring& R) const {
  if (detail::is_algebra(R)) return;
  const Ring below = R->base_ring().value();
  check(below);
  if (const Fractions* fractions = R->fractions()) {
    RingMap restriction = *this;
    restriction.source_ = below;
    return detail::require_inverted(fractions->denominators(), restriction);
  }
  for (const Element& g : entries(R->residues()->modulus().generators())) {
    if (!is_zero(substitute(g)))
      throw InvalidInput("the images break the relation " + to_string(g) + " == 0");
  }
}

Element RingMap::substitute(const Element& a) const {
  if (const Residues* residues = a.ring()->residues()) return substitute(residues->representative(a));
  if (const Fractions* fractions = a.ring()->fractions()) {
    const auto [s, r] = fractions->left_fraction(a);
    return inverse(substitute(s)) * substitute(r);
  }
  const Algebra& A = detail::algebra_of(a.ring());
  const detail::Terms f = A.terms(a);
  const Algebra* constants = detail::has_ambient(target_) ? &detail::ambient(target_, {}) : nullptr;
  std::map<std::pair<std::size_t, detail::Exponent>, Element> powers;
  std::vector<Element> terms;
  for (std::size_t k = 0; k < f.size(); ++k) {
    const Element c = A.term(A.domain().coefficient(f, k));
    Element term = constants != nullptr ? element(target_, detail::transfer(c, constants->ring()))
                                        : element(target_, to_string(c));
    for (std::size_t i = 0; i < A.size(); ++i) {
      const std::pair key(i, f.monomial(k)[i]);
      if (key.second == 0) continue;
      if (!powers.contains(key)) powers.emplace(key, power(images_[i], key.second));
      term = term * powers.at(key);
    }
    terms.push_back(std::move(term));
  }
  return sum(target_, std::move(terms));
}

Element RingMap::operator()(const Element& a) const {
  detail::require_same_ring(a.ring(), source_);
  return substitute(a);
}

Matrix RingMap::operator()(const Matrix& A) const {
  detail::require_same_ring(A.ring(), source_);
  return map_entries(A, target_, *this);
}

namespace {

RingMap substitution_map(const Ring& source, const Ring& target, const Substitution& values) {
  const Algebra& A = detail::ambient(target, "a substitution");
  std::vector<Element> images = ElementList(A.named(A.names())).in(target);
  std::vector<bool> given(images.size());
  for (const auto& [name, value] : values) {
    const std::size_t i = A.index(name);
    if (given[i]) throw InvalidInput("the variable " + name + " is replaced twice");
    given[i] = true;
    images[i] = value.in(target);
  }
  return {source, target, images};
}

/// The relations between fractions modulo J, by a further variable that inverts their denominators.
Submodule relations_of_fractions(const std::vector<Element>& fractions, const Submodule& J,
                                 const Ring& source) {
  const detail::Names name = detail::fresh_names(J.ring(), 1);
  const Ring E = detail::extension(J.ring(), name, {});
  std::vector<Element> denominators;
  std::vector<Element> images;
  for (const Element& a : fractions)
    detail::add_distinct(denominators, detail::transfer(detail::ambient_fraction(a).denominator, E));
  const Element common = product(E, denominators);
  const Element reciprocal = E->variable(name[0]).value();
  for (const Element& a : fractions) {
    const auto [s, r] = detail::ambient_fraction(a);
    const Element cofactor = detail::algebra_of(E).divided(common, detail::transfer(s, E));
    images.push_back(detail::transfer(r, E) * (s == J.ring().one() ? E.one() : cofactor * reciprocal));
  }
  return detail::relations_modulo(images, detail::transfer(J, E) + ideal(E, {common * reciprocal - E.one()}),
                                  source);
}

/// The polynomials over the prime field in an ideal over a finite extension. They are the relations of the
/// variables modulo that ideal, once the generator is a variable too.
Submodule over_prime_field(const Submodule& I, const Algebra& S) {
  const Algebra& A = detail::algebra_of(I.ring());
  const Ring E = detail::commutative_ring(S.domain(), I.ring()->variable_names());
  std::vector<std::string> generators{A.domain().extension()->text};
  for (const Element& g : entries(I.generators())) generators.push_back(to_string(g));
  return detail::relations_modulo(ElementList(A.names()).in(E), ideal(E, generators), S.ring());
}

}  // namespace

Matrix substitute(const Matrix& A, const Substitution& values) {
  const Ring& R = A.ring();
  const Fractions* fractions = R->fractions();
  if (fractions == nullptr || !detail::has_unique_factorization(*R->base_ring()))
    return substitution_map(R, R, values)(A);
  const RingMap f = substitution_map(*R->base_ring(), R, values);
  return map_entries(A, R, [&](const Element& a) {
    const auto [s, r] = fractions->left_fraction(a);
    if (!is_unit(f(s))) detail::throw_not_inverted(s, f);
    return f(r) / f(s);
  });
}

Element substitute(const Element& a, const Substitution& values) {
  return substitute(scalar_matrix(a, 1), values)(0, 0);
}
Submodule substitute(const Submodule& N, const Substitution& values) {
  return substitution_map(N.ring(), N.ring(), values)(N);
}

Submodule preimage(const RingMap& f, const Submodule& I) {
  detail::require_ideal(I);
  detail::require_same_ring(I.ring(), f.target());
  detail::require_commutative(f.source(), "the source of a preimage");
  const Algebra& source = detail::ambient(f.source(), "a preimage");
  const detail::Domain& field = detail::ambient(f.target(), "a preimage").domain();
  const bool is_algebraic = source.domain().is_field() && source.domain().parameters().empty() &&
                            field.extension() != nullptr && !field.has_transcendentals();
  if (source.domain().name() != field.name() && !is_algebraic)
    throw Unsupported(
        "a preimage needs the same coefficients in both rings, or a finite extension of QQ or GF(p)");
  const auto in_source = [&](const Submodule& found) {
    return span(smaller_generators(base_change(found.generators(), f.source())));
  };
  if (is_algebraic) {
    detail::Names names;
    while (names.size() < source.size())
      names.push_back(field.parameters()[0] + "_" + std::to_string(names.size()));
    const Ring larger = detail::commutative_ring(field, names);
    return in_source(over_prime_field(preimage(RingMap(larger, f.target(), f.images()), I), source));
  }
  if (!detail::is_affine(f.target())) {
    detail::require_commutative(f.target(), "a preimage from a localization");
    return in_source(relations_of_fractions(f.images(), detail::to_ambient(I), source.ring()));
  }
  std::vector<Element> images;
  for (const Element& image : f.images()) images.push_back(detail::to_ambient(image));
  const Algebra& target = detail::ambient(f.target(), {});
  for (std::size_t j = 0; j < images.size() && !target.is_commutative(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      if (images[i] * images[j] != images[j] * images[i])
        throw Unsupported("a preimage needs images that commute already in " + target.name());
    }
  }
  return in_source(detail::relations_modulo(images, detail::to_ambient(I), source.ring()));
}

Submodule kernel(const RingMap& f) { return preimage(f, ideal(f.target(), {})); }

std::string to_string(const RingMap& f) {
  return "ring_map(" + to_string(f.source()) + ", " + to_string(f.target()) + ", " +
         detail::bracketed(f.images()) + ")";
}

}  // namespace freyd
