#include "cjps/platform/interrupt.hpp"

#include <utility>

namespace cjps {
namespace {

thread_local const InterruptCheck* innermost = nullptr;

}  // namespace

InterruptCheck::InterruptCheck(std::function<void()> check)
    : check_(std::move(check)), outer_(std::exchange(innermost, this)) {}

InterruptCheck::~InterruptCheck() { innermost = outer_; }

void detail::check_for_interrupt() {
  if (innermost != nullptr && innermost->check_) innermost->check_();
}

}  // namespace cjps
