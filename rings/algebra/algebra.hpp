#pragma once

#include "freyd/core/capabilities.hpp"
#include "freyd/core/computable_ring.hpp"
#include "freyd/rings/groebner/basis.hpp"
#include "freyd/rings/interface/algebras.hpp"

namespace freyd::detail {

/// A G-algebra over a Domain. Polynomial rings have no relations, and the coefficient rings have no
/// variables. An element is stored as the commutative polynomial with the same standard monomials, in the
/// variables and then the parameters, over a denominator in the parameters.
class Algebra : public ComputableRing, private Factorization, private Graded, private Local {
 public:
  struct Data {
    Domain domain;
    Names names;
    std::shared_ptr<const Relations> relations;
    /// The ordering that users see.
    OrderMatrix order;
    /// An admissible ordering that starts with positive weights, for all work where the ordering is free.
    OrderMatrix working_order;
    /// If it is empty, the call that makes this algebra stands for it.
    std::string name;
    std::optional<Ring> base;
    bool reversed = false;
  };
  explicit Algebra(Data data);

  const Domain& domain() const { return data_.domain; }
  const Names& names() const { return data_.names; }
  /// The variables, and then the parameters.
  const Names& symbols() const { return symbols_; }
  std::size_t size() const { return data_.names.size(); }
  /// Throws InvalidInput unless the name is that of a variable.
  std::size_t index(const std::string& name) const;
  /// The variables with these names.
  std::vector<Element> named(const Names& names) const;
  /// 1 at these variables and 0 at the others.
  Weights indicator(const Names& names) const;
  const Relations& relations() const { return *data_.relations; }
  const OrderMatrix& order() const { return data_.order; }
  const OrderMatrix& working_order() const { return data_.working_order; }
  Weights weights() const { return data_.working_order.degree_weights(size()); }
  /// Whether it is the opposite of an algebra that a user wrote down, so that operators precede positions.
  bool is_reversed() const { return data_.reversed && !is_commutative(); }
  /// Whether the engine finds its answers here from images modulo primes.
  bool is_multimodular() const;

  static const RationalFunction& value(const Element& a) { return a.value<RationalFunction>(); }
  Element wrap(RationalFunction f) const;
  /// That of the coefficients, if they are a finite extension.
  const std::optional<AlgebraicVariable>& generator() const { return generator_; }
  /// In a commutative ring, for a divisor of a.
  Element divided(const Element& a, const Element& divisor) const;
  const ContextPointer& context() const { return context_; }
  Terms terms(const Element& a) const { return domain().to_terms(value(a), size()); }
  Element from_terms(const Terms& terms) const { return wrap(domain().from_terms(terms, context_)); }
  Element term(Scalar coefficient, std::span<const Exponent> monomial = {}) const;
  std::vector<Terms> rows(const Matrix& A) const;
  /// The terms in the columns from `first` on, moved to column 0.
  Matrix from_rows(std::vector<Terms> rows, std::size_t columns, std::size_t first = 0) const;
  /// The degree in each variable.
  Exponents degrees(const Element& a) const;
  bool is_constant(const Element& a) const;
  /// The coefficient and monomial of the greatest term of a nonzero element.
  std::pair<Scalar, Exponents> leading_term(const Element& a, const OrderMatrix& order) const;
  /// A unit multiple of a: monic, or over Z with a positive leading coefficient.
  Element normalized(const Element& a) const;

  /// The span of A under this ordering, with degrees that suit it.
  Problem problem(const Matrix& A, OrderMatrix order) const;
  /// A with a tag for each row, above N, in the engine's choice of ordering.
  /// Over a polynomial ring over a field, the column J may generate a modulus.
  Problem free_problem(const Matrix& A, const Matrix& N, const std::optional<Matrix>& J = {}) const;
  /// The rows in the tags. The run may stop once `enough` accepts them.
  Matrix syzygies_of(Problem problem, const std::function<bool(const Matrix&)>& enough) const;
  /// The basis for membership tests, in an ordering of the engine's choice. A remembers it.
  const Basis& basis(const Matrix& A) const { return *shared_basis(A); }

  std::string name() const override;
  bool is_commutative() const override { return relations().list().empty(); }
  bool is_known_domain() const override { return true; }
  std::optional<DimensionBound> dimension_bound() const override;
  Names variable_names() const override { return symbols_; }
  std::optional<Element> variable(std::string_view name) const override;
  std::optional<Ring> base_ring() const override;
  Element from_base(const Element& a) const override;
  Ring opposite() const override;
  Element to_opposite(const Element& a) const override;

