#include "freyd/core/options.hpp"

#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <unistd.h>

#include <tbb/blocked_range.h>
#include <fstream>
#include <utility>

#include "freyd/core/errors.hpp"

namespace freyd {
namespace {

thread_local const OptionScope* innermost = nullptr;

std::size_t resident_megabytes() {
  std::size_t total = 0;
  std::size_t resident = 0;
  std::ifstream("/proc/self/statm") >> total >> resident;
  return resident * static_cast<std::size_t>(sysconf(_SC_PAGESIZE)) >> 20;
}

/// Lends a scope to a worker thread.
class BorrowedScope {
 public:
  explicit BorrowedScope(const OptionScope* scope) : own_(std::exchange(innermost, scope)) {}
  ~BorrowedScope() { innermost = own_; }

 private:
  const OptionScope* own_;
};

}  // namespace

OptionScope::OptionScope(Options options)
    : options_(std::move(options)), outer_(innermost), start_(std::chrono::steady_clock::now()) {
  innermost = this;
}

OptionScope::~OptionScope() { innermost = outer_; }

void OptionScope::check() const {
  if (options_.cancellation.requested()) throw Interrupted("interrupted");
  if (options_.time_limit || options_.memory_limit) {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
    if (options_.time_limit && elapsed >= *options_.time_limit)
      throw Interrupted("the time limit was reached");
    if (options_.memory_limit && elapsed.count() >= next_memory_check_) {
      if (resident_megabytes() > *options_.memory_limit) throw Interrupted("the memory limit was reached");
      next_memory_check_ = elapsed.count() + 0.01;
    }
  }
  if (outer_ != nullptr) outer_->check();
}

const Options& current_options() {
  static const Options defaults;
  return innermost != nullptr ? innermost->options() : defaults;
}

void check_interrupt() {
  if (innermost != nullptr) innermost->check();
}

void report_progress(const Progress& progress) {
  check_interrupt();
  if (const auto& listener = current_options().progress) listener(progress);
}

namespace detail {

std::size_t thread_count() {
  static const auto cores = static_cast<std::size_t>(tbb::info::default_concurrency());
  const std::size_t wanted = current_options().threads;
  return wanted == 0 ? cores : std::min(wanted, cores);
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task, bool worthwhile) {
  if (!worthwhile || count <= 1 || thread_count() == 1) {
    for (std::size_t i = 0; i < count; ++i) task(i);
    return;
  }
  const OptionScope* scope = innermost;
  const auto loop = [&] {
    // Callers hold locks, so a waiting thread must not pick up unrelated work.
    tbb::this_task_arena::isolate([&] {
      tbb::parallel_for(tbb::blocked_range<std::size_t>(0, count),
                        [&](const tbb::blocked_range<std::size_t>& range) {
                          const BorrowedScope borrowed(scope);
                          for (std::size_t i = range.begin(); i != range.end(); ++i) task(i);
                        });
    });
  };
  const auto threads = static_cast<int>(thread_count());
  if (threads < tbb::this_task_arena::max_concurrency()) {
    tbb::task_arena(threads).execute(loop);
  } else {
    loop();
  }
}

void throw_exponent_limit() { throw Interrupted("an exponent is past the limit of 2^31 - 1"); }

}  // namespace detail
}  // namespace freyd
