#include "freyd/rings/decomposition/ideals.hpp"

#include <algorithm>
#include <array>

#include "freyd/core/hilbert_series.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/core/parallel/threads.hpp"
#include "freyd/rings/algebra/subrings.hpp"
#include "freyd/rings/elimination.hpp"
#include "freyd/rings/elimination/saturation.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"

namespace freyd::detail {

std::optional<std::vector<Exponents>> as_monomials(const Submodule& N) {
  const Algebra& S = algebra_of(N.ring());
  if (N.columns() != 1 || !S.domain().is_field()) return std::nullopt;
  std::vector<Exponents> monomials;
  for (const SparseRow& row : N.generators().sparse_rows()) {
    if (row.empty()) continue;
    if (S.domain().parameters().empty() && Algebra::value(row[0].value).numerator().length() > 1)
      return std::nullopt;
    Terms f = S.terms(row[0].value);
    if (f.size() > 1) return std::nullopt;
    monomials.push_back(std::move(f.exponents));
  }
  return monomials;
}

Submodule monomial_ideal(const Ring& R, const std::vector<Exponents>& monomials) {
  std::vector<Element> generators;
  generators.reserve(monomials.size());
  for (const Exponents& m : monomials) generators.push_back(monomial(R, m));
  return span(column_matrix(R, generators));
}

Submodule canonical(const Submodule& N) {
  if (std::optional<std::vector<Exponents>> monomials =
          is_algebra(N.ring()) ? as_monomials(N) : std::nullopt) {
    std::vector<Exponents> minimal = minimal_monomials(*std::move(monomials));
    std::ranges::sort(minimal, [&order = algebra_of(N.ring()).order()](
                                   const Exponents& a, const Exponents& b) { return order.less(a, b); });
    return monomial_ideal(N.ring(), minimal);
  }
  return span(N.ring()->canonical_generators(N.generators()).value());
}

Submodule meet(std::span<const Submodule> list) {
  if (list.size() == 1) return list[0];
  const Algebra& S = algebra_of(list[0].ring());
  if (std::ranges::all_of(list, [](const Submodule& N) { return as_monomials(N).has_value(); })) {
    std::vector<Exponents> common{Exponents(S.size())};
    for (const Submodule& N : list) common = common_multiples(common, *as_monomials(N));
    return monomial_ideal(S.ring(), common);
  }
  std::array halves{list[0], list[0]};
  parallel_for(
      2,
      [&](std::size_t k) {
        halves[k] = meet(k == 0 ? list.first(list.size() / 2) : list.subspan(list.size() / 2));
      },
      list.size() > 3);
  const auto& [N, M] = halves;
  if (!S.domain().is_field()) return intersection(N, M);
  // The rows (n | n) and (m | 0) span the rows (0 | v) for the v in both.
  const std::size_t n = N.columns();
  Problem problem = S.free_problem(zero_matrix(S.ring(), 0, n), stack(M.generators(), N.generators()));
  std::vector<Terms> doubled = S.rows(augment(N.generators(), N.generators()));
  std::ranges::move(doubled, problem.rows.begin() + static_cast<std::ptrdiff_t>(M.generators().rows()));
  for (std::size_t j = 0; j < n; ++j) problem.shifts.push_back(std::int64_t{problem.shifts[j]});
  const bool graded = problem.is_graded;
  const Submodule common = span(S.syzygies_of(std::move(problem), {}));
  return graded ? common : canonical(common);
}

Submodule conductor(const Submodule& N, const Submodule& T) {
  const std::optional<std::vector<Exponents>> I = as_monomials(N);
  const std::optional<std::vector<Exponents>> J = I ? as_monomials(T) : std::nullopt;
  if (J) {
    std::vector<Exponents> common{Exponents(algebra_of(N.ring()).size())};
    for (const Exponents& m : *J) {
      if (std::ranges::any_of(*I, [&](const Exponents& d) { return divides(d, m); })) continue;
      std::vector<Exponents> quotient = *I;
      for (Exponents& q : quotient)
        std::ranges::transform(q, m, q.begin(), [](Exponent a, Exponent b) { return a - std::min(a, b); });
      common = common_multiples(common, minimal_monomials(std::move(quotient)));
    }
    return monomial_ideal(N.ring(), common);
  }
  const Matrix rest = nonzero_rows(normal_form(T.generators(), N));
  const Matrix B = select_rows(rest, rows_by_complexity(rest));
  return N.columns() == 1 && N.ring()->graded() != nullptr ? N + span(quotient_modulo(N, B))
                                                           : annihilator(B, N);
}

Names independent_set(const Submodule& I) {
  const Algebra& A = algebra_of(I.ring());
  const Weights marked = independent_variables(A.basis(I.generators()).leading_monomials(), A.size());
  Names names;
  for (std::size_t i = 0; i < A.size(); ++i) {
    if (marked[i] == 1) names.push_back(A.names()[i]);
  }
  return names;
}

Submodule generic_part(const Submodule& N, const Submodule& P) {
  const Names u = independent_set(P);
  std::optional<std::vector<Exponents>> monomials = as_monomials(N);
  if (!monomials) return u.empty() ? N : central_rational_closure(N, u);
  const Weights units = algebra_of(N.ring()).indicator(u);
  for (Exponents& m : *monomials)
    std::ranges::transform(m, units, m.begin(),
                           [](Exponent e, std::int64_t unit) { return unit == 1 ? 0 : e; });
  return monomial_ideal(N.ring(), minimal_monomials(*std::move(monomials)));
}

ComparableIdeal::ComparableIdeal(const Submodule& I)
    : ideal_(canonical(I)), is_monomial_(as_monomials(ideal_)) {
  const Algebra& S = algebra_of(I.ring());
  for (const SparseRow& row : ideal_.generators().sparse_rows())
    leads_.push_back(S.leading_term(row[0].value, S.order()).second);
  std::vector<LeadingMonomial> leads;
  leads.reserve(leads_.size());
  for (const Exponents& m : leads_) leads.push_back({m, 0});
  dimension_ = freyd::dimension(standard_monomial_series(leads, Weights(S.size(), 1), {0}));
}

bool ComparableIdeal::is_prime_inside(const ComparableIdeal& other) const {
  if (dimension_ > other.dimension_ || !algebra_of(ideal_.ring()).domain().is_field()) return *this <= other;
  const std::vector<SparseRow>& rows = ideal_.generators().sparse_rows();
  return leads_ == other.leads_ &&
         std::ranges::equal(rows, other.ideal_.generators().sparse_rows(),
                            [](const SparseRow& a, const SparseRow& b) { return a[0].value == b[0].value; });
}

bool ComparableIdeal::operator<=(const ComparableIdeal& other) const {
  const bool may_hold = std::ranges::all_of(leads_, [&](const Exponents& m) {
    return std::ranges::any_of(other.leads_, [&](const Exponents& d) { return divides(d, m); });
  });
  return may_hold && ((is_monomial_ && other.is_monomial_) || ideal_ <= other.ideal_);
}

}  // namespace freyd::detail
