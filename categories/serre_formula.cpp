#include "freyd/categories/serre_formula.hpp"

#include <random>

#include "freyd/categories/derived_functors.hpp"
#include "freyd/categories/invariants.hpp"
#include "freyd/categories/local_invariants.hpp"
#include "freyd/core/germ.hpp"
#include "freyd/core/homological.hpp"
#include "freyd/core/routes.hpp"

namespace freyd::detail {
namespace {

using GermPointer = std::shared_ptr<const Germ>;

constexpr std::string_view operation = "intersection_multiplicity";

Count tensor_length(const Matrix& A, const Matrix& B) { return length(tensor(cokernel(A), cokernel(B))); }

/// Over a regular ring that contains a field, the sum vanishes if the dimensions fall short, and is the
/// product of the multiplicities if the tangent cones meet in the point alone (Serre, Local algebra, chapter
/// V).
std::optional<std::int64_t> from_tangent_cones(const Germ& R, const Germ& M, const Germ& N) {
  if (!R.is_regular()) return std::nullopt;
  if (M.dimension() + N.dimension() < R.dimension()) return 0;
  // For such modules the length of the tensor product is the answer, and needs no cone.
  const bool perfect = M.has_fewest_relations() && N.has_fewest_relations();
  if (!takes_route(operation, "tangent_cones", !perfect) || !M.is_transversal_to(N)) return std::nullopt;
  return to_count(numerator(multiplicity(M.series()) * multiplicity(N.series())));
}

Matrix random_combinations(const Matrix& A, std::size_t count, std::mt19937& random) {
  const Ring& R = A.ring();
  std::vector<SparseRow> rows(count);
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j < A.rows(); ++j) rows[i].push_back({j, R->from_integer(random() % 100)});
  }
  return Matrix(R, std::move(rows), A.rows()) * A;
}

/// That of (A/Y) ⊗ G/B, for a span Y in that of A. Past the degrees of its cone, A ∩ m^(k+1)·F is
/// m·(A ∩ m^k·F). So by Nakayama's lemma the length has all shown once one such degree adds nothing.
std::optional<std::int64_t> tensor_length_of_subquotient(const Matrix& A, const Matrix& Y, const Matrix& B) {
  const GermPointer quotient = cokernel_germ(A);
  const Matrix ones = identity_matrix(B.ring(), B.columns());
  const GermPointer larger = cokernel_germ(stack(kronecker_product(Y, ones), kronecker_product(A, B)));
  if (!larger) return std::nullopt;
  for (std::int64_t k = quotient->degree_of_cone() + 1;; k += 1 + k / 8) {
    const std::vector<Integer> h = coefficients(quotient->series(), k);
    const std::vector<Integer> H = coefficients(larger->series_below(k), k);
    if (H.back() != h.back() * B.columns()) continue;
    Integer total = 0;
    for (std::int64_t i = 0; i < k; ++i) total += H[i] - h[i] * B.columns();
    return to_count(total);
  }
}

/// For a perfect module G/B of codimension p over a Cohen–Macaulay ring, and F/A of depth p − 1. General
/// relations Y of A give a Cohen–Macaulay module F/Y of dimension p, and its kernel A/Y is one too. So the
/// sum for F/A is the difference of two lengths.
std::optional<std::int64_t> from_linked_modules(const Matrix& A, const Matrix& B) {
  const auto codimension = static_cast<std::size_t>(cokernel_germ(B)->dimension());
  std::mt19937 random(A.rows());
  for (int attempt = 0; attempt < 4; ++attempt) {
    const Matrix Y = random_combinations(A, codimension == 0 ? 0 : A.columns() + codimension - 1, random);
    const Count whole = tensor_length(Y, B);
    if (!whole.is_finite()) continue;
    const std::optional<std::int64_t> part = tensor_length_of_subquotient(A, Y, B);
    return part ? std::optional(whole.value() - *part) : std::nullopt;
  }
  return std::nullopt;
}

/// The last Tor_i that is not zero has for i the projective dimension of one module less the depth of the
/// other (Auslander, Modules over unramified regular local rings).
std::optional<std::int64_t> from_germs(const Matrix& M, const Matrix& N, std::int64_t first) {
  const GermPointer R = cokernel_germ(zero_matrix(M.ring(), 0, 1));
  if (!R || !cokernel_germ(M) || !cokernel_germ(N) || is_forced(operation, "tor")) return std::nullopt;
  if (const std::optional<std::int64_t> known = from_tangent_cones(*R, *cokernel_germ(M), *cokernel_germ(N)))
    return known;
  for (const auto& [A, B] : {std::pair(M, N), std::pair(N, M)}) {
    const std::optional<Count> p = shortcuts(A.ring()).projective_dimension(B);
    const std::optional<std::int64_t> depth = p ? cokernel_germ(A)->depth() : std::nullopt;
    if (!depth) continue;
    if (*p == *depth && takes_route(operation, "cohen_macaulay")) return first;
    if (*p == *depth + 1 && *p == R->dimension() - cokernel_germ(B)->dimension() &&
        R->depth() == R->dimension() && takes_route(operation, "linkage"))
      return from_linked_modules(A, B);
  }
  return std::nullopt;
}

}  // namespace

std::int64_t euler_characteristic_of_tor(const Module& M, const Module& N) {
  const Matrix& own = M.relations();
  if (const auto model =
          own.ring()->local()->cokernel_model(block_diagonal(own, N.relations()), ModelFor::invariants)) {
    const Matrix& both = model->relations;
    return euler_characteristic_of_tor(
        cokernel(column_range(row_range(both, 0, own.rows()), 0, own.columns())),
        cokernel(column_range(row_range(both, own.rows(), both.rows()), own.columns(), both.columns())));
  }
  const Count first = tensor_length(M.relations(), N.relations());
  if (!first.is_finite())
    throw InvalidInput(
        "an intersection multiplicity needs the tensor product to have finite length: the supports meet in "
        "more than the point");
  if (first == 0) return 0;
  if (const std::optional<std::int64_t> known = from_germs(M.relations(), N.relations(), first.value()))
    return *known;
  for (const auto& [A, B] : {std::pair(M, N), std::pair(N, M)}) {
    const Count last = projective_dimension(A);
    if (!last.is_finite()) continue;
    std::int64_t total = first.value();
    for (std::int64_t i = 1; i <= last.value(); ++i)
      total += (i % 2 == 0 ? 1 : -1) * length(unpruned_tor(i, A, B)).value();
    return total;
  }
  throw InvalidInput("an intersection multiplicity needs one module of finite projective dimension");
}

}  // namespace freyd::detail
