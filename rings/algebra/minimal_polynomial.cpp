#include <map>

#include "freyd/core/linear_systems.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/groebner/sparse_rank.hpp"
#include "freyd/rings/interface/subrings.hpp"

namespace freyd::detail {

Element minimal_polynomial(const Element& theta, const Matrix& B, const Submodule& N, const Ring& line) {
  const Algebra& A = algebra_of(N.ring());
  const Ring K = commutative_ring(A.domain(), {});
  const Basis& basis = A.basis(N.generators());
  // Row k holds the coefficients of the normal forms of θ^k·B.
  std::map<std::tuple<std::size_t, std::uint32_t, Exponents>, std::size_t> places;
  std::vector<Terms> powers;
  for (Matrix next = B;;) {
    std::vector<Terms> forms = basis.normal_forms(A.rows(next));
    std::vector<Terms> parts;
    for (std::size_t i = 0; i < forms.size(); ++i) {
      const Terms& form = forms[i];
      parts.emplace_back(0).denominator = form.denominator;
      for (std::size_t k = 0; k < form.size(); ++k) {
        const std::tuple key(i, form.columns[k], Exponents(form.monomial(k).begin(), form.monomial(k).end()));
        parts.back().push(form.numerators[k], {}, places.try_emplace(key, places.size()).first->second);
      }
    }
    powers.push_back(A.domain().join(std::move(parts), 0));
    if (sparse_rank(A.domain(), powers, places.size()) < powers.size()) {
      const Matrix relation = syzygies(algebra_of(K).from_rows(powers, places.size()));
      Element p = line.zero();
      for (const Entry& c : relation.row(0))
        p = p + transfer(c.value, line) * power(variables(line)[0], static_cast<std::int64_t>(c.column));
      return algebra_of(line).normalized(p);
    }
    next = theta * A.from_rows(std::move(forms), B.columns());
  }
}

}  // namespace freyd::detail
