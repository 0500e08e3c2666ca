#pragma once

#include <algorithm>

#include <flint/fmpq_mpoly.h>
#include <flint/nmod_mpoly.h>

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

template <class Fill>
Polynomial Polynomial::make(const ContextPointer& context, Fill fill) {
  auto storage = std::make_shared<Storage>(context);
  fill(*storage, *context);
  return Polynomial(std::move(storage));
}

}  // namespace freyd::detail
