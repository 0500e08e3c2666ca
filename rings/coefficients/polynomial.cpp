#include "freyd/rings/coefficients/polynomial.hpp"

#include <algorithm>
#include <cmath>

#include "freyd/core/errors.hpp"
#include "freyd/core/options.hpp"
#include "freyd/rings/coefficients/polynomial_storage.hpp"

namespace freyd::detail {

ContextPointer make_context(std::uint64_t characteristic, std::size_t variables) {
  return std::make_shared<const Context>(characteristic, variables);
}

namespace {

/// The bits that the numerator and denominator of a nonzero number take together.
double height(const Number& a) {
  Number size = a.sign() < 0 ? -a : a;
  return (fmpz_dlog(size.top()) + fmpz_dlog(size.bottom())) / std::log(2.0);
}

/// Whether the terms are in FLINT's order already, as most that come from the engine are.
bool descends(const Terms& terms) {
  std::int64_t previous = INT64_MAX;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    const std::span<const Exponent> m = terms.monomial(k);
    const std::int64_t degree = total_degree(m);
    if (degree > previous) return false;
    if (degree == previous &&
        std::lexicographical_compare(m.rbegin(), m.rend(), terms.monomial(k - 1).rbegin(),
                                     terms.monomial(k - 1).rend()))
      return false;
    previous = degree;
  }
  return true;
}

}  // namespace

Polynomial::Polynomial(const ContextPointer& context, const Number& constant)
    : Polynomial(make(context, [&](Storage& f, const Context& c) {
        c.modulus != 0 ? nmod_mpoly_set_ui(f, residue(constant, c.modulus), c.modular)
                       : fmpq_mpoly_set_fmpq(f, constant.get(), c.rational);
      })) {}

Polynomial::Polynomial(const ContextPointer& context, const Terms& terms)
    : Polynomial(make(context, [&](Storage& f, const Context& c) {
        Number common = 1;
        for (const Scalar& a : terms.numerators) {
          if (!a.number.is_integer()) fmpz_lcm(common.top(), common.top(), a.number.bottom());
        }
        std::vector<ulong> exponents(c.width());
        for (std::size_t k = 0; k < terms.size(); ++k) {
          std::ranges::copy(terms.monomial(k), exponents.begin());
          const Number& a = terms.numerators[k].number;
          if (c.modulus != 0) {
            nmod_mpoly_push_term_ui_ui(f, residue(a, c.modulus), exponents.data(), c.modular);
          } else {
            fmpz_mpoly_push_term_fmpz_ui(f.rational.zpoly, common == 1 ? a.top() : (a * common).top(),
                                         exponents.data(), c.rational->zctx);
          }
        }
        if (c.modulus == 0) fmpq_set(f.rational.content, (1 / common).get());
        if (!descends(terms)) FREYD_MPOLY(c, sort_terms, f);
        FREYD_MPOLY(c, combine_like_terms, f);
      })) {
  if (!terms.denominator.is_one()) *this = divided_by(terms.denominator.number);
}

Polynomial Polynomial::variable(const ContextPointer& context, std::size_t index) {
  return make(context, [&](Storage& f, const Context& c) { FREYD_MPOLY(c, gen, f, index); });
}

const ContextPointer& Polynomial::context() const { return storage_->context; }
std::size_t Polynomial::length() const { return FREYD_MPOLY(*context(), length, stored()); }
bool Polynomial::is_zero() const { return FREYD_MPOLY(*context(), length, shape()) == 0; }
bool Polynomial::is_one() const { return FREYD_MPOLY(*context(), is_one, shape()) != 0; }
std::int64_t Polynomial::total_degree() const { return FREYD_MPOLY(*context(), total_degree_si, shape()); }

bool Polynomial::is_constant() const {
  return (shape().is_modular() ? nmod_mpoly_is_ui(shape(), context()->modular)
                               : fmpq_mpoly_is_fmpq(shape(), context()->rational)) != 0;
}

Exponents Polynomial::degrees() const {
  std::vector<slong> degrees(context()->width());
  if (!is_zero()) FREYD_MPOLY(*context(), degrees_si, degrees.data(), shape());
  return {degrees.begin(), degrees.begin() + context()->variables};
}

