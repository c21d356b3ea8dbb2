#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "cjps/grid/point.hpp"

namespace cjps {

/// A path's cost. Ties decide what is pruned, so costs are integers.
using Cost = std::int64_t;

// The ratio is a convergent of the square root of 2. Costs order and tie as the real lengths do,
// and do not overflow, for every path of up to 2^28 steps.
inline constexpr Cost kStraightCost = 1'311'738'121;
inline constexpr Cost kDiagonalCost = 1'855'077'841;

/// The cost in cell widths.
constexpr double to_length(Cost cost) {
  return static_cast<double>(cost) / static_cast<double>(kStraightCost);
}

/// The cost of the best path from a to b on a grid without obstacles.
inline Cost octile(Point a, Point b) {
  const int dx = std::abs(a.x - b.x);
  const int dy = std::abs(a.y - b.y);
  return (dx + dy) * kStraightCost - (std::min)(dx, dy) * (2 * kStraightCost - kDiagonalCost);
}

}  // namespace cjps
