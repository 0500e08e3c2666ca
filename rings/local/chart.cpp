#include "freyd/rings/local/chart.hpp"

#include <algorithm>

#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/algebra/construction.hpp"
#include "freyd/rings/decomposition/primes.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/restricted_scalars.hpp"
#include "freyd/rings/local/translation.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"
#include "freyd/rings/polynomial_ring.hpp"
#include "freyd/rings/quotient_ring.hpp"
#include "freyd/rings/ring_map.hpp"

namespace freyd::detail {
namespace {

/// The monomials that no leading monomial of a maximal ideal divides, 1 first.
std::vector<Exponents> residue_basis(const Submodule& P) {
  const Algebra& A = algebra_of(P.ring());
  return standard_monomials(Basis(A.problem(P.generators(), A.order())).leading_monomials(), A.size());
}

/// A largest set of variables that is independent modulo P, over which the residue field is separable.
std::optional<Names> separating_variables(const Submodule& P) {
  const Algebra& A = algebra_of(P.ring());
  const Names independent = independent_set(P);
  if (A.domain().characteristic() == 0 || (independent.empty() && !A.domain().has_transcendentals()))
    return independent;
  // The variables of a Jacobian minor of full rank are separable over the others. Later columns are
  // preferred.
  const Names order = joined(independent, without(A.names(), independent));
  std::vector<std::size_t> columns;
  for (const std::string& name : order) columns.push_back(A.index(name));
  const Matrix J = select_columns(jacobian(P.ring(), entries(P.generators())), columns);
  Names dependent;
  for (const std::size_t j : pivot_columns(base_change(J, P.ring() / P))) dependent.push_back(order[j]);
  if (dependent.size() + independent.size() < A.size()) return std::nullopt;
  return without(A.names(), dependent);
}

}  // namespace

std::shared_ptr<const Chart> Chart::at(const Submodule& P) {
  return P.generators().remember<Chart, std::shared_ptr<const Chart>>([&]() -> std::shared_ptr<const Chart> {
    if (!is_affine(P.ring())) return nullptr;
    const Algebra& A = ambient(P.ring(), {});
    if (!A.domain().is_field() || !A.is_commutative()) return nullptr;
    // The relations of a quotient ring are long beside the prime, and dear once there are parameters.
    const Submodule prime = is_algebra(P.ring()) ? P : span(smaller_generators(to_ambient(P).generators()));
    const std::optional<Names> independent = separating_variables(prime);
    if (!independent || independent->size() == A.size()) return nullptr;
    const Ring affine =
        commutative_ring(A.domain().with_parameters(*independent), without(A.names(), *independent));
    return std::make_shared<const Chart>(transfer(prime, affine), independent->empty());
  });
}

std::shared_ptr<const Chart> Chart::in_generators(const Submodule& P) {
  struct Key {};
  return P.generators().remember<Key, std::shared_ptr<const Chart>>([&]() -> std::shared_ptr<const Chart> {
    const std::shared_ptr<const Chart> plain = at(P);
    if (!plain || plain->copies() == 1 || algebra_of(plain->ring_).domain().has_transcendentals())
      return nullptr;
    std::shared_ptr<const TriangularSet> set = triangular_set(P);
    if (!set || set->rank() != plain->degree()) return nullptr;
    return std::make_shared<const Chart>(plain->maximal_, true, std::move(set));
  });
}

Chart::Chart(const Submodule& maximal, bool closed_point, std::shared_ptr<const TriangularSet> coordinates)
    : ring_(maximal.ring()),
      maximal_(span(maximal.generators().unshared())),
      basis_(residue_basis(maximal)),
      set_(std::move(coordinates)) {
  const Algebra& A = algebra_of(ring_);
  std::vector<Element> x;
  for (const std::string& name : A.names()) x.push_back(*A.variable(name));
  std::vector<Element> residues =
      entries(A.normal_forms(column_matrix(ring_, x), maximal.generators()).value());
  if (closed_point && degree() == 1) point_ = residues;
  if (degree() > 1) {
    const Names copies = fresh_names(ring_, A.size());
    const Ring target = commutative_ring(A.domain(), joined(A.names(), copies));
    std::vector<Element> images;
    for (const std::string& name : copies) images.push_back(*target->variable(name));
    const RingMap copy(ring_, target, images);
    residue_relations_ = copy(maximal.generators());
    for (Element& residue : residues) residue = copy(residue);
  }
  center_ = std::move(residues);
  if (A.domain().has_transcendentals() && !current_options().certify) values_.emplace(A.domain());
}

bool Chart::can_move(const Matrix& A) const {
  if (set_) return set_->expansion_in_digits(A).has_value();
  return is_origin(center_) || longest_expansion(transfer(A, ring_), center_) <= 1e6;
}

bool Chart::can_move_jets(const Matrix& A) const {
  if (set_) return set_->has_jets(A);
  return !is_origin(center_) && (is_zero(A) || *term_degrees(A).rbegin() <= 10000);
}

std::size_t Chart::work_spared_by_jets(const Matrix& A) const {
  if (is_origin(center_) || (set_ && can_move(A))) return 0;
  const double terms =
      longest_expansion(transfer(A, ring_), center_) * static_cast<double>(degree() * degree());
  return terms < 1000 && !set_ ? 0 : static_cast<std::size_t>(std::min(200 * terms, 1e9));
}

Matrix Chart::translated(const Matrix& A, std::int64_t below) const {
  const Matrix rows = transfer(A, center_[0].ring());
  if (degree() == 1 && below == INT64_MAX) return detail::translated(rows, center_);
  return detail::translated(rows, center_, residue_relations_.value_or(zero_matrix(rows.ring(), 0, 1)),
                            below);
}

Matrix Chart::translated_back(const Matrix& A) const {
  std::vector<Element> opposite = center_;
  for (Element& c : opposite) c = -c;
  return detail::translated(transfer(A, ring_), opposite);
}

// Few variables favour truncations, which are fastest over the prime field. In many, the product criterion
// and the cancelling of units count for more, and a restriction of scalars loses both.
std::size_t Chart::copies() const { return degree() > 1 && variables() >= 5 && residue_map() ? 1 : degree(); }

const std::optional<RingMap>& Chart::residue_map() const {
  return to_residue_point_.get([&] { return move_to_residue_point(maximal_, degree()); });
}

Matrix Chart::at_origin(const Matrix& A, std::int64_t below) const {
  if (set_) return transfer(set_->with_restricted_scalars(A, below), ring_);
  Matrix moved = translated(A, below);
  if (copies() < degree()) return with_residues_evaluated(moved);
  if (degree() > 1) moved = with_restricted_scalars(moved, *residue_relations_, basis_, ring_);
  return values_ ? values_->specialized(moved) : moved;
}

Matrix Chart::with_residues_evaluated(const Matrix& A) const {
  const RingMap& move = residue_map().value();
  const Algebra& target = algebra_of(move.target());
  std::vector<Element> images = target.named(target.names());
  for (std::size_t v = 0; v < variables(); ++v) images.push_back(move.images()[v] - images[v]);
  return RingMap(A.ring(), move.target(), images)(A);
}

std::optional<Matrix> Chart::over_residue_field(const Matrix& A, std::int64_t below) const {
  return residue_map() ? std::optional(with_residues_evaluated(translated(A, below))) : std::nullopt;
}

}  // namespace freyd::detail
