#include "freyd/rings/thread_memory.hpp"

#include <flint/flint.h>

namespace freyd {

void free_pools_when_thread_ends() {
  thread_local const struct Pools {
    ~Pools() { flint_cleanup(); }
  } pools;
}

}  // namespace freyd
