#ifdef __x86_64__

#include <immintrin.h>

#include "freyd/rings/groebner/kernel_loops.hpp"

namespace freyd::detail {
namespace {

struct Avx2 {
  using Vector [[gnu::vector_size(32)]] = std::uint64_t;
  static Vector broadcast(std::uint32_t a) { return Vector(_mm256_set1_epi32(static_cast<int>(a))); }
  static Vector multiply(Vector a, Vector b) { return Vector(_mm256_mul_epu32(__m256i(a), __m256i(b))); }
  static Vector subtract_if_possible(Vector x, Vector m) {
    return Vector(_mm256_blendv_pd(__m256d(x - m), __m256d(x), __m256d(x - m)));
  }
  static bool is_zero(Vector a) { return _mm256_testz_si256(__m256i(a), __m256i(a)) != 0; }
};

}  // namespace

const Kernels avx2_kernels = KernelLoops<Avx2>::table;

}  // namespace freyd::detail

#endif
