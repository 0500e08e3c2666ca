#include "freyd/rings/quotient_ring.hpp"

#include "freyd/core/hilbert_series.hpp"
#include "freyd/core/linear_systems.hpp"
#include "freyd/core/options.hpp"
#include "freyd/core/parallel/threads.hpp"
#include "freyd/core/parsing/text.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/algebra/generic_rank.hpp"
#include "freyd/rings/decomposition.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/local/unexpanded_rows.hpp"
#include "freyd/rings/resolutions/affine_homology.hpp"
#include "freyd/rings/resolutions/affine_matrix.hpp"
#include "freyd/rings/resolutions/betti_table.hpp"

namespace freyd {
namespace {

struct Residue {
  Element representative;
  /// Whether it is the normal form, or the base ring has none.
  bool is_final;
};

/// Local questions have no use for the Gröbner basis of J, which pays for all far components.
bool is_worth_deferring(const Submodule& J) {
  if (!detail::is_algebra(J.ring()) || !detail::is_affine_over_field(J.ring()) || current_options().certify)
    return false;
  if (detail::unexpanded_length(J.generators()) >= 2000)
    return detail::takes_route("quotient_basis", "deferred");
  if (J.generators().rows() < 2) return false;
  const detail::Basis& basis = detail::algebra_of(J.ring()).basis(J.generators());
  return !basis.problem().is_graded &&
         detail::takes_route("quotient_basis", "deferred", !detail::has_easy_basis(J.generators()));
}

/// An element is a representative: the normal form, if the base ring has such and they are not deferred.
class QuotientRing final : public ComputableRing,
                           private Factorization,
                           private Residues,
                           private Graded,
                           private Local {
 public:
  explicit QuotientRing(const Submodule& J)
      : base_(J.ring()),
        given_(J),
        was_deferred_(is_worth_deferring(J)),
        has_normal_forms_(was_deferred_ ||
                          base_->normal_forms(zero_matrix(base_, 0, 1), modulus().generators()).has_value()),
        algebra_(detail::as_algebra(base_)) {}

  std::string name() const override {
    return base_->name() + " / ideal(" + base_->name() + ", " +
           detail::bracketed(entries(given_.generators())) + ")";
  }
  bool is_commutative() const override { return base_->is_commutative(); }
  bool is_domain() const override {
    return is_domain_.get(
        [&] { return is_commutative() && detail::has_ambient(base_) && is_prime(modulus()); });
  }
  std::optional<DimensionBound> dimension_bound() const override {
    const std::optional<DimensionBound> below = base_->dimension_bound();
    return below && is_commutative() ? std::optional(DimensionBound{below->bound, false}) : std::nullopt;
  }
  std::vector<std::string> variable_names() const override { return base_->variable_names(); }
  std::optional<Element> variable(std::string_view name) const override {
    const std::optional<Element> x = base_->variable(name);
    return x ? std::optional(from_base(*x)) : std::nullopt;
  }
  std::optional<Ring> base_ring() const override { return base_; }
  Element from_base(const Element& a) const override {
    // Without normal forms products grow without bound.
    if (has_deferred_basis() && (detail::unexpanded_length(a) > 0 || base_->complexity(a) < 100000))
      return make_element(Residue{a, false});
    return make_element(Residue{has_normal_forms_ ? normal_form(a) : a, true});
  }
  /// One reduction serves many entries.
  Matrix entries_from_base(const Matrix& A) const override {
    if (!has_normal_forms_ || has_deferred_basis()) return ComputableRing::entries_from_base(A);
    constexpr std::size_t batch = 4000;
    std::vector<SparseRow> rows = A.sparse_rows();
    std::vector<Element*> pending;
    for (SparseRow& row : rows) {
      for (Entry& entry : row) pending.push_back(&entry.value);
    }
    detail::parallel_for((pending.size() + batch - 1) / batch, [&](std::size_t number) {
      const std::size_t first = number * batch;
      std::vector<Element> values;
      for (std::size_t k = first; k < std::min(first + batch, pending.size()); ++k)
        values.push_back(*pending[k]);
      const Matrix forms = base_->normal_forms(column_matrix(base_, values), modulus().generators()).value();
      for (std::size_t k = 0; k < values.size(); ++k)
        *pending[first + k] = make_element(Residue{forms(k, 0), true});
    });
    return {ring(), std::move(rows), A.columns()};
  }
  Ring opposite() const override {
    if (is_commutative()) return ring();
    return opposite_.get([&] {
      return make_ring<QuotientRing>(two_sided_ideal(span(transpose(dual(modulus().generators())))));
    });
  }
  Element to_opposite(const Element& a) const override {
    return opposite()->from_base(freyd::opposite(representative(a)));
  }

  Element from_integer(long n) const override { return from_base(base_->from_integer(n)); }
  Element from_digits(std::string_view digits) const override {
    return from_base(base_->from_digits(digits));
  }
  Element add(const Element& a, const Element& b) const override {
    return from_linear(any_representative(a) + any_representative(b), is_final(a) && is_final(b));
  }
  Element negate(const Element& a) const override { return from_linear(-any_representative(a), is_final(a)); }
  Element multiply(const Element& a, const Element& b) const override {
    return from_base(any_representative(a) * any_representative(b));
  }
  /// A p-th power needs no product. In dimension zero it would be reduced from a far higher degree than a
  /// square.
  Element power(const Element& a, std::int64_t exponent) const override {
    const auto p = static_cast<std::int64_t>(algebra_ != nullptr ? algebra_->domain().characteristic() : 0);
    if (p == 0 || p > 16 || exponent < p || !is_commutative() ||
        given_.generators().rows() >= algebra_->size())
      return ComputableRing::power(a, exponent);
    const Element most = from_base(base_->power(any_representative(power(a, exponent / p)), p));
    return exponent % p == 0 ? most : most * power(a, exponent % p);
  }
  bool is_zero(const Element& a) const override {
    if (!has_normal_forms_) return contains(modulus(), representative(a));
    return is_evidently_zero(a) || base_->is_evidently_zero(representative(a));
  }
  bool is_evidently_zero(const Element& a) const override {
    return base_->is_evidently_zero(any_representative(a));
  }
  bool is_evident_unit(const Element& a) const override {
    return base_->is_evident_unit(any_representative(a));
  }
  std::optional<Element> inverse(const Element& a) const override {
    return is_evident_unit(a) ? from_base(freyd::inverse(any_representative(a))) : ComputableRing::inverse(a);
  }
  std::size_t complexity(const Element& a) const override { return base_->complexity(any_representative(a)); }
  std::string to_string(const Element& a) const override {
    return is_zero(a) ? "0" : freyd::to_string(representative(a));
  }

  Matrix syzygies(const Matrix& A) const override {
    return syzygies_modulo(A, zero_matrix(ring(), 0, A.columns()));
  }
  Matrix syzygies_modulo(const Matrix& A, const Matrix& N) const override {
    const Matrix relations = N.rows() == 0 ? multiples(A) : preimage(N);
    if (!detail::is_affine_over_field(ring())) return reduced(freyd::syzygies(lifted(A), relations));
    Matrix Z = syzygies_until(A, N, {});
    if (algebra_ != nullptr && algebra_->is_multimodular())
      detail::confirm(freyd::lift(lifted(Z) * lifted(A), relations).has_value());
    return Z;
  }
  Matrix syzygies_until(const Matrix& A, const Matrix& N,
                        const std::function<bool(const Matrix&)>& enough) const override {
    if (detail::is_affine_over_field(ring()))
      return detail::affine_syzygies(ring(), detail::affine_problem(A, N), enough);
    return reduced(
        base_->syzygies_until(lifted(A), preimage(N), [&](const Matrix& Z) { return enough(reduced(Z)); }));
  }
  std::optional<Matrix> lift(const Matrix& B, const Matrix& A) const override {
    const std::optional<Matrix> X = freyd::lift(lifted(B), lifted(A), multiples(A));
    return X ? std::optional(base_change(*X, ring())) : std::nullopt;
  }
  std::optional<Matrix> lift_modulo(const Matrix& B, const Matrix& A, const Matrix& N) const override {
    const std::optional<Matrix> X = freyd::lift(lifted(B), lifted(A), preimage(N));
    return X ? std::optional(base_change(*X, ring())) : std::nullopt;
  }
  bool spans(const Matrix& A, const Matrix& B) const override {
    return freyd::spans(preimage(A), any_lifted(B));
  }
  Matrix smaller_generators(const Matrix& A) const override {
    const Matrix sorted = select_rows(A, rows_by_complexity(A));
    const auto minimal = homological()->minimal_rows(sorted, zero_matrix(ring(), 0, A.columns()));
    if (minimal) return select_rows(sorted, *minimal);
    Matrix fewer = reduced(freyd::smaller_generators(preimage(A)));
    if (has_normal_forms_) return fewer;
    std::vector<std::size_t> kept;
    for (std::size_t i = 0; i < fewer.rows(); ++i) {
      if (!freyd::is_zero(row_range(fewer, i, i + 1))) kept.push_back(i);
    }
    return select_rows(fewer, kept);
  }
  std::optional<Matrix> canonical_generators(const Matrix& A) const override {
    const std::optional<Matrix> G = base_->canonical_generators(preimage(A));
    return G ? std::optional(reduced(*G)) : std::nullopt;
  }
  std::optional<Matrix> canonical_presentation(const Matrix& A) const override {
    const std::optional<Matrix> G = base_->canonical_presentation(preimage(A));
    return G ? std::optional(reduced(*G)) : std::nullopt;
  }
  std::optional<std::string> span_invariant(const Matrix& A, std::size_t level) const override {
    return base_->span_invariant(preimage(A), level);
  }
  std::optional<Matrix> normal_forms(const Matrix& B, const Matrix& A) const override {
    const std::optional<Matrix> forms = base_->normal_forms(any_lifted(B), preimage(A));
    return forms ? std::optional(base_change(*forms, ring())) : std::nullopt;
  }
  std::size_t rank(const Matrix& A) const override {
    return detail::is_affine_over_field(ring()) && detail::takes_route("rank", "multiplicity")
               ? detail::rank_by_multiplicity(A)
               : ComputableRing::rank(A);
  }

  const detail::Homological* homological() const override { return detail::affine_homology(); }
  const Factorization* factorization() const override {
    return base_->factorization() != nullptr ? this : nullptr;
  }
  const Residues* residues() const override { return this; }
  const Graded* graded() const override { return base_->graded() != nullptr ? this : nullptr; }
  const Local* local() const override {
    return base_->local() != nullptr && !is_whole(modulus()) ? this : nullptr;
  }

 private:
  std::string structure() const override {
    return "(" + base_->identity() + ")/" + detail::structure(modulus());
  }

  /// Over a field, sums of normal forms are normal forms.
  Element from_linear(const Element& a, bool of_normal_forms) const {
    return of_normal_forms && algebra_ != nullptr && algebra_->domain().is_field()
               ? make_element(Residue{a, true})
               : from_base(a);
  }
  static bool is_final(const Element& a) { return a.value<Residue>().is_final; }
  Element normal_form(const Element& a) const {
    return (*base_->normal_forms(scalar_matrix(a, 1), modulus().generators()))(0, 0);
  }

  /// Without the rows that lie in J, which only its basis shows.
  Matrix reduced(const Matrix& Z) const {
    modulus();
    return nonzero_rows(base_change(Z, ring()));
  }

  Matrix any_lifted(const Matrix& A) const {
    return has_deferred_basis() ? detail::any_representatives(A) : lifted(A);
  }

  const Matrix& lifted(const Matrix& A) const {
    struct Key {};
    return A.remember<Key, Matrix>(
        [&] { return map_entries(A, base_, [&](const Element& a) { return representative(a); }); });
  }

  /// J times the free module that holds the rows of A.
  const Matrix& multiples(const Matrix& A) const {
    struct Key {};
    return A.remember<Key, Matrix>(
        [&] { return kronecker_product(identity_matrix(base_, A.columns()), modulus().generators()); });
  }

  Cancelled common_divisor(const std::vector<Element>& elements) const override {
    std::vector<Element> representatives;
    representatives.reserve(elements.size());
    for (const Element& a : elements) representatives.push_back(any_representative(a));
    const Cancelled found = base_->factorization()->common_divisor(representatives);
    return {from_base(found.divisor), ElementList(found.quotients).in(ring())};
  }
  std::vector<Factor> factors(const Element& a) const override {
    std::vector<Factor> found = base_->factorization()->easy_factors(any_representative(a));
    for (Factor& factor : found) factor.base = from_base(factor.base);
    return found;
  }

  const Submodule& modulus() const override {
    return modulus_.get(
        [&] { return span(base_->canonical_generators(given_.generators()).value_or(given_.generators())); });
  }
  bool was_deferred() const override { return was_deferred_; }
  bool has_deferred_basis() const override { return was_deferred_ && !modulus_.is_known(); }
  const Submodule& given_modulus() const override { return given_; }
  Element representative(const Element& a) const override {
    return is_final(a) ? any_representative(a) : normal_form(any_representative(a));
  }
  Element any_representative(const Element& a) const override { return a.value<Residue>().representative; }
  /// The span of a prime, or of its powers, tends to have an easy basis even if J has none.
  Matrix preimage(const Matrix& A) const override {
    struct Key {};
    struct AsGiven {};
    if (has_deferred_basis()) {
      const Matrix& rows = A.remember<AsGiven, Matrix>([&] {
        if (detail::vanishes_unexpanded(given_.generators(), any_lifted(A))) return any_lifted(A);
        return stack(kronecker_product(identity_matrix(base_, A.columns()), given_.generators()),
                     any_lifted(A));
      });
      if (detail::has_easy_basis(rows)) return rows;
    }
    return A.remember<Key, Matrix>([&] { return stack(multiples(A), lifted(A)); });
  }

  std::optional<Grading> grading(const Matrix& A) const override {
    // The extra column makes J homogeneous even if the module does not show it.
    const Matrix& J = modulus().generators();
    std::optional<Grading> found = base_->graded()->grading(block_diagonal(preimage(A), J));
    if (found) found->columns.pop_back();
    return found;
  }
  std::int64_t degree(const Element& a, const Grading& grading) const override {
    return base_->graded()->degree(representative(a), grading);
  }
  HilbertSeries hilbert_series(const Matrix& A, const Grading& grading) const override {
    return base_->graded()->hilbert_series(preimage(A), grading);
  }
  std::optional<BettiTable> betti_table(const Matrix& A, const Grading& grading,
                                        std::size_t n) const override {
    return detail::affine_betti_table(A, grading, n);
  }

  Submodule maximal_ideal() const override { return base_change(base_->local()->maximal_ideal(), ring()); }
  std::vector<std::size_t> residue_pivots(const Matrix& A) const override {
    return base_->local()->residue_pivots(lifted(A));
  }
  HilbertSeries associated_graded_series(const Matrix& A) const override {
    return base_->local()->associated_graded_series(preimage(A));
  }
  std::shared_ptr<const detail::Germ> cokernel_germ(const Matrix& A) const override {
    return base_->local()->cokernel_germ(preimage(A));
  }
  std::shared_ptr<const HilbertSeries> series_of_jet(const Matrix& A, std::int64_t k) const override {
    return base_->local()->series_of_jet(preimage(A), k);
  }

  Ring base_;
  Submodule given_;
  detail::Lazy<Submodule> modulus_;
  bool was_deferred_;
  bool has_normal_forms_;
  const detail::Algebra* algebra_;
  detail::Lazy<bool> is_domain_;
  detail::Lazy<Ring> opposite_;
};

}  // namespace

Ring operator/(const Ring& R, const Submodule& J) {
  detail::require_ideal(J);
  detail::require_same_ring(R, J.ring());
  if (!R->is_commutative() && !(two_sided_ideal(J) <= J)) {
    throw InvalidInput(
        "a quotient ring needs a two-sided ideal, and this left ideal is not one: see two_sided_ideal");
  }
  return make_ring<QuotientRing>(J);
}

}  // namespace freyd
