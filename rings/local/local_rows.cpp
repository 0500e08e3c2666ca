#include "freyd/rings/local/local_rows.hpp"

#include "freyd/core/linear_systems.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/interface/local.hpp"

namespace freyd::detail {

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
    const Matrix rows = any_representatives(N);
    return shortest_ambient_rows(stack(kronecker_product(identity_matrix(J.ring(), N.columns()), J), rows));
  });
}

Matrix ambient_rows(const Matrix& N) {
  const Residues* residues = N.ring()->residues();
  if (residues == nullptr || residues->has_deferred_basis()) return shortest_ambient_rows(N);
  struct Key {};
  return N.remember<Key, Matrix>([&] { return to_ambient(span(N)).generators(); });
}

LocalRows::LocalRows(const Matrix& N, std::shared_ptr<const Chart> coordinates)
    : given(N.unshared()), chart(std::move(coordinates)), basis(chart->at_origin(N), chart->copies()) {}

std::shared_ptr<const LocalRows> local_rows(const Matrix& N, const Submodule& P) {
  const std::shared_ptr<const Chart> chart = Chart::at(P);
  if (!chart) return nullptr;
  return N.remember<LocalRows, std::shared_ptr<const LocalRows>>(
      [&] {
        const Matrix rows = shortest_ambient_rows(N);
        return chart->can_move(rows) ? std::make_shared<const LocalRows>(rows, chart) : nullptr;
      },
      P.generators().serial());
}

}  // namespace freyd::detail
