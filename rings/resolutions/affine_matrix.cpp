#include "freyd/rings/resolutions/affine_matrix.hpp"

#include <algorithm>

#include "freyd/rings/algebra/ambient.hpp"

namespace freyd::detail {

bool is_affine_over_field(const Ring& R) {
  return is_affine(R) && ambient(R, {}).graded() != nullptr && ambient(R, {}).size() > 0 &&
         (R->residues() == nullptr || !is_zero(R.one()));
}

Problem affine_problem(const Matrix& A, const Matrix& N) {
  const Algebra& S = ambient(A.ring(), {});
  const Residues* residues = A.ring()->residues();
  if (residues == nullptr) return S.free_problem(A, N);
  const auto lifted = [&](const Matrix& B) {
    return map_entries(B, S.ring(), [](const Element& a) { return to_ambient(a); });
  };
  return S.free_problem(lifted(A), lifted(N), to_ambient(residues->modulus()).generators());
}

Matrix affine_syzygies(const Ring& R, Problem problem, const std::function<bool(const Matrix&)>& enough) {
  return base_change(
      ambient(R, {}).syzygies_of(
          std::move(problem), enough ? [&](const Matrix& Z) { return enough(base_change(Z, R)); } : enough),
      R);
}

FrameInput frame_input(const Matrix& A) {
  const Algebra* S = as_algebra(A.ring());
  std::optional<Basis> own;
  const Basis& basis =
      S != nullptr ? S->basis(A) : own.emplace(affine_problem(zero_matrix(A.ring(), 0, A.columns()), A));
  const Problem& problem = basis.problem();
  const auto is_standard = [&](const LeadingMonomial& lead) {
    return std::ranges::none_of(problem.modulus, [&](const Terms& f) {
      return std::ranges::equal(f.monomial(0), lead.exponents, std::less_equal());
    });
  };
  return {problem.domain,
          problem.relations,
          basis.elements(is_standard),
          problem.modulus,
          {problem.weights, problem.shifts}};
}

}  // namespace freyd::detail
