#pragma once

#include <cstdint>
#include <memory>

#include "cjps/voxel/voxel_path.hpp"

namespace cjps {

namespace detail::voxel {
class Volume;
}

/// A grid of free and blocked voxels. No move cuts a corner or an edge.
///
/// Any number of threads may search one grid at once; none may search while a voxel is changed.
class VoxelGrid {
 public:
  static constexpr int kMaxSide = 32'767;
  static constexpr std::int64_t kMaxVoxels = std::int64_t{1} << 30;

  /// All free, or all blocked. Throws std::invalid_argument if it is empty or past the limits.
  VoxelGrid(int width, int height, int depth, bool free = true);

  /// A failed assignment changes nothing. A grid that was moved from has no voxels.
  VoxelGrid(const VoxelGrid& other);
  VoxelGrid(VoxelGrid&& other) noexcept;
  VoxelGrid& operator=(const VoxelGrid& other);
  VoxelGrid& operator=(VoxelGrid&& other) noexcept;
  ~VoxelGrid();

  int width() const { return size_.x; }
  int height() const { return size_.y; }
  int depth() const { return size_.z; }
  bool contains(Voxel v) const {
    return v.x >= 0 && v.x < size_.x && v.y >= 0 && v.y < size_.y && v.z >= 0 && v.z < size_.z;
  }

  /// False for a blocked voxel, and for one outside the grid.
  bool is_free(Voxel v) const;
  /// Takes constant time. Throws std::out_of_range outside the grid.
  void set_free(Voxel v, bool free);

 private:
  friend const detail::voxel::Volume& volume_of(const VoxelGrid& grid) { return *grid.volume_; }
  friend std::int64_t count_free_cells(const VoxelGrid& grid) { return grid.free_voxels_; }

  Voxel size_;
  std::int64_t free_voxels_ = 0;
  std::unique_ptr<detail::voxel::Volume> volume_;
};

}  // namespace cjps
