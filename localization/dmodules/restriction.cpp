#include <algorithm>
#include <numeric>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/core/spans/representatives.hpp"
#include "freyd/localization/dmodules.hpp"
#include "freyd/localization/dmodules/weyl_closure.hpp"
#include "freyd/rings/elimination.hpp"
#include "freyd/rings/factorization.hpp"
#include "freyd/rings/interface/filtrations.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/interface/subrings.hpp"

namespace freyd {
namespace {

using detail::Exponents;
using detail::Names;
using detail::Weights;
using detail::WeylAlgebra;

Weights all_weights(const WeylAlgebra& D, const PositionWeights& w) {
  if (w.size() != D.positions.size())
    throw InvalidInput("one weight is needed for each of the positions " + detail::bracketed(D.positions));
  Weights weights(detail::algebra_variables(D.ring).size());
  for (std::size_t i = 0; i < w.size(); ++i)
    weights[D.place_of(D.positions[i])] = -(weights[D.place_of(D.operators[i])] = w[i]);
  return weights;
}

Element indicial_polynomial(const WeylAlgebra& D, const Submodule& initial, const PositionWeights& w,
                            bool holonomic) {
  std::string s = "s";
  while (detail::coefficients_of(D.ring)->variable(s)) s += "'";
  const Ring line = detail::polynomials_like(D.ring, {s});
  Element theta = D.ring.zero();
  for (std::size_t i = 0; i < w.size(); ++i)
    theta = theta + D.ring->from_integer(w[i]) * *D.ring->variable(D.positions[i]) *
                        *D.ring->variable(D.operators[i]);
  const Matrix generators = identity_matrix(D.ring, initial.columns());
  if ((holonomic || is_holonomic(initial)) && detail::takes_route("b_function", "minimal_polynomial"))
    return detail::minimal_polynomial(theta, generators, initial, line);
  const std::vector<Element> basis =
      groebner_basis(detail::relations_modulo({theta}, annihilator(generators, initial), line));
  return basis.empty() ? line.zero() : basis[0];
}

/// The monomials of degree at most `bound` in the variables with these indices, 1 first.
std::vector<Exponents> monomials_up_to(const std::vector<std::size_t>& indices, std::size_t variables,
                                       std::int64_t bound) {
  if (bound < 0) return {};
  std::vector<Exponents> found{Exponents(variables)};
  for (const std::size_t v : indices) {
    for (std::size_t k = 0; k < found.size(); ++k) {
      check_interrupt();
      if (found.size() > 1U << 24) throw Interrupted("a restriction is past the limit of 2^24 generators");
      if (std::accumulate(found[k].begin(), found[k].end(), std::int64_t{0}) == bound) continue;
      found.push_back(found[k]);
      ++found.back()[v];
    }
  }
  return found;
}

/// The first columns of the result are the images of the generators, unless there is none.
Submodule restrict_module(const Submodule& N, const Names& names, bool holonomic) {
  const WeylAlgebra D = WeylAlgebra::require(N.ring(), "restriction or integration");
  D.require_no_central_variables("restriction or integration");
  const Names& all = detail::algebra_variables(D.ring);
  PositionWeights w(D.positions.size());
  for (const std::string& x : names) {
    if (std::exchange(w[D.pair_of(x)], 1) == 1) throw InvalidInput("the position " + x + " is named twice");
  }
  const Weights weights = all_weights(D, w);
  std::vector<std::size_t> derivations;
  Names kept;
  for (std::size_t v = 0; v < all.size(); ++v) {
    if (weights[v] > 0) derivations.push_back(v);
    if (weights[v] == 0) kept.push_back(all[v]);
  }
  const Matrix basis = detail::weight_basis(N, weights);
  const Element b = indicial_polynomial(D, span(detail::initial_forms(basis, weights)), w, holonomic);
  if (is_zero(b))
    throw Unsupported("the module has no b-function along " + detail::bracketed(names) +
                      ": it is not holonomic");
  std::int64_t top = -1;
  for (const Factor& factor : factors(b)) top = std::max(top, detail::integer_root(factor.base).value_or(-1));

  // Only the weights up to the largest integer root survive.
  std::map<Exponents, std::size_t> blocks;
  for (const Exponents& m : monomials_up_to(derivations, all.size(), top)) blocks.emplace(m, blocks.size());
  const Ring smaller = detail::subalgebra(D.ring, kept);
  const Weights inside = detail::indicator(D.ring, kept);
  const std::vector<std::int64_t> orders = detail::top_weights(basis, weights);
  std::vector<SparseRow> relations;
  for (std::size_t i = 0; top >= 0 && i < basis.rows(); ++i) {
    for (const Exponents& m : monomials_up_to(derivations, all.size(), top - orders[i])) {
      SparseRow& row = relations.emplace_back();
      for (const auto& [column, entry] : basis.row(i)) {
        // A term with a position on the left is in no block, and vanishes.
        for (const auto& [block, c] :
             detail::coefficients_in(detail::monomial(D.ring, m) * entry, inside, smaller)) {
          if (blocks.contains(block)) row.push_back({blocks[block] * N.columns() + column, c});
        }
      }
      std::ranges::sort(row, {}, &Entry::column);
    }
  }
  return span(nonzero_rows(Matrix(smaller, std::move(relations), blocks.size() * N.columns())));
}

}  // namespace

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

Submodule restriction(const Submodule& N, const Names& positions) {
  if (detail::is_opposite_weyl_algebra(N.ring()))
    return detail::transposed(restriction(detail::transposed(N), positions));
  return restrict_module(N, positions, false);
}

Submodule integration(const Submodule& N, const Names& positions) {
  if (detail::is_opposite_weyl_algebra(N.ring()))
    return detail::transposed(integration(detail::transposed(N), positions));
  return restriction(WeylAlgebra::require(N.ring(), "integration").fourier_transform(positions)(N),
                     positions);
}

// M[1/f] is the integral over t of M carried onto the graph t·f = 1. There the class of 1 stands for f⁻².
LocalizationMap localization_map(const Submodule& N, const Element& f) {
  const WeylAlgebra D = WeylAlgebra::require(N.ring(), "the localization of a D-module");
  D.require_no_central_variables("the localization of a D-module");
  D.require_polynomial(f);
  if (D.reversed) {
    const LocalizationMap found = localization_map(detail::transposed(N), detail::transposed(f));
    return {detail::transposed(found.map), detail::transposed(found.relations)};
  }
  if (!detail::is_holonomic_away_from(N, f)) {
    throw Unsupported("the localization of a D-module needs it to be holonomic away from " + to_string(f) +
                      " = 0, and this one is not");
  }
  const Names fresh = detail::fresh_names(D.ring, 2);
  const Ring E = detail::extension(D.ring, fresh, {{fresh[0], fresh[1], D.ring.one(), D.ring.one()}});
  // The Fourier transform in t is built in, which turns the integral into a restriction.
  const Element t = -*E->variable(fresh[1]);
  const Element dt = *E->variable(fresh[0]);
  std::vector<Element> images = ElementList(detail::algebra_variables(D.ring)).in(E);
  for (std::size_t i = 0; i < D.operators.size(); ++i) {
    Element& image = images[D.place_of(D.operators[i])];
    image = image - detail::transfer(D.derivative(f, i), E) * t * t * dt;
  }
  const Submodule on_graph =
      ring_map(D.ring, E, images)(N) + span(scalar_matrix(E.one() - t * detail::transfer(f, E), N.columns()));
  const Submodule relations = detail::transfer(restrict_module(on_graph, {fresh[0]}, true), D.ring);
  if (relations.columns() == 0) return {zero_matrix(D.ring, N.columns(), 0), relations};
  return {augment(scalar_matrix(f * f, N.columns()),
                  zero_matrix(D.ring, N.columns(), relations.columns() - N.columns())),
          relations};
}

}  // namespace freyd
