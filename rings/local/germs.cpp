#include "freyd/core/germ.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/local/homology.hpp"
#include "freyd/rings/local/jets.hpp"
#include "freyd/rings/local/local_rows.hpp"
#include "freyd/rings/local/modular_images.hpp"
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

class PolynomialGerm final : public Germ {
 public:
  explicit PolynomialGerm(std::shared_ptr<const LocalRows> rows)
      : rows_(std::move(rows)), basis_(rows_->basis) {}

  HilbertSeries series() const override { return over_residue_field(basis_.series()); }
  HilbertSeries series_below(std::int64_t k) const override {
    return over_residue_field(basis_.series_below(k));
  }
  std::int64_t dimension() const override { return basis_.dimension(); }
  bool has_finite_length() const override { return basis_.has_finite_length(); }
  std::optional<std::int64_t> depth() const override {
    return dimension() == 0 ? 0 : homological_invariant<std::int64_t>(basis_.simplest(), depth_at_origin);
  }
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
    const bool easy = has_easy_basis(below.rows_->given) && has_easy_basis(rows_->given);
    const auto resolved = [&](const StandardBasis& N, const StandardBasis& J) {
      // Their searches are not to be stopped with the exact route.
      N.cone();
      J.cone();
      const auto modulo = [&](std::uint32_t p) {
        return betti_numbers_modulo(StandardBasis(modular_image(N.rows(), p)),
                                    StandardBasis(modular_image(J.rows(), p)), n, easy);
      };
      return exactly_or_by_primes<std::vector<std::size_t>>(
          N.rows(), [&] { return betti_numbers_modulo(N, J, n, easy); }, modulo);
    };
    if (basis_.copies() == 1) return resolved(basis_.simplest(), below.basis_.simplest());
    // The relations of a ring do not survive a restriction of scalars.
    const std::optional<Matrix> N = rows_->chart->over_residue_field(rows_->given);
    if (!N) return std::nullopt;
    const StandardBasis module(*N);
    const StandardBasis J(rows_->chart->over_residue_field(below.rows_->given).value());
    return resolved(module.simplest(), J.simplest());
  }

  std::optional<std::vector<std::size_t>> betti_numbers(std::size_t n) const override {
    const std::optional<std::vector<Integer>> multiples = homological_invariant<std::vector<Integer>>(
        basis_.simplest(), [&](const StandardBasis& N) { return betti_numbers_at_origin(N, n); });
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

  std::shared_ptr<const LocalRows> rows_;
  const StandardBasis& basis_;
};

}  // namespace

std::shared_ptr<const Germ> germ_at(const Matrix& N, const Submodule& P) {
  std::shared_ptr<const LocalRows> rows = local_rows(N, P);
  return rows ? std::make_shared<const PolynomialGerm>(std::move(rows)) : nullptr;
}

Submodule tangent_cone_at(const Matrix& N, const Submodule& P) {
  const std::shared_ptr<const LocalRows> germ = local_rows(N, P);
  if (const std::shared_ptr<const Chart> chart = Chart::at(P); !chart || !chart->point())
    throw Unsupported("a tangent cone needs a rational point, and " + to_string(P) + " is none");
  if (!germ)
    throw Unsupported("the degrees are too high to move the point " + to_string(P) + " to the origin");
  const Matrix moved = germ->chart->translated(shortest_ambient_rows(N));
  const Algebra& A = algebra_of(moved.ring());
  const Matrix forms = A.canonical_presentation(germ->basis.cone_relations(moved)).value();
  const Ring R = ambient_ring(N.ring());
  std::vector<Element> back;
  for (std::size_t v = 0; v < A.size(); ++v)
    back.push_back(*R->variable(A.names()[v]) - transfer((*germ->chart->point())[v], R));
  return span(RingMap(moved.ring(), R, back)(forms));
}

}  // namespace freyd::detail