  Element from_integer(long n) const override { return wrap(Polynomial(context_, n)); }
  Element from_digits(std::string_view digits) const override;
  Element add(const Element& a, const Element& b) const override { return wrap(value(a) + value(b)); }
  Element negate(const Element& a) const override { return wrap(-value(a)); }
  Element multiply(const Element& a, const Element& b) const override;
  Element power(const Element& a, std::int64_t exponent) const override;
  bool is_zero(const Element& a) const override { return value(a).numerator().is_zero(); }
  bool is_unit(const Element& a) const override;
  std::optional<Element> inverse(const Element& a) const override;
  std::size_t complexity(const Element& a) const override;
  std::string to_string(const Element& a) const override;

  Matrix syzygies(const Matrix& A) const override;
  Matrix syzygies_modulo(const Matrix& A, const Matrix& N) const override;
  Matrix syzygies_until(const Matrix& A, const Matrix& N,
                        const std::function<bool(const Matrix&)>& enough) const override;
  std::optional<Matrix> lift(const Matrix& B, const Matrix& A) const override;
  std::optional<Matrix> lift_modulo(const Matrix& B, const Matrix& A, const Matrix& N) const override;
  bool guesses_lifts() const override { return domain().name() == "QQ"; }
  bool spans(const Matrix& A, const Matrix& B) const override { return basis(A).contains(rows(B)); }
  Matrix smaller_generators(const Matrix& A) const override { return smaller_generators(A, SIZE_MAX); }
  /// Rows that are not graded all stay, if their basis needs more than this work.
  Matrix smaller_generators(const Matrix& A, std::size_t work) const;
  std::optional<Matrix> canonical_generators(const Matrix& A) const override;
  std::optional<Matrix> canonical_presentation(const Matrix& A) const override;
  std::optional<Matrix> normal_forms(const Matrix& B, const Matrix& A) const override;
  std::optional<Matrix> saturated_generators(const Matrix& A, const Element& q) const override;
  std::size_t rank(const Matrix& A) const override;
  std::optional<std::vector<Element>> smith_diagonal(const Matrix& A) const override;

  const Factorization* factorization() const override { return is_commutative() ? this : nullptr; }
  const Graded* graded() const override { return is_commutative() && domain().is_field() ? this : nullptr; }
  const Local* local() const override { return size() == 0 && domain().is_field() ? this : nullptr; }
  const Homological* homological() const override;

 private:
  std::string structure() const override;
  /// The leading coefficient of a nonzero element, or over Z its sign.
  Scalar leading_unit(const Element& a) const;
  /// Whether the variables in a commute with each other.
  bool lies_in_commutative_part(const Element& a) const;
  RationalFunction times_variable(std::size_t i, Exponent exponent, RationalFunction f) const;
  const std::shared_ptr<const Basis>& shared_basis(const Matrix& A) const;
  const Basis& tagged_basis(const Matrix& A, const Matrix& N) const;
  const std::shared_ptr<const Basis>& shared_ordered_basis(const Matrix& A) const;
  const Basis& ordered_basis(const Matrix& A) const { return *shared_ordered_basis(A); }

  Cancelled common_divisor(const std::vector<Element>& elements) const override;
  std::vector<Factor> factors(const Element& a) const override { return factors(a, true); }
  std::vector<Factor> easy_factors(const Element& a) const override { return factors(a, false); }
  bool has_greatest_divisors() const override { return true; }
  std::vector<Factor> factors(const Element& a, bool split_integers) const;

  std::optional<Grading> grading(const Matrix& A) const override;
  std::int64_t degree(const Element& a, const Grading& grading) const override;
  HilbertSeries hilbert_series(const Matrix& A, const Grading& grading) const override;

  std::optional<BettiTable> betti_table(const Matrix& A, const Grading& grading,
                                        std::size_t n) const override;

  Submodule maximal_ideal() const override { return ideal(ring(), {}); }
  std::vector<std::size_t> residue_pivots(const Matrix& A) const override;
  HilbertSeries associated_graded_series(const Matrix& A) const override;

  Data data_;
  Names symbols_;
  std::map<std::string, std::size_t, std::less<>> places_;
  ContextPointer context_;
  std::optional<AlgebraicVariable> generator_;
  bool has_standard_order_;
  Lazy<Ring> opposite_;
};

/// For an answer that came from images modulo primes, and has been multiplied out.
void confirm(bool exact);

/// The numbers of the terms, greatest first.
std::vector<std::size_t> descending_terms(const Terms& f, const OrderMatrix& order);

/// The algebra behind R, or null.
const Algebra* as_algebra(const Ring& R);
/// Throws Unsupported, naming the operation, if there is none.
const Algebra& require_algebra(const Ring& R, const std::string& operation);
/// For a ring that is known to be one.
const Algebra& algebra_of(const Ring& R);

}  // namespace freyd::detail
