#pragma once

#include <cstdint>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "freyd/core/errors.hpp"

namespace freyd {

class ComputableRing;
class Element;
namespace detail {
class SpanRegistry;
}

/// A handle to a computable ring. Rings built in the same way are equal.
class Ring {
 public:
  explicit Ring(std::shared_ptr<const ComputableRing> ring) : ring_(std::move(ring)) {}

  const ComputableRing* operator->() const { return ring_.get(); }
  const ComputableRing& operator*() const { return *ring_; }

  Element zero() const;
  Element one() const;

  friend bool operator==(const Ring& R, const Ring& S);

 private:
  std::shared_ptr<const ComputableRing> ring_;
};

/// Creates a ring from a class derived from ComputableRing.
template <class Derived, class... Arguments>
Ring make_ring(Arguments&&... arguments) {
  return Ring(std::make_shared<Derived>(std::forward<Arguments>(arguments)...));
}

/// An immutable element that knows its ring.
class Element {
 public:
  Element(Ring ring, std::shared_ptr<const void> value) : ring_(std::move(ring)), value_(std::move(value)) {}

  const Ring& ring() const { return ring_; }

  /// For the ring's own code: the T that ComputableRing::make_element was given.
  template <class T>
  const T& value() const {
    return *static_cast<const T*>(value_.get());
  }

 private:
  friend detail::SpanRegistry;
  Ring ring_;
  std::shared_ptr<const void> value_;
};

/// An element, or a formula or integer that becomes one when it meets a ring.
class ElementLike {
 public:
  ElementLike(Element a) : element_(std::move(a)) {}
  ElementLike(std::string formula) : formula_(std::move(formula)) {}
  ElementLike(const char* formula) : formula_(formula) {}
  ElementLike(int n) : formula_(std::to_string(n)) {}
  ElementLike(long n) : formula_(std::to_string(n)) {}

  Element in(const Ring& R) const;

 private:
  std::optional<Element> element_;
  std::string formula_;
};

/// A list of such things: {"x", "y + 1"}, or a vector of elements.
class ElementList {
 public:
  ElementList() = default;
  ElementList(std::initializer_list<ElementLike> items) : items_(items) {}
  ElementList(const std::vector<Element>& items) : items_(items.begin(), items.end()) {}
  ElementList(const std::vector<std::string>& items) : items_(items.begin(), items.end()) {}

  std::vector<Element> in(const Ring& R) const;

 private:
  std::vector<ElementLike> items_;
};

/// Reads a formula in R, or maps an element into R from a ring that R was built on.
Element element(const Ring& R, const ElementLike& a);

/// Whether R is `base`, or was built on it by adjoining variables, quotients and localizations.
bool is_built_on(const Ring& R, const Ring& base);

/// The named generators of R as a ring, those of its coefficients included.
std::vector<Element> variables(const Ring& R);

Element operator+(const Element& a, const Element& b);
Element operator-(const Element& a, const Element& b);
Element operator-(const Element& a);
Element operator*(const Element& a, const Element& b);
/// a·b⁻¹. Throws InvalidInput unless b is a unit.
Element operator/(const Element& a, const Element& b);
bool operator==(const Element& a, const Element& b);

/// The sum of many elements of R, added pairwise so that the cost stays near linear.
Element sum(const Ring& R, std::vector<Element> terms);
Element product(const Ring& R, const std::vector<Element>& factors);
/// A negative exponent needs a unit.
Element power(const Element& a, std::int64_t exponent);
/// Throws InvalidInput unless a is a unit.
Element inverse(const Element& a);

bool is_zero(const Element& a);
bool is_unit(const Element& a);
bool is_central(const Element& a);

/// The ring with its products reversed, and the same element there.
Ring opposite(const Ring& R);
Element opposite(const Element& a);

std::string to_string(const Ring& R);
/// A formula that `element` reads back.
std::string to_string(const Element& a);
std::ostream& operator<<(std::ostream& out, const Ring& R);
std::ostream& operator<<(std::ostream& out, const Element& a);

namespace detail {

void require_same_ring(const Ring& R, const Ring& S);
/// Throws Unsupported, naming the operation, over a noncommutative ring.
void require_commutative(const Ring& R, const std::string& operation);

}  // namespace detail
}  // namespace freyd
