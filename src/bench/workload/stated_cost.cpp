#include "bench/workload/stated_cost.hpp"

#include <algorithm>
#include <cmath>
#include <format>
#include <string>

#include "bench/support/numbers.hpp"
#include "bench/support/text.hpp"

namespace bench {
namespace {

// How many digits stand before the point: 0 for 0.5, -1 for 0.05.
int magnitude(double value) { return static_cast<int>(std::floor(std::log10(value))) + 1; }

}  // namespace

std::string length_text(double length) {
  if (length == kNoPathCost) return "-1";
  return length > 0 && length < 1e-4 ? std::format("{:.8e}", length)
                                     : std::format("{:.8f}", length);
}

double StatedCosts::read(const TextReader& reader, std::string_view word) {
  std::string number(word);
  std::ranges::replace(number, ',', '.');
  const auto cost = to_real(number);
  if (!cost) reader.fail("the cost is " + in_quotes(word) + ", which is not a number");
  if (*cost < 0 && *cost != kNoPathCost) {
    reader.fail("the cost is " + in_quotes(word) + "; the only negative cost is -1, for no path");
  }
  if (*cost > 0) {
    const std::string_view mantissa =
        std::string_view(number).substr(0, number.find_first_of("eE"));
    const std::string_view significant = mantissa.substr(mantissa.find_first_of("123456789"));
    const int digits =
        static_cast<int>(std::ranges::count_if(significant, [](char c) { return c != '.'; }));
    digits_ = std::max(digits_, digits);
    decimals_ = std::max(decimals_, digits - magnitude(*cost));
  }
  return *cost;
}

bool StatedCosts::agree(double stated, double length) const {
  if (stated <= 0) return stated == length;
  // A file of whole numbers shows no precision. It gets that of the coarsest published files.
  const int decimals = decimals_ > 0 ? std::min(decimals_, digits_ - magnitude(stated))
                                     : std::min(2, std::max(digits_, 6) - magnitude(stated));
  // Some published costs were summed with a root of 2 in nine digits, or in single precision.
  constexpr double kRootError = 2e-8;
  return std::abs(stated - length) <= 0.5 * std::pow(10.0, -decimals) + kRootError * length;
}

}  // namespace bench
