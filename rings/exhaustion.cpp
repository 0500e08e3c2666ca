#include "freyd/rings/exhaustion.hpp"

#include <algorithm>
#include <cstdlib>

#include <flint/flint.h>
#include <gmp.h>

namespace freyd {

namespace {

void (*exhaustion_handler)() = nullptr;

void* allocated(void* block) {
  if (block == nullptr) exhaustion_handler();
  return block;
}

void* allocate(std::size_t size) { return allocated(std::malloc(std::max<std::size_t>(size, 1))); }
void* allocate_zeros(std::size_t count, std::size_t size) {
  return allocated(std::calloc(std::max<std::size_t>(count, 1), std::max<std::size_t>(size, 1)));
}
void* reallocate(void* block, std::size_t size) {
  return allocated(std::realloc(block, std::max<std::size_t>(size, 1)));
}

}  // namespace

void on_exhausted_memory(void (*handler)()) {
  exhaustion_handler = handler;
  __flint_set_memory_functions(allocate, allocate_zeros, reallocate, std::free);
  mp_set_memory_functions(
      allocate, [](void* block, std::size_t /*old*/, std::size_t size) { return reallocate(block, size); },
      nullptr);
}

}  // namespace freyd
