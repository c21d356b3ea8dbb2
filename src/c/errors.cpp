#include "c/errors.hpp"

#include <array>
#include <new>
#include <stdexcept>
#include <string_view>

namespace c {
namespace {

// This has no destructor, so a game engine can unload the library while its threads live on.
thread_local std::array<char, 2048> last_error{};

}  // namespace

int report(const std::exception& error) noexcept {
  const bool is_memory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr ||
                         dynamic_cast<const std::length_error*>(&error) != nullptr;
  const std::string_view message = is_memory ? "out of memory" : error.what();
  last_error[message.copy(last_error.data(), last_error.size() - 1)] = '\0';
  if (is_memory) return CJPS_ERROR_MEMORY;
  return dynamic_cast<const std::logic_error*>(&error) != nullptr ? CJPS_ERROR_ARGUMENT
                                                                  : CJPS_ERROR_STATE;
}

}  // namespace c

const char* cjps_last_error() { return c::last_error.data(); }
