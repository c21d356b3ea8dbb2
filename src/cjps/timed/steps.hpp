#pragma once

// Time steps, and the moves that an agent can make in one.

#include <cstdint>
#include <cstdlib>
#include <string>

#include "cjps/grid/bitmap.hpp"
#include "cjps/grid/direction.hpp"
#include "cjps/grid/validation.hpp"

namespace cjps::detail::timed {

using Time = std::int32_t;
inline constexpr Time kForever = INT32_MAX;

inline constexpr Direction kEast = 0;
inline constexpr Direction kSouth = 1;
inline constexpr Direction kWest = 2;
inline constexpr Direction kNorth = 3;
/// Stands for a direction where there was no move.
inline constexpr Direction kNoDirection = 4;

constexpr Direction opposite(Direction direction) { return turn(direction, 2); }

inline int manhattan(Point a, Point b) { return std::abs(a.x - b.x) + std::abs(a.y - b.y); }

constexpr Point step_towards(Point from, Point to) {
  const auto sign = [](int a, int b) { return static_cast<int>(b > a) - static_cast<int>(b < a); };
  return {sign(from.x, to.x), sign(from.y, to.y)};
}

/// Checks that an agent can move from `from` to `to` in one time step. `map` is null if unknown.
inline Validation validate_step(Point from, Point to, const Bitmap* map) {
  const auto text = [](Point p) {
    return "(x " + std::to_string(p.x) + ", y " + std::to_string(p.y) + ")";
  };
  if (to.x < 0 || to.y < 0 || (map != nullptr && !map->contains(to)))
    return std::unexpected(text(to) + " is outside the map");
  if (map != nullptr && !map->is_free(to)) return std::unexpected(text(to) + " is a wall");
  if (std::abs(std::int64_t{to.x} - from.x) + std::abs(std::int64_t{to.y} - from.y) > 1)
    return std::unexpected("it jumps from " + text(from) + " to " + text(to) +
                           ", which is not a neighbour");
  return {};
}

}  // namespace cjps::detail::timed
