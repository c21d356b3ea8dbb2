#include "cjps/io/text.hpp"

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <locale>
#include <utility>

namespace cjps::detail {

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string_view without_comment(std::string_view text) {
  return trim(text.substr(0, text.find('#')));
}

std::string_view take_word(std::string_view& text, std::string_view separators) {
  text.remove_prefix(std::min(text.find_first_not_of(separators), text.size()));
  const std::string_view word = text.substr(0, text.find_first_of(separators));
  text = trim(text.substr(word.size()));
  return word;
}

std::vector<std::string_view> comma_separated(std::string_view text) {
  std::vector<std::string_view> parts;
  for (std::size_t from = 0, comma = 0; from <= text.size(); from = comma + 1) {
    comma = std::min(text.find(',', from), text.size());
    parts.push_back(trim(text.substr(from, comma - from)));
  }
  return parts;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

bool is_utf8(std::string_view text) {
  if (std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 0x80; }))
    return true;
  struct Utf8Facet : std::codecvt<char32_t, char8_t, std::mbstate_t> {};
  const std::u8string bytes(text.begin(), text.end());
  std::mbstate_t state{};
  return std::cmp_equal(
      Utf8Facet().length(state, bytes.data(), bytes.data() + bytes.size(), bytes.size()),
      bytes.size());
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  std::string quoted = "'";
  return quoted.append(text.substr(0, kLongest)).append(text.size() > kLongest ? "...'" : "'");
}

std::optional<std::int64_t> to_integer(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  std::int64_t value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end) return std::nullopt;
  return value;
}

}  // namespace cjps::detail
