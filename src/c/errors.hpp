#pragma once

#include <exception>

#include "cjps/cjps.h"

namespace c {

/// Keeps the message for cjps_last_error, and returns the error code. It needs no memory.
int report(const std::exception& error) noexcept;

/// Runs the body of a C function, and turns an exception into an error code.
int guarded(auto work) noexcept {
  try {
    work();
    return CJPS_OK;
  } catch (const std::exception& error) {
    return report(error);
  }
}

}  // namespace c
