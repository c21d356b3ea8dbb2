#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

#include "cjps/grid/bit_block.hpp"
#include "cjps/grid/bitmap.hpp"

namespace cjps::detail {

/// Collects cells, and keeps those that are nearest to a point in a straight line.
class NearestCells {
 public:
  /// A radius within which all of any map lies, wherever the point is.
  static constexpr int kEverywhere = 1 << 25;

  NearestCells(const Bitmap& map, Point to)
      : map_(map),
        to_(to),
        near_{std::min(std::max(to.x, 0), map.width() - 1),
              std::min(std::max(to.y, 0), map.height() - 1)} {}

  /// The cells of a word of the map, given by its number in the row, and the row.
  void offer(Point word, Word cells) {
    const int left = word.x * kWordBits;
    const int split = std::clamp(near_.x - left, 0, kWordBits - 1);
    if (const Word east = cells & ~low_bits(split)) offer({left + std::countr_zero(east), word.y});
    if (const Word west = cells & low_bits(split))
      offer({left + kWordBits - 1 - std::countl_zero(west), word.y});
  }

  /// Offers `cells(word)` for the words within a radius of the map's nearest cell, and keeps no
  /// cell that one beyond them could beat. Returns the number of words.
  std::int64_t look_within(int radius, auto cells) {
    least_ = std::min(least_, squared_distance(near_) + squared(radius, 0));
    const Point first{std::max(near_.x - radius, 0) / kWordBits, std::max(near_.y - radius, 0)};
    const Point last{std::min(near_.x + radius, map_.width() - 1) / kWordBits,
                     std::min(near_.y + radius, map_.height() - 1)};
    for (int y = first.y; y <= last.y; ++y) {
      for (int x = first.x; x <= last.x; ++x) {
        if (const Word word = cells(Point{x, y})) offer({x, y}, word);
      }
    }
    return std::int64_t{last.x - first.x + 1} * (last.y - first.y + 1);
  }

  /// Returns the nearest cells in reading order, and forgets them.
  std::vector<Point> take() {
    std::ranges::sort(cells_,
                      [](Point a, Point b) { return std::tie(a.y, a.x) < std::tie(b.y, b.x); });
    least_ = UINT64_MAX;
    return std::exchange(cells_, {});
  }

 private:
  // Unsigned, as the sum of two may need all 64 bits for a point far outside the map.
  static std::uint64_t squared(std::int64_t a, std::int64_t b) {
    return static_cast<std::uint64_t>((a - b) * (a - b));
  }
  std::uint64_t squared_distance(Point p) const {
    return squared(p.x, to_.x) + squared(p.y, to_.y);
  }

  void offer(Point cell) {
    const std::uint64_t distance = squared_distance(cell);
    if (distance > least_) return;
    if (distance < least_) cells_.clear();
    least_ = distance;
    cells_.push_back(cell);
  }

  const Bitmap& map_;
  Point to_;
  Point near_;  // the map's nearest cell
  std::uint64_t least_ = UINT64_MAX;
  std::vector<Point> cells_;
};

}  // namespace cjps::detail
