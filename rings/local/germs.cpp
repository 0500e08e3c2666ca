#include "freyd/core/germ.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/local/homology.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/local_rows.hpp"
#include "freyd/rings/local/modular_images.hpp"
#include "freyd/rings/local/tate_complex.hpp"
#include "freyd/rings/local/unexpanded_rows.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"
#include "freyd/rings/polynomial_ring.hpp"
#include "freyd/rings/quotient_ring.hpp"
#include "freyd/rings/ring_map.hpp"

namespace freyd::detail {
namespace {

/// Those that need no power series stay over their field.
template <class T>
std::optional<T> homological_invariant(const StandardBasis& N,
                                       const std::function<std::optional<T>(const StandardBasis&)>& find) {
  if (N.is_graded() || N.is_perfect()) return find(N);
  return exactly_or_by_primes<T>(
      N.rows(), [&] { return find(N); },
      [&](std::uint32_t p) { return find(StandardBasis(modular_image(N.rows(), p), N.copies())); });
}

HilbertSeries over_residue_field(HilbertSeries H, std::size_t copies) {
  for (auto& [degree, count] : H.numerator) count /= copies;
  return H;
}

using RowsPointer = std::shared_ptr<const LocalRows>;

class PolynomialGerm final : public Germ {
 public:
  PolynomialGerm(Matrix N, Submodule P, RowsPointer rows)
      : N_(std::move(N)), P_(std::move(P)), rows_(std::move(rows)), basis_(rows_->basis) {}

  HilbertSeries series() const override { return over_residue_field(basis_.series(), basis_.copies()); }
  HilbertSeries series_below(std::int64_t k) const override {
    return over_residue_field(basis_.series_below(k), basis_.copies());
  }
  std::int64_t dimension() const override { return basis_.dimension(); }
  Integer multiplicity() const override { return basis_.multiplicity() / basis_.copies(); }
  bool has_finite_length() const override { return basis_.has_finite_length(); }
  std::optional<std::int64_t> depth() const override {
    return dimension() == 0 ? 0 : homological_invariant<std::int64_t>(alone(), depth_at_origin);
  }
  bool has_relations() const override { return basis_.rows().rows() > 0; }

  bool has_fewest_relations() const override { return basis_.is_perfect(); }
  std::int64_t degree_of_cone() const override { return top_degree(basis_.cone().leads); }

  bool is_transversal_to(const Germ& other) const override {
    const auto [first, second] = rows_->chart == germ_of(other).rows_->chart
                                     ? std::pair(rows_, germ_of(other).rows_)
                                     : in_one_chart_with(other);
    if (!first || !second) return false;
    const Matrix A = first->basis.cone_relations();
    const Matrix B = second->basis.cone_relations();
    const Matrix both = stack(kronecker_product(A, identity_matrix(A.ring(), B.columns())),
                              kronecker_product(identity_matrix(A.ring(), A.columns()), B));
    return StandardBasis(both).dimension() <= 0;
  }

  std::optional<std::vector<std::size_t>> betti_numbers_over(const Germ& ring, std::size_t n) const override {
    const auto [own, below] = rows_for_betti_numbers(ring);
    if (!own || !below) return std::nullopt;
    const bool easy = has_easy_basis(below->given) && has_easy_basis(own->given);
    const auto resolved = [&](const StandardBasis& N, const StandardBasis& J) {
      // Their searches are not to be stopped with the exact route.
      N.cone();
      if (!J.is_perfect()) J.cone();
      const auto modulo = [&](std::uint32_t p) {
        return betti_numbers_modulo(StandardBasis(modular_image(N.rows(), p)),
                                    StandardBasis(modular_image(J.rows(), p)), n, easy);
      };
      return exactly_or_by_primes<std::vector<std::size_t>>(
          N.rows(), [&] { return betti_numbers_modulo(N, J, n, easy); }, modulo);
    };
    if (own->basis.copies() == 1) return resolved(own->basis.simplest(), below->basis.simplest());
    // The relations of a ring do not survive a restriction of scalars.
    const std::optional<Matrix> N = own->over_residue_field();
    const std::optional<Matrix> relations = below->over_residue_field();
    if (!N || !relations) return std::nullopt;
    const StandardBasis module(*N);
    const StandardBasis J(*relations);
    return resolved(module.simplest(), J.simplest());
  }

