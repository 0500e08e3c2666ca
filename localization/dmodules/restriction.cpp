#include <algorithm>

#include "freyd/core/detail/representatives.hpp"
#include "freyd/core/detail/text.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/localization/dmodules.hpp"
#include "freyd/localization/dmodules/weyl_closure.hpp"
#include "freyd/rings/detail/construction.hpp"
#include "freyd/rings/detail/subrings.hpp"
#include "freyd/rings/elimination.hpp"
#include "freyd/rings/factorization.hpp"

namespace freyd {
namespace {

using detail::Algebra;
using detail::Exponents;
using detail::Names;
using detail::Terms;
using detail::Weights;
using detail::WeylAlgebra;

Weights all_weights(const WeylAlgebra& D, const PositionWeights& w) {
  if (w.size() != D.positions.size())
    throw InvalidInput("one weight is needed for each of the positions " + detail::bracketed(D.positions));
  const Algebra& A = detail::algebra_of(D.ring);
  Weights weights(A.size());
  for (std::size_t i = 0; i < w.size(); ++i)
    weights[A.index(D.positions[i])] = -(weights[A.index(D.operators[i])] = w[i]);
  return weights;
}

Element indicial_polynomial(const WeylAlgebra& D, const Submodule& initial, const PositionWeights& w,
                            bool holonomic) {
  const Algebra& A = detail::algebra_of(D.ring);
  std::string s = "s";
  while (std::ranges::count(A.domain().parameters(), s) > 0) s += "'";
  const Ring line = detail::commutative_ring(A.domain(), {s});
  Element theta = D.ring.zero();
  for (std::size_t i = 0; i < w.size(); ++i)
    theta = theta + A.from_integer(w[i]) * *A.variable(D.positions[i]) * *A.variable(D.operators[i]);
  const Matrix generators = identity_matrix(D.ring, initial.columns());
  if (holonomic || is_holonomic(initial)) return detail::minimal_polynomial(theta, generators, initial, line);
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
      if (detail::weighted_degree(Weights(variables, 1), found[k]) == bound) continue;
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
  const Algebra& A = detail::algebra_of(D.ring);
  PositionWeights w(D.positions.size());
  for (const std::string& x : names) {
    if (std::exchange(w[D.pair_of(x)], 1) == 1) throw InvalidInput("the position " + x + " is named twice");
  }
  const Weights weights = all_weights(D, w);
  std::vector<std::size_t> derivations;
  Names kept;
  for (std::size_t v = 0; v < A.size(); ++v) {
    if (weights[v] > 0) derivations.push_back(v);
    if (weights[v] == 0) kept.push_back(A.names()[v]);
  }
  const std::vector<Terms> basis = detail::weight_basis(N, weights);
  const Element b = indicial_polynomial(
      D, span(A.from_rows(detail::initial_forms(basis, weights), N.columns())), w, holonomic);
  if (is_zero(b))
    throw Unsupported("the module has no b-function along " + detail::bracketed(names) +
                      ": it is not holonomic");
  std::int64_t top = -1;
  for (const Factor& factor : factors(b)) top = std::max(top, detail::integer_root(factor.base).value_or(-1));

  // Only the weights up to the largest integer root survive.
  std::map<Exponents, std::size_t> blocks;
  for (const Exponents& m : monomials_up_to(derivations, A.size(), top)) blocks.emplace(m, blocks.size());
  const Ring smaller = detail::subalgebra(A, kept);
  std::vector<Terms> relations;
  for (const Terms& g : top < 0 ? std::vector<Terms>() : basis) {
    const Matrix row = A.from_rows({g}, N.columns());
    for (const Exponents& m :
         monomials_up_to(derivations, A.size(), top - detail::weighted_degree(weights, g.monomial(0)))) {
      const Terms multiple = A.rows(A.term({1}, m) * row)[0];
      relations.emplace_back(kept.size()).denominator = multiple.denominator;
      for (std::size_t k = 0; k < multiple.size(); ++k) {
        Exponents block(multiple.monomial(k).begin(), multiple.monomial(k).end());
        Exponents rest;
        for (std::size_t v = 0; v < A.size(); ++v) {
          if (weights[v] == 0) rest.push_back(std::exchange(block[v], 0));
        }
        // A term with a position on the left is in no block, and vanishes.
        if (blocks.contains(block))
          relations.back().push(multiple.numerators[k], rest,
                                blocks[block] * N.columns() + multiple.columns[k]);
      }
    }
  }
  return span(
      nonzero_rows(detail::algebra_of(smaller).from_rows(std::move(relations), blocks.size() * N.columns())));
}

}  // namespace

Matrix weight_groebner_basis(const Submodule& N, const PositionWeights& w) {
  if (detail::is_opposite_weyl_algebra(N.ring()))
    return detail::transposed(weight_groebner_basis(detail::transposed(N), w));
  const Weights weights =
      all_weights(WeylAlgebra::require(N.ring(), "a Gröbner basis for weights (-w, w)"), w);
  return detail::algebra_of(N.ring()).from_rows(
      detail::weight_basis(span(detail::representative(N.generators())), weights), N.columns());
}

Submodule initial_submodule(const Submodule& N, const PositionWeights& w) {
  if (detail::is_opposite_weyl_algebra(N.ring()))
    return detail::transposed(initial_submodule(detail::transposed(N), w));
  const Weights weights =
      all_weights(WeylAlgebra::require(N.ring(), "an initial ideal for weights (-w, w)"), w);
  return span(detail::algebra_of(N.ring()).from_rows(
      detail::initial_forms(detail::weight_basis(N, weights), weights), N.columns()));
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
  const Algebra& A = detail::algebra_of(D.ring);
  const Names fresh = detail::fresh_names(A, 2);
  detail::Blueprint plan = detail::blueprint(A, detail::joined(A.names(), fresh));
  plan.rules.push_back({fresh[0], fresh[1], D.ring.one(), D.ring.one()});
  const Ring E = detail::make_algebra(std::move(plan));
  // The Fourier transform in t is built in, which turns the integral into a restriction.
  const Element t = -*E->variable(fresh[1]);
  const Element dt = *E->variable(fresh[0]);
  std::vector<Element> images = ElementList(A.names()).in(E);
  for (std::size_t i = 0; i < D.operators.size(); ++i) {
    Element& image = images[A.index(D.operators[i])];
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
