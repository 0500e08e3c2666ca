#include "freyd/rings/local/local_rows.hpp"

#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/groebner/work_limit.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/polynomial_ring.hpp"

namespace freyd::detail {
namespace {

/// Representatives of generators of an ideal in a quotient ring. A normal form hides that one is a power of a
/// variable, as in a Frobenius power, but then another variable shows the exponent.
Matrix with_powers_restored(const Matrix& N) {
  Matrix given = any_representatives(N);
  const Algebra* A = as_algebra(given.ring());
  if (A == nullptr || N.columns() != 1 || A->domain().characteristic() == 0 || unexpanded_length(given) > 0)
    return given;
  std::int64_t q = 0;
  for (const Terms& row : A->rows(given)) {
    if (row.size() == 1 && std::ranges::count(row.monomial(0), 0) + 1 == std::ssize(row.monomial(0)))
      q = order_of(row);
  }
  std::vector<Element> rows = entries(given);
  const auto is_long = [&](const Element& f) {
    return !is_zero(f) && A->terms(f).size() > 1 && 8 * degree(f) > q;
  };
  if (q < 24 || N.rows() < A->size() || std::ranges::none_of(rows, is_long)) return given;
  for (const Element& x : A->named(A->names())) {
    Element reduced = x.ring().zero();
    ends_within(100000 + 1000 * total_complexity(given), [&] {
      reduced = N.ring()->residues()->any_representative(power(N.ring()->from_base(x), q));
    });
    for (Element& f : rows) {
      if (is_long(f) && !is_zero(reduced) && A->normalized(f) == A->normalized(reduced)) f = power(x, q);
    }
  }
  return column_matrix(given.ring(), rows);
}

}  // namespace

std::size_t modest_work(const Matrix& N) { return 5000 + 20 * total_complexity(N); }

bool has_easy_basis(const Matrix& N) { return algebra_of(N.ring()).basis(N).advance(modest_work(N)); }

Matrix shortest_ambient_rows(const Matrix& N) {
  const Residues* residues = N.ring()->residues();
  if (residues == nullptr) return N;
  struct Key {};
  return N.remember<Key, Matrix>([&] {
    Matrix J = nonzero_rows(residues->given_modulus().generators());
    if (!residues->has_deferred_basis()) {
      const Matrix& basis = residues->modulus().generators();
      if (total_complexity(basis) <= total_complexity(J) && basis.rows() <= J.rows()) J = basis;
    }
    const Matrix rows = with_powers_restored(N);
    return shortest_ambient_rows(stack(kronecker_product(identity_matrix(J.ring(), N.columns()), J), rows));
  });
}

Matrix ambient_rows(const Matrix& N) {
  const Residues* residues = N.ring()->residues();
  if (residues == nullptr || residues->has_deferred_basis()) return shortest_ambient_rows(N);
  struct Key {};
  return N.remember<Key, Matrix>([&] { return to_ambient(span(N)).generators(); });
}

LocalRows::LocalRows(const Matrix& N, const std::shared_ptr<const Chart>& coordinates, Determined wanted)
    : LocalRows(N, coordinates, determining_jet(N, coordinates, wanted)) {}

LocalRows::LocalRows(const Matrix& N, std::shared_ptr<const Chart> coordinates,
                     std::optional<DeterminingJet> low)
    : given(N.unshared()),
      chart(std::move(coordinates)),
      jet(std::move(low)),
      shared_basis(
          jet ? jet->basis
              : std::make_shared<const StandardBasis>(chart->at_origin(detached_rows(N)), chart->copies())) {}

std::optional<Matrix> LocalRows::in_chart(const Matrix& B) const {
  const std::size_t work = chart->work_spared_by_jets(B);
  if (chart->can_move_jets(B) && takes_route("local_rows", "jets", work > 0)) {
    if (const std::optional<std::int64_t> corner = basis.corner_within(jet ? SIZE_MAX : work / 8))
      return chart->at_origin(B, std::max<std::int64_t>(*corner, 1));
  }
  return chart->can_move(B) ? std::optional(chart->at_origin(B)) : std::nullopt;
}

std::shared_ptr<const LocalRows> local_rows(const Matrix& N, const Submodule& P, Determined wanted) {
  return local_rows(N, Chart::at(P), wanted);
}

std::shared_ptr<const LocalRows> local_rows(const Matrix& N, const std::shared_ptr<const Chart>& chart,
                                            Determined wanted) {
  using Pointer = std::shared_ptr<const LocalRows>;
  if (!chart) return nullptr;
  const Matrix rows = shortest_ambient_rows(N);
  const std::optional<DeterminingJet>& jet = determining_jet(rows, chart, wanted);
  const auto make = [&] {
    return jet || chart->can_move(detached_rows(rows))
               ? std::make_shared<const LocalRows>(rows, chart, wanted)
               : nullptr;
  };
  struct ConeOnly {};
  return jet && !jet->has_same_span ? N.remember<ConeOnly, Pointer>(make, chart->serial())
                                    : N.remember<LocalRows, Pointer>(make, chart->serial());
}

// High terms must not decide, so the rows are compared in their first terms, unless all of them shrink.
bool are_shorter_in_generators(const Matrix& N, const Submodule& P) {
  const std::shared_ptr<const Chart> chart = Chart::in_generators(P);
  if (!chart) return false;
  const auto is_shorter = [&] {
    const Matrix rows = detached_rows(shortest_ambient_rows(N));
    const TriangularSet& set = *triangular_set(P);
    const std::optional<Matrix>& whole = set.expansion_in_digits(rows);
    if (whole && 2 * term_count(*whole) <= term_count(rows)) return true;
    if (!set.has_jets(rows)) return false;
    for (std::int64_t k = 8; k <= greatest_degree(rows); k *= 2) {
      const Matrix J = set.jets_in_digits(rows, k);
      if (nonzero_rows(J).rows() == J.rows())
        return 2 * term_count(J) <= term_count(Chart::at(P)->translated(rows, k));
    }
    return false;
  };
  return takes_route("local_coordinates", "generators",
                     !is_forced("local_coordinates", "given") && is_shorter());
}

std::shared_ptr<const LocalRows> with_precision(const std::shared_ptr<const LocalRows>& rows,
                                                std::int64_t k) {
  if (!rows || rows->precision() >= k || rows->jet->has_same_span) return rows;
  const auto make = [&]() -> std::shared_ptr<const LocalRows> {
    const std::optional<Jet> J = rows->jet->jets_below(k);
    if (!J || J->precision < k) return nullptr;
    const auto basis = std::make_shared<const StandardBasis>(J->rows, rows->chart->copies());
    return std::make_shared<const LocalRows>(rows->given, rows->chart,
                                             DeterminingJet{basis, k, false, rows->jet->jets_below});
  };
  return rows->given.remember<DeterminingJet, std::shared_ptr<const LocalRows>>(make, k);
}

}  // namespace freyd::detail
