#include <cmath>

#include <flint/fmpq_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fq_nmod_mpoly.h>
#include <flint/fq_nmod_mpoly_factor.h>
#include <flint/nmod_mpoly_factor.h>
#include <flint/ulong_extras.h>

#include "freyd/core/errors.hpp"
#include "freyd/core/options.hpp"
#include "freyd/rings/coefficients/polynomial_storage.hpp"

// Two branches of FLINT's factorization end the process, and the routes here stay clear of them.
// - Over Q in three or more variables, before version 3.2: a small evaluation point at which a factor splits.
// - Over F_p, before version 3.5: six or more local factors when the field has no good evaluation point.

// Over Z, FLINT's Hensel lifting may pass the shorter factor first, and its Karatsuba product then corrupts
// memory. The dynamic linker takes this product instead, unless FLINT was linked with -Bsymbolic.
extern "C" [[gnu::weak, gnu::visibility("default")]] void _fmpz_poly_mul_karatsuba(
    fmpz* res, const fmpz* poly1, slong len1, const fmpz* poly2, slong len2) {
  if (len1 < len2) {
    std::swap(poly1, poly2);
    std::swap(len1, len2);
  }
  (len2 < 16 ? _fmpz_poly_mul_classical : _fmpz_poly_mul_KS)(res, poly1, len1, poly2, len2);
}

namespace freyd::detail {
namespace {

using Factors = std::vector<std::pair<Polynomial, std::int64_t>>;

[[noreturn]] void throw_cannot_factor() { throw Unsupported("FLINT cannot factor this polynomial"); }

/// f with each variable x_i replaced by scales[i]·x_i.
Polynomial rescaled(const Polynomial& f, const std::vector<Number>& scales) {
  Terms terms = f.terms();
  Number power;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    for (std::size_t i = 0; i < terms.variables; ++i) {
      fmpq_pow_si(power.get(), scales[i].get(), terms.monomial(k)[i]);
      terms.numerators[k].number = terms.numerators[k].number * power;
    }
  }
  return {f.context(), terms};
}

/// Polynomials over the field with p^k elements.
class Extension {
 public:
  Extension(const ContextPointer& below, slong k) : below_(below) {
    fq_nmod_mpoly_ctx_init_deg(context_, below->width(), ORD_DEGREVLEX, below->modulus, k);
    fq_nmod_init(coefficient_, context_->fqctx);
    for (fq_nmod_mpoly_struct* f : {product_, conjugate_, next_}) fq_nmod_mpoly_init(f, context_);
    fq_nmod_mpoly_factor_init(found_, context_);
  }
  Extension(const Extension&) = delete;
  Extension& operator=(const Extension&) = delete;
  ~Extension() {
    fq_nmod_mpoly_factor_clear(found_, context_);
    for (fq_nmod_mpoly_struct* f : {product_, conjugate_, next_}) fq_nmod_mpoly_clear(f, context_);
    fq_nmod_clear(coefficient_, context_->fqctx);
    fq_nmod_mpoly_ctx_clear(context_);
  }

  /// A factor over F_p is the product of the conjugates of a factor here.
  Factors factors(const Terms& f) {
    for (std::size_t k = 0; k < f.size(); ++k) {
      const std::vector<ulong> exponents(f.monomial(k).begin(), f.monomial(k).end());
      fq_nmod_set_fmpz(coefficient_, f.numerators[k].number.top(), context_->fqctx);
      fq_nmod_mpoly_push_term_fq_nmod_ui(product_, coefficient_, exponents.data(), context_);
    }
    if (fq_nmod_mpoly_factor(found_, product_, context_) == 0) throw_cannot_factor();
    Factors result;
    for (slong i = 0; i < found_->num; ++i) {
      const Polynomial g = norm(found_->poly + i);
      if (std::ranges::none_of(result, [&](const auto& known) { return known.first == g; }))
        result.emplace_back(g, fmpz_get_si(found_->exp + i));
    }
    return result;
  }

 private:
  Polynomial norm(fq_nmod_mpoly_struct* g) {
    fq_nmod_mpoly_make_monic(g, g, context_);
    fq_nmod_mpoly_set(product_, g, context_);
    fq_nmod_mpoly_set(conjugate_, g, context_);
    while (true) {
      fq_nmod_mpoly_set(next_, conjugate_, context_);
      for (slong k = 0; k < fq_nmod_mpoly_length(next_, context_); ++k) {
        fq_nmod_mpoly_get_term_coeff_fq_nmod(coefficient_, next_, k, context_);
        fq_nmod_frobenius(coefficient_, coefficient_, 1, context_->fqctx);
        fq_nmod_mpoly_set_term_coeff_fq_nmod(conjugate_, k, coefficient_, context_);
      }
      if (fq_nmod_mpoly_equal(conjugate_, g, context_) != 0) break;
      fq_nmod_mpoly_mul(product_, product_, conjugate_, context_);
    }
    Terms terms(below_->variables);
    std::vector<ulong> exponents(below_->width());
    for (slong k = 0; k < fq_nmod_mpoly_length(product_, context_); ++k) {
      fq_nmod_mpoly_get_term_coeff_fq_nmod(coefficient_, product_, k, context_);
      fq_nmod_mpoly_get_term_exp_ui(exponents.data(), product_, k, context_);
      terms.push(from_unsigned(coefficient_->coeffs[0]), Exponents(exponents.begin(), exponents.end()));
    }
    return {below_, terms};
  }

