#include "freyd/categories/resolving/steps.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "freyd/categories/resolving/unit_elimination.hpp"
#include "freyd/categories/rows.hpp"
#include "freyd/core/capabilities.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/homological.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/routes.hpp"

namespace freyd::detail {
namespace {

using ResolverPointer = std::shared_ptr<const Resolver>;

Matrix no_rows(const Matrix& A) { return zero_matrix(A.ring(), 0, A.columns()); }

/// For a column whose grade is its number of rows.
class KoszulSteps final : public ResolutionSteps {
 public:
  explicit KoszulSteps(Matrix column) : column_(std::move(column)) {}

  Matrix differential(std::size_t i) override {
    if (!known_.contains(i)) known_.emplace(i, koszul_differential(column_.ring(), entries(column_), i));
    return known_.at(i);
  }
  bool is_minimal() const override { return true; }

 private:
  Matrix column_;
  std::map<std::size_t, Matrix> known_;
};

/// For minimal graded relations. A step of the resolver needs no earlier matrix.
class GradedSteps final : public ResolutionSteps {
 public:
  GradedSteps(const Matrix& relations, bool uses_resolver)
      : known_{{1, relations}}, uses_resolver_(uses_resolver) {}

  Matrix differential(std::size_t i) override {
    std::size_t k = i;
    while (!known_.contains(k) && !is_served(k)) --k;
    for (; k <= i; ++k) {
      if (!known_.contains(k)) known_.emplace(k, is_served(k) ? from_resolver(k) : next(known_.at(k - 1)));
    }
    return known_.at(i);
  }
  std::size_t rank(std::size_t i) override {
    return !known_.contains(i) && is_served(i) ? resolver_->rank(i) : differential(i).rows();
  }
  bool is_minimal() const override { return true; }

 private:
  bool is_served(std::size_t i) {
    if (uses_resolver_) resolver_ = shortcuts(known_.at(1).ring()).resolver(known_.at(1));
    uses_resolver_ = false;
    return resolver_ && resolver_->serves(i);
  }

  /// The resolver has other generators for the relations, which differ by an isomorphism.
  Matrix from_resolver(std::size_t i) const {
    if (i > 2) return resolver_->differential(i);
    const Matrix first = resolver_->differential(1);
    return first == known_.at(1) ? resolver_->differential(2)
                                 : resolver_->differential(2) * lift(first, known_.at(1)).value();
  }

  static Matrix next(const Matrix& d) {
    const std::optional<Matrix> Z = shortcuts(d.ring()).minimal_syzygies(d, no_rows(d));
    return Z ? *Z : smaller_generators(syzygies(d));
  }

  std::map<std::size_t, Matrix> known_;
  bool uses_resolver_;
  ResolverPointer resolver_;
};

/// Over any ring. A unit in a syzygy shows a needless row, so a differential is final only once its syzygies
/// are known. They come from a resolver for as long as there is one.
class CancellingSteps final : public ResolutionSteps {
 public:
  CancellingSteps(const Matrix& relations, ResolverPointer resolver)
      : resolver_(std::move(resolver)),
        pending_(resolver_ ? resolver_->differential(1) : relations),
        origins_(pending_.rows()) {
    std::iota(origins_.begin(), origins_.end(), 0);
  }

  Matrix differential(std::size_t i) override {
    while (finished_.size() < i) {
      check_interrupt();
      if (resolver_ && !(resolver_->serves(finished_.size() + 2) && cancel_units())) resolver_ = nullptr;
      if (!resolver_) take_syzygies();
    }
    return finished_[i - 1];
  }
  bool is_minimal() const override { return pending_.ring()->local() != nullptr; }

 private:
  /// Fails if a unit of a local ring was not evident, or so many of the relations cancel that the rest of the
  /// resolver will too, where syzygies are cheap.
  bool cancel_units() {
    const Matrix Z = select_columns(resolver_->differential(finished_.size() + 2), origins_);
    UnitElimination elimination(Z, {});
    const bool is_lean = 4 * elimination.pivots.size() <= Z.columns() || !Z.ring()->is_commutative();
    if (finished_.empty() && !takes_route("resolution", "frame", is_lean)) return false;
    const std::vector<std::size_t> kept = other_indices(elimination.pivots, Z.columns());
    const Matrix rest = select_columns(Matrix(Z.ring(), std::move(elimination.rows), Z.columns()), kept);
    if (is_minimal() && !unit_pivots(rest).empty()) return false;
    finished_.push_back(select_rows(pending_, kept));
    pending_ = rest;
    origins_ = std::move(elimination.origins);
    return true;
  }

  void take_syzygies() {
    Matrix d = pending_;
    for (std::vector<std::size_t> needless; !(needless = unit_pivots(syzygies(d))).empty();)
      d = select_rows(d, other_indices(needless, d.rows()));
    pending_ = smaller_generators(syzygies(d));
    finished_.push_back(d);
  }

  ResolverPointer resolver_;
  std::vector<Matrix> finished_;
  Matrix pending_;
  /// The generators of the resolver to which the pending rows belong.
  std::vector<std::size_t> origins_;
};

bool is_complete_intersection(const Matrix& A) {
  return A.columns() == 1 && A.rows() > 1 && A.rows() <= A.ring()->variable_names().size() &&
         A.ring()->is_commutative() && takes_route("resolution", "complete_intersection") &&
         shortcuts(A.ring()).grade(A) == std::ssize(A.sparse_rows());
}

/// A frame resolves the forms of top degree, which can be much harder than the module. So it is taken only if
/// they need no more relations.
ResolverPointer inhomogeneous_resolver(const Matrix& A) {
  if (!takes_route("resolution", "frame", A.rows() > A.columns() + 4)) return nullptr;
  ResolverPointer F = shortcuts(A.ring()).resolver(A);
  const bool fits =
      F && F->rank(0) == A.columns() && takes_route("resolution", "frame", F->rank(1) <= A.rows());
  return fits ? F : nullptr;
}

}  // namespace

std::unique_ptr<ResolutionSteps> resolution_steps(const Matrix& relations) {
  if (relations.rows() == 0) return std::make_unique<CancellingSteps>(relations, nullptr);
  if (is_complete_intersection(relations)) return std::make_unique<KoszulSteps>(relations);
  const auto minimal = shortcuts(relations.ring()).minimal_rows(relations, no_rows(relations));
  if (!minimal) return std::make_unique<CancellingSteps>(relations, inhomogeneous_resolver(relations));
  const Matrix first = minimal->size() == relations.rows() ? relations : select_rows(relations, *minimal);
  if (takes_route("resolution", "frame", first.rows() > first.columns() + 1))
    return std::make_unique<GradedSteps>(first, true);
  if (takes_route("resolution", "minimal_syzygies")) return std::make_unique<GradedSteps>(first, false);
  return std::make_unique<CancellingSteps>(relations, nullptr);
}

}  // namespace freyd::detail
