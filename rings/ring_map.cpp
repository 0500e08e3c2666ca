#include "freyd/rings/ring_map.hpp"

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/algebra/subrings.hpp"

namespace freyd {

using detail::Algebra;

RingMap::RingMap(Ring source, Ring target, const ElementList& images)
    : source_(std::move(source)), target_(std::move(target)), images_(images.in(target_)) {
  const Algebra& A = detail::affine_ambient(source_, "the source of a ring map");
  if (images_.size() != A.size()) {
    throw InvalidInput("a map from " + to_string(source_) + " needs " + detail::counted(A.size(), "image") +
                       ", one for each variable");
  }
  if (A.domain().is_field() && detail::ambient(target_, "a ring map").domain().name() != A.domain().name()) {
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
  for (const Element& g : entries(detail::to_ambient(ideal(source_, {})).generators())) {
    if (!is_zero(substitute(g)))
      throw InvalidInput("the images break the relation " + to_string(g) + " == 0");
  }
}

Element RingMap::substitute(const Element& representative) const {
  const Algebra& A = detail::algebra_of(representative.ring());
  const detail::Terms f = A.terms(representative);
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
  return substitute(detail::to_ambient(a));
}

Matrix RingMap::operator()(const Matrix& A) const {
  detail::require_same_ring(A.ring(), source_);
  return map_entries(A, target_, *this);
}

Submodule preimage(const RingMap& f, const Submodule& I) {
  detail::require_ideal(I);
  detail::require_same_ring(I.ring(), f.target());
  detail::require_commutative(f.source(), "the source of a preimage");
  const Algebra& source = detail::affine_ambient(f.source(), "a preimage");
  if (source.domain().name() != detail::affine_ambient(f.target(), "a preimage").domain().name()) {
    throw Unsupported("a preimage needs the same coefficients in both rings");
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
  const Submodule found = detail::relations_modulo(images, detail::to_ambient(I), source.ring());
  return span(smaller_generators(base_change(found.generators(), f.source())));
}

Submodule kernel(const RingMap& f) { return preimage(f, ideal(f.target(), {})); }

std::string to_string(const RingMap& f) {
  return "ring_map(" + to_string(f.source()) + ", " + to_string(f.target()) + ", " +
         detail::bracketed(f.images()) + ")";
}

}  // namespace freyd
