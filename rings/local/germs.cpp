#include <algorithm>

#include "freyd/core/germ.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/local/chart.hpp"
#include "freyd/rings/local/homology.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/lifted_resolution.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"
#include "freyd/rings/polynomial_ring.hpp"
#include "freyd/rings/quotient_ring.hpp"
#include "freyd/rings/ring_map.hpp"

namespace freyd::detail {
namespace {

/// What a Gröbner basis may cost and still count as cheap beside its input.
std::size_t modest_work(const Matrix& N) { return 5000 + 20 * total_complexity(N); }

class PolynomialGerm final : public Germ {
 public:
  PolynomialGerm(const Matrix& N, std::shared_ptr<const Chart> chart)
      : given_(N.unshared()), chart_(std::move(chart)), basis_(chart_->at_origin(N), chart_->degree()) {}

  const Chart& chart() const { return *chart_; }
  const StandardBasis& basis() const { return basis_; }

  HilbertSeries series() const override { return over_residue_field(basis_.cone().series); }
  HilbertSeries series_below(std::int64_t k) const override {
    return over_residue_field(basis_.series_below(k));
  }
  std::int64_t dimension() const override { return basis_.dimension(); }
  std::optional<std::int64_t> depth() const override { return depth_at_origin(basis_.simplest()); }
  bool has_relations() const override { return basis_.rows().rows() > 0; }

  bool has_fewest_relations() const override { return basis_.is_perfect(); }
  std::int64_t degree_of_cone() const override { return top_degree(basis_.cone().leads); }

  bool is_transversal_to(const Germ& other) const override {
    const Matrix A = basis_.cone_relations();
    const Matrix B = dynamic_cast<const PolynomialGerm&>(other).basis_.cone_relations();
    const Matrix both = stack(kronecker_product(A, identity_matrix(A.ring(), B.columns())),
                              kronecker_product(identity_matrix(A.ring(), A.columns()), B));
    return StandardBasis(both).dimension() <= 0;
  }

  std::optional<std::vector<std::size_t>> betti_numbers_over(const Germ& ring, std::size_t n) const override {
    const auto& below = dynamic_cast<const PolynomialGerm&>(ring);
    // The cone may need far more syzygies than the module, which counts where the global ones are cheap.
    const std::size_t size = has_easy_basis(below.given_) && has_easy_basis(given_) ? 10000 : 5000000;
    if (basis_.copies() == 1)
      return betti_numbers_from_cones(basis_.simplest(), below.basis_.simplest(), n, size);
    // The relations of a ring do not survive a restriction of scalars.
    const std::optional<Matrix> N = chart_->over_residue_field(given_);
    if (!N) return std::nullopt;
    const StandardBasis module(*N);
    const StandardBasis J(chart_->over_residue_field(below.given_).value());
    return betti_numbers_from_cones(module.simplest(), J.simplest(), n, size);
  }

  std::optional<std::vector<std::size_t>> betti_numbers() const override {
    const std::optional<std::vector<Integer>> multiples = koszul_betti_numbers(basis_.simplest());
    if (!multiples) return std::nullopt;
    std::vector<std::size_t> numbers;
    for (const Integer& b : *multiples) {
      if (b > SIZE_MAX) return std::nullopt;
      numbers.push_back(b.convert_to<std::size_t>() / basis_.copies());
    }
    return numbers;
  }

  std::optional<Matrix> graded_model(const Germ& ring) const override {
    if (basis_.copies() > 1 || !basis_.simplest().is_graded()) return std::nullopt;
    const Matrix& N = basis_.simplest().rows();
    const StandardBasis& below = dynamic_cast<const PolynomialGerm&>(ring).basis_.simplest();
    if (!below.is_graded()) return std::nullopt;
    const Matrix& J = below.rows();
    const Matrix model = ring.has_relations() ? base_change(N, J.ring() / span(J)) : N;
    return model.ring()->graded()->grading(model) ? std::optional(model) : std::nullopt;
  }

 private:
  HilbertSeries over_residue_field(HilbertSeries H) const {
    for (auto& [degree, count] : H.numerator) count /= basis_.copies();
    return H;
  }

