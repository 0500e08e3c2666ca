#include <algorithm>
#include <set>

#include "freyd/categories/graded_modules.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/geometry.hpp"
#include "freyd/core/homological.hpp"
#include "freyd/core/options.hpp"

namespace freyd {
namespace {

struct MonomialMultiple {
  std::size_t column;
  std::vector<std::int64_t> exponents;
  Degree degree;

  bool operator<(const MonomialMultiple& other) const {
    return std::tie(column, other.exponents) < std::tie(other.column, exponents);
  }
};

/// Whether adding the weight brings some coordinate nearer to d.
bool helps(const Degree& weight, const Degree& degree, const Degree& d) {
  for (std::size_t k = 0; k < d.parts.size(); ++k) {
    if (degree.parts[k] < d.parts[k] && weight.parts[k] > 0) return true;
  }
  return false;
}

/// Multiples of the generators, raised one variable at a time until they reach d. Over a field the standard
/// monomials are enough.
Matrix generators_from(const GradedModule& G, const Degree& d) {
  const Matrix A = detail::relations_at_bottom(relations(G));
  const Ring& S = A.ring();
  const std::vector<Element> x = detail::geometry(S, "a truncation").variables(S);
  std::set<MonomialMultiple> level;
  for (std::size_t j = 0; j < A.columns(); ++j)
    level.insert({j, std::vector<std::int64_t>(x.size()), degrees(G)[j]});
  std::vector<SparseRow> found;
  while (!level.empty()) {
    std::vector<SparseRow> rows;
    for (const MonomialMultiple& m : level) {
      check_interrupt();
      Element a = S.one();
      for (std::size_t v = 0; v < x.size(); ++v)
        a = m.exponents[v] == 0 ? a : a * power(x[v], m.exponents[v]);
      rows.push_back({{m.column, a}});
    }
    const Matrix B(S, rows, A.columns());
    const Matrix reducible = B - (S->graded() != nullptr ? S->normal_forms(B, A).value() : B);
    std::set<MonomialMultiple> next;
    for (std::size_t i = 0; const MonomialMultiple& m : level) {
      if (!reducible.row(i++).empty()) continue;
      if (std::ranges::equal(m.degree.parts, d.parts, std::greater_equal())) found.push_back(rows[i - 1]);
      for (std::size_t v = 0; v < x.size(); ++v) {
        if (!helps(weights(G)[v], m.degree, d)) continue;
        MonomialMultiple raised{m.column, m.exponents, m.degree + weights(G)[v]};
        ++raised.exponents[v];
        next.insert(std::move(raised));
      }
    }
    detail::require_modest_size(next.size());
    level = std::move(next);
  }
  return nonzero_rows(base_change(Matrix(S, std::move(found), A.columns()), ring_of(G)));
}

}  // namespace

GradedMorphism truncation_embedding(const GradedModule& G, const Degree& d) {
  detail::require_degree(d, G);
  const auto is_negative = [](const Degree& w) { return std::ranges::min(w.parts) < 0; };
  if (!detail::is_without_denominators(ring_of(G)) || std::ranges::any_of(weights(G), is_negative))
    throw InvalidInput(
        "a truncation is a submodule only over a ring without denominators and negative weights");
  const GradedMorphism back = pruning_maps(G).second;
  const Matrix& A = relations(back.source());
  Matrix rows = generators_from(back.source(), d);
  if (const auto kept = detail::shortcuts(A.ring()).minimal_rows(rows, A)) rows = select_rows(rows, *kept);
  return submodule(back.source(), rows) * back;
}

}  // namespace freyd
