#include <algorithm>

#include "freyd/categories/graded_rows.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/core/geometry.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/parsing/text.hpp"

namespace freyd {
namespace {

using GradedFree = GradedRows::Object;
using GradedMatrix = GradedRows::Morphism;

std::map<Degree, SparseRow> parts_of_row(const SparseRow& row, const GradedFree& F) {
  check_interrupt();
  const detail::Geometry& geometry = detail::geometry(F.ring(), "a grading");
  std::map<Degree, SparseRow> parts;
  for (const auto& [column, value] : row) {
    for (const auto& [degree, part] : geometry.homogeneous_parts(value, F.weights()))
      parts[degree + F.degrees()[column]].push_back({column, part});
  }
  return parts;
}

std::optional<GradedMatrix> graded_solution(const GradedFree& F, const std::optional<Matrix>& X,
                                            const GradedFree& G) {
  return X ? std::optional(detail::part_of_degree_zero(F, *X, G)) : std::nullopt;
}

}  // namespace

GradedFree::Object(Ring ring, VariableDegrees weights, std::vector<Degree> degrees)
    : ring_(std::move(ring)),
      weights_(std::make_shared<const VariableDegrees>(std::move(weights))),
      degrees_(std::make_shared<const std::vector<Degree>>(std::move(degrees))) {}

GradedFree GradedFree::with(std::vector<Degree> degrees) const {
  Object F = *this;
  F.degrees_ = std::make_shared<const std::vector<Degree>>(std::move(degrees));
  return F;
}

void detail::require_same_grading(const GradedFree& F, const GradedFree& G) {
  require_same_ring(F.ring(), G.ring());
  if (&F.weights() == &G.weights() || F.weights() == G.weights()) return;
  throw InvalidInput("two different gradings of the ring meet: by the weights " +
                     bracketed(F.weights().variables) + " and " + bracketed(G.weights().variables));
}

GradedMatrix detail::homogeneous_parts(const Matrix& A, const GradedFree& F) {
  std::vector<Degree> degrees;
  std::vector<SparseRow> rows;
  for (const SparseRow& row : A.sparse_rows()) {
    std::map<Degree, SparseRow> parts = parts_of_row(row, F);
    if (parts.empty()) parts[F.weights().zero];
    for (auto& [degree, part] : parts) {
      degrees.push_back(degree);
      rows.push_back(std::move(part));
    }
  }
  return {F.with(std::move(degrees)),
          rows.size() == A.rows() ? A : Matrix(A.ring(), std::move(rows), A.columns()), F};
}

GradedMatrix detail::with_row_degrees(const Matrix& A, const GradedFree& F) {
  GradedMatrix f = homogeneous_parts(A, F);
  if (f.matrix.rows() != A.rows())
    throw Unsupported("the generators that " + to_string(A.ring()) + " found are not homogeneous");
  return f;
}

GradedMatrix detail::part_of_degree_zero(const GradedFree& F, const Matrix& A, const GradedFree& G) {
  std::vector<SparseRow> rows;
  bool is_whole = true;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    std::map<Degree, SparseRow> parts = parts_of_row(A.row(i), G);
    rows.push_back(std::move(parts[F.degrees()[i]]));
    is_whole = is_whole && parts.size() == 1;
  }
  return {F, is_whole ? A : Matrix(A.ring(), std::move(rows), A.columns()), G};
}

GradedFree detail::tensor_product(const GradedFree& F, const GradedFree& G) {
  require_same_grading(F, G);
  require_modest_size(F.rank() * G.rank());
  std::vector<Degree> degrees;
  for (const Degree& a : F.degrees()) {
    for (const Degree& b : G.degrees()) degrees.push_back(a + b);
  }
  return F.with(std::move(degrees));
}

