#include "freyd/rings/local/coordinate_subspaces.hpp"

#include <algorithm>
#include <set>

#include "freyd/core/germ.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/rings/groebner/work_limit.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"

namespace freyd::detail {
namespace {

/// 1 at the variables of a largest subspace on which the monomials of this column vanish.
std::optional<Weights> vanishing_subspace(std::vector<LeadingMonomial> monomials, std::size_t column,
                                          std::size_t variables) {
  std::erase_if(monomials, [&](const LeadingMonomial& m) { return m.column != column; });
  std::vector<Exponents> supports;
  for (LeadingMonomial& m : monomials) {
    if (total_degree(m.exponents) == 0) return std::nullopt;
    for (Exponent& e : supports.emplace_back(std::move(m.exponents))) e = std::min<Exponent>(e, 1);
  }
  monomials.clear();
  for (Exponents& m : minimal_monomials(std::move(supports))) monomials.push_back({std::move(m), column});
  return independent_variables(monomials, variables);
}

}  // namespace

std::int64_t dimension_of_zero_columns(const Matrix& N) {
  const Algebra& A = algebra_of(N.ring());
  std::vector<std::vector<LeadingMonomial>> terms(N.columns());
  for (const Terms& row : A.rows(N)) {
    for (std::size_t k = 0; k < row.size(); ++k)
      terms[row.columns[k]].push_back({{row.monomial(k).begin(), row.monomial(k).end()}, row.columns[k]});
  }
  std::int64_t greatest = -1;
  for (std::size_t column = 0; column < N.columns(); ++column) {
    if (const std::optional<Weights> free = vanishing_subspace(std::move(terms[column]), column, A.size()))
      greatest = std::max<std::int64_t>(greatest, std::ranges::count(*free, 1));
  }
  return greatest;
}

bool supports_subspace(const Matrix& N, const std::vector<LeadingMonomial>& leads, std::int64_t dimension) {
  const Names& names = algebra_of(N.ring()).names();
  std::set<Weights> tried;
  bool found = false;
  for (std::size_t column = 0; !found && column < N.columns() && tried.size() < 4; ++column) {
    const std::optional<Weights> free = vanishing_subspace(leads, column, names.size());
    if (!free || std::ranges::count(*free, 1) != dimension || !tried.insert(*free).second) continue;
    Names others;
    for (std::size_t v = 0; v < names.size(); ++v) {
      if ((*free)[v] == 0) others.push_back(names[v]);
    }
    // Over some fields the rank takes a Gröbner basis.
    ends_within(100000, [&] { found = rank(cut_by(N, others)) < N.columns(); });
  }
  return found;
}

// One that lies in the support also lies in that of the leading monomials.
Integer length_along_subspaces(const Matrix& N, const std::vector<LeadingMonomial>& leads,
                               std::int64_t dimension) {
  const Algebra& A = algebra_of(N.ring());
  Weights is_free(A.size());
  std::fill_n(is_free.begin(), dimension, 1);
  Integer sum = 0;
  int subspaces_left = 5000;
  do {
    std::set<std::size_t> spanned;
    for (const LeadingMonomial& lead : leads) {
      if (weighted_degree(is_free, lead.exponents) == total_degree(lead.exponents))
        spanned.insert(lead.column);
    }
    spend_work(leads.size() / entries_for_one);
    if (spanned.size() == N.columns()) continue;
    Names others;
    for (std::size_t v = 0; v < A.size(); ++v) {
      if (is_free[v] == 0) others.push_back(A.names()[v]);
    }
    spend_work(1000 + 10 * total_complexity(N));
    if (const std::shared_ptr<const Germ> germ = germ_at(N.unshared(), ideal(N.ring(), A.named(others))))
      sum += germ->multiplicity();
  } while (--subspaces_left > 0 && std::ranges::prev_permutation(is_free).found);
  return sum;
}

}  // namespace freyd::detail
