#include "freyd/rings/algebra/generic_rank.hpp"

#include <algorithm>
#include <cmath>

#include "freyd/core/hilbert_series.hpp"
#include "freyd/rings/algebra/ambient.hpp"
#include "freyd/rings/coefficients/univariate.hpp"
#include "freyd/rings/groebner/sparse_rank.hpp"
#include "freyd/rings/orderings/monomial_ideal.hpp"

namespace freyd::detail {
namespace {

/// A random point with coordinates in the field of p^k elements.
class RandomPoint {
 public:
  RandomPoint(ulong p, std::size_t k, std::size_t variables)
      : p_(p), k_(k), modulus_(Univariate::random_irreducible(p, k)) {
    for (std::size_t v = 0; v < variables; ++v) coordinates_.push_back(Univariate::random(p, k));
  }

  /// Each value becomes the k × k matrix by which it multiplies. Nothing if a denominator vanishes.
  std::optional<std::size_t> rank(const Matrix& A) const {
    std::vector<Terms> rows(A.rows() * k_, Terms(0));
    for (std::size_t i = 0; i < A.rows(); ++i) {
      check_interrupt();
      for (const Entry& entry : A.row(i)) {
        const std::optional<Univariate> a = value(Algebra::value(entry.value));
        if (!a) return std::nullopt;
        for (std::size_t r = 0; r < k_; ++r) {
          for (std::size_t c = 0; c < k_; ++c) {
            if (const ulong b = nmod_poly_get_coeff_ui(*a, c); b != 0)
              rows[i * k_ + r].push(from_unsigned(b), {}, entry.column * k_ + c);
          }
          nmod_poly_shift_left(*a, *a, 1);
          nmod_poly_rem(*a, *a, modulus_);
        }
      }
    }
    return sparse_rank(Domain(p_), rows, A.columns() * k_) / k_;
  }

 private:
  std::optional<Univariate> value(const Polynomial& f) const {
    const Terms terms = f.terms();
    const ulong denominator = residue(terms.denominator.number, p_);
    if (denominator == 0) return std::nullopt;
    Univariate sum(p_);
    const Univariate term(p_);
    const Univariate power(p_);
    for (std::size_t t = 0; t < terms.size(); ++t) {
      nmod_poly_zero(term);
      nmod_poly_set_coeff_ui(term, 0, residue(terms.numerators[t].number, p_));
      for (std::size_t v = 0; v < coordinates_.size(); ++v) {
        if (terms.monomial(t)[v] == 0) continue;
        nmod_poly_powmod_ui_binexp(power, coordinates_[v], terms.monomial(t)[v], modulus_);
        nmod_poly_mulmod(term, term, power, modulus_);
      }
      nmod_poly_add(sum, sum, term);
    }
    nmod_poly_scalar_mul_nmod(sum, sum, n_invmod(denominator, p_));
    return sum;
  }

  std::optional<Univariate> value(const RationalFunction& f) const {
    std::optional<Univariate> top = value(f.numerator());
    if (!top || f.is_polynomial()) return top;
    const std::optional<Univariate> bottom = value(f.denominator());
    if (!bottom || nmod_poly_is_zero(*bottom) != 0) return std::nullopt;
    const Univariate inverse(p_);
    nmod_poly_set_coeff_ui(inverse, 0,
                           n_invmod(*nmod_poly_lead(static_cast<nmod_poly_struct*>(*bottom)), p_));
    if (k_ > 1) nmod_poly_invmod(inverse, *bottom, modulus_);
    nmod_poly_mulmod(*top, *top, inverse, modulus_);
    return top;
  }

