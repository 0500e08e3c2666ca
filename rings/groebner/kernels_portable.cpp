#include "freyd/rings/groebner/kernel_loops.hpp"

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "two lanes are read as one little-endian word");

namespace freyd::detail {
namespace {

struct Portable {
  using Vector = std::uint64_t;
  static Vector broadcast(std::uint32_t a) { return a; }
  static Vector multiply(Vector a, Vector b) { return (a & 0xFFFFFFFF) * (b & 0xFFFFFFFF); }
  static Vector subtract_if_possible(Vector x, Vector m) { return x - m < x ? x - m : x; }
  static bool is_zero(Vector a) { return a == 0; }
};

}  // namespace

const Kernels portable_kernels = KernelLoops<Portable>::table;

}  // namespace freyd::detail