  Matrix given_;
  std::shared_ptr<const Chart> chart_;
  StandardBasis basis_;
};

/// N over the polynomial ring, below the relations that its ring was given by, unless the Gröbner basis of
/// those is simpler. That basis reflects the far components, and hides a complete intersection.
Matrix shortest_ambient_rows(const Matrix& N) {
  const Residues* residues = N.ring()->residues();
  if (residues == nullptr) return N;
  struct Key {};
  return N.remember<Key, Matrix>([&] {
    Matrix J = nonzero_rows(residues->given_modulus().generators());
    if (!residues->has_deferred_basis()) {
      const Matrix& basis = residues->modulus().generators();
      if (total_complexity(basis) <= total_complexity(J) && basis.rows() <= J.rows()) J = basis;
    }
    const Matrix rows =
        map_entries(N, J.ring(), [&](const Element& a) { return residues->any_representative(a); });
    return shortest_ambient_rows(stack(kronecker_product(identity_matrix(J.ring(), N.columns()), J), rows));
  });
}

/// The same for global questions, which profit from that basis if it is known.
Matrix ambient_rows(const Matrix& N) {
  const Residues* residues = N.ring()->residues();
  if (residues == nullptr || residues->has_deferred_basis()) return shortest_ambient_rows(N);
  struct Key {};
  return N.remember<Key, Matrix>([&] { return to_ambient(span(N)).generators(); });
}

std::shared_ptr<const PolynomialGerm> polynomial_germ(const Matrix& N, const Submodule& P) {
  const std::shared_ptr<const Chart> chart = Chart::at(P);
  if (!chart) return nullptr;
  return N.remember<Germ, std::shared_ptr<const PolynomialGerm>>(
      [&] {
        const Matrix rows = shortest_ambient_rows(N);
        return chart->can_move(rows) ? std::make_shared<const PolynomialGerm>(rows, chart) : nullptr;
      },
      P.generators().serial());
}

}  // namespace

std::shared_ptr<const Germ> germ_at(const Matrix& N, const Submodule& P) { return polynomial_germ(N, P); }

bool has_easy_basis(const Matrix& N) { return algebra_of(N.ring()).basis(N).advance(modest_work(N)); }

bool is_easy_globally(const Matrix& B, const Matrix& N) {
  if (!is_affine(N.ring())) return true;
  const Algebra& A = ambient(N.ring(), {});
  // This basis is its own, so that the answer does not depend on earlier questions.
  struct Key {};
  const Matrix& copy = N.remember<Key, Matrix>([&] { return ambient_rows(N).unshared(); });
  return A.basis(copy).advance(modest_work(copy)) ||
         A.basis(copy).evidently_contains(A.rows(ambient_representatives(B)));
}

std::optional<bool> spans_at(const Matrix& N, const Matrix& B, const Submodule& P) {
  if (!Chart::at(P)) return std::nullopt;
  const Matrix rows = ambient_rows(N);
  const Algebra& A = algebra_of(rows.ring());
  const Basis& global = A.basis(rows);
  const Matrix wanted = ambient_representatives(B);
  std::size_t work = modest_work(rows);
  bool complete = global.advance(work);
  if (global.evidently_contains(A.rows(wanted))) return true;

  const std::shared_ptr<const PolynomialGerm> germ = polynomial_germ(N, P);
  if (!germ || !germ->chart().can_move(wanted)) return std::nullopt;
  const StandardBasis& local = germ->basis();
  const Matrix moved = germ->chart().at_origin(wanted);
  // All associated primes of a graded module lie in the origin.
  if (local.is_graded()) return spans(local.rows(), moved);
  std::optional<StandardBasis> larger;
  std::optional<Basis> multipliers;
  for (;; work *= 2, complete = global.advance(work / 8)) {
    if (const std::optional<bool> verdict = local.contains(moved, complete ? work / 4 : work)) return verdict;
    if (complete) {
      // Denominators are then affordable, but for finite length a truncation is sure to decide.
      if (covered_degree(global.leading_monomials(), Weights(A.size(), 1), Weights(N.columns()))) continue;
      return std::nullopt;
    }
    if (const StandardBasis::Cone* cone = local.cone_within(work / 16);
        cone != nullptr && dimension(cone->series) > 0) {
      if (!larger) larger.emplace(stack(local.rows(), moved), local.copies());
      if (const StandardBasis::Cone* other = larger->cone_within(work / 16))
        return other->series == cone->series;
    }
    if (!multipliers) multipliers.emplace(A.free_problem(wanted, rows));
    const Matrix Z = A.from_rows(multipliers->syzygies({}, work / 8), B.rows(), N.columns());
    if (Z.rows() >= B.rows() && pivot_columns(base_change(Z, A.ring() / to_ambient(P))).size() == B.rows())
      return true;
  }
}

bool is_outside_in_low_degrees(const Matrix& N, const Matrix& B, const Submodule& P, std::size_t work) {
  const std::shared_ptr<const PolynomialGerm> germ = polynomial_germ(N, P);
  if (!germ) return false;
  const Matrix wanted = ambient_representatives(B);
  if (!germ->chart().can_move(wanted)) return false;
  const Matrix moved = germ->chart().at_origin(wanted);
  for (const std::size_t part : {16, 4, 1}) {
    if (const std::optional<bool> verdict = germ->basis().contains(moved, work / part)) return !*verdict;
  }
  return false;
}

bool is_outside_at(const Matrix& N, const Matrix& B, const Submodule& P) {
  const std::shared_ptr<const Chart> chart = Chart::at(P);
  if (!chart) return false;
  const Matrix rows = shortest_ambient_rows(N);
  if (rows.rows() + 1 >= N.columns() + chart->variables()) return spans_at(N, B, P) == false;
  // In positive dimension a proof of membership costs as much as the lift, but low degrees often refute it.
  return is_outside_in_low_degrees(N, B, P, 100000 + modest_work(rows));
}

std::optional<Matrix> essential_rows_at(const Matrix& N, const Submodule& P) {
  const std::shared_ptr<const Chart> chart = Chart::at(P);
  if (!chart) return std::nullopt;
  const Matrix rows = ambient_rows(N);
  const Basis& global = algebra_of(rows.ring()).basis(rows);
  // A global basis can show simpler generators, so it has a head start. One that is long and dear does not.
  std::size_t work = 10 * modest_work(rows);
  const auto is_simple = [&] {
    return global.advance(work) &&
           (global.work() <= modest_work(rows) || global.leading_monomials().size() <= 4 * rows.rows());
  };
  if (!takes_route("local_generators", "germ", !is_simple())) return std::nullopt;
  if (chart->degree() > 1) return N;
  if (!chart->can_move(rows)) return std::nullopt;
  // The choice must not depend on the relations that the ring was given by.
  const std::shared_ptr<const PolynomialGerm> germ =
      is_algebra(N.ring()) ? polynomial_germ(N, P) : std::make_shared<const PolynomialGerm>(rows, chart);
  if (germ->basis().is_graded()) return std::nullopt;
  std::optional<std::vector<std::size_t>> kept = germ->basis().essential_rows(work);
  if (!kept) {
    work *= 2;
    if (is_simple()) return std::nullopt;
    kept = germ->basis().essential_rows(work);
  }
  if (!kept) return N;
  Matrix fewer = select_rows(nonzero_rows(rows), *kept);
  const auto vanishes = [](const Element& a) { return is_zero(a); };
  if (chart->point() && std::ranges::all_of(*chart->point(), vanishes) && germ->dimension() == 0) {
    // Terms above the corner lie in m·N, and so do not change the span.
    const std::int64_t corner = germ->series().numerator.rbegin()->first + 1;
    fewer = jet_matrix(fewer, corner + 1);
  }
  return nonzero_rows(base_change(fewer, N.ring()));
}

Submodule tangent_cone_at(const Matrix& N, const Submodule& P) {
  const std::shared_ptr<const PolynomialGerm> germ = polynomial_germ(N, P);
  if (const std::shared_ptr<const Chart> chart = Chart::at(P); !chart || !chart->point())
    throw Unsupported("a tangent cone needs a rational point, and " + to_string(P) + " is none");
  if (!germ)
    throw Unsupported("the degrees are too high to move the point " + to_string(P) + " to the origin");
  const Matrix moved = germ->chart().translated(shortest_ambient_rows(N));
  const Algebra& A = algebra_of(moved.ring());
  const Matrix forms = A.canonical_presentation(germ->basis().cone_relations(moved)).value();
  const Ring R = ambient_ring(N.ring());
  std::vector<Element> back;
  for (std::size_t v = 0; v < A.size(); ++v)
    back.push_back(*R->variable(A.names()[v]) - transfer((*germ->chart().point())[v], R));
  return span(RingMap(moved.ring(), R, back)(forms));
}

}  // namespace freyd::detail
