#include "freyd/rings/coefficients/integer_factors.hpp"

#include <array>

#include <flint/fmpz.h>
#include <flint/fmpz_factor.h>
#include <flint/ulong_extras.h>

#include "freyd/core/options.hpp"

namespace freyd::detail {
namespace {

class RandomState {
 public:
#if __FLINT_RELEASE < 30200
  RandomState() { flint_randinit(state); }
  ~RandomState() { flint_randclear(state); }
#else
  RandomState() { flint_rand_init(state); }
  ~RandomState() { flint_rand_clear(state); }
#endif
  RandomState(const RandomState&) = delete;
  RandomState& operator=(const RandomState&) = delete;

  flint_rand_t state;
};

/// Elliptic curves find a small factor, and the sieve one of any size in a number that is not too long.
Number proper_divisor(const Number& n) {
  struct Level {
    std::size_t factor_bits;
    ulong bound;
    int curves;
  };
  constexpr std::array<Level, 6> levels{
      {{30, 150, 8}, {40, 500, 15}, {50, 2000, 25}, {66, 11000, 90}, {83, 50000, 300}, {100, 250000, 700}}};
  const std::size_t bits = fmpz_bits(n.top());
  RandomState random;
  for (std::size_t k = 0;; k = std::min(k + 1, levels.size() - 1)) {
    if (bits <= 330 && 10 * levels[k].factor_bits > 3 * bits) return quadratic_sieve(n);
    for (int curve = 0; curve < levels[k].curves; ++curve) {
      check_interrupt();
      Number d;
      if (fmpz_factor_ecm(d.top(), 1, levels[k].bound, 100 * levels[k].bound, random.state, n.top()) != 0 &&
          1 < d && d < n && (n / d).is_integer())
        return d;
    }
  }
}

void split_completely(const Number& n, std::int64_t exponent, std::map<Number, std::int64_t>& primes) {
  check_interrupt();
  Number root;
  if (fmpz_abs_fits_ui(n.top()) != 0) {
    n_factor_t found;
    n_factor_init(&found);
    n_factor(&found, fmpz_get_ui(n.top()), 1);
    for (int i = 0; i < found.num; ++i) primes[from_unsigned(found.p[i])] += exponent * found.exp[i];
  } else if (const int k = fmpz_is_perfect_power(root.top(), n.top())) {
    split_completely(root, exponent * k, primes);
  } else if (fmpz_is_probabprime(n.top()) != 0 && fmpz_is_prime(n.top()) == 1) {
    primes[n] += exponent;
  } else {
    const Number d = proper_divisor(n);
    split_completely(d, exponent, primes);
    split_completely(n / d, exponent, primes);
  }
}

}  // namespace

std::map<Number, std::int64_t> integer_factors(Number n, bool completely) {
  std::map<Number, std::int64_t> primes;
  for (ulong p = 2; p < 8000 && fmpz_abs_fits_ui(n.top()) == 0; p = n_nextprime(p, 0)) {
    if (const slong count = fmpz_remove(n.top(), n.top(), from_unsigned(p).top()))
      primes[from_unsigned(p)] = count;
  }
  if (n == 1) return primes;
  if (completely || fmpz_abs_fits_ui(n.top()) != 0) {
    split_completely(n, 1, primes);
  } else {
    primes[n] = 1;
  }
  return primes;
}

}  // namespace freyd::detail
