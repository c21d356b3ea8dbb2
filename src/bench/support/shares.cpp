#include "bench/support/shares.hpp"

#include <format>

namespace bench {

std::int64_t share_of(double fraction, std::int64_t count) {
  // In doubles, 0.29 x 100 is just below 29.
  return static_cast<std::int64_t>(fraction * static_cast<double>(count) * (1 + 1e-15));
}

std::string as_percent(double fraction) { return std::format("{:.12g}%", 100 * fraction); }

}  // namespace bench
