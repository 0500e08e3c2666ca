#pragma once

#include <immintrin.h>

#include <cstdint>

namespace freyd::detail {

/// The owner is a type of the file that uses this, so that the linker keeps each file's own instructions.
template <class Owner>
struct Avx2Vectors {
  using Vector [[gnu::vector_size(32)]] = std::uint64_t;
  static Vector broadcast(std::uint32_t a) { return Vector(_mm256_set1_epi32(static_cast<int>(a))); }
  static Vector multiply(Vector a, Vector b) { return Vector(_mm256_mul_epu32(__m256i(a), __m256i(b))); }
  static Vector subtract_if_possible(Vector x, Vector m) {
    return Vector(_mm256_blendv_pd(__m256d(x - m), __m256d(x), __m256d(x - m)));
  }
  static bool is_zero(Vector a) { return _mm256_testz_si256(__m256i(a), __m256i(a)) != 0; }
};

}  // namespace freyd::detail
