#include "freyd/rings/algebra/graded_factors.hpp"

#include <algorithm>

#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/ring_map.hpp"

// Let y·x = c·x·y + t, θ = x·y and σ(θ) = y·x. A homogeneous element is p(θ) times a power of x or y, and so
// are its factors. The irreducible ones are x, y, and the irreducible polynomials other than θ and σ(θ)
// (Heinle and Levandovskyy, Factorization of Z-homogeneous polynomials in the first (q-)Weyl algebra).

namespace freyd::detail {
namespace {

using Elements = std::vector<Element>;

class GradedFactorizer {
 public:
  /// The irreducible factors of p, with repetition, and for each pair the exponent of y, or minus that of x.
  struct Form {
    Elements factors;
    Weights excess;
  };

  explicit GradedFactorizer(const Algebra& A)
      : A_(A),
        pairs_(A.relations().list()),
        thetas_(commutative_ring(A.domain(), A.names())),
        T_(algebra_of(thetas_)) {}

  std::optional<Form> form(const Element& a) const {
    const Terms f = A_.terms(a);
    Form result;
    Elements parts;
    for (std::size_t k = 0; k < f.size(); ++k) {
      Exponents central(f.monomial(k).begin(), f.monomial(k).end());
      Weights excess;
      Element part = thetas_.one();
      for (const Relation& pair : pairs_) {
        const std::int64_t x = std::exchange(central[pair.earlier], 0);
        excess.push_back(std::exchange(central[pair.later], 0) - x);
        // x^a·y^b holds the factors σ^(−j)(θ) for max(0, a − b) ≤ j < a.
        Element shifted = theta(pair);
        for (std::int64_t j = 0; j < x; ++j, shifted = shift(pair, false)(shifted)) {
          check_interrupt();
          if (j >= -excess.back()) part = part * shifted;
        }
      }
      if (k > 0 && excess != result.excess) return std::nullopt;
      result.excess = excess;
      parts.push_back(T_.term(A_.domain().coefficient(f, k), central) * part);
    }
    for (const auto& [base, exponent] : thetas_->factorization()->factors(sum(thetas_, parts)))
      result.factors.insert(result.factors.end(), exponent, base);
    return result;
  }

  std::vector<Elements> factorizations(Form form) {
    check_interrupt();
    std::string key;
    std::ranges::sort(form.factors, {}, [](const Element& p) { return to_string(p); });
    for (const Element& p : form.factors) key += to_string(p) + ",";
    for (const std::int64_t e : form.excess) key += std::to_string(e) + ",";
    if (known_.contains(key)) return known_.at(key);
    std::vector<Elements> all;
    for (auto& [first, rest] : left_factors(form)) {
      for (Elements& others : factorizations(std::move(rest))) {
        others.insert(others.begin(), first);
        all.push_back(std::move(others));
      }
      require_modest_size(all.size());
    }
    if (all.empty()) all.emplace_back();
    return known_[key] = std::move(all);
  }

 private:
  /// It has the name of x.
  Element theta(const Relation& pair) const { return *T_.variable(A_.names()[pair.earlier]); }

  /// σ, or its inverse.
  RingMap shift(const Relation& pair, bool forwards) const {
    const Element c = T_.term(pair.factor);
    const Element t = T_.from_terms(pair.tail);
    Elements images = T_.named(A_.names());
    images[pair.earlier] = forwards ? c * theta(pair) + t : (theta(pair) - t) / c;
    return {thetas_, thetas_, images};
  }

  std::vector<std::pair<Element, Form>> left_factors(const Form& form) const {
    std::vector<std::pair<Element, Form>> found;
    Elements images = A_.named(A_.names());
    Elements products;
    for (std::size_t i = 0; i < pairs_.size(); ++i) {
      const Relation& pair = pairs_[i];
      for (const std::int64_t sign : {-1, 1}) {
        products.push_back(sign < 0 ? theta(pair) : T_.normalized(shift(pair, true)(theta(pair))));
        Form rest = form;
        if (sign * form.excess[i] <= 0) {
          const auto product = std::ranges::find(rest.factors, products.back());
          if (product == rest.factors.end()) continue;
          rest.factors.erase(product);
        }
        rest.excess[i] -= sign;
        const RingMap past = shift(pair, sign < 0);
        for (Element& p : rest.factors) p = T_.normalized(past(p));
        found.emplace_back(images[sign < 0 ? pair.earlier : pair.later], std::move(rest));
      }
      images[pair.earlier] = images[pair.earlier] * images[pair.later];
    }
    for (const Relation& pair : pairs_) images[pair.later] = A_.ring().zero();
    for (std::size_t k = 0; k < form.factors.size(); ++k) {
      const Element& p = form.factors[k];
      if ((k > 0 && p == form.factors[k - 1]) || std::ranges::count(products, p) > 0) continue;
      Form rest = form;
      rest.factors.erase(rest.factors.begin() + static_cast<std::ptrdiff_t>(k));
      found.emplace_back(A_.normalized(RingMap(thetas_, A_.ring(), images)(p)), std::move(rest));
    }
    // By leading monomial, as an ansatz finds them.
    std::ranges::stable_sort(found, {}, [&](const auto& split) {
      const Exponents lead = A_.leading_term(split.first, A_.working_order()).second;
      return Exponents(lead.rbegin(), lead.rend());
    });
    return found;
  }

  const Algebra& A_;
  const std::vector<Relation>& pairs_;
  Ring thetas_;
  const Algebra& T_;
  std::map<std::string, std::vector<Elements>> known_;
};

}  // namespace

std::optional<std::vector<Elements>> graded_factorizations(const Element& a) {
  const Algebra& A = algebra_of(a.ring());
  for (const Relation& r : A.relations().list()) {
    if (r.tail.size() != 1 || !A.is_constant(A.from_terms(r.tail)) ||
        A.relations().block(r.later).size() != 2)
      return std::nullopt;
  }
  if (!A.domain().is_field()) return std::nullopt;
  GradedFactorizer factorizer(A);
  std::optional<GradedFactorizer::Form> form = factorizer.form(a);
  return form ? std::optional(factorizer.factorizations(*std::move(form))) : std::nullopt;
}

}  // namespace freyd::detail
