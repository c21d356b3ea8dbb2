#pragma once

#include <pybind11/pybind11.h>

#include <chrono>
#include <functional>
#include <thread>

#include "cjps/cjps.hpp"

namespace python {

/// Takes the GIL back. While Python shuts down, that ends a daemon thread by unwinding it through
/// code that needs the GIL; such a thread is parked here instead.
inline void take_gil(PyThreadState* state) {
  struct Parking {
    bool unwinding = true;
    ~Parking() {
      while (unwinding)
        std::this_thread::sleep_for(std::chrono::hours(1));  // NOLINT(bugprone-infinite-loop)
    }
  } parking;
  PyEval_RestoreThread(state);
  parking.unwinding = false;
}

/// Runs Python's signal handlers now and then for a thread that has given up the GIL.
class SignalCheck {
 public:
  /// A handler has raised an error, which is now set.
  struct Raised {};

  explicit SignalCheck(PyThreadState* state) : state_(state) {}

  void operator()() {
    // Taking the GIL may wait 5 ms for another thread.
    constexpr std::chrono::milliseconds kBetweenChecks(50);
    const Clock::time_point now = Clock::now();
    if (due_ == Clock::time_point()) due_ = now + kBetweenChecks;
    if (now < due_) return;
    take_gil(state_);
    const bool raised = PyErr_CheckSignals() != 0;
    PyEval_SaveThread();
    if (raised) throw Raised();
    due_ = Clock::now() + kBetweenChecks;
  }

 private:
  using Clock = std::chrono::steady_clock;

  PyThreadState* state_;
  Clock::time_point due_;
};

/// Calls `work(check)` without the GIL. Ctrl-C ends it, in a long call of the library or in
/// `check`.
template <class Work>
void without_gil(Work work) {
  PyThreadState* const state = PyEval_SaveThread();
  SignalCheck check(state);
  try {
    const cjps::InterruptCheck scope(std::ref(check));
    work(check);
  } catch (const SignalCheck::Raised&) {
    take_gil(state);
    throw pybind11::error_already_set();
  } catch (...) {
    take_gil(state);
    throw;
  }
  take_gil(state);
}

/// Returns `work()`, which keeps the GIL. Ctrl-C ends it in a long call of the library. A signal's
/// handler lets other Python code run, so `recheck` is called after each look for a signal.
auto interruptibly(auto work, std::function<void()> recheck = nullptr) {
  const cjps::InterruptCheck scope([&] {
    if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
    if (recheck) recheck();
  });
  return work();
}

/// How many forks lie between this process and the one that imported the module.
inline int forks = 0;

/// How many calls are at work on something without the GIL, which guards the count.
class Users {
 public:
  bool any() const { return count_ > 0 && forks_ == forks; }
  /// True if the process forked during such a call, whose thread then no longer exists.
  bool any_lost() const { return count_ > 0 && forks_ != forks; }

  /// Counts as one user for its lifetime.
  class Use {
   public:
    explicit Use(Users& users) : users_(users) {
      if (users_.forks_ != forks) users_ = {};
      ++users_.count_;
    }
    Use(const Use&) = delete;
    Use& operator=(const Use&) = delete;
    ~Use() {
      if (users_.forks_ == forks_) --users_.count_;
    }

   private:
    Users& users_;
    int forks_ = forks;
  };

 private:
  int count_ = 0;
  int forks_ = forks;
};

using Use = Users::Use;

}  // namespace python
