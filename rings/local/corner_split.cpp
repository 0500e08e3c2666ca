#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/local_rows.hpp"
#include "freyd/rings/local/translation.hpp"
#include "freyd/rings/orderings/grading.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"
#include "freyd/rings/resolutions/affine_matrix.hpp"

namespace freyd::detail {
namespace {

Terms monomial_row(const LeadingMonomial& m) {
  Terms row(m.exponents.size());
  row.push({1}, m.exponents, m.column);
  return row;
}

/// For each variable and column the least power in the span, which tends to have short cofactors. The lowest
/// come first.
std::vector<LeadingMonomial> pure_powers_in(const Matrix& N, std::int64_t corner) {
  const std::size_t n = algebra_of(N.ring()).size();
  std::vector<LeadingMonomial> powers;
  std::vector<Terms> rows;
  for (std::int64_t e = 0; e < corner; ++e) {
    for (std::size_t k = 0; k < n * N.columns(); ++k) {
      powers.push_back({Exponents(n), k / n});
      powers.back().exponents[k % n] = e;
      rows.push_back(monomial_row(powers.back()));
    }
  }
  const std::vector<Terms> remainders = Basis(truncated_problem(N, corner + 1)).normal_forms(rows);
  std::vector<LeadingMonomial> inside;
  for (std::size_t k = 0; k < powers.size(); ++k) {
    if (remainders[k].size() == 0) inside.push_back(powers[k]);
  }
  return inside;
}

/// A divisor of this degree in few variables.
Exponents divisor_of_degree(Exponents m, std::int64_t degree) {
  Exponents divisor(m.size());
  while (degree > 0) {
    const auto most = std::ranges::max_element(m);
    degree -= divisor[most - m.begin()] = std::min<std::int64_t>(std::exchange(*most, 0), degree);
  }
  return divisor;
}

CornerSplit split_at(const Matrix& rows, const Matrix& N, std::int64_t corner) {
  const Algebra& A = algebra_of(N.ring());
  const Matrix low = jet_matrix(rows, corner + 1);
  std::vector<LeadingMonomial> divisors = pure_powers_in(N, corner);
  std::map<std::size_t, std::size_t> places;
  std::vector<Terms> monomials;
  std::vector<Terms> factors = A.rows(rows - low);
  for (Terms& row : factors) {
    for (std::size_t k = 0; k < row.size(); ++k) {
      const Exponents m(row.monomial(k).begin(), row.monomial(k).end());
      const auto divides_it = [&](const LeadingMonomial& d) {
        return d.column == row.columns[k] && divides(d.exponents, m);
      };
      const std::size_t d = std::ranges::find_if(divisors, divides_it) - divisors.begin();
      if (d == divisors.size()) divisors.push_back({divisor_of_degree(m, corner), row.columns[k]});
      const auto [place, is_new] = places.try_emplace(d, places.size());
      if (is_new) monomials.push_back(monomial_row(divisors[d]));
      std::ranges::transform(m, divisors[d].exponents, &row.exponents[k * m.size()], std::minus());
      row.columns[k] = place->second;
    }
  }
  return {low, A.from_rows(std::move(factors), places.size()),
          A.from_rows(std::move(monomials), N.columns())};
}

/// Whether a short search finds a denominator for each row.
bool has_early_denominators(const Matrix& B, const Matrix& N) {
  const Algebra& A = algebra_of(N.ring());
  const auto holds_unit = [](const std::vector<Terms>& Z) {
    return std::ranges::any_of(Z, [](const Terms& s) { return order_of(s) == 0; });
  };
  for (std::size_t i = 0; i < B.rows(); ++i) {
    if (!holds_unit(Basis(A.free_problem(row_range(B, i, i + 1), N)).syzygies(holds_unit, 200000)))
      return false;
  }
  return true;
}

}  // namespace

// The choice must not depend on earlier questions, so the bases that it rests on are its own.
std::optional<CornerSplit> split_at_corner(const Matrix& B, const Matrix& N, const Submodule& P) {
  const std::shared_ptr<const Chart> chart = is_algebra(N.ring()) ? Chart::at(P) : nullptr;
  if (!chart || !chart->point() || !is_origin(*chart->point()) ||
      N.rows() + 1 < N.columns() + chart->variables() || N.rows() > 12)
    return std::nullopt;
  const std::optional<std::int64_t> corner = StandardBasis(N).corner_within(2000000);
  if (!corner || jet_matrix(N, *corner + 1) == N) return std::nullopt;
  const bool has_high_terms = jet_matrix(N, *corner + *corner / 2 + 1) != N;
  if (!takes_route("local_lift", "corner", has_high_terms && !has_early_denominators(B, N)))
    return std::nullopt;
  return split_at(stack(N, B), N, *corner);
}

}  // namespace freyd::detail
