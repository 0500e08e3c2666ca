#pragma once

#include "freyd/core/options.hpp"

namespace freyd::detail {

/// That of the calling thread, or null.
const OptionScope*& innermost_scope();

/// The number of threads that the current options allow.
std::size_t thread_count();

/// Runs task(0), ..., task(count - 1) under the current options, on those threads if it is worthwhile. Waking
/// a thread costs about a tenth of a millisecond.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& task, bool worthwhile = true);

/// Each worker thread will call this before its first task.
void on_worker_start(void (*prepare)());

}  // namespace freyd::detail