GradedFree detail::dual_rows(const GradedFree& F) {
  std::vector<Degree> degrees;
  for (const Degree& d : F.degrees()) degrees.push_back(-1 * d);
  if (F.ring()->is_commutative()) return F.with(std::move(degrees));
  const Ring O = opposite(F.ring());
  const std::vector<std::string> names = F.ring()->variable_names();
  VariableDegrees weights = F.weights();
  for (std::size_t v = 0; v < weights.variables.size(); ++v)
    weights.variables[v] =
        F.weights().variables.at(std::ranges::find(names, O->variable_names()[v]) - names.begin());
  return {O, std::move(weights), std::move(degrees)};
}

GradedMatrix detail::dual_rows(const GradedMatrix& f) {
  return {dual_rows(f.target), dual(f.matrix), dual_rows(f.source)};
}

bool GradedRows::same(const Object& F, const Object& G) {
  detail::require_same_grading(F, G);
  return &F.degrees() == &G.degrees() || F.degrees() == G.degrees();
}

GradedMatrix GradedRows::identity(const Object& F) { return {F, identity_matrix(F.ring(), F.rank()), F}; }

GradedMatrix GradedRows::zero(const Object& F, const Object& G) {
  detail::require_same_grading(F, G);
  return {F, zero_matrix(F.ring(), F.rank(), G.rank()), G};
}

GradedMatrix GradedRows::compose(const Morphism& f, const Morphism& g) {
  return {f.source, f.matrix * g.matrix, g.target};
}
GradedMatrix GradedRows::add(const Morphism& f, const Morphism& g) {
  return {f.source, f.matrix + g.matrix, f.target};
}
GradedMatrix GradedRows::negate(const Morphism& f) { return {f.source, -f.matrix, f.target}; }

GradedFree GradedRows::direct_sum(const Object& F, const Object& G) {
  detail::require_same_grading(F, G);
  std::vector<Degree> degrees = F.degrees();
  degrees.insert(degrees.end(), G.degrees().begin(), G.degrees().end());
  return F.with(std::move(degrees));
}

GradedMatrix GradedRows::from_sum(const Morphism& f, const Morphism& g) {
  return {direct_sum(f.source, g.source), stack(f.matrix, g.matrix), f.target};
}

GradedMatrix GradedRows::to_sum(const Morphism& f, const Morphism& g) {
  return {f.source, augment(f.matrix, g.matrix), direct_sum(f.target, g.target)};
}

GradedMatrix GradedRows::weak_kernel(const Morphism& f) {
  return detail::homogeneous_parts(syzygies(f.matrix), f.source);
}

GradedMatrix GradedRows::weak_kernel_modulo(const Morphism& f, const Morphism& n) {
  return detail::homogeneous_parts(syzygies(f.matrix, n.matrix), f.source);
}

std::optional<GradedMatrix> GradedRows::lift(const Morphism& f, const Morphism& g) {
  return graded_solution(f.source, freyd::lift(f.matrix, g.matrix), g.source);
}

std::optional<GradedMatrix> GradedRows::lift_modulo(const Morphism& f, const Morphism& g, const Morphism& n) {
  return graded_solution(f.source, freyd::lift(f.matrix, g.matrix, n.matrix), g.source);
}

std::optional<GradedMatrix> GradedRows::solve_two_sided(const Morphism& a, const Morphism& b,
                                                        const Morphism& t, const Morphism& n) {
  return graded_solution(a.target, Rows::solve_two_sided(a.matrix, b.matrix, t.matrix, n.matrix), b.source);
}

GradedMatrix GradedRows::representative(const Morphism& f) {
  return detail::homogeneous_parts(Rows::representative(f.matrix), f.target);
}

GradedRows::Simplified GradedRows::simplified(const Morphism& relations) {
  const Rows::Simplified& small = Rows::simplified(relations.matrix);
  const Morphism back = detail::with_row_degrees(small.back, relations.target);
  return {detail::homogeneous_parts(small.relations, back.source),
          detail::part_of_degree_zero(relations.target, small.forth, back.source), back};
}

}  // namespace freyd
