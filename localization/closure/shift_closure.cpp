#include "freyd/localization/closure/shift_closure.hpp"

#include <algorithm>

#include "freyd/core/computable_ring.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/localization/closure/element_closure.hpp"
#include "freyd/localization/closure/position_closure.hpp"
#include "freyd/rings/interface/filtrations.hpp"
#include "freyd/rings/interface/polynomials.hpp"
#include "freyd/rings/polynomial_ring.hpp"
#include "freyd/rings/quotient_ring.hpp"
#include "freyd/rings/terms.hpp"

namespace freyd::detail {
namespace {

/// The parts of bounded order in y of a submodule, as submodules over C[x].
class BoundedOrders {
 public:
  BoundedOrders(const Submodule& N, const OperatorPair& P)
      : P_(P),
        below_(subalgebra(P.ring, joined(P.others(), {P.x}))),
        basis_(weight_basis(N, indicator(P.ring, {P.y}))),
        orders_(top_weights(basis_, indicator(P.ring, {P.y}))) {}

  /// From this order on, y maps the leading coefficients onto those of the next.
  std::int64_t stable_order() const { return orders_.empty() ? 0 : *std::ranges::max_element(orders_); }

  /// The rows of order at most k. The coefficients of y^k come first.
  Submodule up_to(std::int64_t k) const {
    const std::size_t n = basis_.columns();
    const Weights inside = indicator(P_.ring, algebra_variables(below_));
    require_modest_size(static_cast<std::size_t>(k + 1) * n);
    std::vector<SparseRow> rows;
    for (std::size_t i = 0; i < basis_.rows(); ++i) {
      Matrix multiple = row_range(basis_, i, i + 1);
      for (std::int64_t order = orders_[i]; order <= k; ++order, multiple = P_.operation() * multiple) {
        check_interrupt();
        SparseRow& row = rows.emplace_back();
        for (const auto& [column, entry] : multiple.row(0)) {
          for (const auto& [m, c] : coefficients_in(entry, inside, below_))
            row.push_back({(k - m.back()) * n + column, c});
        }
        std::ranges::sort(row, {}, &Entry::column);
      }
    }
    return span(Matrix(below_, std::move(rows), (k + 1) * n));
  }

  /// Rows that give all v of order at most k with p·v in N, together with N. Syzygies modulo p find them, and
  /// keep the coefficients small.
  Matrix quotients_by(const Element& p, std::int64_t k) const {
    const Matrix rows = up_to(k).generators();
    const Matrix residues = syzygies(base_change(rows, below_ / ideal(below_, {p})));
    const Matrix multiples =
        map_entries(residues, below_, [](const Element& a) { return to_ambient(a); }) * rows;
    const Matrix found = lift(multiples, scalar_matrix(p, rows.columns())).value();
    std::vector<Element> powers;
    for (std::int64_t j = k; j >= 0; --j) powers.push_back(power(P_.operation(), j));
    return transfer(found, P_.ring) *
           kronecker_product(column_matrix(P_.ring, powers), identity_matrix(P_.ring, basis_.columns()));
  }

  /// The irreducible polynomials that may be zero divisors modulo the coefficients of y^k, for the stable
  /// order k and for 0.
  std::pair<std::vector<Element>, std::vector<Element>> leading_and_trailing_factors() const {
    const Matrix all = up_to(stable_order()).generators();
    const auto factors_from = [&](std::size_t first) {
      return critical_factors(span(column_range(all, first, first + basis_.columns())), {P_.x});
    };
    return {factors_from(0), factors_from(all.columns() - basis_.columns())};
  }