Number Polynomial::leading_coefficient() const {
  return is_zero()           ? 0
         : storage_->centred ? storage_->centred->outline.leading_coefficient()
                             : term_coefficient(0);
}

Number Polynomial::term_coefficient(std::size_t k) const {
  if (stored().is_modular()) return from_unsigned(stored().modular.coeffs[k]);
  Number c;
  fmpq_mpoly_get_term_coeff_fmpq(c.get(), stored(), static_cast<slong>(k), context()->rational);
  return c;
}

Exponents Polynomial::monomial(std::size_t k) const {
  std::vector<ulong> exponents(context()->width());
  FREYD_MPOLY(*context(), get_term_exp_ui, exponents.data(), stored(), k);
  return {exponents.begin(), exponents.begin() + context()->variables};
}

Number Polynomial::content() const {
  Number c;
  fmpq_abs(c.get(), stored().rational.content);
  return c;
}

Terms Polynomial::terms() const {
  const Context& c = *context();
  const Storage& f = stored();
  Terms result(c.variables);
  result.numerators.resize(length());
  result.columns.resize(length());
  result.exponents.reserve(length() * c.variables);
  std::vector<ulong> exponents(c.width());
  for (std::size_t k = 0; k < result.size(); ++k) {
    FREYD_MPOLY(c, get_term_exp_ui, exponents.data(), f, k);
    result.exponents.insert(result.exponents.end(), exponents.begin(), exponents.begin() + c.variables);
    fmpz* a = result.numerators[k].number.top();
    c.modulus != 0 ? fmpz_set_ui(a, f.modular.coeffs[k])
                   : fmpz_mul(a, f.rational.zpoly->coeffs + k, &f.rational.content->num);
  }
  if (c.modulus == 0) result.denominator = Number(&f.rational.content->den);
  return result;
}

Polynomial Polynomial::slice(std::size_t first, std::size_t last) const {
  const Terms all = terms();
  Terms part(all.variables);
  part.denominator = all.denominator;
  for (std::size_t k = first; k < last; ++k) part.push(all.numerators[k], all.monomial(k));
  return {context(), part};
}

Polynomial operator+(const Polynomial& f, const Polynomial& g) {
  if (f.is_zero() || g.is_zero()) return f.is_zero() ? g : f;
  std::optional<Polynomial> centred = Polynomial::Centred::sum(f, g);
  return centred ? *std::move(centred) : f.plus(g);
}

Polynomial Polynomial::plus(const Polynomial& g) const {
  return make(context(), [&](Storage& h, const Context& c) { FREYD_MPOLY(c, add, h, stored(), g.stored()); });
}

Polynomial operator-(const Polynomial& f) {
  if (const Polynomial::Centred* centred = f.storage_->centred.get(); f.is_unexpanded())
    return centred->with(-centred->local) + -centred->plain;
  return Polynomial::make(f.context(),
                          [&](auto& h, const Context& c) { FREYD_MPOLY(c, neg, h, f.stored()); });
}

Polynomial operator*(const Polynomial& f, const Polynomial& g) {
  if (f.is_one() || g.is_one()) return f.is_one() ? g : f;
  std::optional<Polynomial> centred = Polynomial::Centred::product(f, g);
  return centred ? *std::move(centred) : f.times(g);
}

Polynomial Polynomial::times(const Polynomial& g) const {
  const Polynomial& f = *this;
  if (f.length() < g.length()) return g.times(f);
  if (g.is_one()) return f;
  if (!f.stored().is_modular()) {
    require_modest_bits(static_cast<double>(fmpq_height_bits(f.stored().rational.content) +
                                            fmpq_height_bits(g.stored().rational.content)) -
                        2);
  }
  // FLINT cannot be interrupted, so it gets a large product in pieces.
  const double pairs = static_cast<double>(f.length()) * static_cast<double>(g.length());
  if (g.length() > 16 && pairs * std::sqrt(f.stored().limbs() * g.stored().limbs()) > 2e7) {
    check_interrupt();
    return f.slice(0, f.length() / 2).times(g).plus(f.slice(f.length() / 2, f.length()).times(g));
  }
  Polynomial h = Polynomial::make(f.context(), [&](auto& product, const Context& c) {
    FREYD_MPOLY(c, mul, product, f.stored(), g.stored());
  });
  if (h.stored().exponent_bits() > 32) {
    for (const Exponent e : h.degrees()) {
      if (e > max_exponent) throw_exponent_limit();
    }
  }
  return h;
}

