#include <array>
#include <cstdint>
#include <cstdlib>
#include <new>

// Many small Gröbner bases spend a third of their time in malloc, whose own cache holds seven blocks of a
// size. So each thread of the program keeps more. They stay blocks of malloc, and any thread may free them.

#if defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define FREYD_SANITIZED
#endif
#endif
#if !defined(FREYD_SANITIZED) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

namespace {

struct FreeBlock {
  FreeBlock* next;
};

struct Shelf {
  FreeBlock* top;
  std::size_t bytes;
};

/// Shelf k holds blocks of 16·k + 8 bytes, which are the sizes that malloc gives out.
constexpr std::size_t shelf_count = 64;
constexpr std::size_t shelf_capacity = 128 << 10;
thread_local constinit std::array<Shelf, shelf_count> shelves{};

constexpr std::size_t block_size(std::size_t k) { return 16 * k + 8; }

[[gnu::noinline]] void* fresh_block(std::size_t size) {
  while (true) {
    if (void* block = std::malloc(size)) return block;
    const std::new_handler handler = std::get_new_handler();
    if (handler == nullptr) throw std::bad_alloc();
    handler();
  }
}

}  // namespace

void* operator new(std::size_t size) {
  if (size > block_size(shelf_count - 1)) return fresh_block(size);
  const std::size_t k = (size + 7) / 16;
  Shelf& shelf = shelves[k];
  FreeBlock* block = shelf.top;
  if (block == nullptr) return fresh_block(block_size(k));
  shelf = {block->next, shelf.bytes - block_size(k)};
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }

void operator delete(void* block, std::size_t size) noexcept {
  const std::size_t k = (size + 7) / 16;
  if (block == nullptr || k >= shelf_count || shelves[k].bytes >= shelf_capacity) return std::free(block);
  Shelf& shelf = shelves[k];
  shelf = {new (block) FreeBlock{shelf.top}, shelf.bytes + block_size(k)};
}

#endif
