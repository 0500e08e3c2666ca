#include "freyd/cli/server/server.hpp"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <thread>

#include "freyd/cli/server/store.hpp"
#include "freyd/rings/thread_memory.hpp"

namespace freyd::cli {
namespace {

using namespace std::chrono_literals;

std::atomic<bool> got_interrupt = false;

/// One thread reads and answers. The main thread looks at the input while that one is busy.
class Server {
 public:
  explicit Server(Options options) : options_(std::move(options)) {}

  [[noreturn]] void run() {
    const pid_t parent = getppid();
    start_worker();
    while (getppid() == parent) {
      std::this_thread::sleep_for(50ms);
      const std::lock_guard lock(mutex_);
      if (phase_ != Phase::reading) watch();
    }
    std::_Exit(0);
  }

 private:
  using Clock = std::chrono::steady_clock;
  enum class Phase { reading, computing, writing };

  /// Appends what has come, or waits for something.
  void read_input() {
    std::array<char, 1 << 16> buffer;
    const ssize_t count = read(STDIN_FILENO, buffer.data(), buffer.size());
    if (count == 0 || (count < 0 && errno != EINTR)) std::_Exit(0);
    if (count > 0) input_.append(buffer.data(), count);
  }

  static void write_reply(const std::string& id, const char* status, const std::string& text) {
    const std::string reply = id + " " + status + " " + std::to_string(text.size()) + "\n" + text;
    if (std::fwrite(reply.data(), 1, reply.size(), stdout) != reply.size() || std::fflush(stdout) != 0)
      std::_Exit(0);
  }

  /// A client that waits sends empty lines. If it sends another request or nothing, it has stopped waiting.
  void watch() {
    for (pollfd input{STDIN_FILENO, POLLIN, 0}; poll(&input, 1, 0) > 0; last_heard_ = Clock::now())
      read_input();
    input_.erase(0, input_.find_first_not_of('\n'));
    if (phase_ == Phase::writing) return;
    if (!cancellation_.requested()) {
      if (!got_interrupt && input_.empty() && Clock::now() < last_heard_ + 700ms) return;
      cancellation_.request();
      stopped_at_ = Clock::now();
    } else if (Clock::now() > stopped_at_ + 500ms) {
      // The worker is in a call into FLINT. It is left to finish that, and another takes its place.
      phase_ = Phase::reading;
      start_worker(id_);
    }
  }

  void start_worker(const std::string& abandoned = {}) {
    std::thread([this, abandoned, number = ++workers_] {
      free_pools_when_thread_ends();
      if (!abandoned.empty()) write_reply(abandoned, "stopped", "");
      while (answer(number)) {
      }
    }).detach();
  }

  std::string next_line() {
    for (std::size_t searched = 0;; read_input()) {
      if (searched == 0) input_.erase(0, input_.find_first_not_of('\n'));
      if (const std::size_t end = input_.find('\n', searched); end != std::string::npos) {
        std::string line = input_.substr(0, end);
        input_.erase(0, end + 1);
        return line;
      }
      searched = input_.size();
    }
  }

  /// False if this worker has been replaced.
  bool answer(std::size_t number) {
    const std::string line = next_line();
    const std::size_t space = std::min(line.find(' '), line.size());
    Options options = options_;
    options.cancellation = {};
    std::unique_lock lock(mutex_);
    std::tie(id_, phase_, cancellation_, last_heard_) =
        std::tuple(line.substr(0, space), Phase::computing, options.cancellation, Clock::now());
    got_interrupt = false;
    lock.unlock();

    Store::Outcome outcome;
    const char* status = "ok";
    try {
      const OptionScope scope(options);
      outcome = store_.evaluate(line.substr(space));
    } catch (const std::bad_alloc&) {
      std::tie(status, outcome.output) = std::pair("error", "the machine's memory is used up");
    } catch (const std::exception& error) {
      std::tie(status, outcome.output) =
          std::pair(options.cancellation.requested() ? "stopped" : "error", error.what());
    }

    lock.lock();
    if (number != workers_) return false;
    phase_ = Phase::writing;
    lock.unlock();
    store_.commit(outcome);
    write_reply(id_, status, outcome.output);
    lock.lock();
    phase_ = Phase::reading;
    return true;
  }

  Options options_;
  Store store_;
  std::mutex mutex_;
  /// The worker owns it while it reads, and the main thread otherwise.
  std::string input_;
  Phase phase_ = Phase::reading;
  std::size_t workers_ = 0;
  std::string id_;
  Cancellation cancellation_;
  Clock::time_point last_heard_;
  Clock::time_point stopped_at_;
};

}  // namespace

void serve(const Options& options) {
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) { got_interrupt = true; };
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  Server(options).run();
}

}  // namespace freyd::cli
