#pragma once

#include <bit>
#include <cstdint>

#include "cjps/search/scan/scanner.hpp"

namespace cjps::detail {

/// scan_east by the block-based scanning that the paper's times come from: each step reads 32 cells
/// of three rows, and finds the forced neighbours in them.
inline Stop scan_east_by_rows(const Frame& frame, int x, int y, int origin, int limit) {
  using Cells = std::uint32_t;
  constexpr int kCells = 32;
  int left = x - x % kCells;
  Cells ahead = ~Cells{1} << x % kCells;
  Cells above_before = 0;  // whether the cell before these 32 is a wall
  Cells below_before = 0;
  for (; left - origin <= limit; left += kCells) {
    const Word* const row = frame.walls(left, y);
    const auto above = static_cast<Cells>(row[-1] >> Frame::offset(left));
    const auto walls = static_cast<Cells>(row[0] >> Frame::offset(left));
    const auto below = static_cast<Cells>(row[1] >> Frame::offset(left));
    const Cells forced =
        ((above << 1 | above_before) & ~above) | ((below << 1 | below_before) & ~below);
    if (const Cells stops = (walls | forced) & ahead; stops != 0) {
      const int bit = std::countr_zero(stops);
      return Stop::at(left + bit - origin, (walls >> bit & 1) != 0);
    }
    ahead = ~Cells{0};
    above_before = above >> (kCells - 1);
    below_before = below >> (kCells - 1);
  }
  return {2 * limit};
}

}  // namespace cjps::detail
