#pragma once

#include <expected>
#include <string>

namespace cjps::detail {

/// The result of a check. An error is a message for the user.
using Validation = std::expected<void, std::string>;

/// Throws `Error` with the message if `validation` failed.
template <class Error>
void throw_on_error(const Validation& validation) {
  if (!validation) throw Error(validation.error());
}

}  // namespace cjps::detail
