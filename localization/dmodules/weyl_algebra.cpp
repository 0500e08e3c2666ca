#include "freyd/localization/dmodules/weyl_algebra.hpp"

#include <algorithm>

#include "freyd/core/detail/text.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/rings/detail/construction.hpp"
#include "freyd/rings/polynomial_ring.hpp"

namespace freyd::detail {

std::optional<WeylAlgebra> WeylAlgebra::find(const Ring& R) {
  const Algebra* A = as_algebra(R);
  if (A == nullptr || A->is_commutative()) return std::nullopt;
  if (A->is_reversed()) {
    std::optional<WeylAlgebra> original = find(opposite(R));
    if (!original) return std::nullopt;
    return WeylAlgebra{R, original->positions, original->operators, original->central, true};
  }
  WeylAlgebra D{R, {}, {}, {}};
  for (const Relation& r : A->relations().list()) {
    if (!r.factor.is_one() || A->from_terms(r.tail) != R.one()) return std::nullopt;
    D.positions.push_back(A->names()[r.earlier]);
    D.operators.push_back(A->names()[r.later]);
  }
  D.central = without(A->names(), joined(D.positions, D.operators));
  return D.central.size() + 2 * D.positions.size() == A->size() ? std::optional(std::move(D)) : std::nullopt;
}

WeylAlgebra WeylAlgebra::require(const Ring& R, const std::string& operation) {
  std::optional<WeylAlgebra> D = find(R);
  if (!D) throw Unsupported(operation + " needs a Weyl algebra, and " + to_string(R) + " is not one");
  const Domain& K = algebra_of(R).domain();
  if (K.characteristic() != 0 || !K.is_field())
    throw Unsupported(operation + " needs a field of characteristic 0, and the coefficients are " + K.name());
  return *std::move(D);
}

std::size_t WeylAlgebra::pair_of(const std::string& position) const {
  const std::size_t i = std::ranges::find(positions, position) - positions.begin();
  if (i == positions.size())
    throw InvalidInput(position + " is not one of the positions " + bracketed(positions));
  return i;
}

void WeylAlgebra::require_no_central_variables(const std::string& operation) const {
  if (central.empty()) return;
  throw Unsupported(operation + " needs a Weyl algebra without central variables: make " +
                    bracketed(central) + " parameters of rational_functions");
}

void WeylAlgebra::require_polynomial(const Element& f) const {
  require_same_ring(f.ring(), ring);
  const Algebra& A = algebra_of(ring);
  if (is_zero(f) || weighted_degree(A.indicator(joined(operators, central)), A.degrees(f)) > 0) {
    throw InvalidInput("a nonzero polynomial in " + bracketed(positions) + " is needed, and " + to_string(f) +
                       " is not one");
  }
}

RingMap WeylAlgebra::fourier_transform(const Names& names, bool inverse) const {
  const Algebra& A = algebra_of(ring);
  std::vector<Element> images = ElementList(A.names()).in(ring);
  for (const std::string& x : names) {
    const std::size_t i = A.index(x);
    const std::size_t j = A.index(operators[pair_of(x)]);
    std::swap(images[i], images[j]);
    images[inverse ? j : i] = -images[inverse ? j : i];
  }
  return {ring, ring, images};
}

Element WeylAlgebra::derivative(const Element& f, std::size_t i) const {
  const Algebra& A = algebra_of(ring);
  return A.wrap(Algebra::value(f).derivative(A.index(positions[i])));
}

bool is_opposite_weyl_algebra(const Ring& R) {
  const std::optional<WeylAlgebra> D = WeylAlgebra::find(R);
  return D && D->reversed;
}

Matrix transposed(const Matrix& A) {
  if (A.ring()->is_commutative()) return A;
  const Ring target = opposite(A.ring());
  const Names operators = WeylAlgebra::find(A.ring()).value().operators;
  std::vector<Element> images;
  for (const std::string& x : algebra_of(A.ring()).names())
    images.push_back(std::ranges::count(operators, x) > 0 ? -element(target, x) : element(target, x));
  return RingMap(A.ring(), target, images)(A);
}

Element transposed(const Element& a) { return transposed(scalar_matrix(a, 1))(0, 0); }

Submodule transposed(const Submodule& N) { return span(transposed(N.generators())); }

std::vector<Element> transposed(const std::vector<Element>& elements) {
  return entries(transposed(column_matrix(elements.at(0).ring(), elements)));
}

std::optional<std::int64_t> integer_root(const Element& f) {
  const Algebra& line = algebra_of(f.ring());
  const Element root = *line.variable(line.names()[0]) - f;
  const RationalFunction& value = Algebra::value(root);
  if (!value.is_polynomial() || !value.numerator().is_constant()) return std::nullopt;
  const Number n = value.numerator().leading_coefficient();
  if (!n.is_integer()) return std::nullopt;
  if (fmpz_bits(n.top()) > 63) throw_exponent_limit();
  return fmpz_get_si(n.top());
}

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
    const Matrix coefficients = algebra_of(K).from_rows(powers, places.size());
    if (rank(coefficients) < powers.size()) {
      const Matrix relation = syzygies(coefficients);
      Element p = line.zero();
      for (const Entry& c : relation.row(0))
        p = p + transfer(c.value, line) * power(variables(line)[0], static_cast<std::int64_t>(c.column));
      return algebra_of(line).normalized(p);
    }
    next = theta * A.from_rows(std::move(forms), B.columns());
  }
}

}  // namespace freyd::detail
