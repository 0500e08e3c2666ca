#include "freyd/cli/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <cstdint>
#include <cstdlib>

#include "freyd/core/options.hpp"

namespace freyd::cli {

#ifdef M_TRIM_THRESHOLD
namespace {

constexpr int largest_heap_block = 32 << 20;

/// Page faults cost a short run up to a third of its time, and threads take turns at them. This marks the
/// addresses that the heap of the calling thread gives out next, and touches almost none of them.
template <std::size_t count>
void prefer_huge_pages() {
  constexpr std::size_t size = largest_heap_block - (1 << 20);
  const auto page = static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
  std::array<char*, count> blocks{};
  for (char*& block : blocks) block = static_cast<char*>(std::malloc(size));
  for (char* block : blocks) {
    if (block != nullptr)
      madvise(block - reinterpret_cast<std::uintptr_t>(block) % page, size + page, MADV_HUGEPAGE);
    std::free(block);
  }
}

}  // namespace

void tune_heap() {
  // Each matrix of the engine is about as large as the last, so memory that was freed is soon wanted again.
  // An allocator that has taken the place of this one refuses the setting.
  if (mallopt(M_TRIM_THRESHOLD, 512 << 20) != 1) return;
  mallopt(M_MMAP_THRESHOLD, largest_heap_block);
  mallopt(M_TOP_PAD, 64 << 20);
  prefer_huge_pages<8>();
  on_worker_start(prefer_huge_pages<2>);
}
#else
void tune_heap() {}
#endif

}  // namespace freyd::cli
