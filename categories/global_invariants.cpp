#include "freyd/categories/global_invariants.hpp"

#include "freyd/categories/derived_functors.hpp"
#include "freyd/categories/invariants.hpp"
#include "freyd/categories/local_invariants.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/geometry.hpp"
#include "freyd/core/germ.hpp"
#include "freyd/core/homological.hpp"
#include "freyd/core/routes.hpp"

namespace freyd {
namespace {

bool is_known_regular(const Ring& R) { return R->dimension_bound() && R->dimension_bound()->regular; }

Module modulo_ideal(const Module& M, const Submodule& I) { return tensor(M, cokernel(I)); }

/// Over a regular ring the depth at p is its height less the last j with p in the support of Ext^j(M, R).
Count depth_by_duality(const Submodule& I, const Module& M) {
  const Count first = grade(M);
  if (!first.is_finite()) return infinity;
  const std::int64_t last = projective_dimension(M).value();
  Count least = infinity;
  for (std::int64_t j = first.value(); j <= last; ++j) {
    const Count height = grade(modulo_ideal(first == last ? M : ext(j, M), I));
    if (height.is_finite()) least = std::min<Count>(least, height.value() - j);
  }
  return least;
}

}  // namespace

Count codimension(const Module& M) {
  const Ring& R = ring_of(M);
  detail::require_commutative(R, "the codimension");
  const detail::Geometry* geometry = detail::find_geometry(R);
  if (geometry != nullptr && R->local() != nullptr && R->is_known_domain()) {
    const std::int64_t support = dimension(M);
    return support < 0 ? infinity : dimension(free_module(R, 1)) - support;
  }
  if (geometry == nullptr && is_known_regular(R)) return grade(M);
  return detail::geometry(R, "the codimension").codimension(M.relations());
}

Count vector_dimension(const Module& M) {
  const detail::Geometry& geometry = detail::geometry(ring_of(M), "the dimension as a vector space");
  const Local* local = ring_of(M)->local();
  if (local == nullptr) return geometry.vector_dimension(M.relations());
  const Count degree = geometry.vector_dimension(local->maximal_ideal().generators());
  const Count n = length(M);
  if (n == 0) return 0;
  return n.is_finite() && degree.is_finite() ? detail::to_count(Integer(n.value()) * degree.value())
                                             : infinity;
}

Matrix basis(const Module& M) { return detail::geometry(ring_of(M), "a basis").basis(M.relations()); }

std::int64_t gelfand_kirillov_dimension(const Module& M) {
  return detail::geometry(ring_of(M), "the Gelfand-Kirillov dimension")
      .gelfand_kirillov_dimension(M.relations());
}

// Over a regular ring, M is Cohen–Macaulay at p exactly if at most one Ext^j(M, R) has p in its support.
bool is_cohen_macaulay(const Module& M) {
  const Ring& R = ring_of(M);
  detail::require_commutative(R, "the Cohen-Macaulay property");
  if (R->local() != nullptr) return dimension(M) <= 0 || depth(M) == dimension(M);
  const Module N = cokernel(detail::relations_at_bottom(M.relations()));
  if (!is_known_regular(ring_of(N)))
    throw Unsupported("the Cohen-Macaulay property needs a local ring, or a quotient of a regular one, and " +
                      to_string(R) + " is not known to be either");
  const Count first = grade(N);
  if (!first.is_finite()) return true;
  const std::int64_t last = projective_dimension(N).value();
  if (first == last) return true;
  // The supports of graded modules meet at the origin.
  const Graded* graded = ring_of(N)->graded();
  if (detail::is_without_denominators(R) && graded != nullptr && graded->grading(N.relations())) return false;
  std::vector<Submodule> supports;
  for (std::int64_t j = first.value(); j <= last; ++j) {
    const Submodule I = base_change(annihilator(ext(j, N)), R);
    if (!std::ranges::all_of(supports, [&](const Submodule& J) { return is_whole(I + J); })) return false;
    supports.push_back(I);
  }
  return true;
}

// M is evaluated at generators of its dual. The double dual consists of the rows that kill their relations.
bool is_reflexive(const Module& M) {
  const Matrix A = detail::pruned_as_given(M).relations();
  const Matrix functionals = smaller_generators(syzygies(dual(A)));
  const Matrix evaluation = base_change(dual(functionals), A.ring());
  return spans(A, syzygies(evaluation)) &&
         spans(evaluation, syzygies(base_change(dual(syzygies(functionals)), A.ring())));
}

Count overloads::depth(const Submodule& I, const Module& M) {
  const Ring& R = ring_of(M);
  detail::require_ideal(I);
  detail::require_same_ring(I.ring(), R);
  detail::require_commutative(R, "the depth along an ideal");
  const bool descends = detail::is_without_denominators(R);
  const auto below = [&](const Matrix& A) { return descends ? detail::relations_at_bottom(A) : A; };
  if (is_known_regular(below(I.generators()).ring()) && detail::takes_route("ideal_depth", "duality"))
    return depth_by_duality(span(below(I.generators())), cokernel(below(M.relations())));
  if (is_zero(modulo_ideal(M, I))) return infinity;
  const Module quotient = cokernel(I);
  std::size_t i = 0;
  while (is_zero(ext(i, quotient, M))) ++i;
  return static_cast<std::int64_t>(i);
}

}  // namespace freyd
