#include "freyd/core/linear_systems.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/local/local_rows.hpp"
#include "freyd/rings/local/sparse_syzygies.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"
#include "freyd/rings/quotient_ring.hpp"
#include "freyd/rings/resolutions/affine_matrix.hpp"

// Whether rows lie in a span over the local ring at a prime.

namespace freyd::detail {

bool is_easy_globally(const Matrix& B, const Matrix& N) {
  if (!is_affine(N.ring())) return true;
  const Algebra& A = ambient(N.ring(), {});
  // This basis is its own, so that the answer does not depend on earlier questions.
  struct Key {};
  const Matrix& copy = N.remember<Key, Matrix>([&] { return ambient_rows(N).unshared(); });
  return A.basis(copy).advance(modest_work(copy)) ||
         A.basis(copy).evidently_contains(A.rows(ambient_representatives(B)), 4 * modest_work(B));
}

std::optional<bool> spans_at(const Matrix& N, const Matrix& B, const Submodule& P) {
  if (!Chart::at(P)) return std::nullopt;
  const Matrix rows = ambient_rows(N);
  const Algebra& A = algebra_of(rows.ring());
  const Basis& global = A.basis(rows);
  const Matrix wanted = ambient_representatives(B);
  std::size_t work = modest_work(rows);
  bool complete = global.advance(work);
  if (global.evidently_contains(A.rows(wanted), complete ? SIZE_MAX : work + 10 * modest_work(wanted)))
    return true;

  const std::shared_ptr<const LocalRows> germ = local_rows(N, P);
  const std::optional<Matrix> in_chart = germ ? germ->in_chart(wanted) : std::nullopt;
  if (!in_chart) return std::nullopt;
  const StandardBasis& local = germ->basis;
  const Matrix& moved = *in_chart;
  // All associated primes of a graded module lie in the origin.
  if (local.is_graded()) return spans(local.rows(), moved);
  if (!complete && sparsely_spans(local.rows(), moved, modest_work(local.rows()) / 4)) return true;
  std::optional<StandardBasis> larger;
  std::optional<Basis> multipliers;
  for (;; work *= 2, complete = global.advance(work / 8)) {
    if (const std::optional<bool> verdict = local.contains(moved, complete || larger ? work / 4 : work))
      return verdict;
    if (complete) {
      // Denominators are then affordable, but for finite length a truncation is sure to decide.
      if (covered_degree(global.leading_monomials(), Weights(A.size(), 1), Weights(N.columns()))) continue;
      return std::nullopt;
    }
    if (const StandardBasis::Cone* cone = local.cone_within(work / 16);
        cone != nullptr && dimension(cone->series) > 0) {
      if (!larger) larger.emplace(stack(local.rows(), moved), local.copies());
      if (const StandardBasis::Cone* other = larger->cone_within(work / 8))
        return other->series == cone->series;
    }
    if (global.evidently_contains(A.rows(wanted), work / 4)) return true;
    if (!multipliers) multipliers.emplace(A.free_problem(wanted, rows));
    const Matrix Z = A.from_rows(multipliers->syzygies({}, work / 8), B.rows(), N.columns());
    if (Z.rows() >= B.rows() && pivot_columns(base_change(Z, A.ring() / to_ambient(P))).size() == B.rows())
      return true;
  }
}

bool is_outside_in_low_degrees(const Matrix& N, const Matrix& B, const Submodule& P, std::size_t work) {
  const std::shared_ptr<const LocalRows> germ = local_rows(N, P);
  const std::optional<Matrix> moved = germ ? germ->in_chart(ambient_representatives(B)) : std::nullopt;
  if (!moved) return false;
  for (const std::size_t part : {16, 4, 1}) {
    if (const std::optional<bool> verdict = germ->basis.contains(*moved, work / part)) return !*verdict;
  }
  return false;
}

std::optional<Matrix> annihilator_at(const Matrix& b, const Matrix& N, const Submodule& P,
                                     const std::function<bool(const Matrix&)>& enough) {
  if (!is_affine_over_field(N.ring()) || !takes_route("local_membership", "germ"))
    return N.ring()->syzygies_until(b, N, enough);
  const auto ideal_of = [&](const std::vector<Terms>& rows) {
    return base_change(ambient(N.ring(), {}).from_rows(rows, 1, N.columns()), N.ring());
  };
  const Basis multipliers(affine_problem(b, N));
  bool found = false;
  std::optional<Matrix> moved;
  for (std::size_t work = 4 * modest_work(N);; work *= 2) {
    const std::vector<Terms> rows =
        multipliers.syzygies([&](const std::vector<Terms>& Z) { return found = enough(ideal_of(Z)); }, work);
    if (found || multipliers.advance(0) || enough(ideal_of(rows))) return ideal_of(rows);
    const std::shared_ptr<const LocalRows> germ = local_rows(N, P);
    if (!moved && germ) moved = germ->in_chart(ambient_representatives(b));
    const std::optional<bool> verdict = moved ? germ->basis.contains(*moved, work / 2) : true;
    if (verdict == false) return std::nullopt;
    if (verdict == true) work = SIZE_MAX / 2;
  }
}

bool is_outside_at(const Matrix& N, const Matrix& B, const Submodule& P) {
  const std::shared_ptr<const Chart> chart = Chart::at(P);
  if (!chart) return false;
  const Matrix rows = shortest_ambient_rows(N);
  if (rows.rows() + 1 >= N.columns() + chart->variables()) return spans_at(N, B, P) == false;
  // In positive dimension a proof of membership costs as much as the lift, but low degrees often refute it.
  return is_outside_in_low_degrees(N, B, P, 100000 + modest_work(rows));
}

}  // namespace freyd::detail
