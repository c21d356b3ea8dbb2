#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "cjps/grid/cell.hpp"

namespace cjps::detail {

/// A rectangle of cells in one word, so that a test for overlap is one subtraction.
class Region {
 public:
  /// The other operand of `overlaps`. It has its own type, as its sides are in the opposite order.
  enum class Probe : std::uint64_t {};

  /// `a` and `b` are opposite corners.
  Region(Point a, Point b)
      : bits_(pack(std::min(a.x, b.x), std::min(a.y, b.y), kMax - std::max(a.x, b.x),
                   kMax - std::max(a.y, b.y))) {}

  /// The cells of `box` and those within `margin` of it, which is 0 or 1.
  static Probe make_probe(Box box, int margin) {
    return Probe{kSignBits | pack(box.last.x + margin, box.last.y + margin,
                                  kMax - box.first.x + margin, kMax - box.first.y + margin)};
  }

  /// A 16-bit lane keeps its sign bit if that side of the probe reaches the opposite side of this.
  bool overlaps(Probe probe) const {
    return (~(std::to_underlying(probe) - bits_) & kSignBits) == 0;
  }

 private:
  static constexpr int kMax = Grid::kMaxSide - 1;
  static constexpr std::uint64_t kSignBits = 0x8000'8000'8000'8000;
  static_assert(kMax + 1 < 0x8000);

  std::uint64_t bits_;
};

}  // namespace cjps::detail
