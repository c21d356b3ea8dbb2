#pragma once

namespace cjps {

/// A cell of a grid. (0, 0) is the top left; x grows to the right and y downwards.
struct Point {
  int x = 0;
  int y = 0;

  friend constexpr bool operator==(Point, Point) = default;
};

}  // namespace cjps
