#include "freyd/cli/supervisor.hpp"

#include <csignal>
#include <cstdio>
#include <cstdlib>

namespace freyd::cli {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

const Cancellation ctrl_c;
std::atomic<int> presses = 0;

}  // namespace

void Supervisor::catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) {
    ++presses;
    ctrl_c.request();
  };
  sigaction(SIGINT, &action, nullptr);
}

Supervisor::Supervisor(Source source, Settings settings)
    : source_(std::move(source)), settings_(std::move(settings)) {
  settings_.options.cancellation = ctrl_c;
}

ExitStatus Supervisor::run(Session& session, const Source& source, const Settings& settings) {
  if (settings.patient) {
    ctrl_c.reset();
    presses = 0;
  }
  Supervisor self(source, settings);
  Options options = self.settings_.options;
  options.progress = [&](const Progress& progress) {
    const std::lock_guard lock(self.mutex_);
    self.progress_ = progress;
  };
  session.on_statement = [&](const Source& current, Location place) {
    const std::lock_guard lock(self.mutex_);
    if (current.name != self.source_.name) self.source_ = current;
    std::tie(self.place_, self.progress_, self.statement_start_) =
        std::tuple(place, Progress(), Clock::now());
    self.clear_progress();
  };
  session.before_output = [&] {
    const std::lock_guard lock(self.mutex_);
    self.statement_start_ = Clock::now();
    self.clear_progress();
  };
  std::thread watcher([&] { self.watch(); });
  const OptionScope scope(std::move(options));
  const ExitStatus status = session.run(source);
  session.on_statement = nullptr;
  session.before_output = nullptr;
  {
    const std::lock_guard lock(self.mutex_);
    self.finished_ = true;
    self.clear_progress();
  }
  self.wake_.notify_one();
  watcher.join();
  return status;
}

void Supervisor::clear_progress() {
  if (std::exchange(progress_shown_, false)) std::fputs("\r\x1B[K", stderr);
}

void Supervisor::watch() {
  const OptionScope limits(settings_.options);
  std::unique_lock lock(mutex_);
  for (int overdue = 0; !wake_.wait_for(lock, 50ms, [&] { return finished_; });) {
    try {
      limits.check();
    } catch (const Interrupted& error) {
      if (++overdue <= 6) continue;
      if (!settings_.patient || presses > 1) {
        clear_progress();
        std::fputs(report(source_, place_, error.what()).c_str(), stderr);
        std::_Exit(static_cast<int>(presses > 0 ? ExitStatus::interrupted : ExitStatus::unsupported));
      }
      if (overdue == 20)
        std::fputs("\nstopping after the current step; Ctrl-C again quits and loses the definitions\n",
                   stderr);
      continue;
    }
    const auto seconds =
        std::chrono::duration_cast<std::chrono::seconds>(Clock::now() - statement_start_).count();
    if (!settings_.show_progress || seconds < 2) continue;
    std::fprintf(stderr, "\rline %zu, %ld s: degree %ld, %zu pairs left, %zu primes used\x1B[K", place_.line,
                 static_cast<long>(seconds), static_cast<long>(progress_.degree), progress_.pairs_left,
                 progress_.primes_used);
    progress_shown_ = true;
  }
}

}  // namespace freyd::cli
