#include "freyd/localization/dmodules/restriction.hpp"

#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/localization/dmodules/characteristic.hpp"
#include "freyd/rings/interface/filtrations.hpp"

// Oaku and Takayama, Algorithms for D-modules.

namespace freyd {
namespace detail {

Restriction::Restriction(const Submodule& N, const PositionWeights& w, bool holonomic)
    : D_(WeylAlgebra::find(N.ring()).value()),
      weights_(all_weights(D_, w)),
      smaller_(D_.ring),
      basis_(weight_basis(N, weights_)) {
  Names kept;
  for (std::size_t v = 0; v < weights_.size(); ++v) {
    if (weights_[v] == 0) kept.push_back(algebra_variables(D_.ring)[v]);
  }
  smaller_ = subalgebra(D_.ring, kept);
  const Element b = indicial_polynomial(D_, span(initial_forms(basis_, weights_)), w, holonomic);
  if (is_zero(b))
    throw Unsupported("the module has no b-function along " + bracketed(without(D_.positions, kept)) +
                      ": it is not holonomic");
  roots_ = range_of_integer_roots(b);
}

Submodule Restriction::relations() const {
  if (!roots_ || roots_->greatest < 0) return span(zero_matrix(smaller_, 0, 0));
  return span(nonzero_rows(
      truncated(basis_, top_weights(basis_, weights_), Weights(basis_.columns()), {0, roots_->greatest})));
}

std::vector<Matrix> Restriction::complex(std::size_t length) const {
  if (!roots_) return {length, zero_matrix(smaller_, 0, 0)};
  const FilteredResolution F(basis_, weights_, roots_->greatest - roots_->least, length);
  std::vector<Matrix> maps;
  for (std::size_t i = 1; i <= length; ++i)
    maps.push_back(truncated(F.differential(i), F.shifts(i), F.shifts(i - 1), *roots_));
  return maps;
}

Restriction::Generators Restriction::generators(const Weights& shifts, IntegerRange range) const {
  Generators found;
  for (std::size_t j = 0; j < shifts.size(); ++j) {
    for (Exponents& m : monomials_of_weight(weights_, {range.least - shifts[j], range.greatest - shifts[j]}))
      found.emplace(std::pair(std::move(m), j), 0);
  }
  std::size_t count = 0;
  for (auto& [generator, number] : found) number = count++;
  return found;
}

// Modulo the positions on the left, ∂^m·x^a·∂^b is m·(m − 1)···(m − a + 1)·∂^(m − a + b).
Matrix Restriction::truncated(const Matrix& d, const Weights& row_shifts, const Weights& column_shifts,
                              IntegerRange range) const {
  struct Part {
    std::size_t column;
    /// Both at the places of the derivations.
    Exponents a;
    Exponents b;
    Element coefficient;
  };
  const Weights inside = indicator(D_.ring, algebra_variables(smaller_));
  std::vector<std::vector<Part>> parts(d.rows());
  for (std::size_t i = 0; i < d.rows(); ++i) {
    if (row_shifts[i] > range.greatest) continue;
    for (const auto& [column, entry] : d.row(i)) {
      for (const auto& [m, c] : coefficients_in(entry, inside, smaller_)) {
        Part& part = parts[i].emplace_back(Part{column, Exponents(m.size()), m, c});
        for (std::size_t k = 0; k < D_.positions.size(); ++k)
          std::swap(part.a[D_.place_of(D_.operators[k])], part.b[D_.place_of(D_.positions[k])]);
      }
    }
  }
  const Generators columns = generators(column_shifts, range);
  std::vector<SparseRow> rows;
  for (const auto& [generator, number] : generators(row_shifts, range)) {
    check_interrupt();
    const Exponents& m = generator.first;
    std::map<std::size_t, std::vector<Element>> sums;
    for (const Part& part : parts[generator.second]) {
      if (!std::ranges::equal(part.a, m, std::less_equal())) continue;
      std::pair image(m, part.column);
      for (std::size_t v = 0; v < m.size(); ++v) image.first[v] += part.b[v] - part.a[v];
      if (const auto place = columns.find(image); place != columns.end())
        sums[place->second].push_back(falling_factorials(smaller_, m, part.a) * part.coefficient);
    }
    rows.emplace_back();
    for (auto& [column, terms] : sums) rows.back().push_back({column, sum(smaller_, std::move(terms))});
  }
  return {smaller_, std::move(rows), columns.size()};
}

}  // namespace detail

namespace {

using detail::Names;
using detail::WeylAlgebra;

detail::Restriction restriction_along(const Submodule& N, const Names& positions, bool holonomic = false) {
  const WeylAlgebra D = WeylAlgebra::require(N.ring(), "restriction or integration");
  D.require_no_central_variables("restriction or integration");
  PositionWeights w(D.positions.size());
  for (const std::string& x : positions) {
    if (std::exchange(w[D.pair_of(x)], 1) == 1) throw InvalidInput("the position " + x + " is named twice");
  }
  return {N, w, holonomic};
}

}  // namespace

Submodule restriction(const Submodule& N, const Names& positions, std::size_t i) {
  if (detail::is_opposite_weyl_algebra(N.ring()))
    return detail::transposed(restriction(detail::transposed(N), positions, i));
  const detail::Restriction restricted = restriction_along(N, positions);
  if (i == 0) return restricted.relations();
  const Ring& R = restricted.ring();
  if (i > positions.size()) return span(zero_matrix(R, 0, 0));
  const std::vector<Matrix> d = restricted.complex(i + 1);
  if (detail::algebra_variables(R).empty())
    return span(zero_matrix(R, 0, d[i - 1].rows() - rank(d[i - 1]) - rank(d[i])));
  return span(smaller_generators(syzygies(smaller_generators(syzygies(d[i - 1])), d[i])));
}

Submodule integration(const Submodule& N, const Names& positions, std::size_t i) {
  if (detail::is_opposite_weyl_algebra(N.ring()))
    return detail::transposed(integration(detail::transposed(N), positions, i));
  return restriction(WeylAlgebra::require(N.ring(), "integration").fourier_transform(positions)(N), positions,
                     i);
}

Submodule restriction(const Submodule& N, const Names& positions) { return restriction(N, positions, 0); }
Submodule integration(const Submodule& N, const Names& positions) { return integration(N, positions, 0); }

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
  const Submodule relations =
      detail::transfer(restriction_along(on_graph, {fresh[0]}, true).relations(), D.ring);
  if (relations.columns() == 0) return {zero_matrix(D.ring, N.columns(), 0), relations};
  return {augment(scalar_matrix(f * f, N.columns()),
                  zero_matrix(D.ring, N.columns(), relations.columns() - N.columns())),
          relations};
}

}  // namespace freyd
