#include "freyd/localization/bernstein_sato.hpp"

#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/localization/dmodules/weyl_algebra.hpp"
#include "freyd/localization/sets.hpp"
#include "freyd/rings/factorization.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/interface/subrings.hpp"
#include "freyd/rings/polynomial_ring.hpp"

namespace freyd {
namespace {

using detail::Names;
using detail::WeylAlgebra;

/// D with further variables. They and the s_j weigh 3, and all others 1. The bases are far smaller when s_j,
/// which acts like x·dx, outweighs that product.
Ring weighted_algebra(const WeylAlgebra& D, const Names& further = {},
                      const std::vector<detail::Rule>& rules = {}) {
  detail::Weights weights(detail::algebra_variables(D.ring).size(), 1);
  for (const std::string& s : D.central) weights[D.place_of(s)] = 3;
  weights.resize(weights.size() + further.size(), 3);
  return detail::extension(D.ring, further, rules, weights);
}

/// A Gröbner basis, over the weighted algebra.
Submodule briancon_maisonobe(const WeylAlgebra& D, const std::vector<Element>& f) {
  const Names dt = detail::fresh_names(D.ring, f.size());
  const Ring scratch = detail::polynomials_like(D.ring, dt);
  std::vector<detail::Rule> rules;
  for (std::size_t j = 0; j < f.size(); ++j)
    rules.push_back({D.central[j], dt[j], scratch.one(), -*scratch->variable(dt[j])});
  const Ring E = weighted_algebra(D, dt, rules);
  std::vector<Element> generators = ElementList(detail::joined(D.operators, D.central)).in(E);
  for (std::size_t j = 0; j < f.size(); ++j) {
    for (std::size_t i = 0; i < D.operators.size(); ++i)
      generators[i] = generators[i] + detail::transfer(D.derivative(f[j], i), E) * *E->variable(dt[j]);
    Element& s = generators[D.operators.size() + j];
    s = s + detail::transfer(f[j], E) * *E->variable(dt[j]);
  }
  return span(detail::transfer(detail::restrict_to(ideal(E, generators), detail::algebra_variables(D.ring)),
                               weighted_algebra(D)));
}

}  // namespace

// a_0 + Σ a_i·dx_i kills f^s exactly if (a_0, ..., a_n) is a syzygy of 1 and the logarithmic derivatives.
Submodule logarithmic_annihilator(const std::vector<Element>& f) {
  const WeylAlgebra D = WeylAlgebra::for_powers(f);
  if (D.reversed) return detail::transposed(logarithmic_annihilator(detail::transposed(f)));
  std::vector<Element> cleared(1 + D.positions.size(), D.ring.zero());
  cleared[0] = product(D.ring, f);
  for (std::size_t j = 0; j < f.size(); ++j) {
    std::vector<Element> factors = f;
    for (std::size_t i = 0; i < D.positions.size(); ++i) {
      factors[j] = *D.ring->variable(D.central[j]) * D.derivative(f[j], i);
      cleared[1 + i] = cleared[1 + i] + product(D.ring, factors);
    }
  }
  const Ring P = detail::subalgebra(D.ring, detail::joined(D.positions, D.central));
  const Matrix Z = detail::transfer(syzygies(detail::transfer(column_matrix(D.ring, cleared), P)), D.ring);
  return span(smaller_generators(
      Z * column_matrix(D.ring, ElementList(detail::joined({"1"}, D.operators)).in(D.ring))));
}

Submodule power_annihilator(const std::vector<Element>& f, AnnihilatorMethod method) {
  const WeylAlgebra D = WeylAlgebra::for_powers(f);
  if (D.reversed) return detail::transposed(power_annihilator(detail::transposed(f), method));
  if (method == AnnihilatorMethod::closure)
    return closure(logarithmic_annihilator(f), nonzero(D.ring, detail::joined(D.positions, D.central)));
  return span(map_entries(smaller_generators(briancon_maisonobe(D, f).generators()), D.ring,
                          [&](const Element& P) { return detail::normalized(detail::transfer(P, D.ring)); }));
}

Submodule bernstein_sato(const std::vector<Element>& f) {
  const WeylAlgebra D = WeylAlgebra::for_powers(f);
  if (D.reversed) return detail::transposed(bernstein_sato(detail::transposed(f)));
  if (f.size() == 1 && degree(f[0]) == 0) return ideal(D.ring, {1});
  const Submodule annihilator = briancon_maisonobe(D, f);
  const Ring& E = annihilator.ring();
  if (f.size() > 1) {
    const Submodule I = annihilator + ideal(E, {detail::transfer(product(D.ring, f), E)});
    return span(detail::transfer(detail::restrict_to(I, D.central), D.ring));
  }
  // With the partial derivatives in the ideal, the minimal polynomial of s is b(s)/(s + 1), and comes sooner.
  std::vector<Element> jacobian{f[0]};
  for (std::size_t i = 0; i < D.positions.size(); ++i) jacobian.push_back(D.derivative(f[0], i));
  const Element s = *D.ring->variable(D.central[0]);
  const Submodule I = annihilator + detail::transfer(ideal(D.ring, jacobian), E);
  const Element reduced = detail::minimal_polynomial(detail::transfer(s, E), identity_matrix(E, 1), I,
                                                     detail::subalgebra(D.ring, D.central));
  return ideal(D.ring, {(s + D.ring.one()) * detail::transfer(reduced, D.ring)});
}

BernsteinPolynomial bernstein_polynomial(const Element& f) {
  BernsteinPolynomial b{bernstein_sato({f}).generators()(0, 0), {}};
  const Ring line = detail::subalgebra(f.ring(), WeylAlgebra::for_powers({f}).central);
  for (const auto& [base, exponent] : factors(detail::transfer(b.polynomial, line))) {
    b.roots.emplace_back(detail::transfer(variables(line)[0] - base, f.ring()), exponent);
  }
  std::ranges::sort(b.roots, [](const auto& u, const auto& v) {
    return detail::rational_value(u.first) > detail::rational_value(v.first);
  });
  return b;
}

Element detail::power_variable(const Ring& D) {
  return element(D, WeylAlgebra::for_powers({D.one()}).central[0]);
}

std::string to_string(const BernsteinPolynomial& b) {
  const Element s = detail::power_variable(b.polynomial.ring());
  std::string factored;
  std::string comment;
  for (const auto& [root, count] : b.roots) {
    factored += (factored.empty() ? "(" : "*(") + to_string(s - root) +
                (count == 1 ? ")" : ")^" + std::to_string(count));
    comment += (comment.empty() ? "  # roots: " : ", ") + to_string(root) +
               (count == 1 ? "" : " (" + std::to_string(count) + " times)");
  }
  return factored.empty() ? "1" : factored + comment;
}

}  // namespace freyd