  std::optional<std::vector<std::size_t>> betti_numbers(std::size_t n) const override {
    const std::optional<std::vector<Integer>> multiples = homological_invariant<std::vector<Integer>>(
        alone(), [&](const StandardBasis& N) { return betti_numbers_at_origin(N, n); });
    if (!multiples) return std::nullopt;
    std::vector<std::size_t> numbers;
    for (const Integer& b : *multiples) {
      if (b > SIZE_MAX) return std::nullopt;
      numbers.push_back(b.convert_to<std::size_t>() / basis_.copies());
    }
    return numbers;
  }

  std::optional<Matrix> graded_model(const Germ& ring) const override {
    const auto if_graded = [](const Matrix& A) {
      return A.ring()->graded()->grading(A) ? std::optional(A) : std::nullopt;
    };
    if (!ring.has_relations())
      return basis_.copies() == 1 && alone().is_graded() ? if_graded(alone().rows()) : std::nullopt;
    const auto [own, below] = rows_for_betti_numbers(ring);
    if (!own || !below || own->basis.copies() > 1) return std::nullopt;
    if (!own->basis.simplest().is_graded() || !below->basis.simplest().is_graded()) return std::nullopt;
    const Matrix& J = below->basis.simplest().rows();
    return if_graded(base_change(own->basis.simplest().rows(), J.ring() / span(J)));
  }

 private:
  static const PolynomialGerm& germ_of(const Germ& germ) { return dynamic_cast<const PolynomialGerm&>(germ); }
  bool has_span() const { return !rows_->jet || rows_->jet->has_same_span; }

  /// The spans of both, since each germ has chosen its coordinates alone. Rows are null if they cannot be
  /// moved.
  std::pair<RowsPointer, RowsPointer> in_one_chart_with(const Germ& germ) const {
    const PolynomialGerm& other = germ_of(germ);
    if (rows_->chart == other.rows_->chart && has_span() && other.has_span()) return {rows_, other.rows_};
    const std::optional<LocalCoordinates> both = LocalCoordinates::of(
        {shortest_ambient_rows(N_), shortest_ambient_rows(other.N_)}, P_, ModelFor::invariants);
    if (both) return {local_rows(both->moved[0], both->origin), local_rows(both->moved[1], both->origin)};
    if (const std::shared_ptr<const Chart> chart = Chart::in_generators(P_);
        chart && (rows_->chart == chart || other.rows_->chart == chart)) {
      std::pair rows(local_rows(N_, chart), local_rows(other.N_, chart));
      if (rows.first && rows.second) return rows;
    }
    return {local_rows(N_, P_), local_rows(other.N_, P_)};
  }

  /// The same with the germ of a ring. The relations of a complete intersection count only modulo m times the
  /// annihilator of the module, as Tate's complex shows, so for finite length a jet of them will do.
  std::pair<RowsPointer, RowsPointer> rows_for_betti_numbers(const Germ& ring) const {
    const PolynomialGerm& other = germ_of(ring);
    if (!(has_span() && other.has_span()) && has_finite_length()) {
      const std::int64_t k = level_of_tate_complex(basis_.rows(), basis_.cone().leads) + 1;
      const auto cut = [&](const RowsPointer& module, const RowsPointer& relations) {
        return std::pair(with_precision(module, k), with_precision(relations, k));
      };
      std::pair<RowsPointer, RowsPointer> both;
      if (rows_->chart == other.rows_->chart) both = cut(rows_, other.rows_);
      if (both.first && both.second) return both;
      return cut(local_rows(N_, P_, Determined::cone), local_rows(other.N_, P_, Determined::cone));
    }
    return in_one_chart_with(ring);
  }

  /// For questions that involve no second germ.
  const StandardBasis& alone() const { return basis_.simplest(StandardBasis::Coordinates::any); }

