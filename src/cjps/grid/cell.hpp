#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "cjps/grid/direction.hpp"
#include "cjps/grid/grid.hpp"
#include "cjps/grid/point.hpp"

namespace cjps::detail {

constexpr std::uint64_t pack(std::int64_t west, std::int64_t north, std::int64_t east,
                             std::int64_t south) {
  return static_cast<std::uint64_t>(west + (north << 16) + (east << 32) + (south << 48));
}

/// A cell as its distances from the west, north, east and south borders, 16 bits each. Rotating
/// the word rotates the map, so code written for "east" serves all four directions.
class Cell {
 public:
  Cell() = default;
  constexpr Cell(Point p, int width, int height)
      : bits_(pack(p.x, p.y, width - 1 - p.x, height - 1 - p.y)) {}

  constexpr int x() const { return static_cast<std::uint16_t>(bits_); }
  constexpr int y() const { return static_cast<std::uint16_t>(bits_ >> 16); }
  constexpr Point point() const { return {x(), y()}; }
  constexpr std::uint32_t id() const { return static_cast<std::uint32_t>(bits_); }
  /// The inverse of `id`, also for a second key.
  static constexpr Point to_point(std::uint32_t id) {
    return {static_cast<int>(id % kSecondKey), static_cast<int>(id >> 16)};
  }

  /// The same cell on the map rotated so that `direction` points east.
  constexpr Cell facing(Direction direction) const {
    return Cell(std::rotr(bits_, static_cast<std::uint8_t>(16 * direction)));
  }

  /// The cell `steps` away, which must be on the map.
  constexpr Cell straight(Direction direction, int steps) const {
    return Cell(bits_ + kStraight[direction] * static_cast<std::uint64_t>(steps));
  }
  constexpr Cell diagonal(Direction quadrant, int steps) const {
    return Cell(bits_ + kDiagonal[quadrant] * static_cast<std::uint64_t>(steps));
  }

  /// A second key for the same cell, in a bit that no side needs. It is no place on the map.
  constexpr Cell second_key() const { return Cell(bits_ | kSecondKey); }

  friend constexpr bool operator==(Cell, Cell) = default;

 private:
  static constexpr std::uint64_t kSecondKey = 1U << 15;
  // With a deduced type, MinGW defines such a table twice.
  static constexpr std::array<std::uint64_t, kDirections> kStraight{
      pack(1, 0, -1, 0), pack(0, 1, 0, -1), pack(-1, 0, 1, 0), pack(0, -1, 0, 1)};
  static constexpr std::array<std::uint64_t, kDirections> kDiagonal{
      pack(1, 1, -1, -1), pack(-1, 1, 1, -1), pack(-1, -1, 1, 1), pack(1, -1, -1, 1)};

  explicit constexpr Cell(std::uint64_t bits) : bits_(bits) {}

  std::uint64_t bits_ = 0;
};

inline Cell cell_of(const Grid& grid, Point p) { return {p, grid.width(), grid.height()}; }

}  // namespace cjps::detail
