#pragma once

#include <format>
#include <iterator>
#include <ranges>
#include <string>
#include <string_view>

namespace bench {

/// Formats each of `values`, with `separator` between them.
std::string join(const std::ranges::input_range auto& values, std::string_view separator) {
  std::string text;
  std::string_view prefix;
  for (const auto& value : values) {
    std::format_to(std::back_inserter(text), "{}{}", prefix, value);
    prefix = separator;
  }
  return text;
}

}  // namespace bench