  ulong p_;
  std::size_t k_;
  Univariate modulus_;
  std::vector<Univariate> coordinates_;
};

/// A bound for the degree of a minor, with its denominators cleared, plus that of all denominators.
double minor_degree(const Matrix& A) {
  double denominators = 0;
  std::int64_t greatest = 1;
  for (const SparseRow& row : A.sparse_rows()) {
    for (const Entry& entry : row) {
      const RationalFunction& f = Algebra::value(entry.value);
      greatest = std::max(greatest, f.numerator().total_degree());
      if (!f.is_polynomial()) denominators += static_cast<double>(f.denominator().total_degree());
    }
  }
  return static_cast<double>(greatest) * static_cast<double>(std::min(A.rows(), A.columns())) +
         2 * denominators;
}

/// At a point with coordinates in the algebraic extension that the coefficients lie in.
std::size_t rank_at_constants(const Matrix& A) {
  const Algebra& R = algebra_of(A.ring());
  const Domain& field = R.domain();
  std::vector<Scalar> point(R.size());
  for (Scalar& a : point) a = random_constant(field);
  std::vector<Terms> values;
  for (const Terms& row : R.rows(A)) {
    std::map<std::uint32_t, Scalar> sums;
    for (std::size_t k = 0; k < row.size(); ++k) {
      check_interrupt();
      Scalar product = row.numerators[k];
      for (std::size_t v = 0; v < point.size(); ++v) {
        if (row.monomial(k)[v] > 0)
          product = field.multiply(product, field.power(point[v], row.monomial(k)[v]));
      }
      sums[row.columns[k]] = field.add(sums[row.columns[k]], product);
    }
    Terms& constants = values.emplace_back(0);
    for (auto& [column, sum] : sums) {
      if (!sum.is_zero()) constants.push(std::move(sum), {}, column);
    }
  }
  return sparse_rank(field, values, A.columns());
}

}  // namespace

// A minor of degree D vanishes at a point of a field of q elements with a chance of at most D/q (Schwartz,
// Fast probabilistic algorithms for verification of polynomial identities).
std::optional<std::size_t> rank_at_random_points(const Matrix& A) {
  const Algebra& R = algebra_of(A.ring());
  const std::uint64_t p = R.domain().characteristic();
  const FieldExtension* extension = R.domain().extension();
  const double prime_bits = p == 0 ? 30 : std::log2(p);
  const double degree_bits = std::log2(minor_degree(A)) + 1;
  auto k = static_cast<std::size_t>(std::ceil((degree_bits + 5) / prime_bits));
  if (extension != nullptr) {
    // The field must hold enough points, and in characteristic 0 their powers must stay short.
    if (R.domain().has_transcendentals() || k > extension->degree() || (p == 0 && degree_bits > 12))
      return std::nullopt;
    k = extension->degree();
  }
  const double trials =
      std::max(80 / (static_cast<double>(k) * prime_bits - degree_bits), p == 0 ? 5.0 : 1.0);
  const bool certify = current_options().certify;
  std::size_t greatest = 0;
  for (std::size_t done = 0; static_cast<double>(done) < (certify ? 2 : trials);) {
    const std::optional<std::size_t> found =
        extension != nullptr ? rank_at_constants(A)
                             : RandomPoint(p == 0 ? random_prime() : p, k, R.symbols().size()).rank(A);
    if (!found) continue;
    ++done;
    if ((greatest = std::max(greatest, *found)) == std::min(A.rows(), A.columns())) return greatest;
  }
  return certify ? std::nullopt : std::optional(greatest);
}

std::size_t rank_by_multiplicity(const Matrix& A) {
  const Algebra& S = ambient(A.ring(), {});
  const Weights ones(S.size(), 1);
  const auto growth = [&](const Matrix& B) {
    const Basis basis(S.problem(to_ambient(span(B)).generators(), OrderMatrix::graded(ones)));
    return standard_monomial_series(basis.leading_monomials(), ones, Weights(B.columns()));
  };
  const HilbertSeries ring = growth(zero_matrix(A.ring(), 0, 1));
  const HilbertSeries cokernel = growth(A);
  if (dimension(cokernel) < dimension(ring)) return A.columns();
  return A.columns() -
         numerator(Rational(multiplicity(cokernel) / multiplicity(ring))).convert_to<std::size_t>();
}

}  // namespace freyd::detail
