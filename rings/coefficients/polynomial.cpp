#include "freyd/rings/coefficients/polynomial.hpp"

#include <flint/fmpq_mpoly.h>
#include <flint/fmpq_mpoly_factor.h>
#include <flint/nmod_mpoly.h>
#include <flint/nmod_mpoly_factor.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "freyd/core/errors.hpp"
#include "freyd/core/options.hpp"

// Calls the function of this name from fmpq_mpoly or nmod_mpoly. The arguments convert to either.
#define FREYD_MPOLY(context, function, ...)                                       \
  ((context).modulus != 0 ? nmod_mpoly_##function(__VA_ARGS__, (context).modular) \
                          : fmpq_mpoly_##function(__VA_ARGS__, (context).rational))

namespace freyd::detail {

class Context {
 public:
  Context(std::uint64_t modulus, std::size_t variables) : modulus(modulus), variables(variables) {
    if (modulus != 0) {
      nmod_mpoly_ctx_init(modular, width(), ORD_DEGREVLEX, modulus);
    } else {
      fmpq_mpoly_ctx_init(rational, width(), ORD_DEGREVLEX);
    }
  }
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  ~Context() { modulus != 0 ? nmod_mpoly_ctx_clear(modular) : fmpq_mpoly_ctx_clear(rational); }

  /// FLINT wants at least one variable.
  slong width() const { return std::max<slong>(variables, 1); }

  std::uint64_t modulus;
  std::size_t variables;
  fmpq_mpoly_ctx_t rational{};
  nmod_mpoly_ctx_t modular{};
};

ContextPointer make_context(std::uint64_t characteristic, std::size_t variables) {
  return std::make_shared<const Context>(characteristic, variables);
}

struct Polynomial::Storage {
  explicit Storage(ContextPointer owner) : context(std::move(owner)) { FREYD_MPOLY(*context, init, *this); }
  Storage(const Storage&) = delete;
  Storage& operator=(const Storage&) = delete;
  ~Storage() { FREYD_MPOLY(*context, clear, *this); }

  operator fmpq_mpoly_struct*() const { return &rational; }
  operator nmod_mpoly_struct*() const { return &modular; }

  bool is_modular() const { return context->modulus != 0; }
  std::size_t exponent_bits() const { return is_modular() ? modular.bits : rational.zpoly->bits; }
  double limbs() const {
    return is_modular() ? 1.0 : 1.0 + static_cast<double>(std::abs(fmpz_mpoly_max_bits(rational.zpoly))) / 64;
  }

  ContextPointer context;
  // Mutable because FLINT 2 leaves const off some functions that only read.
  union {
    mutable fmpq_mpoly_struct rational;
    mutable nmod_mpoly_struct modular;
  };
};

namespace {

/// Whether the terms are in FLINT's order already, as most that come from the engine are.
bool descends(const Terms& terms) {
  std::uint64_t previous = UINT64_MAX;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    const std::span<const Exponent> m = terms.monomial(k);
    const std::uint64_t degree = std::accumulate(m.begin(), m.end(), std::uint64_t{0});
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

template <class Fill>
Polynomial Polynomial::make(const ContextPointer& context, Fill fill) {
  auto storage = std::make_shared<Storage>(context);
  fill(*storage, *context);
  return Polynomial(std::move(storage));
}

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
std::size_t Polynomial::length() const { return FREYD_MPOLY(*context(), length, *storage_); }
bool Polynomial::is_one() const { return FREYD_MPOLY(*context(), is_one, *storage_) != 0; }
std::int64_t Polynomial::total_degree() const { return FREYD_MPOLY(*context(), total_degree_si, *storage_); }

bool Polynomial::is_constant() const {
  return (storage_->is_modular() ? nmod_mpoly_is_ui(*storage_, context()->modular)
                                 : fmpq_mpoly_is_fmpq(*storage_, context()->rational)) != 0;
}

Exponents Polynomial::degrees() const {
  std::vector<slong> degrees(context()->width());
  if (!is_zero()) FREYD_MPOLY(*context(), degrees_si, degrees.data(), *storage_);
  return {degrees.begin(), degrees.begin() + context()->variables};
}

Number Polynomial::leading_coefficient() const {
  if (is_zero()) return 0;
  if (storage_->is_modular()) return from_unsigned(storage_->modular.coeffs[0]);
  Number c;
  fmpq_mpoly_get_term_coeff_fmpq(c.get(), *storage_, 0, context()->rational);
  return c;
}

Number Polynomial::content() const {
  Number c;
  fmpq_abs(c.get(), storage_->rational.content);
  return c;
}

Terms Polynomial::terms() const {
  const Context& c = *context();
  Terms result(c.variables);
  result.numerators.resize(length());
  result.columns.resize(length());
  result.exponents.reserve(length() * c.variables);
  std::vector<ulong> exponents(c.width());
  for (std::size_t k = 0; k < result.size(); ++k) {
    FREYD_MPOLY(c, get_term_exp_ui, exponents.data(), *storage_, k);
    result.exponents.insert(result.exponents.end(), exponents.begin(), exponents.begin() + c.variables);
    fmpz* a = result.numerators[k].number.top();
    c.modulus != 0 ? fmpz_set_ui(a, storage_->modular.coeffs[k])
                   : fmpz_mul(a, storage_->rational.zpoly->coeffs + k, &storage_->rational.content->num);
  }
  if (c.modulus == 0) result.denominator = Number(&storage_->rational.content->den);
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
  return Polynomial::make(
      f.context(), [&](auto& h, const Context& c) { FREYD_MPOLY(c, add, h, *f.storage_, *g.storage_); });
}

Polynomial operator-(const Polynomial& f) {
  return Polynomial::make(f.context(),
                          [&](auto& h, const Context& c) { FREYD_MPOLY(c, neg, h, *f.storage_); });
}

Polynomial operator*(const Polynomial& f, const Polynomial& g) {
  if (f.length() < g.length()) return g * f;
  if (g.is_one()) return f;
  // FLINT cannot be interrupted, so it gets a large product in pieces.
  const double pairs = static_cast<double>(f.length()) * static_cast<double>(g.length());
  if (g.length() > 16 && pairs * std::sqrt(f.storage_->limbs() * g.storage_->limbs()) > 2e7) {
    check_interrupt();
    return f.slice(0, f.length() / 2) * g + f.slice(f.length() / 2, f.length()) * g;
  }
  Polynomial h = Polynomial::make(f.context(), [&](auto& product, const Context& c) {
    FREYD_MPOLY(c, mul, product, *f.storage_, *g.storage_);
  });
  if (h.storage_->exponent_bits() > 32) {
    for (const Exponent e : h.degrees()) {
      if (e > max_exponent) throw_exponent_limit();
    }
  }
  return h;
}

bool operator==(const Polynomial& f, const Polynomial& g) {
  return FREYD_MPOLY(*f.context(), equal, *f.storage_, *g.storage_) != 0;
}

Polynomial Polynomial::divided_by(const Number& c) const { return *this * Polynomial(context(), 1 / c); }

Polynomial Polynomial::power(std::int64_t exponent) const {
  if (exponent == 1 || is_zero()) return *this;
  for (const Exponent e : degrees()) {
    if (e * exponent > max_exponent) throw_exponent_limit();
  }
  if (!storage_->is_modular()) {
    const std::size_t bits = fmpq_height_bits(storage_->rational.content) + (length() > 1 ? 1 : 0) - 1;
    if (static_cast<double>(bits) * static_cast<double>(exponent) > 1e9) {
      throw Interrupted("this exponent gives a number past the limit of 10^9 bits");
    }
  }
  if (length() == 1) {
    return make(context(),
                [&](Storage& h, const Context& c) { FREYD_MPOLY(c, pow_ui, h, *storage_, exponent); });
  }
  check_interrupt();
  const Polynomial root = power(exponent / 2);
  return exponent % 2 == 0 ? root * root : root * root * *this;
}

Polynomial Polynomial::derivative(std::size_t index) const {
  return make(context(),
              [&](Storage& h, const Context& c) { FREYD_MPOLY(c, derivative, h, *storage_, index); });
}

std::optional<Polynomial> exact_quotient(const Polynomial& f, const Polynomial& g) {
  if (g.is_one()) return f;
  bool divides = false;
  Polynomial h = Polynomial::make(f.context(), [&](auto& quotient, const Context& c) {
    divides = FREYD_MPOLY(c, divides, quotient, *f.storage_, *g.storage_) != 0;
  });
  return divides ? std::optional(std::move(h)) : std::nullopt;
}

void Polynomial::require_modest_degrees() const {
  constexpr Exponent limit = 1 << 23;
  if (storage_->exponent_bits() <= 23 || is_zero()) return;
  const Terms f = terms();
  const Exponents highest = degrees();
  for (std::size_t k = 0; k < f.size(); ++k) {
    for (std::size_t i = 0; i < f.variables; ++i) {
      if (highest[i] - f.monomial(k)[i] > limit)
        throw Interrupted("a gcd or a factorization is past the limit of degree 2^23");
    }
  }
}

Polynomial gcd(const Polynomial& f, const Polynomial& g) {
  check_interrupt();
  if (f.length() > 1 && g.length() > 1) {
    if (f == g) return f.divided_by(f.leading_coefficient());
    f.require_modest_degrees();
    g.require_modest_degrees();
  }
  return Polynomial::make(f.context(), [&](auto& h, const Context& c) {
    if (FREYD_MPOLY(c, gcd, h, *f.storage_, *g.storage_) == 0)
      throw Unsupported("FLINT cannot find this gcd");
  });
}

std::vector<std::pair<Polynomial, std::int64_t>> Polynomial::factors() const {
  struct Factors {
    explicit Factors(const Context& c) : context(c) { FREYD_MPOLY(context, factor_init, *this); }
    ~Factors() { FREYD_MPOLY(context, factor_clear, *this); }
    operator fmpq_mpoly_factor_struct*() { return rational; }
    operator nmod_mpoly_factor_struct*() { return modular; }

    const Context& context;
    fmpq_mpoly_factor_t rational{};
    nmod_mpoly_factor_t modular{};
  } found(*context());
  check_interrupt();
  require_modest_degrees();
  if (FREYD_MPOLY(*context(), factor, found, *storage_) == 0)
    throw Unsupported("FLINT cannot factor this polynomial");
  std::vector<std::pair<Polynomial, std::int64_t>> result;
  for (slong i = 0; i < FREYD_MPOLY(*context(), factor_length, found); ++i) {
    result.emplace_back(
        make(context(), [&](Storage& h, const Context& c) { FREYD_MPOLY(c, factor_get_base, h, found, i); }),
        FREYD_MPOLY(*context(), factor_get_exp_si, found, i));
  }
  return result;
}

}  // namespace freyd::detail
