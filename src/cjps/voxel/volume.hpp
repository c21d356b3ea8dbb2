#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>

#include "cjps/grid/validation.hpp"
#include "cjps/voxel/axis_bitmap.hpp"

namespace cjps::detail::voxel {

std::string size_text(std::int64_t width, std::int64_t height, std::int64_t depth);
std::string outside_fault(Voxel v);
/// Why no VoxelGrid can have this size, if none can.
Validation validate_size(std::int64_t width, std::int64_t height, std::int64_t depth);

/// A map's voxels, in rows along each axis. A very short axis has none, unless it is the longest,
/// since each would take a whole word.
class Volume {
 public:
  Volume(Voxel size, bool free) {
    constexpr int kShortestRow = 16;  // takes half a byte a voxel
    const int longest = std::max({size.x, size.y, size.z});
    for (unsigned axis = 3; axis-- > 0;) {
      if (seen_along(axis, size)[0] < std::min(kShortestRow, longest)) continue;
      rows_[axis] = AxisBitmap(axis, size, free);
      first_ = axis;
    }
  }

  const AxisBitmap& rows(unsigned axis) const { return rows_[axis]; }

  // These take a voxel of the map.

  bool is_free(Voxel v) const { return rows_[first_].is_free(seen_along(first_, v)); }
  /// A number of voxels from this one on along x that are all free, or all blocked. It is 0 only if
  /// this one is not.
  int run(Voxel v, bool free) const {
    return first_ == 0 ? rows_[0].run(seen_along(0, v), free) : is_free(v) == free ? 1 : 0;
  }
  void flip(Voxel v) {
    for (unsigned axis = 0; axis < 3; ++axis) {
      if (!rows_[axis].empty()) rows_[axis].flip(seen_along(axis, v));
    }
  }
  CJPS_INLINE Block block(Voxel v) const {
    if (first_ == 0) return rows_[0].block<0>(seen_along(0, v));
    return first_ == 1 ? rows_[1].block<1>(seen_along(1, v)) : rows_[2].block<2>(seen_along(2, v));
  }

 private:
  std::array<AxisBitmap, 3> rows_;
  unsigned first_ = 0;  // axis that has rows
};

}  // namespace cjps::detail::voxel
