#pragma once

#include <string>
#include <string_view>

namespace bench {

/// Valid UTF-8 that is safe on a terminal: control characters, and bytes that are not UTF-8, are
/// written as \xNN.
std::string printable(std::string_view text);

}  // namespace bench
