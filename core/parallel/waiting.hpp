#pragma once

#include <chrono>
#include <mutex>

#include "freyd/core/options.hpp"

namespace freyd::detail {

/// For state that one thread may hold during a long computation.
using WorkMutex = std::recursive_timed_mutex;

/// Waits for the mutex, and throws Interrupted if this thread is cancelled or reaches a limit meanwhile.
[[nodiscard]] inline std::unique_lock<WorkMutex> wait_for(WorkMutex& mutex) {
  std::unique_lock lock(mutex, std::try_to_lock);
  // The system clock, because a thread sanitizer does not see waits on the steady one.
  while (!lock && !lock.try_lock_until(std::chrono::system_clock::now() + std::chrono::milliseconds(10)))
    check_interrupt();
  return lock;
}

}  // namespace freyd::detail
