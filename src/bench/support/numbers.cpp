#include "bench/support/numbers.hpp"

#include <charconv>
#include <cmath>
#include <format>
#include <stdexcept>
#include <string>

#include "bench/support/text.hpp"

namespace bench {

std::optional<double> to_real(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::int64_t parse_integer(std::string_view text, Range range) {
  const auto value = to_integer(text);
  if (value && *value >= range.least && *value <= range.most) return *value;
  throw std::invalid_argument(std::format(
      "expected a whole number {}, found {}",
      range.most == Range().most ? std::format("of at least {}", range.least)
                                 : std::format("from {} to {}", range.least, range.most),
      in_quotes(text)));
}

double parse_fraction(std::string_view text) {
  const bool percent = text.ends_with('%');
  const std::string number(trim(text.substr(0, text.size() - (percent ? 1 : 0))));
  auto value = to_real(number);
  if (!value) {
    throw std::invalid_argument("expected a share such as 0.1% or 0.001, found " + in_quotes(text));
  }
  // Moving the point in the text rounds once, where a division would round twice.
  if (percent) value = to_real(number + "e-2").value_or(*value / 100);
  if (*value < 0) throw std::invalid_argument(in_quotes(text) + " is negative");
  if (*value > 1) {
    throw std::invalid_argument(in_quotes(text) + " is above 100%" +
                                (percent ? "" : "; a percentage needs its % sign"));
  }
  return std::abs(*value);  // not -0
}

}  // namespace bench
