#include "freyd/rings/resolutions/affine_homology.hpp"

#include <algorithm>

#include "freyd/core/hilbert_series.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/geometry/algebra_geometry.hpp"
#include "freyd/rings/local/homology.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"
#include "freyd/rings/resolutions/affine_matrix.hpp"
#include "freyd/rings/resolutions/frame_resolver.hpp"

namespace freyd::detail {
namespace {

bool is_of_lie_type(const Ring& R) {
  const Algebra* S = as_algebra(R);
  return S != nullptr && S->domain().is_field() && !S->is_commutative() &&
         std::ranges::all_of(S->relations().list(), [](const Relation& r) { return r.factor.is_one(); });
}

class AffineHomology final : public Homological {
  const Geometry* geometry() const override { return &algebra_geometry(); }

  std::shared_ptr<const Resolver> resolver(const Matrix& A) const override {
    if (!is_affine_over_field(A.ring()) && !is_of_lie_type(A.ring())) return nullptr;
    // A basis that dwarfs the generators has a frame of which nearly all cancels.
    const Algebra* S = as_algebra(A.ring());
    if (S != nullptr) {
      const std::size_t ratio = S->basis(A).problem().is_graded ? 12 : S->is_commutative() ? 4 : 2;
      if (!takes_route("resolution", "frame", S->basis(A).leading_monomials().size() <= ratio * A.rows()))
        return nullptr;
    }
    return std::make_shared<const FrameResolver>(A.ring(), frame_input(A));
  }

  std::optional<std::vector<std::size_t>> minimal_rows(const Matrix& A, const Matrix& N) const override {
    if (!is_affine_over_field(A.ring())) return std::nullopt;
    const Basis basis(affine_problem(zero_matrix(A.ring(), 0, A.columns()), stack(N, A)));
    if (!basis.problem().is_graded) return std::nullopt;
    std::vector<std::size_t> rows;
    for (const std::size_t i : basis.essential_rows()) {
      if (i >= N.rows()) rows.push_back(i - N.rows());
    }
    return rows;
  }

  std::optional<Matrix> minimal_syzygies(const Matrix& A, const Matrix& N) const override {
    if (!is_affine_over_field(A.ring())) return std::nullopt;
    Problem problem = affine_problem(A, N);
    return problem.is_graded ? std::optional(affine_syzygies(A.ring(), std::move(problem))) : std::nullopt;
  }

  std::optional<Matrix> tidied(const Matrix& A) const override {
    const Algebra* S = as_algebra(A.ring());
    if (S == nullptr || !is_affine_over_field(A.ring())) return std::nullopt;
    return S->smaller_generators(A, 50000 + 20 * total_complexity(A));
  }

  // A G-algebra over a field is Cohen–Macaulay for the Gelfand–Kirillov dimension (Bueso, Gómez-Torrecillas
  // and Verschoren, Algorithmic methods in non-commutative algebra), and so is a perfect commutative
  // quotient.
  std::optional<Count> grade(const Matrix& A) const override {
    if (!is_affine(A.ring()) || !ambient(A.ring(), {}).domain().is_field()) return std::nullopt;
    const Algebra& S = ambient(A.ring(), {});
    if (const Residues* residues = A.ring()->residues()) {
      if (!S.is_commutative()) return std::nullopt;
      const Matrix J = to_ambient(residues->modulus()).generators();
      const Count height = *grade(J);
      if (!height.is_finite() || (height != std::ssize(J.sparse_rows()) && projective_dimension(J) != height))
        return std::nullopt;
      const Count above = *grade(to_ambient(span(A)).generators());
      return above.is_finite() ? above.value() - height.value() : above;
    }
    const std::int64_t growth = dimension(
        standard_monomial_series(S.basis(A).leading_monomials(), Weights(S.size(), 1), Weights(A.columns())));
    return growth < 0 ? infinity : std::ssize(S.names()) - growth;
  }

  // The formula of Auslander and Buchsbaum, at the origin, where a graded module has its greatest dimension.
  std::optional<Count> projective_dimension(const Matrix& A) const override {
    const Algebra* S = as_algebra(A.ring());
    if (S == nullptr || !is_affine_over_field(A.ring()) || !S->basis(A).problem().is_graded)
      return std::nullopt;
    struct Key {};
    return A.remember<Key, std::optional<Count>>([&]() -> std::optional<Count> {
      const std::optional<std::int64_t> depth = depth_at_origin(StandardBasis(A));
      return depth ? std::optional<Count>(std::ssize(S->names()) - *depth) : std::nullopt;
    });
  }
};

}  // namespace

const Homological* affine_homology() {
  static const AffineHomology shortcuts;
  return &shortcuts;
}

const Homological* Algebra::homological() const { return affine_homology(); }

}  // namespace freyd::detail
