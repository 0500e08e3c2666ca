#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/local_rows.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"
#include "freyd/rings/resolutions/affine_matrix.hpp"

namespace freyd::detail {
namespace {

/// Long syzygies are hard too, since their units make fractions where they are eliminated.
bool are_hard(const Matrix& A, const Matrix& N, std::size_t work) {
  const Basis global(affine_problem(A, N));
  if (global.problem().is_graded) return false;
  if (!global.advance(work)) return true;
  std::size_t terms = 0;
  for (const Terms& row : global.syzygies()) terms += row.size();
  return terms * A.rows() > 600;
}

/// True only if the cokernel has positive dimension at P.
bool is_evidently_infinite(const Matrix& N, const Submodule& P) {
  const std::shared_ptr<const LocalRows> germ = local_rows(N.rows() > 0 ? N : zero_matrix(N.ring(), 0, 1), P);
  const StandardBasis::Cone* cone = germ ? germ->basis.cone_within(5000) : nullptr;
  return cone != nullptr && dimension(cone->series) > 0;
}

/// So that no row is reported that rests on primes alone.
void multiply_out(const Matrix& products, const Matrix& N, std::int64_t corner) {
  Options options = current_options();
  options.certify = true;
  const OptionScope scope(std::move(options));
  const Basis exact(truncated_problem(N, corner + 1));
  confirm(exact.corner() && exact.contains_below(jets(products, corner), corner) == true);
}

/// At the origin, where N holds all terms from the corner on. In the graph of A the source starts at that
/// degree, so an element that leads there has its image in N.
Matrix syzygies_at_origin(const Matrix& A, const Matrix& N, std::int64_t corner) {
  const Algebra& R = algebra_of(A.ring());
  const Matrix low = jet_matrix(A, corner);
  const std::vector<Terms> rows =
      R.rows(stack(augment(jet_matrix(N, corner + 1), zero_matrix(R.ring(), N.rows(), A.rows())),
                   augment(low, identity_matrix(R.ring(), A.rows()))));
  Weights shifts(A.columns());
  shifts.resize(A.columns() + A.rows(), corner);
  for (std::int64_t reach = 3;; reach += reach / 2) {
    const Basis graph(truncated_problem(R, rows, shifts, corner + std::min(reach, corner + 1)));
    confirm(graph.corner() || reach <= corner);
    if (!graph.corner()) continue;
    const auto in_source = [&](const LeadingMonomial& lead) { return lead.column >= A.columns(); };
    const Matrix all = R.from_rows(graph.elements_up_to_corner(in_source), A.rows(), A.columns());
    const Basis fewer(truncated_problem(all, *graph.corner() - corner + 1));
    Matrix Z = select_rows(all, fewer.essential_rows());
    if (graph.used_primes()) multiply_out(Z * low, N, corner);
    return Z;
  }
}

/// At a closed point that is not rational. A power of P that lies in the germ cuts off the far components.
std::optional<Matrix> syzygies_modulo_power(const Matrix& A, const LocalRows& germ, const Submodule& P,
                                            std::int64_t corner) {
  const Matrix& moved = germ.basis.rows();
  if (monomials_below(corner, germ.chart->variables()) *
          static_cast<double>(A.columns() * germ.chart->degree()) >
      20000)
    return std::nullopt;
  if (algebra_of(moved.ring()).is_multimodular()) multiply_out(row_range(moved, 0, 0), moved, corner);
  const Matrix near = with_power(germ.given, P, corner);
  return syzygies(A.ring()->normal_forms(A, near).value_or(A), near);
}

}  // namespace

// The choices must not depend on earlier questions, so the bases that they rest on are their own.

// A Cohen–Macaulay module has no embedded components, so what cuts its dimension is regular on it.
bool is_evidently_regular(const Matrix& A, const Matrix& N, const Submodule& P) {
  if (A.rows() == 0 || A.rows() != A.columns() || N.rows() < N.columns() || !is_affine_over_field(N.ring()) ||
      A != scalar_matrix(A(0, 0), A.rows()))
    return false;
  const std::shared_ptr<const Chart> chart = Chart::at(P);
  if (!chart) return false;
  const Matrix rows = shortest_ambient_rows(N);
  const Matrix cut = stack(rows, ambient_representatives(A));
  if (rows.rows() + 1 >= rows.columns() + chart->variables() ||
      !takes_route("local_syzygies", "regular", are_hard(A, N, 15000 + modest_work(rows))) ||
      !chart->can_move(cut))
    return false;
  constexpr std::size_t work = 50000;
  const LocalRows module(rows, chart);
  const StandardBasis::Cone* cone = module.basis.cone_within(work);
  return cone != nullptr && cone->is_perfect &&
         LocalRows(cut, chart).basis.dimension_within(work).value_or(INT64_MAX) < dimension(cone->series);
}

std::optional<Matrix> truncated_syzygies(const Matrix& A, const Matrix& N, const Submodule& P) {
  const std::shared_ptr<const Chart> chart = is_affine_over_field(N.ring()) ? Chart::at(P) : nullptr;
  if (!chart || (chart->degree() > 1 && !is_maximal(P))) return std::nullopt;
  if (nonzero_rows(shortest_ambient_rows(N)).rows() + 1 < N.columns() + chart->variables())
    return std::nullopt;
  const Matrix rows = to_ambient(span(N)).generators();
  const Matrix images = ambient_representatives(A);
  if (!takes_route("local_syzygies", "truncation", are_hard(A, N, 15000 + modest_work(rows))) ||
      !chart->can_move(stack(rows, images)) || is_evidently_infinite(N, P))
    return std::nullopt;
  // Values for the parameters can only raise the corner.
  const LocalRows germ(rows, chart);
  const std::optional<std::int64_t> corner = germ.basis.corner_within(2000000);
  if (!corner) return std::nullopt;
  if (chart->degree() > 1) return syzygies_modulo_power(A, germ, P, *corner);
  const Matrix Z = chart->translated_back(syzygies_at_origin(chart->translated(images, *corner + 1),
                                                             chart->translated(rows, *corner + 1), *corner));
  return nonzero_rows(
      base_change(chart->point() ? transfer(Z, rows.ring()) : integral_multiples(Z, rows.ring()), A.ring()));
}

}  // namespace freyd::detail
