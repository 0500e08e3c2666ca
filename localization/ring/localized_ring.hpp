#pragma once

#include "freyd/core/computable_ring.hpp"
#include "freyd/localization/ring/local_quotient.hpp"
#include "freyd/localization/ring/ore_condition.hpp"
#include "freyd/rings/interface/local.hpp"
#include "freyd/rings/polynomial_ring.hpp"

namespace freyd::detail {

/// S⁻¹R for any computable ring and denominator set (Posur, Linear systems over localizations of rings,
/// theorem 3.9). Elements are left fractions, whose denominators may be any elements that S inverts.
class LocalizedRing final : public ComputableRing, public Fractions, private Local {
 public:
  explicit LocalizedRing(const MultiplicativeSet& S);

  const Ring& base() const { return S_.ring(); }
  Element from_fraction(const Fraction& a) const { return make_element(ore_.lowest_terms(a)); }
  const MultiplicativeSet& denominators() const override { return S_; }
  Fraction left_fraction(const Element& a) const override { return a.value<Fraction>(); }
  Matrix numerators(const Matrix& A) const override { return cleared(A).numerators; }

  std::string name() const override {
    return "localize(" + freyd::to_string(base()) + ", " + S_->name() + ")";
  }
  bool is_commutative() const override { return base()->is_commutative(); }
  bool is_known_domain() const override { return base()->is_known_domain() && !is_zero_ring_; }
  bool is_domain() const override;
  std::optional<DimensionBound> dimension_bound() const override { return base()->dimension_bound(); }
  Names variable_names() const override { return base()->variable_names(); }
  std::optional<Element> variable(std::string_view name) const override;
  std::optional<Ring> base_ring() const override { return base(); }
  Element from_base(const Element& a) const override { return make_element(Fraction{one_, a}); }
  Ring opposite() const override;
  Element to_opposite(const Element& a) const override;

  Element from_integer(long n) const override { return from_base(base()->from_integer(n)); }
  Element from_digits(std::string_view digits) const override {
    return from_base(base()->from_digits(digits));
  }
  Element add(const Element& a, const Element& b) const override;
  Element negate(const Element& a) const override;
  Element multiply(const Element& a, const Element& b) const override;
  Element power(const Element& a, std::int64_t exponent) const override;
  bool is_zero(const Element& a) const override;
  bool is_evidently_zero(const Element& a) const override;
  bool is_unit(const Element& a) const override;
  bool is_evident_unit(const Element& a) const override;
  std::optional<Element> inverse(const Element& a) const override;
  std::size_t complexity(const Element& a) const override;
  std::string to_string(const Element& a) const override;

  Matrix syzygies(const Matrix& A) const override;
  Matrix syzygies_modulo(const Matrix& A, const Matrix& N) const override;
  std::optional<Matrix> lift(const Matrix& B, const Matrix& A) const override;
  std::optional<Matrix> lift_modulo(const Matrix& B, const Matrix& A, const Matrix& N) const override;
  Matrix lift_along_syzygies(const Matrix& T, const Matrix& A) const override;
  bool spans(const Matrix& A, const Matrix& B) const override;
  Matrix smaller_generators(const Matrix& A) const override;
  std::optional<std::string> span_invariant(const Matrix& A, std::size_t level) const override;
  std::size_t rank(const Matrix& A) const override;
  std::optional<std::vector<Element>> smith_diagonal(const Matrix& A) const override;

  const Fractions* fractions() const override { return this; }
  const Local* local() const override { return prime_ ? this : nullptr; }
  const Homological* homological() const override;
  /// Whether the ring is local at a prime that holds all variables.
  bool is_at_origin() const;
  /// The same matrix over R, if it has no denominators.
  std::optional<Matrix> without_denominators(const Matrix& A) const;

 private:
  /// Row i of `numerators` is units[i] times row i of the matrix.
  struct Cleared {
    Matrix numerators;
    std::vector<Element> units;
  };
  struct Verdict {
    bool is_decided = false;
    std::optional<Matrix> lift;
  };
  std::string structure() const override { return "localize(" + S_->identity() + ")"; }
  const Cleared& cleared(const Matrix& A) const;
  /// Those numerators, or rows with the same span that need not be multiplied out.
  const Matrix& unreduced_numerators(const Matrix& A) const;
  /// For a local ring on a quotient ring that put off its basis, or else null.
  const LocalQuotient* as_quotient() const;
  /// Whether it still lacks that basis.
  bool is_deferred() const {
    return prime_ && base()->residues() != nullptr && base()->residues()->has_deferred_basis();
  }
  /// For rows over R, if this ring is local.
  std::optional<LocalCoordinates> shortening(const std::vector<Matrix>& matrices) const;
  /// The same for A modulo the span of N.
  std::optional<LocalCoordinates> shortening_modulo(const Matrix& A, const Matrix& N) const;
  /// For the origin of such coordinates, and rows in them.
  const LocalizedRing& local_ring_at(const Submodule& origin) const;
  Matrix at_origin(const Matrix& A, const Submodule& origin) const;
  Matrix from_origin(const Matrix& X, const LocalCoordinates& coordinates) const;
  /// For rows over R.
  Matrix syzygies_below(const Matrix& A, const Matrix& N) const;
  std::vector<std::size_t> residue_pivots_below(const Matrix& N) const;
  /// Over R. It remembers the germ of this ring.
  const Matrix& no_rows() const {
    return no_rows_.get([&] { return zero_matrix(base(), 0, 1); });
  }
  /// Nothing unless this ring is local, and the rows are too long for a Gröbner basis to be as cheap.
  std::optional<bool> spans_all_by_nakayama(const Matrix& A) const;
  /// If that can be decided without multiplying out powers of x − c.
  std::optional<bool> spans_unexpanded(const Matrix& A, const Matrix& B) const;
  /// For rows over R, if the germ at the prime decides it.
  std::optional<bool> germ_spans(const Matrix& N, const Matrix& B) const;
  /// For rows over R, if this ring is local.
  Verdict lift_by_germ(const Matrix& B, const Matrix& N) const;
  /// For each row of B an s that S inverts, with s·b in the span of N; both are over R.
  std::optional<std::vector<Element>> row_denominators(const Matrix& B, const Matrix& N) const;
  /// X over R, with column j multiplied on the right by units[j].
  Matrix scale_columns(const Matrix& X, const std::vector<Element>& units) const;

  Submodule maximal_ideal() const override { return base_change(*prime_, ring()); }
  std::vector<std::size_t> residue_pivots(const Matrix& A) const override {
    return residue_pivots_below(numerators(A));
  }
  HilbertSeries associated_graded_series(const Matrix& A) const override;
  std::shared_ptr<const Germ> cokernel_germ(const Matrix& A) const override;
  std::shared_ptr<const HilbertSeries> series_of_jet(const Matrix& A, std::int64_t k) const override;
  std::optional<LocalModel> cokernel_model(const Matrix& A, ModelFor purpose) const override;

  MultiplicativeSet S_;
  OreCondition ore_;
  Element one_;
  bool is_zero_ring_;
  std::optional<Submodule> prime_;
  Lazy<Ring> opposite_;
  Lazy<Ring> residue_domain_;
  Lazy<Ring> at_origin_;
  Lazy<Ring> along_axis_;
  Lazy<LocalQuotient> quotient_;
  Lazy<bool> is_domain_;
  Lazy<bool> is_at_origin_;
  Lazy<Matrix> no_rows_;
};

}  // namespace freyd::detail
