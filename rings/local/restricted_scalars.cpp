#include "freyd/rings/local/restricted_scalars.hpp"

#include <algorithm>

namespace freyd::detail {

Matrix with_restricted_scalars(const Matrix& A, const Matrix& residue_relations,
                               const std::vector<Exponents>& basis, const Ring& R) {
  const Algebra& E = algebra_of(A.ring());
  const std::size_t n = E.size() / 2;
  std::vector<Element> multipliers;
  for (const Exponents& m : basis) {
    Exponents copy(n);
    copy.insert(copy.end(), m.begin(), m.end());
    multipliers.push_back(E.term({1}, copy));
  }
  const Matrix relations = kronecker_product(identity_matrix(E.ring(), A.columns()), residue_relations);
  const Matrix multiples = kronecker_product(A, column_matrix(E.ring(), multipliers));
  std::vector<Terms> rows;
  for (Terms& row : E.rows(E.normal_forms(multiples, relations).value())) {
    Terms& split = rows.emplace_back(n);
    split.denominator = row.denominator;
    for (std::size_t k = 0; k < row.size(); ++k) {
      const auto place = std::ranges::find_if(
          basis, [&](const Exponents& m) { return std::ranges::equal(m, row.monomial(k).subspan(n)); });
      if (place == basis.end()) throw std::logic_error("a residue is not in normal form");
      split.push(std::move(row.numerators[k]), row.monomial(k).first(n),
                 row.columns[k] * basis.size() + (place - basis.begin()));
    }
  }
  return algebra_of(R).from_rows(std::move(rows), A.columns() * basis.size());
}

}  // namespace freyd::detail
