#include "freyd/cli/exhaustion.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include <flint/flint.h>
#include <gmp.h>

#include "freyd/cli/session.hpp"

namespace freyd::cli {

namespace {

void* allocated(void* block) {
  if (block != nullptr) return block;
  std::fputs("freyd: the machine's memory is used up\n", stderr);
  std::_Exit(static_cast<int>(ExitStatus::unsupported));
}

void* allocate(std::size_t size) { return allocated(std::malloc(std::max<std::size_t>(size, 1))); }
void* allocate_zeros(std::size_t count, std::size_t size) {
  return allocated(std::calloc(std::max<std::size_t>(count, 1), std::max<std::size_t>(size, 1)));
}
void* reallocate(void* block, std::size_t size) {
  return allocated(std::realloc(block, std::max<std::size_t>(size, 1)));
}

}  // namespace

void report_exhausted_memory() {
  __flint_set_memory_functions(allocate, allocate_zeros, reallocate, std::free);
  mp_set_memory_functions(
      allocate, [](void* block, std::size_t /*old*/, std::size_t size) { return reallocate(block, size); },
      nullptr);
}

}  // namespace freyd::cli
