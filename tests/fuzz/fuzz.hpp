#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <sstream>
#include <string_view>

#include "cjps/io/input_error.hpp"
#include "cjps/io/text_reader.hpp"

inline void require(bool property) {
  if (!property) std::abort();
}

/// Each target defines this: read, and require what must hold of the result.
void read_and_check(cjps::detail::TextReader& reader);

// The only way to fail is an InputError that names the file and the line.
// NOLINTNEXTLINE(misc-definitions-in-headers,readability-identifier-naming): libFuzzer's entry
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  cjps::detail::TextReader reader(
      std::make_unique<std::istringstream>(std::string(data, data + size)), "file");
  try {
    read_and_check(reader);
  } catch (const cjps::InputError& error) {
    const std::string_view message = error.what();
    require(message.starts_with("file:") && message[5] >= '1' && message[5] <= '9');
  }
  return 0;
}