 private:
  OperatorPair P_;
  Ring below_;
  Matrix basis_;
  Weights orders_;
};

/// σ^j(f), where y·f = σ(f)·y.
Element shifted(const Element& f, std::int64_t j, const OperatorPair& P) {
  const Ring& R = f.ring();
  const Element image = transfer(power(P.q, j) * P.position() + P.ring->from_integer(j) * P.h, R);
  return substitute(f, {{P.x, image}});
}

/// The j > 0 for which σ^j(f) and g are associates, if there is one. Both are irreducible.
std::optional<std::int64_t> distance(const Element& f, const Element& g, const OperatorPair& P) {
  const Ring line = polynomials_like(P.ring, {P.x});
  const Element u = normalized(transfer(f, line));
  const Element v = normalized(transfer(g, line));
  const std::int64_t n = degree(u);
  if (n != degree(v)) return std::nullopt;
  std::optional<std::int64_t> j;
  if (is_zero(P.h)) {
    const auto constant = [&](const Element& a) { return substitute(a, {{P.x, 0}}); };
    if (is_zero(constant(v))) return std::nullopt;
    j = discrete_logarithm(constant(u) / constant(v), power(transfer(P.q, line), n));
  } else if (u != v && degree(v - u) == n - 1) {
    const Element gap = leading_term(v - u).coefficient / (line->from_integer(n) * transfer(P.h, line));
    j = integer_root(*line->variable(P.x) - gap);
  }
  return j > 0 && normalized(shifted(u, *j, P)) == v ? j : std::nullopt;
}

/// Torsion that is not in N, if there is any.
std::optional<Matrix> some_torsion(const Submodule& N, const OperatorPair& P) {
  const BoundedOrders parts(N, P);
  Matrix low = zero_matrix(P.ring, 0, N.columns());
  for (const Element& p : critical_factors(parts.up_to(parts.stable_order()), {P.x}))
    low = stack(low, parts.quotients_by(p, parts.stable_order()));
  if (!contains(N, low)) return low;
  // Where y acts injectively, some torsion is killed by a trailing factor. That is a shifted leading one.
  const auto [injective, index] = closure_at_normal(N, P.operation());
  const BoundedOrders regular = index == 0 ? parts : BoundedOrders(injective, P);
  const auto [leading, trailing] = regular.leading_and_trailing_factors();
  std::multimap<std::int64_t, Element> trials;
  for (const Element& p : trailing) {
    // Where y acts injectively on F/N itself, the low orders have been searched.
    if (index > 0) trials.emplace(0, p);
    for (const Element& lead : leading) {
      if (const std::optional<std::int64_t> j = distance(lead, p, P)) trials.emplace(*j, p);
    }
  }
  for (const auto& [j, p] : trials) {
    const Matrix found = parts.quotients_by(shifted(p, index, P), regular.stable_order() + j + index);
    if (!contains(N, found)) return found;
  }
  return std::nullopt;
}

/// For d = 0.
Submodule closure_of_recurrences(Submodule N, const OperatorPair& P) {
  if (is_zero(P.h)) N = closure_at_normal(N, P.position()).closure;
  while (const std::optional<Matrix> found = some_torsion(N, P)) N = with_rows(N, *found);
  return N;
}

/// Q = (q − 1)·x·y + d is a q-shift, and x and Q generate all once x is inverted.
Submodule closure_through_q_shift(const Submodule& N, const OperatorPair& P) {
  const Ring& A = P.ring;
  const OperatorPair Q = OperatorPair::over(subalgebra(A, P.others()), {P.x, P.y}, P.q, A.zero(), A.zero());
  Weights V = indicator(A, {P.y});
  V[V.size() - 2] = -1;
  std::vector<Element> lowering;
  for (const std::int64_t order : top_weights(N.generators(), V))
    lowering.push_back(power(P.position(), std::max<std::int64_t>(order, 0)));
  const Element theta = (Q.operation() - transfer(P.d, Q.ring)) / (Q.q - Q.ring.one());
  const Matrix inside =
      P.through_euler_operator(diagonal_matrix(A, lowering) * N.generators(), Q.position(), theta);
  std::vector<Element> images = ElementList(algebra_variables(A)).in(A);
  images.back() = (P.q - A.one()) * P.position() * P.operation() + P.d;
  return N + RingMap(Q.ring, A, images)(closure_of_recurrences(span(inside), Q));
}

}  // namespace

bool has_infinite_orbits(const OperatorPair& P) {
  return is_zero(P.h) ? has_growing_powers(P.q) : characteristic(P.ring) == 0;
}

Submodule shift_closure(const Submodule& N, const PairModel& model) {
  const OperatorPair& P = model.pair;
  if (N.columns() == 0) return N;
  if (is_zero(P.d)) return model.back(closure_of_recurrences(model.forth(N), P));
  const Submodule away_from_zero = model.back(closure_through_q_shift(model.forth(N), P));
  return closure_at_position(span(smaller_generators(away_from_zero.generators())), model);
}

}  // namespace freyd::detail
