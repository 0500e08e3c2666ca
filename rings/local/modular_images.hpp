#pragma once

#include "freyd/core/parallel/threads.hpp"
#include "freyd/core/routes.hpp"
#include "freyd/rings/algebra/algebra.hpp"
#include "freyd/rings/groebner/work_limit.hpp"

// Rows over Q have the discrete invariants of their images modulo almost all primes. There no power series
// has to be reconstructed.

namespace freyd::detail {

/// So many random primes must agree.
constexpr std::size_t agreeing_primes = 4;

/// Whether the coefficients are Q, and the options allow an answer from primes.
bool has_modular_images(const Matrix& N);
/// The rows with their denominators cleared.
Matrix modular_image(const Matrix& N, std::uint32_t prime);

/// An invariant that `exact` finds over the field of N, and `modulo` from the images at a prime. Those
/// take its place once the numbers grow long.
template <class T>
std::optional<T> exactly_or_by_primes(const Matrix& N, const std::function<std::optional<T>()>& exact,
                                      const std::function<std::optional<T>(std::uint32_t)>& modulo) {
  if (!has_modular_images(N)) return exact();
  std::optional<T> result;
  if (!is_forced("local_homology", "primes") && ends_with_short_numbers([&] { result = exact(); }))
    return result;
  if (!takes_route("local_homology", "primes")) return exact();
  std::vector<std::optional<T>> answers(agreeing_primes);
  parallel_for(answers.size(), [&](std::size_t k) { answers[k] = modulo(random_prime()); });
  return std::ranges::count(answers, answers[0]) == std::ssize(answers) ? answers[0] : exact();
}

}  // namespace freyd::detail
