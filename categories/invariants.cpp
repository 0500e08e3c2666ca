#include "freyd/categories/invariants.hpp"

#include "freyd/categories/derived_functors.hpp"
#include "freyd/categories/resolution.hpp"
#include "freyd/categories/torsion.hpp"
#include "freyd/core/capabilities.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/hilbert_series.hpp"
#include "freyd/core/homological.hpp"
#include "freyd/core/routes.hpp"

namespace freyd {
namespace {

/// How far to search in a ring that gives no bound.
constexpr std::size_t search_limit = 12;

/// The cokernel of A is projective exactly if A·X·A = A has a solution.
bool splits(const Matrix& A) {
  return is_zero(A) || Rows::solve_two_sided(A, A, A, zero_matrix(A.ring(), 0, A.columns())).has_value();
}

/// A bound for the projective dimension, or nothing if that is infinite.
std::optional<std::size_t> finite_bound(const Module& M) {
  const std::optional<DimensionBound> known = ring_of(M)->dimension_bound();
  std::size_t limit = known ? known->bound : search_limit;
  const Resolution F(M);
  // A finite projective dimension is at most the dimension of the ring.
  if (const Graded* graded = known && !known->regular ? ring_of(M)->graded() : nullptr) {
    const Matrix none = zero_matrix(ring_of(M), 0, 1);
    if (const std::optional<Grading> grading = graded->grading(none))
      limit = std::max<std::int64_t>(dimension(graded->hilbert_series(none, *grading)), 0);
  }
  for (std::size_t i = 0; i <= limit; ++i) {
    if (F.rank(i + 1) == 0 || (!known && ring_of(M)->is_commutative() && splits(F.differential(i + 1))))
      return i;
    if (known && known->regular && i + 1 >= limit) return limit;
  }
  if (!known)
    throw Unsupported("the projective dimension needs a bound that " + to_string(ring_of(M)) +
                      " does not give");
  return !detail::is_known_minimal(F) && splits(F.differential(limit + 1)) ? std::optional(limit)
                                                                           : std::nullopt;
}

std::optional<Count> evident_projective_dimension(const Module& M) {
  if (!detail::takes_route("projective_dimension", "depth")) return std::nullopt;
  return detail::shortcuts(ring_of(M)).projective_dimension(M.relations());
}

std::optional<Count> evident_grade(const Module& M) {
  return detail::takes_route("grade", "codimension") ? detail::shortcuts(ring_of(M)).grade(M.relations())
                                                     : std::nullopt;
}

/// For M of grade at least c, the kernel of M → Ext^c(Ext^c(M, R), R), which is its part of higher grade. The
/// map is dual to a chain map from a resolution of Ext^c(M, R) into the dual of one of M (Quadrat, Grade
/// filtration of linear functional systems).
ModuleMorphism higher_grade_part(const Module& M, std::size_t c) {
  const Resolution F(M);
  const ModuleMorphism cocycles =
      Modules::subobject(syzygies(dual(F.differential(c + 1))), cokernel(dual(F.differential(c))));
  const Resolution G(cocycles.source());
  Matrix comparison = (G.augmentation() * cocycles).datum();
  for (std::size_t k = 1; k <= c; ++k)
    comparison = lift(G.differential(k) * comparison, dual(F.differential(c + 1 - k))).value();
  const Matrix kernel = syzygies(dual(comparison), dual(G.differential(c)));
  return detail::pruned_submodule(M, base_change(kernel, ring_of(M)) * F.augmentation().datum());
}

}  // namespace

std::size_t rank(const Module& M) { return M.generators().rank - rank(M.relations()); }

Count projective_dimension(const Module& M) {
  if (is_zero(M)) return -1;
  if (const std::optional<Count> known = evident_projective_dimension(M)) return *known;
  const std::optional<std::size_t> bound = finite_bound(M);
  if (!bound) return infinity;
  std::size_t i = *bound;
  const Resolution F(M);
  while (i > 0 && (detail::is_known_minimal(F) ? F.rank(i) == 0 : is_zero(ext(i, M)))) --i;
  return static_cast<std::int64_t>(i);
}

bool is_projective(const Module& M) {
  const std::optional<DimensionBound> known = ring_of(M)->dimension_bound();
  if (ring_of(M)->local() != nullptr && detail::takes_route("is_projective", "pruning"))
    return is_zero(detail::pruned_as_given(M).relations());
  if (ring_of(M)->is_commutative() &&
      detail::takes_route("is_projective", "splitting", !(known && known->regular)))
    return splits(detail::pruned_as_given(M).relations());
  return projective_dimension(M) <= 0;
}

Count grade(const Module& M) {
  if (const std::optional<Count> known = evident_grade(M)) return *known;
  if (is_zero(M)) return infinity;
  const std::optional<DimensionBound> known = ring_of(M)->dimension_bound();
  for (std::size_t i = 0; i <= (known ? known->bound : search_limit); ++i) {
    if (!is_zero(ext(i, M))) return static_cast<std::int64_t>(i);
  }
  throw Unsupported("the grade needs a bound that " + to_string(ring_of(M)) + " does not give");
}

ModuleMorphism grade_embedding(const Module& M, std::size_t c) {
  const std::optional<DimensionBound> known = ring_of(M)->dimension_bound();
  const bool regular = known && known->regular;
  if (c == 1 && ring_of(M)->is_domain() && (!regular || detail::takes_route("grade_submodule", "torsion")))
    return torsion_embedding(M);
  if (c > 0 && !regular) {
    throw Unsupported("the grade filtration needs an Auslander regular ring, and " + to_string(ring_of(M)) +
                      " is not known to be one");
  }
  if (c == 0) return identity(M);
  const bool bounds = detail::takes_route("grade_submodule", "bounds");
  ModuleMorphism embedding = identity(M);
  for (std::size_t k = 0; k < c && !is_zero(embedding); ++k) {
    const Module part = embedding.source();
    if (const std::optional<Count> least = bounds ? evident_grade(part) : std::nullopt) k = least->value();
    if (k >= c) break;
    // No submodule but zero has a grade above the projective dimension.
    const std::optional<Count> greatest = bounds ? evident_projective_dimension(part) : std::nullopt;
    if (greatest && static_cast<std::size_t>(greatest->value()) < c)
      return detail::pruned_submodule(M, zero_matrix(ring_of(M), 0, M.generators().rank));
    embedding = higher_grade_part(part, k) * embedding;
  }
  return detail::pruned_submodule(M, embedding.datum());
}

std::vector<Element> elementary_divisors(const Module& M) {
  const Ring& R = ring_of(M);
  std::optional<std::vector<Element>> diagonal = R->smith_diagonal(M.relations());
  if (!diagonal)
    throw Unsupported("elementary divisors need ZZ, a field, K[x] or a localization of one, and " +
                      to_string(R) + " is none of them");
  diagonal->resize(M.generators().rank, R.zero());
  std::erase_if(*diagonal, [](const Element& d) { return is_unit(d); });
  return *diagonal;
}

}  // namespace freyd
