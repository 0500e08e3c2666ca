#pragma once

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

#include "freyd/core/options.hpp"

namespace freyd::detail {

/// A polynomial in one variable over F_p.
class Univariate {
 public:
  explicit Univariate(ulong p) { nmod_poly_init(value_, p); }
  Univariate(Univariate&& other) noexcept : Univariate(other.value_->mod.n) {
    nmod_poly_swap(value_, other.value_);
  }
  ~Univariate() { nmod_poly_clear(value_); }

  static Univariate random(ulong p, std::size_t length) {
    Univariate f(p);
    for (std::size_t i = 0; i < length; ++i) nmod_poly_set_coeff_ui(f, i, random_word() % p);
    return f;
  }
  /// Monic.
  static Univariate random_irreducible(ulong p, std::size_t degree) {
    while (true) {
      Univariate f = random(p, degree);
      nmod_poly_set_coeff_ui(f, degree, 1);
      if (degree == 1 || nmod_poly_is_irreducible(f) != 0) return f;
    }
  }
  operator nmod_poly_struct*() const { return value_; }

 private:
  mutable nmod_poly_t value_;
};

}  // namespace freyd::detail
