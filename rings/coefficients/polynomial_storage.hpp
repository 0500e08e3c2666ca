#pragma once

#include <algorithm>

#include <flint/fmpq_mpoly.h>
#include <flint/nmod_mpoly.h>

#include "freyd/core/lazy.hpp"
#include "freyd/rings/coefficients/polynomial.hpp"

// How FLINT holds a Polynomial. Only the files that implement that class include this.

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

/// F(x − point) + G, where F and G are far shorter than that.
struct Polynomial::Centred {
  /// Two polynomials in this form, at one point.
  struct Pair {
    Polynomial F;
    Polynomial G;
    std::vector<Number> point;
  };

  Centred(Polynomial F, std::vector<Number> centre, double terms, Polynomial G)
      : local(std::move(F)),
        point(std::move(centre)),
        longest(terms),
        plain(std::move(G)),
        outline(plain.is_zero() ? local : local.plus(plain)) {}
  /// It is multiplied out at once unless that is dear.
  static Polynomial make(Polynomial F, std::vector<Number> point);
  Polynomial with(Polynomial F) const { return make(std::move(F), point); }
  /// Nothing unless one of them is unexpanded, and both are short at its point.
  static std::optional<Pair> common_form(const Polynomial& f, const Polynomial& g);
  /// Nothing unless the terms that are not short at the point are few.
  static std::optional<Polynomial> sum(const Polynomial& f, const Polynomial& g);
  /// Nothing unless they have a common form, or both are products of powers of x − c, or one is a short
  /// factor.
  static std::optional<Polynomial> product(const Polynomial& f, const Polynomial& g);
  const Storage& stored() const;

  Polynomial local;
  std::vector<Number> point;
  /// The most terms that one term of F has in the expansion.
  double longest;
  Polynomial plain;
  /// F + G, in which no term cancels. So it has the leading term of the expansion in every monomial ordering.
  Polynomial outline;
  Lazy<Polynomial> expanded;

 private:
  static Polynomial unexpanded(Polynomial F, std::vector<Number> point, double longest, Polynomial G);
  /// With x − c in place of the variables from number v on.
  static Polynomial expansion(const Polynomial& F, const std::vector<Number>& point, std::size_t v);
  /// The term F with f = F(x − point). It sets the coordinates that it needs.
  static std::optional<Polynomial> as_monomial(const Polynomial& f, std::vector<Number>& point);
};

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
  /// If set, it stands in place of FLINT's polynomial.
  std::unique_ptr<const Centred> centred;
  // Mutable because FLINT 2 leaves const off some functions that only read.
  union {
    mutable fmpq_mpoly_struct rational;
    mutable nmod_mpoly_struct modular;
  };
};

inline const Polynomial::Storage& Polynomial::stored() const {
  return storage_->centred ? storage_->centred->stored() : *storage_;
}

inline const Polynomial::Storage& Polynomial::shape() const {
  return storage_->centred ? storage_->centred->outline.shape() : *storage_;
}

template <class Fill>
Polynomial Polynomial::make(const ContextPointer& context, Fill fill) {
  auto storage = std::make_shared<Storage>(context);
  fill(*storage, *context);
  return Polynomial(std::move(storage));
}

}  // namespace freyd::detail
