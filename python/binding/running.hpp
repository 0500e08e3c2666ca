#pragma once

#include <nanobind/nanobind.h>

#include "freyd/core/options.hpp"
#include "freyd/vocabulary/value.hpp"

// Computations run without the GIL. A short one stays on the calling thread. A longer one starts again on a
// helper thread, so that the caller can answer signals even while the library is in a step that it cannot
// leave.

namespace freyd::python {

namespace nb = nanobind;

/// What options(...) has set.
struct Settings {
  Options options;
  std::optional<std::chrono::steady_clock::time_point> deadline;
  /// Told of a long computation, and given None at its end.
  nb::object progress;
};

/// The context variable that holds the current Settings.
void use_settings_from(nb::handle variable);

/// Whether the last call of a function was long, so that the next goes to the helper at once.
using Habit = std::atomic<bool>;

/// The task must own all that it reads, and no Python object: it may outlive the call.
vocabulary::Value run(const std::function<vocabulary::Value()>& task, Habit& was_long);

/// Gives up the GIL while it lives.
class WithoutGil {
 public:
  WithoutGil() : state_(PyEval_SaveThread()) {}
  ~WithoutGil();
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;

 private:
  PyThreadState* state_;
};

/// Takes the GIL while it lives, on any thread.
class WithGil {
 public:
  WithGil();
  ~WithGil() { PyGILState_Release(state_); }
  WithGil(const WithGil&) = delete;
  WithGil& operator=(const WithGil&) = delete;

 private:
  PyGILState_STATE state_ = PyGILState_UNLOCKED;
};

/// Lets a computation call Python. What that calls in turn stays within the computation.
class Callback {
 public:
  Callback();
  ~Callback();
  Callback(const Callback&) = delete;
  Callback& operator=(const Callback&) = delete;

 private:
  bool was_inside_;
  std::optional<WithGil> gil_;
};

}  // namespace freyd::python
