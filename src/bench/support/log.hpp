#pragma once

#include <string>

namespace bench {

// One line on stderr, made printable.

void warn(const std::string& message);
void error(const std::string& message);

}  // namespace bench
