#include "freyd/localization/dmodules/v_filtration.hpp"

#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/core/spans/representatives.hpp"
#include "freyd/rings/elimination.hpp"
#include "freyd/rings/factorization.hpp"
#include "freyd/rings/interface/filtrations.hpp"
#include "freyd/rings/interface/subrings.hpp"

namespace freyd {
namespace detail {

Weights all_weights(const WeylAlgebra& D, const PositionWeights& w) {
  if (w.size() != D.positions.size())
    throw InvalidInput("one weight is needed for each of the positions " + bracketed(D.positions));
  Weights weights(algebra_variables(D.ring).size());
  for (std::size_t i = 0; i < w.size(); ++i)
    weights[D.place_of(D.positions[i])] = -(weights[D.place_of(D.operators[i])] = w[i]);
  return weights;
}

Element indicial_polynomial(const WeylAlgebra& D, const Submodule& initial, const PositionWeights& w,
                            bool holonomic) {
  std::string s = "s";
  while (coefficients_of(D.ring)->variable(s)) s += "'";
  const Ring line = polynomials_like(D.ring, {s});
  Element theta = D.ring.zero();
  for (std::size_t i = 0; i < w.size(); ++i)
    theta = theta + D.ring->from_integer(w[i]) * *D.ring->variable(D.positions[i]) *
                        *D.ring->variable(D.operators[i]);
  const Matrix generators = identity_matrix(D.ring, initial.columns());
  if ((holonomic || is_holonomic(initial)) && takes_route("b_function", "minimal_polynomial"))
    return minimal_polynomial(theta, generators, initial, line);
  const std::vector<Element> basis =
      groebner_basis(relations_modulo({theta}, annihilator(generators, initial), line));
  return basis.empty() ? line.zero() : basis[0];
}

std::optional<IntegerRange> range_of_integer_roots(const Element& b) {
  std::vector<std::int64_t> roots;
  for (const Factor& factor : factors(b)) {
    if (const std::optional<std::int64_t> root = integer_root(factor.base)) roots.push_back(*root);
  }
  if (roots.empty()) return std::nullopt;
  return IntegerRange{std::ranges::min(roots), std::ranges::max(roots)};
}

std::vector<Exponents> monomials_of_weight(const Weights& weights, IntegerRange range,
                                           const std::vector<IntegerRange>& box) {
  std::size_t last = weights.size();
  while (last > 0 && weights[last - 1] <= 0) --last;
  std::vector<std::pair<Exponents, std::int64_t>> found{{Exponents(weights.size()), 0}};
  for (std::size_t v = 0; v < last; ++v) {
    if (weights[v] <= 0) continue;
    const IntegerRange allowed = box.empty() ? IntegerRange{0, INT64_MAX} : box[v];
    for (const auto& [m, weight] : std::exchange(found, {})) {
      const std::int64_t least =
          std::max({allowed.least, std::int64_t{0}, v + 1 == last ? (range.least - weight) / weights[v] : 0});
      for (std::int64_t e = least; e <= allowed.greatest && e <= (range.greatest - weight) / weights[v];
           ++e) {
        check_interrupt();
        if (e > max_exponent) throw_exponent_limit();
        if (found.size() > 1U << 24)
          throw Interrupted("the roots of a b-function call for over 2^24 monomials");
        found.emplace_back(m, weight + e * weights[v]).first[v] = e;
      }
    }
  }
  std::vector<Exponents> result;
  for (auto& [m, weight] : found) {
    if (range.least <= weight && weight <= range.greatest) result.push_back(std::move(m));
  }
  return result;
}

Element falling_factorials(const Ring& R, const Exponents& m, const Exponents& k) {
  Integer value = 1;
  for (std::size_t v = 0; v < m.size(); ++v) {
    for (std::int64_t i = 0; i < k[v] && value != 0; ++i) value *= m[v] - i;
  }
  return value <= INT64_MAX ? R->from_integer(value.convert_to<long>()) : from_rational(R, Rational(value));
}

FilteredResolution::FilteredResolution(const Matrix& basis, Weights weights, std::size_t depth,
                                       std::size_t length)
    : weights_(std::move(weights)), depth_(depth), shifts_{Weights(basis.columns())} {
  add_relations(basis);
  while (maps_.size() < length) add_syzygies();
}

Matrix FilteredResolution::differential(std::size_t i) const {
  const Layers& layers = maps_[i - 1];
  Matrix total = layers[0];
  for (std::size_t l = 1; l < layers.size(); ++l) total = total + layers[l];
  return total;
}

Matrix FilteredResolution::layer(const Matrix& A, std::size_t depth, const Weights& column_shifts) const {
  Weights wanted = shifts_.back();
  for (std::int64_t& weight : wanted) weight -= static_cast<std::int64_t>(depth);
  return terms_of_weight(A, wanted, weights_, column_shifts);
}

// Rows of N whose initial forms generate all others need not generate N, but they do up to any depth.
void FilteredResolution::add_relations(const Matrix& basis) {
  const Matrix initial = initial_forms(basis, weights_);
  const Matrix few = homogeneous_generators(initial, weights_);
  shifts_.push_back(top_weights(few, weights_));
  Layers layers{few};
  if (depth_ > 0 && initial != basis) {
    const Matrix rows = layer(lift(few, initial).value(), 0, top_weights(basis, weights_)) * basis;
    while (layers.size() <= depth_) layers.push_back(layer(rows, layers.size(), {}));
  }
  maps_.push_back(std::move(layers));
}

// The layers of z·d vanish one after the other, as the top layers form a resolution.
void FilteredResolution::add_syzygies() {
  const Layers& d = maps_.back();
  const Weights below = shifts_.back();
  Layers z{homogeneous_generators(syzygies(d[0]), weights_, below)};
  shifts_.push_back(top_weights(z[0], weights_, below));
  for (std::size_t l = 1; l < d.size(); ++l) {
    check_interrupt();
    Matrix excess = z[0] * d[l];
    for (std::size_t a = 1; a < l; ++a) excess = excess + z[a] * d[l - a];
    z.push_back(layer(lift(-excess, d[0]).value(), l, below));
  }
  maps_.push_back(std::move(z));
}

}  // namespace detail

using detail::Weights;
using detail::WeylAlgebra;

Matrix weight_groebner_basis(const Submodule& N, const PositionWeights& w) {
  if (detail::is_opposite_weyl_algebra(N.ring()))
    return detail::transposed(weight_groebner_basis(detail::transposed(N), w));
  const Weights weights =
      all_weights(WeylAlgebra::require(N.ring(), "a Gröbner basis for weights (-w, w)"), w);
  return detail::weight_basis(span(detail::representative(N.generators())), weights);
}

Submodule initial_submodule(const Submodule& N, const PositionWeights& w) {
  if (detail::is_opposite_weyl_algebra(N.ring()))
    return detail::transposed(initial_submodule(detail::transposed(N), w));
  const Weights weights =
      all_weights(WeylAlgebra::require(N.ring(), "an initial ideal for weights (-w, w)"), w);
  return span(detail::initial_forms(detail::weight_basis(N, weights), weights));
}

Element b_function(const Submodule& N, const PositionWeights& w) {
  if (detail::is_opposite_weyl_algebra(N.ring())) return b_function(detail::transposed(N), w);
  const WeylAlgebra D = WeylAlgebra::require(N.ring(), "a b-function");
  D.require_no_central_variables("a b-function");
  return indicial_polynomial(D, initial_submodule(N, w), w, false);
}

}  // namespace freyd
