#pragma once

#include <stdexcept>

namespace cjps {

/// A file cannot be used. The message is "file:line: cause", with a column where there is one.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace cjps
