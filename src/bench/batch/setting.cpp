#include "bench/batch/setting.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

#include "bench/support/text.hpp"

namespace bench {
namespace {

constexpr std::string_view kNoBreakSpace = "\u00A0";
constexpr std::array<std::pair<std::string_view, std::string_view>, 4> kQuotes{
    {{"\"", "\""}, {"'", "'"}, {"\u201C", "\u201D"}, {"\u2018", "\u2019"}}};

std::string_view strip(std::string_view text) {
  text = trim(text);
  while (text.starts_with(kNoBreakSpace)) text = trim(text.substr(kNoBreakSpace.size()));
  while (text.ends_with(kNoBreakSpace))
    text = trim(text.substr(0, text.size() - kNoBreakSpace.size()));
  return text;
}

// What is in the quotes, if nothing but a comment follows them.
std::optional<std::string_view> unquoted(std::string_view text) {
  for (const auto& [open, close] : kQuotes) {
    const std::size_t end = text.find(close, open.size());
    if (!text.starts_with(open) || end == std::string_view::npos) continue;
    const std::string_view rest = strip(text.substr(end + close.size()));
    if (rest.empty() || rest.starts_with('#')) return text.substr(open.size(), end - open.size());
  }
  return std::nullopt;
}

// In free text, such as "C# maps", a '#' begins a comment only after a blank.
std::string_view remove_comment(std::string_view key, std::string_view value) {
  const bool is_free_text = key == "domain" || key == "name" || key == "param";
  if (!is_free_text || value.starts_with('#')) return without_comment(value);
  return value.substr(0, std::min(value.find(" #"), value.find("\t#")));
}

}  // namespace

std::vector<std::string> Setting::items() const {
  std::vector<std::string> items;
  for (const std::string_view part : comma_separated(value))
    items.emplace_back(unquoted(strip(part)).value_or(strip(part)));
  if (value.ends_with(',')) items.pop_back();
  return items;
}

std::optional<Setting> parse_setting(std::string_view line) {
  const std::string_view plain = strip(without_comment(line));
  if (plain.empty()) return std::nullopt;
  if (plain.starts_with('[')) throw std::invalid_argument("a suite has no sections");
  if (!plain.contains('=') || plain.starts_with('=')) {
    throw std::invalid_argument("expected 'key = value', found " + in_quotes(plain));
  }
  const std::size_t equals = line.find('=');
  const std::string_view value = strip(line.substr(equals + 1));
  const std::string key = lower_case(strip(line.substr(0, equals)));
  Setting setting{key, std::string(unquoted(value).value_or(strip(remove_comment(key, value))))};
  if (setting.value.empty()) throw std::invalid_argument(setting.key + " has no value");
  return setting;
}

}  // namespace bench
