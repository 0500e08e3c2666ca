#ifdef __x86_64__

#include "freyd/rings/groebner/avx2_vectors.hpp"
#include "freyd/rings/groebner/kernel_loops.hpp"

namespace freyd::detail {
namespace {

// The masked intrinsics, with a full mask, avoid a false warning of GCC 12 about the plain ones.
struct Avx512 {
  using Vector [[gnu::vector_size(64)]] = std::uint64_t;
  static Vector broadcast(std::uint32_t a) { return Vector(_mm512_set1_epi32(static_cast<int>(a))); }
  static Vector multiply(Vector a, Vector b) {
    return Vector(_mm512_maskz_mul_epu32(0xFF, __m512i(a), __m512i(b)));
  }
  static Vector subtract_if_possible(Vector x, Vector m) {
    return Vector(_mm512_maskz_min_epu64(0xFF, __m512i(x), __m512i(x - m)));
  }
  static bool is_zero(Vector a) { return _mm512_test_epi64_mask(__m512i(a), __m512i(a)) == 0; }
};

}  // namespace

const Kernels avx512_kernels = KernelLoops<Avx512, Avx2Vectors<Avx512>>::table;

}  // namespace freyd::detail

#endif
