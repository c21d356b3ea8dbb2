#pragma once

#include <coroutine>
#include <exception>
#include <utility>

#include "cjps/platform/work.hpp"

namespace cjps::detail {

/// A coroutine for a long job. After each step, the job yields the work that it has done.
class Task {
 public:
  struct promise_type {  // NOLINT(readability-identifier-naming): the language's name
    Task get_return_object() { return Task(Handle::from_promise(*this)); }
    static std::suspend_always initial_suspend() { return {}; }
    static std::suspend_always final_suspend() noexcept { return {}; }
    std::suspend_always yield_value(Work done) {
      work = done;
      return {};
    }
    void return_void() { work = 0; }
    void unhandled_exception() { failure = std::current_exception(); }

    Work work = 0;
    std::exception_ptr failure;
  };

  /// Makes a task that is already done.
  Task() = default;
  Task(Task&& other) noexcept : handle_(std::exchange(other.handle_, {})) {}
  Task& operator=(Task other) noexcept {
    std::swap(handle_, other.handle_);
    return *this;
  }
  ~Task() {
    if (handle_) handle_.destroy();
  }

  bool done() const { return !handle_ || handle_.done(); }

  /// Returns the step's work, or throws what it threw.
  Work step() {
    handle_.resume();
    if (handle_.promise().failure) std::rethrow_exception(handle_.promise().failure);
    return handle_.promise().work;
  }

 private:
  using Handle = std::coroutine_handle<promise_type>;

  explicit Task(Handle handle) : handle_(handle) {}

  Handle handle_;
};

}  // namespace cjps::detail
