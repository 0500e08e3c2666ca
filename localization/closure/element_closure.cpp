#include "freyd/localization/closure/element_closure.hpp"

#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/localization/closure/position_closure.hpp"
#include "freyd/localization/dmodules/characteristic.hpp"
#include "freyd/localization/sets/ore_sets.hpp"
#include "freyd/rings/polynomial_ring.hpp"

namespace freyd::detail {
namespace {

/// The greatest degree of a central multiple that is worth a trial.
constexpr std::int64_t longest_orbit = 1 << 16;

/// For f = x + c, where x is the position of a Weyl pair in characteristic 0, or f is that of a q-Weyl pair.
std::optional<PairModel> as_position(const Element& f) {
  const Ring& A = f.ring();
  const Names x = occurring_variables(f);
  if (x.size() != 1 || degree(f) != 1) return std::nullopt;
  std::optional<PairModel> model = PairModel::find(A, x[0], normalized(f) - *A->variable(x[0]));
  if (!model || is_zero(model->pair.d) || model->forth(normalized(f)) != model->pair.position())
    return std::nullopt;
  const Element& q = model->pair.q;
  return (q == q.ring().one() ? characteristic(A) == 0 : has_growing_powers(q)) ? model : std::nullopt;
}

/// The product of the twists of f, if it is not f and divides a power of f.
std::optional<Element> invariant_multiple(const Element& f) {
  const std::optional<Names> support = commutative_support(f.ring(), {f});
  if (!support) return std::nullopt;
  const Ring B = subalgebra(f.ring(), *support);
  const std::optional<std::vector<Twist>> all = twists(f.ring(), B);
  const Element b = transfer(f, B);
  const auto keeps = [&](const Twist& twist) { return is_whole(saturation(ideal(B, {twist.map(b)}), b)); };
  const std::optional<Element> g =
      all && std::ranges::all_of(*all, keeps) ? orbit_product(f, *all) : std::nullopt;
  return g && *g != f ? g : std::nullopt;
}

/// In characteristic p, the commutator with f^p is the p-th power of that with f.
std::optional<Element> central_power(Element f) {
  const auto p = static_cast<std::int64_t>(characteristic(f.ring()));
  for (std::int64_t exponent = 1; !is_central(f); exponent *= p) {
    if (p > longest_orbit / exponent) return std::nullopt;
    f = power(f, p);
  }
  return f;
}

/// Nothing where no method applies. Each method shows that the powers of f are an Ore set.
std::optional<Submodule> closure_at(const Submodule& N, const Element& f) {
  const Ring& A = N.ring();
  if (is_central(f)) return saturation(N, f);
  if (is_normal(f)) return closure_at_normal(N, f).closure;
  const bool nilpotent = acts_nilpotently(f);
  if (nilpotent && characteristic(A) > 0) {
    const std::optional<Element> central = central_power(f);
    return central ? std::optional(saturation(N, *central)) : std::nullopt;
  }
  if (!has_field_coefficients(A)) return std::nullopt;
  if (const std::optional<PairModel> model = as_position(f)) {
    if (!nilpotent || takes_route("position_closure", "direct")) return closure_at_position(N, *model);
  }
  if (nilpotent) return closure_by_graph(N, f);
  const std::optional<Element> multiple = invariant_multiple(f);
  return multiple ? closure_at(N, *multiple) : std::nullopt;
}

/// Those factors that have no method of their own may have one together.
Submodule closure_in_turn(const Submodule& start, const std::vector<Element>& factors) {
  // Distinct primes in one variable split the torsion, so each can start from the small input.
  const std::optional<Names> support = commutative_support(start.ring(), factors);
  const bool comaximal = support && support->size() == 1 && has_field_coefficients(start.ring());
  Submodule N = start;
  std::vector<Element> left;
  for (const Element& f : factors) {
    const std::optional<Submodule> closed = closure_at(comaximal ? start : N, f);
    if (closed) N = comaximal ? with_rows(N, closed->generators()) : *closed;
    if (!closed) left.push_back(f);
  }
  if (left.empty()) return N;
  const Element rest = product(N.ring(), left);
  if (std::optional<Submodule> closed = left.size() > 1 ? closure_at(N, rest) : std::nullopt)
    return *std::move(closed);
  throw Unsupported("there is no closure algorithm for the powers of " + to_string(rest) + " in " +
                    to_string(N.ring()) +
                    ": it is not normal, has no central power of modest degree, and is no polynomial of a "
                    "Weyl algebra over a field");
}

}  // namespace

Submodule closure_by_elements(const Submodule& N, const std::vector<Element>& generators) {
  const Ring& R = N.ring();
  Submodule result = N;
  std::vector<Element> rest;
  for (const Element& f : generators)
    is_central(f) ? void(result = saturation(result, f)) : rest.push_back(f);
  if (rest.empty()) return result;
  const Ring A = affine_ambient_ring(R, "closure at a set that is not central");
  for (Element& f : rest) f = to_ambient(f);
  result = to_ambient(result);
  if (!commutative_support(A, rest) || is_normal(product(A, rest))) {
    const Element all = product(A, rest);
    result = closure_in_turn(result, is_normal(all) ? std::vector{all} : rest);
  } else {
    std::vector<Element> factors;
    for (const Element& f : rest) {
      for (const Element& factor : distinct_factors(f)) add_distinct(factors, factor);
    }
    result = closure_by_factors(result, factors);
  }
  return span(nonzero_rows(base_change(result.generators(), R)));
}

Submodule closure_by_factors(const Submodule& N, const std::vector<Element>& factors) {
  return closure_in_turn(N, possible_zero_divisors(N, factors));
}

// N meets a·F = F·a in the rows z·a, and those are a·v for the rows v of N : a.
NormalClosure closure_at_normal(Submodule N, const Element& a) {
  const std::size_t n = N.columns();
  for (std::int64_t index = 0;; ++index) {
    const Matrix multiples = syzygies(scalar_matrix(a, n), N.generators()) * a;
    const Matrix flat = right_lift(reshape(multiples, 1, multiples.rows() * n), scalar_matrix(a, 1)).value();
    const Matrix larger = reshape(flat, multiples.rows(), n);
    if (contains(N, larger)) return {N, index};
    N = span(smaller_generators(larger));
  }
}

std::optional<Element> orbit_product(const Element& f, const std::vector<Twist>& twists) {
  if (twists.empty()) return f;
  const Ring& B = twists[0].map.source();
  // In characteristic 0 a long orbit needs a root of unity in a huge number field.
  const std::int64_t limit = characteristic(B) == 0 ? 256 : longest_orbit;
  Element g = transfer(f, B);
  for (const Twist& twist : twists) {
    std::vector<Element> orbit{g};
    for (Element next = twist.map(g); next != g; next = twist.map(next)) {
      check_interrupt();
      if (std::ssize(orbit) * degree(g) > limit * degree(f) ||
          B->complexity(next) > 100 * B->complexity(g) + 1000)
        return std::nullopt;
      orbit.push_back(next);
    }
    g = product(B, orbit);
  }
  return transfer(g, f.ring());
}

}  // namespace freyd::detail
