#include "freyd/core/ring.hpp"

#include <algorithm>
#include <ostream>

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/formula.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/spans/deferred_rings.hpp"

namespace freyd {

Element Ring::zero() const { return ring_->from_integer(0); }
Element Ring::one() const { return ring_->from_integer(1); }

bool operator==(const Ring& R, const Ring& S) {
  if (R.ring_ == S.ring_ || detail::are_evidently_equal(R, S)) return true;
  // The identity of a quotient ring takes a Gröbner basis, which most pairs of rings can do without.
  const auto kind = [](const Ring& T) {
    return std::pair(T->residues() != nullptr, T->fractions() != nullptr);
  };
  if (kind(R) != kind(S) || (kind(R) != std::pair(false, false) && R->base_ring() != S->base_ring()))
    return false;
  return R->identity() == S->identity();
}

Element ElementLike::in(const Ring& R) const {
  if (!element_) {
    // The names of auxiliary variables are no formulas.
    const std::optional<Element> auxiliary = formula_.starts_with('@') ? R->variable(formula_) : std::nullopt;
    return auxiliary ? *auxiliary : evaluate(*parse_expression(formula_), R);
  }
  if (element_->ring() == R) return *element_;
  if (!is_built_on(R, element_->ring())) detail::require_same_ring(element_->ring(), R);
  return R->from_base(in(*R->base_ring()));
}

std::vector<Element> ElementList::in(const Ring& R) const {
  std::vector<Element> result;
  result.reserve(items_.size());
  for (const ElementLike& item : items_) result.push_back(item.in(R));
  return result;
}

Element element(const Ring& R, const ElementLike& a) { return a.in(R); }

bool is_built_on(const Ring& R, const Ring& base) {
  if (R == base) return true;
  const std::optional<Ring> below = R->base_ring();
  return below && is_built_on(*below, base);
}

std::vector<Element> variables(const Ring& R) {
  std::vector<Element> result;
  for (const std::string& name : R->variable_names()) result.push_back(*R->variable(name));
  return result;
}

Element operator+(const Element& a, const Element& b) {
  detail::require_same_ring(a.ring(), b.ring());
  return a.ring()->add(a, b);
}

Element operator-(const Element& a, const Element& b) { return a + -b; }
Element operator-(const Element& a) { return a.ring()->negate(a); }

Element operator*(const Element& a, const Element& b) {
  detail::require_same_ring(a.ring(), b.ring());
  return a.ring()->multiply(a, b);
}

Element operator/(const Element& a, const Element& b) { return a * inverse(b); }
bool operator==(const Element& a, const Element& b) { return is_zero(a - b); }

Element sum(const Ring& R, std::vector<Element> terms) {
  if (terms.empty()) return R.zero();
  for (std::size_t stride = 1; stride < terms.size(); stride *= 2) {
    check_interrupt();
    for (std::size_t i = 0; i + stride < terms.size(); i += 2 * stride) {
      const Element second = std::move(terms[i + stride]);
      terms[i] = terms[i] + second;
    }
  }
  return terms.front();
}

Element product(const Ring& R, const std::vector<Element>& factors) {
  Element result = R.one();
  for (const Element& factor : factors) result = result * factor;
  return result;
}

Element power(const Element& a, std::int64_t exponent) {
  if (exponent > max_exponent || exponent < -max_exponent) detail::throw_exponent_limit();
  if (exponent == 0) return a.ring().one();
  return exponent < 0 ? a.ring()->power(inverse(a), -exponent) : a.ring()->power(a, exponent);
}

Element inverse(const Element& a) {
  if (auto b = a.ring()->inverse(a)) return *std::move(b);
  throw InvalidInput("cannot divide by " + to_string(a) + ": it is not a unit of " + to_string(a.ring()));
}

bool is_zero(const Element& a) { return a.ring()->is_zero(a); }
bool is_unit(const Element& a) { return a.ring()->is_unit(a); }

bool is_central(const Element& a) {
  if (a.ring()->is_commutative()) return true;
  const std::vector<Element> generators = variables(a.ring());
  if (generators.empty())
    throw Unsupported("the centre of " + to_string(a.ring()) + " needs named generators");
  return std::all_of(generators.begin(), generators.end(), [&](const Element& x) { return a * x == x * a; });
}

Ring opposite(const Ring& R) { return R->opposite(); }
Element opposite(const Element& a) { return a.ring()->to_opposite(a); }

std::string to_string(const Ring& R) { return R->name(); }
std::string to_string(const Element& a) { return a.ring()->to_string(a); }
std::ostream& operator<<(std::ostream& out, const Ring& R) { return out << to_string(R); }
std::ostream& operator<<(std::ostream& out, const Element& a) { return out << to_string(a); }

namespace detail {

void require_same_ring(const Ring& R, const Ring& S) {
  if (R != S) throw InvalidInput("two different rings meet: " + to_string(R) + " and " + to_string(S));
}

void require_commutative(const Ring& R, const std::string& operation) {
  if (!R->is_commutative()) {
    throw Unsupported(operation + " needs a commutative ring, and " + to_string(R) + " is not commutative");
  }
}

}  // namespace detail
}  // namespace freyd
