#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace freyd {

/// No exponent may pass this, in input or in any intermediate result.
inline constexpr std::int64_t max_exponent = 2147483647;

/// A flag that stops computations. Copies share it, and any thread or signal handler may set it.
class Cancellation {
 public:
  void request() const { flag_->store(true); }
  void reset() const { flag_->store(false); }
  bool requested() const { return flag_->load(); }

 private:
  std::shared_ptr<std::atomic<bool>> flag_ = std::make_shared<std::atomic<bool>>(false);
};

/// The state of the Gröbner basis computation that is running.
struct Progress {
  std::int64_t degree = 0;
  std::size_t pairs_left = 0;
  std::size_t primes_used = 0;
};

struct Options {
  /// Trust no probabilistic step.
  bool certify = false;
  /// The most threads to use; 0 means one for each core, within the container's CPU quota.
  unsigned threads = 0;
  /// Counted from the opening of the scope.
  std::optional<std::chrono::duration<double>> time_limit;
  /// A bound on the resident memory of the process, in megabytes.
  std::optional<std::size_t> memory_limit;
  Cancellation cancellation;
  /// Called only on the thread that opened the scope, never on a worker. It must not call back into the
  /// library.
  std::function<void(const Progress&)> progress;
  /// Routes to force wherever they apply, such as "closure=associated_primes". Elsewhere the reference runs.
  std::vector<std::string> routes;
  /// Told of each route that is tried in place of a reference, on any thread.
  std::function<void(const std::string&)> on_route;
  /// Throw Interrupted before a step that may take long and cannot be stopped, such as a large factorization.
  bool only_short_steps = false;
};

/// While it lives, its options govern all that this thread computes. Scopes nest: the innermost
/// one gives the settings, and the limits and cancellations of all of them apply.
class OptionScope {
 public:
  explicit OptionScope(Options options);
  ~OptionScope();
  OptionScope(const OptionScope&) = delete;
  OptionScope& operator=(const OptionScope&) = delete;

  const Options& options() const { return options_; }
  /// Throws Interrupted if this scope or one around it is cancelled or past a limit.
  void check() const;

 private:
  Options options_;
  const OptionScope* outer_;
  std::chrono::steady_clock::time_point start_;
  mutable std::atomic<double> next_memory_check_ = 0;
};

/// The options of this thread's innermost scope, or the defaults.
const Options& current_options();

/// Throws Interrupted on a cancellation or past a limit. Long loops call it, in users' rings too.
void check_interrupt();

/// Throws Interrupted under `only_short_steps`. Call it before a step that may be long and checks nothing.
void begin_long_step();

void report_progress(const Progress& progress);

/// For a program that sets up its threads, such as their heaps: each worker calls this before its first task.
void on_worker_start(void (*prepare)());

namespace detail {

[[noreturn]] void throw_exponent_limit();
/// Throws Interrupted if a number of this many bits is past the limit.
void require_modest_bits(double bits);

}  // namespace detail
}  // namespace freyd