  Matrix N_;
  Submodule P_;
  RowsPointer rows_;
  const StandardBasis& basis_;
};

RowsPointer rows_for_cone(const Matrix& N, const Submodule& P,
                          const std::function<Matrix(const Matrix&, const Submodule&)>& simplified) {
  const Matrix rows = shortest_ambient_rows(N);
  const auto jet_in_generators = [&]() -> RowsPointer {
    const std::shared_ptr<const TriangularSet> set = triangular_set(P);
    const std::optional<DeterminingJet> jet =
        set ? determining_jet(rows, set, Determined::cone) : std::nullopt;
    return jet ? std::make_shared<const LocalRows>(jet->basis->rows(), Chart::at(set->origin), *jet)
               : nullptr;
  };
  // High terms may be all that would have the rows multiplied out, or that keeps them from a rational point.
  RowsPointer found =
      unexpanded_length(rows) > 0 && !unexpanded_at_origin(rows, P) ? jet_in_generators() : nullptr;
  if (found) return found;
  const std::optional<LocalCoordinates> at = LocalCoordinates::of({rows}, P, ModelFor::invariants);
  const std::shared_ptr<const Chart> chart = Chart::at(at ? at->origin : P);
  if (chart && !chart->point()) found = jet_in_generators();
  if (!found && !at && are_shorter_in_generators(N, P))
    found = local_rows(N, Chart::in_generators(P), Determined::cone);
  if (found) return found;
  if (!at) return local_rows(N, P, Determined::cone);
  return local_rows(simplified ? simplified(at->moved[0], at->origin) : at->moved[0], at->origin,
                    Determined::cone);
}

}  // namespace

std::shared_ptr<const Germ> germ_at(
    const Matrix& N, const Submodule& P,
    const std::function<Matrix(const Matrix&, const Submodule&)>& simplified) {
  if (!is_affine(P.ring())) return nullptr;
  RowsPointer rows = rows_for_cone(N, P, simplified);
  return rows ? std::make_shared<const PolynomialGerm>(N, P, std::move(rows)) : nullptr;
}

std::optional<HilbertSeries> series_of_jet_at(const Matrix& N, const Submodule& P, std::int64_t k) {
  const std::shared_ptr<const Chart> chart = Chart::at(P);
  if (!chart ||
      monomials_below(k, chart->variables()) * static_cast<double>(N.columns() * chart->copies()) > 20000)
    return std::nullopt;
  const Matrix rows = shortest_ambient_rows(N);
  const bool is_high = 2 * k <= greatest_degree(rows);
  std::optional<Matrix> low;
  if (unexpanded_length(rows) > 0 && chart->point()) {
    const std::shared_ptr<const TriangularSet> set = triangular_set(P);
    if (set && set->has_jets(rows) && takes_route("local_rows", "jets", is_high))
      low = set->jets_in_digits(rows, k);
  } else if (chart->can_move_jets(rows) &&
             takes_route("local_rows", "jets", is_high && chart->work_spared_by_jets(rows) > 0)) {
    low = chart->at_origin(rows, k);
  }
  if (!low) return std::nullopt;
  return over_residue_field(StandardBasis(*low, chart->copies()).series_below(k), chart->copies());
}

Submodule tangent_cone_at(const Matrix& N, const Submodule& P) {
  const RowsPointer germ = local_rows(N, P, Determined::cone);
  if (const std::shared_ptr<const Chart> chart = Chart::at(P); !chart || !chart->point())
    throw Unsupported("a tangent cone needs a rational point, and " + to_string(P) + " is none");
  if (!germ)
    throw Unsupported("the degrees are too high to move the point " + to_string(P) + " to the origin");
  const Matrix moved = germ->chart->translated(shortest_ambient_rows(N), germ->precision());
  const Algebra& A = algebra_of(moved.ring());
  const Matrix forms = A.canonical_presentation(germ->basis.cone_relations(moved)).value();
  const Ring R = ambient_ring(N.ring());
  std::vector<Element> back;
  for (std::size_t v = 0; v < A.size(); ++v)
    back.push_back(*R->variable(A.names()[v]) - transfer((*germ->chart->point())[v], R));
  return span(RingMap(moved.ring(), R, back)(forms));
}

}  // namespace freyd::detail
