#include "freyd/rings/coefficients/algebraic.hpp"

#include <flint/fq_nmod_mpoly.h>
#include <flint/fq_nmod_mpoly_factor.h>

#include "freyd/core/errors.hpp"
#include "freyd/core/options.hpp"
#include "freyd/rings/coefficients/polynomial_storage.hpp"

namespace freyd::detail {
namespace {

/// Euclid's algorithm over the rational functions in the other variables.
RationalFunction inverse_modulo(const Polynomial& f, const AlgebraicVariable& a) {
  struct Multiple {
    RationalFunction value;
    RationalFunction cofactor;
  };
  const auto degree = [&](const Multiple& r) { return r.value.numerator().degrees()[a.index]; };
  const auto lead = [&](const Multiple& r) {
    return RationalFunction(r.value.numerator().coefficient(a.index, degree(r)), r.value.denominator());
  };
  const Polynomial x = Polynomial::variable(f.context(), a.index);
  Multiple larger{a.minimal, Polynomial(f.context(), 0)};
  Multiple smaller{f, Polynomial(f.context(), 1)};
  while (true) {
    check_interrupt();
    const RationalFunction scale = lead(smaller).inverse();
    smaller = {smaller.value * scale, smaller.cofactor * scale};
    if (degree(smaller) == 0) return smaller.cofactor;
    while (degree(larger) >= degree(smaller)) {
      const RationalFunction q = -lead(larger) * x.power(degree(larger) - degree(smaller));
      larger = {larger.value + q * smaller.value, larger.cofactor + q * smaller.cofactor};
    }
    std::swap(larger, smaller);
  }
}

/// FLINT's polynomials over the field of an algebraic variable. That variable keeps its place, with exponent
/// 0.
class FiniteFieldPolynomials {
 public:
  explicit FiniteFieldPolynomials(const AlgebraicVariable& a) : a_(a), below_(a.minimal.context()) {
    nmod_poly_init(coefficient_, below_->modulus);
    const Terms minimal = a.minimal.terms();
    for (std::size_t k = 0; k < minimal.size(); ++k) set_coefficient(minimal, k);
    fq_nmod_ctx_t field;
    fq_nmod_ctx_init_modulus(field, coefficient_, "a");
    fq_nmod_mpoly_ctx_init(context_, below_->width(), ORD_DEGREVLEX, field);
    fq_nmod_ctx_clear(field);
    for (fq_nmod_mpoly_struct* f : {first_, second_}) fq_nmod_mpoly_init(f, context_);
    fq_nmod_mpoly_factor_init(found_, context_);
  }
  FiniteFieldPolynomials(const FiniteFieldPolynomials&) = delete;
  FiniteFieldPolynomials& operator=(const FiniteFieldPolynomials&) = delete;
  ~FiniteFieldPolynomials() {
    fq_nmod_mpoly_factor_clear(found_, context_);
    for (fq_nmod_mpoly_struct* f : {first_, second_}) fq_nmod_mpoly_clear(f, context_);
    fq_nmod_mpoly_ctx_clear(context_);
    nmod_poly_clear(coefficient_);
  }

  Polynomial gcd(const Polynomial& f, const Polynomial& g) {
    write(f, first_);
    write(g, second_);
    if (fq_nmod_mpoly_gcd(first_, first_, second_, context_) == 0)
      throw Unsupported("FLINT cannot find this gcd");
    return read(first_);
  }

  std::vector<std::pair<Polynomial, std::int64_t>> factors(const Polynomial& f) {
    write(f, first_);
    if (fq_nmod_mpoly_factor(found_, first_, context_) == 0)
      throw Unsupported("FLINT cannot factor this polynomial");
    std::vector<std::pair<Polynomial, std::int64_t>> result;
    for (slong i = 0; i < found_->num; ++i)
      result.emplace_back(read(found_->poly + i), fmpz_get_si(found_->exp + i));
    return result;
  }

 private:
  void set_coefficient(const Terms& f, std::size_t k) {
    nmod_poly_set_coeff_ui(coefficient_, f.monomial(k)[a_.index], fmpz_get_ui(f.numerators[k].number.top()));
  }

  void write(const Polynomial& f, fq_nmod_mpoly_struct* target) {
    f.require_modest_degrees();
    const Terms terms = f.terms();
    for (std::size_t k = 0; k < terms.size(); ++k) {
      std::vector<ulong> exponents(terms.monomial(k).begin(), terms.monomial(k).end());
      exponents[a_.index] = 0;
      nmod_poly_zero(coefficient_);
      set_coefficient(terms, k);
      fq_nmod_mpoly_push_term_fq_nmod_ui(target, coefficient_, exponents.data(), context_);
    }
    fq_nmod_mpoly_sort_terms(target, context_);
    fq_nmod_mpoly_combine_like_terms(target, context_);
  }

  Polynomial read(const fq_nmod_mpoly_struct* f) {
    Terms terms(below_->variables);
    std::vector<ulong> exponents(below_->width());
    for (slong k = 0; k < fq_nmod_mpoly_length(f, context_); ++k) {
      fq_nmod_mpoly_get_term_coeff_fq_nmod(coefficient_, f, k, context_);
      fq_nmod_mpoly_get_term_exp_ui(exponents.data(), f, k, context_);
      Exponents monomial(exponents.begin(), exponents.end());
      for (slong j = 0; j < coefficient_->length; ++j) {
        monomial[a_.index] = j;
        terms.push(from_unsigned(coefficient_->coeffs[j]), monomial);
      }
    }
    return {below_, terms};
  }

  const AlgebraicVariable& a_;
  ContextPointer below_;
  fq_nmod_mpoly_ctx_t context_;
  nmod_poly_t coefficient_;
  fq_nmod_mpoly_t first_;
  fq_nmod_mpoly_t second_;
  fq_nmod_mpoly_factor_t found_;
};

}  // namespace

RationalFunction AlgebraicVariable::reduced(RationalFunction f) const {
  const auto degree = static_cast<Exponent>(minimal.total_degree());
  const bool is_remainder = f.numerator().degrees()[index] < degree;
  if (f.is_polynomial()) return is_remainder ? std::move(f) : f.numerator().remainder(minimal);
  if (is_remainder && f.denominator().degrees()[index] == 0) return f;
  const Polynomial bottom = f.denominator().remainder(minimal);
  if (bottom.is_zero()) throw InvalidInput("a denominator is zero in the extension field");
  const RationalFunction inverse = inverse_modulo(bottom, *this);
  return {(f.numerator() * inverse.numerator()).remainder(minimal), inverse.denominator()};
}

Polynomial finite_field_gcd(const Polynomial& f, const Polynomial& g, const AlgebraicVariable& a) {
  return FiniteFieldPolynomials(a).gcd(f, g);
}

std::vector<std::pair<Polynomial, std::int64_t>> finite_field_factors(const Polynomial& f,
                                                                      const AlgebraicVariable& a) {
  return FiniteFieldPolynomials(a).factors(f);
}

std::vector<Number> conway_polynomial(std::uint64_t p, std::size_t degree) {
  fq_nmod_mpoly_ctx_t context;
  fq_nmod_mpoly_ctx_init_deg(context, 1, ORD_LEX, p, static_cast<slong>(degree));
  std::vector<Number> coefficients;
  for (std::size_t j = 0; j <= degree; ++j)
    coefficients.push_back(
        from_unsigned(nmod_poly_get_coeff_ui(context->fqctx->modulus, static_cast<slong>(j))));
  fq_nmod_mpoly_ctx_clear(context);
  return coefficients;
}

}  // namespace freyd::detail
