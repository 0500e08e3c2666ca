#include "freyd/core/options.hpp"

#include <unistd.h>

#include <fstream>
#include <utility>

#include "freyd/core/errors.hpp"
#include "freyd/core/parallel/threads.hpp"
#include "freyd/core/routes.hpp"

namespace freyd {
namespace {

thread_local const OptionScope* innermost = nullptr;
/// Whether this thread runs a task of another one.
thread_local bool is_helping = false;

std::size_t resident_megabytes() {
  std::size_t total = 0;
  std::size_t resident = 0;
  std::ifstream("/proc/self/statm") >> total >> resident;
  return resident * static_cast<std::size_t>(sysconf(_SC_PAGESIZE)) >> 20;
}

}  // namespace

OptionScope::OptionScope(Options options)
    : options_(std::move(options)), outer_(innermost), start_(std::chrono::steady_clock::now()) {
  for (const std::string& choice : options_.routes) require_known_route(choice);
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

void begin_long_step() {
  if (current_options().only_short_steps)
    throw Interrupted("the next step may take long, and cannot be stopped");
}

void report_progress(const Progress& progress) {
  check_interrupt();
  if (const auto& listener = current_options().progress; listener && !is_helping) listener(progress);
}

namespace detail {

Fork::Fork() : scope_(innermost), reporter_(is_helping ? std::thread::id() : std::this_thread::get_id()) {
  open_.store(true, std::memory_order_release);
}
Fork::~Fork() { static_cast<void>(finished_.load(std::memory_order_acquire)); }

void Fork::run(const std::function<void(std::size_t)>& task, std::size_t first, std::size_t last) {
  static_cast<void>(open_.load(std::memory_order_acquire));
  const struct Loan {
    const OptionScope* own;
    bool was_helping;
    std::atomic<std::size_t>& finished;
    ~Loan() {
      innermost = own;
      is_helping = was_helping;
      finished.fetch_add(1, std::memory_order_release);
    }
  } loan{std::exchange(innermost, scope_), std::exchange(is_helping, std::this_thread::get_id() != reporter_),
         finished_};
  for (std::size_t i = first; i < last; ++i) task(i);
}

void require_modest_bits(double bits) {
  if (bits > 1e6) begin_long_step();
  if (bits > 1e9) throw Interrupted("this exponent or product gives a number past the limit of 10^9 bits");
}

void throw_exponent_limit() { throw Interrupted("an exponent is past the limit of 2^31 - 1"); }

}  // namespace detail
}  // namespace freyd
