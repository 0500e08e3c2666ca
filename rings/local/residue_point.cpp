#include "freyd/rings/local/residue_point.hpp"

#include "freyd/core/linear_systems.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/polynomial_ring.hpp"

namespace freyd::detail {
namespace {

/// The coefficients of the normal forms, in a column for each monomial.
Matrix coefficient_rows(const std::vector<Element>& elements, const Submodule& maximal) {
  const Algebra& A = algebra_of(maximal.ring());
  std::vector<Terms> rows =
      A.rows(A.normal_forms(column_matrix(A.ring(), elements), maximal.generators()).value());
  std::map<Exponents, std::size_t> columns;
  for (Terms& row : rows) {
    Terms constants(A.size());
    constants.denominator = row.denominator;
    for (std::size_t k = 0; k < row.size(); ++k) {
      const Exponents m(row.monomial(k).begin(), row.monomial(k).end());
      constants.push(row.numerators[k], Exponents(A.size()),
                     columns.try_emplace(m, columns.size()).first->second);
    }
    row = std::move(constants);
  }
  return A.from_rows(std::move(rows), columns.size());
}

/// θ^degree and then the variables, in the lower powers of θ.
std::optional<Matrix> in_powers(const Element& theta, const Submodule& maximal, std::size_t degree) {
  std::vector<Element> elements{maximal.ring().one()};
  while (elements.size() <= degree) elements.push_back(elements.back() * theta);
  for (const Element& x : variables(maximal.ring())) elements.push_back(x);
  const Matrix all = coefficient_rows(elements, maximal);
  return lift(row_range(all, degree, all.rows()), row_range(all, 0, degree));
}

Element evaluated(const Matrix& X, std::size_t row, const Element& a) {
  Element sum = a.ring().zero();
  for (std::size_t j = X.columns(); j-- > 0;) sum = sum * a + transfer(X(row, j), a.ring());
  return sum;
}

}  // namespace

std::optional<RingMap> move_to_residue_point(const Submodule& maximal, std::size_t degree) {
  const Algebra& A = algebra_of(maximal.ring());
  if (!A.domain().parameters().empty() || degree > 12) return std::nullopt;
  const std::vector<Element> x = variables(A.ring());
  for (std::size_t attempt = 0; attempt < x.size() + 4; ++attempt) {
    Element theta = attempt < x.size() ? x[attempt] : A.ring().zero();
    for (std::size_t v = 0; attempt >= x.size() && v < x.size(); ++v)
      theta = theta * A.from_integer(static_cast<long>(attempt - x.size() + 1)) + x[v];
    const std::optional<Matrix> X = in_powers(theta, maximal, degree);
    if (!X) continue;
    std::string name = "a";
    while (A.variable(name)) name += "a";
    const Element t = *commutative_ring(A.domain(), {name})->variable(name);
    const Ring field = field_extension(commutative_ring(A.domain(), {}), name,
                                       power(t, static_cast<std::int64_t>(degree)) - evaluated(*X, 0, t));
    const Ring target = commutative_ring(algebra_of(field).domain(), A.names());
    std::vector<Element> images;
    for (std::size_t v = 0; v < x.size(); ++v)
      images.push_back(*target->variable(A.names()[v]) + evaluated(*X, v + 1, *target->variable(name)));
    return RingMap(A.ring(), target, images);
  }
  return std::nullopt;
}

}  // namespace freyd::detail
