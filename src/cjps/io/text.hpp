#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cjps::detail {

constexpr bool is_blank(char c) { return c == ' ' || c == '\t'; }

/// Any character but a letter stays as it is.
constexpr char other_case(char c) {
  const bool letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  return letter ? static_cast<char>(c ^ ('a' - 'A')) : c;
}

std::string_view trim(std::string_view text);

/// The text before any '#', trimmed.
std::string_view without_comment(std::string_view text);

/// Removes and returns the first word of `text`, or an empty one if there is none.
std::string_view take_word(std::string_view& text, std::string_view separators = " \t");

/// The parts between commas, trimmed.
std::vector<std::string_view> comma_separated(std::string_view text);

std::string lower_case(std::string_view text);

bool is_utf8(std::string_view text);

/// Quotes text for a message, and shortens it if it is long.
std::string in_quotes(std::string_view text);

/// Returns nothing unless all of `text` is a whole decimal number.
std::optional<std::int64_t> to_integer(std::string_view text);

}  // namespace cjps::detail
