#include <algorithm>

#include "freyd/core/germ.hpp"
#include "freyd/core/homological.hpp"
#include "freyd/localization/ring/localized_ring.hpp"
#include "freyd/rings/interface/algebras.hpp"

// Localization is exact, so a resolution over the ring below gives one here. At the origin it stays minimal.

namespace freyd::detail {
namespace {

class LocalizedResolver final : public Resolver {
 public:
  LocalizedResolver(Ring R, std::shared_ptr<const Resolver> below)
      : ring_(std::move(R)), below_(std::move(below)) {}

  bool serves(std::size_t i) const override { return below_->serves(i); }
  std::size_t rank(std::size_t i) const override { return below_->rank(i); }
  Matrix differential(std::size_t i) const override { return base_change(below_->differential(i), ring_); }

 private:
  Ring ring_;
  std::shared_ptr<const Resolver> below_;
};

class LocalizedHomology final : public Homological {
  static const LocalizedRing& ring_of(const Matrix& A) {
    return dynamic_cast<const LocalizedRing&>(*A.ring());
  }
  static const Homological& below(const Matrix& A) { return shortcuts(ring_of(A).base()); }

  /// The same matrix over the ring below, if it has no denominators and the ring is local at the origin.
  static std::optional<Matrix> at_origin(const Matrix& A) {
    const LocalizedRing& L = ring_of(A);
    return L.is_at_origin() ? L.without_denominators(A) : std::nullopt;
  }

  /// Null unless the ring is local and has one.
  static std::shared_ptr<const Germ> germ_of_ring(const Ring& R) {
    return R->local() != nullptr ? cokernel_germ(zero_matrix(R, 0, 1)) : nullptr;
  }

  static std::optional<Count> projective_dimension_over_quotient(const Matrix& A, const Germ& R,
                                                                 const Germ& M) {
    // The complex of Buchsbaum and Rim is exact if the grade is as large as it can be.
    const auto c = static_cast<std::int64_t>(nonzero_rows(A).rows() + 1 - A.columns());
    if (c >= 1 && c <= R.dimension() && M.dimension() == R.dimension() - c && R.depth() == R.dimension())
      return c;
    const std::optional<std::vector<std::size_t>> numbers = M.betti_numbers_over(R, R.dimension() + 1);
    if (!numbers) return std::nullopt;
    return numbers->back() > 0 ? infinity : R.dimension() + 1 - std::ranges::count(*numbers, 0);
  }

  std::shared_ptr<const Resolver> resolver(const Matrix& A) const override {
    const std::optional<Matrix> plain = at_origin(A);
    std::shared_ptr<const Resolver> global = below(A).resolver(plain ? *plain : ring_of(A).numerators(A));
    return global ? std::make_shared<const LocalizedResolver>(A.ring(), std::move(global)) : nullptr;
  }

  std::optional<std::vector<std::size_t>> minimal_rows(const Matrix& A, const Matrix& N) const override {
    const std::optional<Matrix> rows = at_origin(A);
    const std::optional<Matrix> modulus = at_origin(N);
    return rows && modulus ? below(A).minimal_rows(*rows, *modulus) : std::nullopt;
  }

  std::optional<Matrix> minimal_syzygies(const Matrix& A, const Matrix& N) const override {
    const std::optional<Matrix> rows = at_origin(A);
    const std::optional<Matrix> modulus = at_origin(N);
    const std::optional<Matrix> Z =
        rows && modulus ? below(A).minimal_syzygies(*rows, *modulus) : std::nullopt;
    return Z ? std::optional(base_change(*Z, A.ring())) : std::nullopt;
  }

  std::optional<Count> grade(const Matrix& A) const override {
    const std::shared_ptr<const Germ> R = germ_of_ring(A.ring());
    // Over a Cohen–Macaulay ring it is the codimension.
    const bool is_codimension = R && (!R->has_relations() || R->depth() == R->dimension());
    const std::shared_ptr<const Germ> M = is_codimension ? cokernel_germ(A) : nullptr;
    if (!M) return std::nullopt;
    const std::int64_t dimension = M->dimension();
    return dimension < 0 ? infinity : R->dimension() - dimension;
  }

  std::optional<Count> projective_dimension(const Matrix& A) const override {
    const std::shared_ptr<const Germ> R = germ_of_ring(A.ring());
    const std::shared_ptr<const Germ> M = R ? cokernel_germ(A) : nullptr;
    if (!M) return std::nullopt;
    if (R->has_relations()) return projective_dimension_over_quotient(A, *R, *M);
    // The formula of Auslander and Buchsbaum.
    const std::optional<std::int64_t> depth = M->depth();
    return depth ? std::optional<Count>(R->dimension() - *depth) : std::nullopt;
  }
};

}  // namespace

bool LocalizedRing::is_at_origin() const {
  return is_at_origin_.get([&] {
    return prime_ && is_affine(base()) &&
           std::ranges::all_of(algebra_variables(base()),
                               [&](const std::string& x) { return contains(*prime_, *base()->variable(x)); });
  });
}

const Homological* LocalizedRing::homological() const {
  static const LocalizedHomology shortcuts;
  return &shortcuts;
}

}  // namespace freyd::detail
