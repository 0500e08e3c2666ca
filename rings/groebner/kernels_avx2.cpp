#ifdef __x86_64__

#include "freyd/rings/groebner/avx2_vectors.hpp"
#include "freyd/rings/groebner/kernel_loops.hpp"

namespace freyd::detail {
namespace {

struct Avx2 : Avx2Vectors<Avx2> {};

}  // namespace

const Kernels avx2_kernels = KernelLoops<Avx2>::table;

}  // namespace freyd::detail

#endif
