#include "freyd/localization/closure/operator_pair.hpp"

#include <algorithm>

#include "freyd/core/computable_ring.hpp"
#include "freyd/rings/description.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/terms.hpp"

namespace freyd::detail {
namespace {

/// The one variable that does not commute with x, if no other relation involves either.
std::optional<std::string> partner_of(const Ring& A, const std::string& x) {
  const AlgebraDescription description = algebra_description(A).value();
  std::optional<std::string> y;
  Names involved;
  for (const AlgebraDescription::Relation& r : description.relations) {
    const Names two{description.variables[r.earlier], description.variables[r.later]};
    if (const Names other = without(two, {x}); other.size() == 1 && !y) {
      y = other[0];
    } else {
      involved = joined(joined(involved, two), occurring_variables(r.tail));
    }
  }
  return y && without({x, *y}, involved).size() == 2 ? y : std::nullopt;
}

}  // namespace

OperatorPair OperatorPair::over(const Ring& C, const Names& names, const Element& q, const Element& h,
                                const Element& d) {
  const Ring scratch = polynomials_like(C, names);
  const Element tail = transfer(h, scratch) * *scratch->variable(names[1]) + transfer(d, scratch);
  const Ring A = extension(C, names, {{names[0], names[1], q, tail}});
  return {A, names[0], names[1], transfer(q, A), transfer(h, A), transfer(d, A)};
}

// x^(m+1)·y^(m+1) = x^m·θ·y^m, and x·θ = ((θ − d)/q)·x.
Matrix OperatorPair::through_euler_operator(const Matrix& A, const Element& power_base,
                                            const Element& theta) const {
  const Ring& T = theta.ring();
  const Weights inside = indicator(ring, others());
  std::vector<Element> products{T.one()};
  Element factor = theta;
  return map_entries(A, T, [&](const Element& entry) {
    std::vector<Element> parts;
    for (const auto& [exponents, c] : coefficients_in(entry, inside, ring)) {
      const std::size_t a = exponents[exponents.size() - 2];
      const std::size_t m = std::min<std::size_t>(a, exponents.back());
      for (; products.size() <= m; factor = (factor - transfer(d, T)) / transfer(q, T))
        products.push_back(products.back() * factor);
      parts.push_back(transfer(c, T) * power(power_base, static_cast<std::int64_t>(a - m)) * products[m]);
    }
    return sum(T, std::move(parts));
  });
}

std::optional<PairModel> PairModel::find(const Ring& A, const std::string& x, const Element& offset) {
  const std::optional<std::string> y = has_field_coefficients(A) ? partner_of(A, x) : std::nullopt;
  if (!y) return std::nullopt;
  const Element X = *A->variable(x);
  const Element Y = *A->variable(*y);
  const Element q = leading_term(Y * X).coefficient / leading_term(X * Y).coefficient;
  const Element tail = Y * X - q * X * Y;
  const Element h = partial_derivative(tail, *y);
  const Element d = tail - h * Y;
  if (!occurring_variables(h).empty() || !occurring_variables(d).empty()) return std::nullopt;

  const bool shifts = q == A.one() && !is_zero(h);
  const Element x_offset = shifts ? A.zero() : q == A.one() ? offset : h / (q - A.one());
  const Element y_offset = shifts ? d / h : A.zero();
  const OperatorPair pair = OperatorPair::over(subalgebra(A, without(algebra_variables(A), {x, *y})), {x, *y},
                                               q, shifts ? h : A.zero(), shifts ? A.zero() : d);
  const auto translation = [&](const Ring& source, const Ring& target, const Element& sign) {
    std::vector<Element> images;
    for (const std::string& name : algebra_variables(source)) {
      const Element moved = name == x ? x_offset : name == *y ? y_offset : A.zero();
      images.push_back(*target->variable(name) + transfer(sign * moved, target));
    }
    return RingMap(source, target, images);
  };
  return PairModel{pair, translation(A, pair.ring, -A.one()), translation(pair.ring, A, A.one())};
}

}  // namespace freyd::detail
