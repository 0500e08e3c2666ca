#include "freyd/python/binding/running.hpp"

#include <pthread.h>
#include <unistd.h>

#include <condition_variable>
#include <mutex>
#include <thread>

#include "freyd/rings/thread_memory.hpp"

namespace freyd::python {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;
using vocabulary::Value;

/// The longest that a computation stays on the calling thread.
constexpr auto short_time = 1ms;
/// How long a stopped computation is waited for. After that it ends on its own, and its result is dropped.
constexpr auto grace = 300ms;

nb::handle settings_variable;
thread_local bool inside_computation = false;

/// An interpreter that is ending unwinds each thread that asks for the GIL, which would abort the process
/// here.
template <class Take>
void take_gil_or_sleep(Take take) {
  try {
    take();
  } catch (...) {
    while (true) pause();
  }
}

/// One computation, shared by its caller and the helper.
struct Job {
  std::function<Value()> task;
  Options options;
  std::optional<Value> result = {};
  std::exception_ptr error = {};
  Clock::duration time = {};
};

/// A thread that runs the long computations of one Python thread.
class Helper {
 public:
  Helper() {
    std::thread thread([state = state_] { serve(*state); });
    thread_ = thread.native_handle();
    thread.detach();
  }
  Helper(const Helper&) = delete;
  Helper& operator=(const Helper&) = delete;
  ~Helper() {
    if (is_inherited()) return;
    const std::lock_guard lock(state_->mutex);
    state_->is_dismissed = true;
    state_->changed.notify_all();
  }

  /// After a fork the thread is gone.
  bool is_inherited() const { return process_ != getpid(); }

  void start(const std::shared_ptr<Job>& job) {
    job->options.progress = [state = state_.get()](const Progress& progress) {
      const std::lock_guard lock(state->mutex);
      state->progress = progress;
    };
    const std::lock_guard lock(state_->mutex);
    state_->job = job;
    state_->is_busy = true;
    state_->progress = {};
    state_->changed.notify_all();
  }

  /// The progress, or nothing if the job is done by then.
  std::optional<Progress> wait(Clock::duration time) const {
    const WithoutGil released;
    std::unique_lock lock(state_->mutex);
    return state_->changed.wait_for(lock, time, [&] { return !state_->is_busy; })
               ? std::nullopt
               : std::optional(state_->progress);
  }

  /// Raises an exception in the Python code that it runs, and tells whether there is any.
  bool interrupt_python() const {
    return PyThreadState_SetAsyncExc(static_cast<unsigned long>(thread_), PyExc_KeyboardInterrupt) > 0;
  }

 private:
  struct State {
    std::mutex mutex;
    std::condition_variable changed;
    std::shared_ptr<Job> job;
    Progress progress;
    bool is_busy = false;
    bool is_dismissed = false;
  };

  /// A Python exception takes the GIL in its destructor, which aborts once the interpreter is ending.
  static void release(std::shared_ptr<Job> job) {
    if (!job->error) return;
    while (!nb::is_alive()) pause();
    const WithGil gil;
    job.reset();
  }

  static void serve(State& state) {
    free_pools_when_thread_ends();
    while (true) {
      std::unique_lock lock(state.mutex);
      state.changed.wait(lock, [&] { return state.job || state.is_dismissed; });
      std::shared_ptr<Job> job = std::move(state.job);
      lock.unlock();
      if (!job) return;
      const Clock::time_point start = Clock::now();
      try {
        const OptionScope scope(job->options);
        job->result = job->task();
      } catch (const std::exception&) {
        job->error = std::current_exception();
      }
      job->time = Clock::now() - start;
      release(std::move(job));
      lock.lock();
      state.is_busy = false;
      state.changed.notify_all();
    }
  }

  std::shared_ptr<State> state_ = std::make_shared<State>();
  pthread_t thread_{};
  pid_t process_ = getpid();
};

/// Nothing if it needs more than a short time.
std::optional<Value> try_in_place(const std::function<Value()>& task, const Settings& settings) {
  Options options;
  options.certify = settings.options.certify;
  options.threads = settings.options.threads;
  options.routes = settings.options.routes;
  options.time_limit = short_time;
  options.only_short_steps = true;
  const WithoutGil released;
  try {
    const OptionScope scope(std::move(options));
    return task();
  } catch (const Interrupted&) {
    return std::nullopt;
  }
}

/// Returns once the job is done. Throws on a signal, or past a limit.
void watch(const Helper& helper, const Job& job, const Settings& settings, bool& has_reported) {
  const OptionScope limits(job.options);
  const Clock::time_point start = Clock::now();
  for (double next_report = 1; const std::optional<Progress> progress = helper.wait(20ms);) {
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    limits.check();
    const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
    if (seconds < next_report || settings.progress.is_none()) continue;
    next_report = seconds + 0.5;
    has_reported = true;
    settings.progress(nb::make_tuple(seconds, progress->degree, progress->pairs_left, progress->primes_used));
  }
}

Value run_on_helper(const std::function<Value()>& task, const Settings& settings, Habit& was_long) {
  thread_local std::unique_ptr<Helper> idle;
  // A signal handler may start another computation while this one waits.
  std::unique_ptr<Helper> helper = std::move(idle);
  // What a fork inherited may hold waiters that no longer exist, and cannot be destroyed.
  if (helper && helper->is_inherited()) static_cast<void>(helper.release());
  if (!helper) helper = std::make_unique<Helper>();
  const auto job = std::make_shared<Job>(Job{task, settings.options});
  job->options.cancellation = {};
  if (settings.deadline) job->options.time_limit = *settings.deadline - Clock::now();
  helper->start(job);
  bool has_reported = false;
  std::exception_ptr failure;
  try {
    watch(*helper, *job, settings, has_reported);
    failure = job->error;
    was_long = job->time > short_time / 2;
    idle = std::move(helper);
  } catch (const std::exception&) {
    failure = std::current_exception();
    job->options.cancellation.request();
    if (helper->wait(grace) && helper->interrupt_python()) helper->wait(grace);
  }
  if (has_reported) settings.progress(nb::none());
  if (failure) std::rethrow_exception(failure);
  return *job->result;
}

}  // namespace

WithoutGil::~WithoutGil() {
  take_gil_or_sleep([&] { PyEval_RestoreThread(state_); });
}
WithGil::WithGil() {
  take_gil_or_sleep([&] { state_ = PyGILState_Ensure(); });
}

void use_settings_from(nb::handle variable) { settings_variable = variable.inc_ref(); }

Value run(const std::function<Value()>& task, Habit& was_long) {
  free_pools_when_thread_ends();
  if (inside_computation) {
    const WithoutGil released;
    return task();
  }
  PyObject* found = nullptr;
  if (PyContextVar_Get(settings_variable.ptr(), nullptr, &found) != 0) throw nb::python_error();
  const nb::object holder = nb::steal(found);
  const Settings& settings = *nb::inst_ptr<Settings>(holder);
  if (settings.deadline && Clock::now() >= *settings.deadline)
    throw Interrupted("the time limit was reached");
  if (!was_long) {
    if (std::optional<Value> result = try_in_place(task, settings)) return *std::move(result);
  }
  return run_on_helper(task, settings, was_long);
}

// Python code may take any time, and must not run twice.
Callback::Callback() : was_inside_(inside_computation) {
  begin_long_step();
  check_interrupt();
  if (!nb::is_alive()) throw Interrupted("the interpreter has ended");
  gil_.emplace();
  inside_computation = true;
}

Callback::~Callback() { inside_computation = was_inside_; }

}  // namespace freyd::python