bool operator==(const Polynomial& f, const Polynomial& g) {
  return FREYD_MPOLY(*f.context(), equal, f.stored(), g.stored()) != 0;
}

Polynomial Polynomial::divided_by(const Number& c) const { return *this * Polynomial(context(), 1 / c); }

Polynomial Polynomial::power(std::int64_t exponent) const {
  if (exponent == 0) return {context(), 1};
  if (exponent == 1 || is_zero()) return *this;
  for (const Exponent e : degrees()) {
    if (e * exponent > max_exponent) throw_exponent_limit();
  }
  const bool is_term = !is_unexpanded() && length() == 1;
  // A sum has binomial coefficients of up to one bit for each factor.
  if (context()->modulus == 0)
    require_modest_bits((height(leading_coefficient()) + (is_term ? 0 : 1)) * static_cast<double>(exponent));
  // FLINT's recurrence is linear in the length of the result, but cannot be interrupted.
  const bool is_small_binomial = context()->modulus == 0 && exponent <= 1000 && !is_unexpanded() &&
                                 length() == 2 && stored().limbs() < 3 && height(content()) < 128;
  if (is_term || is_small_binomial) {
    return make(context(),
                [&](Storage& h, const Context& c) { FREYD_MPOLY(c, pow_ui, h, stored(), exponent); });
  }
  check_interrupt();
  if (const auto p = static_cast<std::int64_t>(context()->modulus); p > 0 && exponent >= p) {
    Terms frobenius = power(exponent / p).terms();
    for (Exponent& e : frobenius.exponents) e *= p;
    const Polynomial most(context(), frobenius);
    return exponent % p == 0 ? most : most * power(exponent % p);
  }
  const Polynomial root = power(exponent / 2);
  return exponent % 2 == 0 ? root * root : root * root * *this;
}

Polynomial Polynomial::derivative(std::size_t index) const {
  if (const Centred* centred = storage_->centred.get(); is_unexpanded())
    return centred->with(centred->local.derivative(index)) + centred->plain.derivative(index);
  return make(context(),
              [&](Storage& h, const Context& c) { FREYD_MPOLY(c, derivative, h, stored(), index); });
}

Polynomial Polynomial::coefficient(std::size_t index, Exponent exponent) const {
  const auto variable = static_cast<slong>(index);
  const ulong power = exponent;
  return make(context(), [&](Storage& h, const Context& c) {
    FREYD_MPOLY(c, get_coeff_vars_ui, h, stored(), &variable, &power, 1);
  });
}

Polynomial Polynomial::remainder(const Polynomial& divisor) const {
  Storage quotient(context());
  return make(context(), [&](Storage& h, const Context& c) {
    FREYD_MPOLY(c, divrem, quotient, h, stored(), divisor.stored());
  });
}

Polynomial resultant(const Polynomial& f, const Polynomial& g, std::size_t index) {
  return Polynomial::make(f.context(), [&](auto& h, const Context& c) {
    if (FREYD_MPOLY(c, resultant, h, f.stored(), g.stored(), index) == 0) throw_exponent_limit();
  });
}

std::optional<Polynomial> exact_quotient(const Polynomial& f, const Polynomial& g) {
  if (g.is_one()) return f;
  bool divides = false;
  Polynomial h = Polynomial::make(f.context(), [&](auto& quotient, const Context& c) {
    divides = FREYD_MPOLY(c, divides, quotient, f.stored(), g.stored()) != 0;
  });
  return divides ? std::optional(std::move(h)) : std::nullopt;
}

}  // namespace freyd::detail
