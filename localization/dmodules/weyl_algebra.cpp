#include "freyd/localization/dmodules/weyl_algebra.hpp"

#include <algorithm>

#include "freyd/core/parsing/text.hpp"
#include "freyd/rings/description.hpp"
#include "freyd/rings/interface/polynomials.hpp"

namespace freyd::detail {

std::optional<WeylAlgebra> WeylAlgebra::find(const Ring& R) {
  const std::optional<AlgebraDescription> A = R->is_commutative() ? std::nullopt : algebra_description(R);
  if (!A) return std::nullopt;
  if (A->reversed) {
    std::optional<WeylAlgebra> original = find(opposite(R));
    if (!original) return std::nullopt;
    return WeylAlgebra{R, original->positions, original->operators, original->central, true};
  }
  WeylAlgebra D{R, {}, {}, {}};
  for (const AlgebraDescription::Relation& r : A->relations) {
    if (r.factor != R.one() || r.tail != R.one()) return std::nullopt;
    D.positions.push_back(A->variables[r.earlier]);
    D.operators.push_back(A->variables[r.later]);
  }
  D.central = without(A->variables, joined(D.positions, D.operators));
  return D.central.size() + 2 * D.positions.size() == A->variables.size() ? std::optional(std::move(D))
                                                                          : std::nullopt;
}

WeylAlgebra WeylAlgebra::require(const Ring& R, const std::string& operation) {
  std::optional<WeylAlgebra> D = find(R);
  if (!D) throw Unsupported(operation + " needs a Weyl algebra, and " + to_string(R) + " is not one");
  if (characteristic(R) != 0 || !has_field_coefficients(R))
    throw Unsupported(operation + " needs a field of characteristic 0, and the coefficients are " +
                      to_string(coefficients_of(R)));
  return *std::move(D);
}

WeylAlgebra WeylAlgebra::for_powers(const std::vector<Element>& f) {
  if (f.empty()) throw InvalidInput("f^s needs at least one polynomial");
  WeylAlgebra D = require(f[0].ring(), "f^s");
  if (D.central.size() != f.size()) {
    throw InvalidInput("f^s needs one central variable for each polynomial, and there are " +
                       counted(f.size(), "polynomial") + " and " +
                       counted(D.central.size(), "central variable"));
  }
  for (const Element& factor : f) D.require_polynomial(factor);
  return D;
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
  if (is_zero(f) || !without(occurring_variables(f), positions).empty()) {
    throw InvalidInput("a nonzero polynomial in " + bracketed(positions) + " is needed, and " + to_string(f) +
                       " is not one");
  }
}

RingMap WeylAlgebra::fourier_transform(const Names& names, bool inverse) const {
  std::vector<Element> images = ElementList(algebra_variables(ring)).in(ring);
  for (const std::string& x : names) {
    const std::size_t j = place_of(operators[pair_of(x)]);
    const std::size_t i = place_of(x);
    std::swap(images[i], images[j]);
    images[inverse ? j : i] = -images[inverse ? j : i];
  }
  return {ring, ring, images};
}

std::size_t WeylAlgebra::place_of(const std::string& name) const {
  return std::ranges::find(algebra_variables(ring), name) - algebra_variables(ring).begin();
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
  for (const std::string& x : algebra_variables(A.ring()))
    images.push_back(std::ranges::count(operators, x) > 0 ? -element(target, x) : element(target, x));
  return RingMap(A.ring(), target, images)(A);
}

Element transposed(const Element& a) { return transposed(scalar_matrix(a, 1))(0, 0); }

Submodule transposed(const Submodule& N) { return span(transposed(N.generators())); }

std::vector<Element> transposed(const std::vector<Element>& elements) {
  return entries(transposed(column_matrix(elements.at(0).ring(), elements)));
}

}  // namespace freyd::detail
