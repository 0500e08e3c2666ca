#include "freyd/core/detail/threads.hpp"

#include <tbb/blocked_range.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <utility>

namespace freyd::detail {
namespace {

std::atomic<void (*)()> prepare_worker = nullptr;
thread_local bool prepared = false;

// These order the tasks after their caller's past and before its future. TBB does that too, but in code that
// a thread sanitizer cannot see.
std::atomic<unsigned> forks = 0;
std::atomic<unsigned> joins = 0;

/// Lends a scope to the thread that runs some tasks.
class BorrowedScope {
 public:
  explicit BorrowedScope(const OptionScope* scope) : own_(std::exchange(innermost_scope(), scope)) {}
  ~BorrowedScope() {
    innermost_scope() = own_;
    joins.fetch_add(1, std::memory_order_release);
  }

 private:
  const OptionScope* own_;
};

class Fork {
 public:
  Fork() { forks.fetch_add(1, std::memory_order_release); }
  ~Fork() { joins.load(std::memory_order_acquire); }
};

}  // namespace

std::size_t thread_count() {
  static const auto cores = static_cast<std::size_t>(tbb::info::default_concurrency());
  const std::size_t wanted = current_options().threads;
  return wanted == 0 ? cores : std::min(wanted, cores);
}

void on_worker_start(void (*prepare)()) { prepare_worker = prepare; }

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task, bool worthwhile) {
  if (!worthwhile || count <= 1 || thread_count() == 1) {
    for (std::size_t i = 0; i < count; ++i) task(i);
    return;
  }
  prepared = true;
  const OptionScope* scope = innermost_scope();
  const auto run = [&](const tbb::blocked_range<std::size_t>& range) {
    forks.load(std::memory_order_acquire);
    if (const auto prepare = prepare_worker.load(); prepare != nullptr && !std::exchange(prepared, true))
      prepare();
    const BorrowedScope borrowed(scope);
    for (std::size_t i = range.begin(); i != range.end(); ++i) task(i);
  };
  const auto loop = [&] {
    const Fork fork;
    // Callers hold locks, so a waiting thread must not pick up unrelated work.
    tbb::this_task_arena::isolate([&] { tbb::parallel_for(tbb::blocked_range<std::size_t>(0, count), run); });
  };
  const auto threads = static_cast<int>(thread_count());
  if (threads < tbb::this_task_arena::max_concurrency()) {
    tbb::task_arena(threads).execute(loop);
  } else {
    loop();
  }
}

}  // namespace freyd::detail
