#include "freyd/core/parallel/threads.hpp"

#include <utility>

#include <tbb/blocked_range.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include "freyd/core/parallel/cpu_quota.hpp"

namespace freyd::detail {
namespace {

std::atomic<void (*)()> prepare_worker = nullptr;
thread_local bool prepared = false;

}  // namespace

std::size_t thread_count() {
  static const auto cores = static_cast<std::size_t>(tbb::info::default_concurrency());
  static const std::size_t granted = std::min(cores, cpu_quota().value_or(cores));
  const std::size_t wanted = current_options().threads;
  return wanted == 0 ? granted : std::min(wanted, cores);
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task, bool worthwhile) {
  if (!worthwhile || count <= 1 || thread_count() == 1) {
    for (std::size_t i = 0; i < count; ++i) task(i);
    return;
  }
  prepared = true;
  Fork fork;
  const auto run = [&](const tbb::blocked_range<std::size_t>& range) {
    if (const auto prepare = prepare_worker.load(); prepare != nullptr && !std::exchange(prepared, true))
      prepare();
    fork.run(task, range.begin(), range.end());
  };
  const auto loop = [&] {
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

void freyd::on_worker_start(void (*prepare)()) { detail::prepare_worker = prepare; }