  ContextPointer below_;
  fq_nmod_mpoly_ctx_t context_;
  fq_nmod_t coefficient_;
  fq_nmod_mpoly_t product_;
  fq_nmod_mpoly_t conjugate_;
  fq_nmod_mpoly_t next_;
  fq_nmod_mpoly_factor_t found_;
};

}  // namespace

Factors Polynomial::plain_factors(bool sparse_lifting) const {
  struct Found {
    explicit Found(const Context& c) : context(c) { FREYD_MPOLY(context, factor_init, *this); }
    ~Found() { FREYD_MPOLY(context, factor_clear, *this); }
    operator fmpq_mpoly_factor_struct*() { return rational; }
    operator nmod_mpoly_factor_struct*() { return modular; }
    const Context& context;
    fmpq_mpoly_factor_t rational{};
    nmod_mpoly_factor_t modular{};
  } found(*context());
  if (sparse_lifting) {
    const fmpz_mpoly_ctx_struct* integers = context()->rational->zctx;
    fmpz_mpoly_factor_t primitive;
    fmpz_mpoly_factor_init(primitive, integers);
    const bool done = fmpz_mpoly_factor_zippel(primitive, stored().rational.zpoly, integers) != 0 ||
                      fmpz_mpoly_factor_zassenhaus(primitive, stored().rational.zpoly, integers) != 0;
    if (done)
      _fmpq_mpoly_factor_swap_fmpz_mpoly_factor(found, primitive, stored().rational.content,
                                                context()->rational);
    fmpz_mpoly_factor_clear(primitive, integers);
    if (!done) throw_cannot_factor();
  } else if (FREYD_MPOLY(*context(), factor, found, stored()) == 0) {
    throw_cannot_factor();
  }
  Factors result;
  for (slong i = 0; i < FREYD_MPOLY(*context(), factor_length, found); ++i) {
    result.emplace_back(
        make(context(), [&](Storage& h, const Context& c) { FREYD_MPOLY(c, factor_get_base, h, found, i); }),
        FREYD_MPOLY(*context(), factor_get_exp_si, found, i));
  }
  return result;
}

// Zippel's method evaluates at nonzero points of 10 bits, and the scales move those far out, where an
// irreducible factor stays irreducible (Hilbert).
Factors Polynomial::factors_at_large_points() const {
  std::vector<Number> scales;
  std::vector<Number> inverses;
  ulong prime = 1 << 20;
  for (const Exponent degree : degrees()) {
    prime = n_nextprime(prime + 7777, 0);
    // A huge degree is its own scale.
    inverses.push_back(1 / scales.emplace_back(degree > 1000 ? 1 : from_unsigned(prime)));
  }
  Factors result = rescaled(*this, scales).plain_factors(true);
  for (auto& [base, exponent] : result) {
    const Polynomial g = rescaled(base, inverses);
    base = g.divided_by(g.leading_coefficient());
  }
  return result;
}

// Apart from a monomial, g·x + h is irreducible if g or h is a single term, since no variable divides both.
std::optional<Factors> Polynomial::evident_factors() const {
  if (length() > 200) return std::nullopt;
  Terms all = terms();
  Factors result;
  bool irreducible = false;
  for (std::size_t v = 0; v < all.variables; ++v) {
    Exponent least = all.exponents[v];
    for (std::size_t k = 1; k < all.size(); ++k) least = std::min(least, all.monomial(k)[v]);
    if (least > 0) result.emplace_back(variable(context(), v), least);
    std::size_t total = 0;
    Exponent greatest = 0;
    for (std::size_t k = 0; k < all.size(); ++k) {
      total += all.exponents[k * all.variables + v] -= least;
      greatest = std::max(greatest, all.monomial(k)[v]);
    }
    irreducible = irreducible || (greatest == 1 && (total == 1 || total + 1 == all.size()));
  }
  if (all.size() == 1) return result;
  if (!irreducible) return std::nullopt;
  const Polynomial rest = result.empty() ? *this : Polynomial(context(), all);
  result.emplace_back(rest.divided_by(rest.leading_coefficient()), 1);
  return result;
}

Factors Polynomial::factors() const {
  check_interrupt();
  if (std::optional<Factors> evident = evident_factors()) return *std::move(evident);
  require_modest_degrees();
  if (length() > 8) begin_long_step();
  const Exponents highest = degrees();
  // The factors of g·x + h that lack x divide g, and one gcd costs less than the contents in all variables.
  if (const auto linear = std::ranges::find(highest, 1); linear != highest.end()) {
    if (gcd(*this, derivative(linear - highest.begin())).total_degree() == 0)
      return {{divided_by(leading_coefficient()), 1}};
  }
  const auto occurring = std::ssize(highest) - std::ranges::count(highest, 0);
  // In degree 2 and below, FLINT needs no evaluation.
  const Exponent greatest = highest.empty() ? 0 : std::ranges::max(highest);
  const std::uint64_t p = context()->modulus;
  if (__FLINT_RELEASE < 30200 && p == 0 && occurring >= 3 && length() > 1 && total_degree() > 2)
    return factors_at_large_points();
  // The bad points are roots of a discriminant.
  const double bad_points = 2 * static_cast<double>(total_degree()) * static_cast<double>(total_degree());
  if (__FLINT_RELEASE < 30500 && p != 0 && p < 4096 && static_cast<double>(p) <= bad_points &&
      occurring >= 2 && greatest >= 6) {
    // Few factors split further in an extension of prime degree.
    slong k = 2;
    while (std::pow(static_cast<double>(p), k) <= bad_points) k = n_nextprime(k, 0);
    return Extension(context(), k).factors(terms());
  }
  return plain_factors();
}

}  // namespace freyd::detail
