#pragma once

#include <thread>

#include "freyd/core/options.hpp"

namespace freyd::detail {

/// Lends the calling thread's option scope to the threads that run its tasks. It also orders the tasks after
/// the caller's past and before its future. TBB does that too, but in code that a thread sanitizer cannot
/// see.
class Fork {
 public:
  Fork();
  ~Fork();
  Fork(const Fork&) = delete;
  Fork& operator=(const Fork&) = delete;

  void run(const std::function<void(std::size_t)>& task, std::size_t first, std::size_t last);

 private:
  const OptionScope* scope_;
  /// The one thread whose tasks may report progress.
  std::thread::id reporter_;
  std::atomic<bool> open_;
  std::atomic<std::size_t> finished_ = 0;
};

/// The number of threads that the current options allow.
std::size_t thread_count();

/// Runs task(0), ..., task(count - 1) under the current options, on those threads if it is worthwhile to
/// wake them.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task, bool worthwhile = true);

}  // namespace freyd::detail
