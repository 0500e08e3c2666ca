#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "freyd/cli/session.hpp"
#include "freyd/core/options.hpp"

namespace freyd::cli {

/// Watches one run of a session from a second thread. It shows progress on a terminal, and ends the process
/// if a limit or Ctrl-C goes unanswered, as it does inside a long call into FLINT.
class Supervisor {
 public:
  struct Settings {
    Options options;
    bool show_progress = false;
    /// At the prompt the definitions are worth waiting for, so only a repeated Ctrl-C ends the process.
    bool patient = false;
  };

  /// Runs the source under these settings.
  static ExitStatus run(Session& session, const Source& source, const Settings& settings);
  /// Makes Ctrl-C cancel, where it would end the process.
  static void catch_interrupts();

 private:
  Supervisor(Source source, Settings settings);
  void watch();
  void clear_progress();

  /// The one whose statement runs.
  Source source_;
  Settings settings_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool finished_ = false;
  bool progress_shown_ = false;
  Location place_;
  Progress progress_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::chrono::steady_clock::time_point statement_start_ = start_;
};

}  // namespace freyd::cli
