#include "cjps/voxel/voxel_grid.hpp"

#include <stdexcept>
#include <utility>

#include "cjps/voxel/volume.hpp"

namespace cjps {

using detail::voxel::Volume;

std::string detail::voxel::size_text(std::int64_t width, std::int64_t height, std::int64_t depth) {
  return std::to_string(width) + " x " + std::to_string(height) + " x " + std::to_string(depth);
}

std::string detail::voxel::outside_fault(Voxel v) {
  return "the voxel (" + std::to_string(v.x) + ", " + std::to_string(v.y) + ", " +
         std::to_string(v.z) + ") is outside the grid";
}

detail::Validation detail::voxel::validate_size(std::int64_t width, std::int64_t height,
                                                std::int64_t depth) {
  const std::string map = "a map of " + size_text(width, height, depth) + " voxels is ";
  if (std::min({width, height, depth}) < 1) return std::unexpected(map + "empty");
  if (std::max({width, height, depth}) > VoxelGrid::kMaxSide)
    return std::unexpected(map + "past the limit of " + std::to_string(VoxelGrid::kMaxSide) +
                           " voxels a side");
  if (width * height * depth > VoxelGrid::kMaxVoxels)
    return std::unexpected(map + "past the limit of " + std::to_string(VoxelGrid::kMaxVoxels) +
                           " voxels");
  return {};
}

VoxelGrid::VoxelGrid(int width, int height, int depth, bool free) : size_{width, height, depth} {
  detail::throw_on_error<std::invalid_argument>(detail::voxel::validate_size(width, height, depth));
  volume_ = std::make_unique<Volume>(size_, free);
  if (free) free_voxels_ = std::int64_t{width} * height * depth;
}

VoxelGrid::VoxelGrid(const VoxelGrid& other)
    : size_(other.size_),
      free_voxels_(other.free_voxels_),
      volume_(other.volume_ ? std::make_unique<Volume>(*other.volume_) : nullptr) {}
VoxelGrid::VoxelGrid(VoxelGrid&& other) noexcept { *this = std::move(other); }
VoxelGrid& VoxelGrid::operator=(const VoxelGrid& other) { return *this = VoxelGrid(other); }
VoxelGrid& VoxelGrid::operator=(VoxelGrid&& other) noexcept {
  size_ = std::exchange(other.size_, {});
  free_voxels_ = std::exchange(other.free_voxels_, 0);
  volume_ = std::move(other.volume_);
  return *this;
}
VoxelGrid::~VoxelGrid() = default;

bool VoxelGrid::is_free(Voxel v) const { return contains(v) && volume_->is_free(v); }

void VoxelGrid::set_free(Voxel v, bool free) {
  if (!contains(v)) throw std::out_of_range(detail::voxel::outside_fault(v));
  if (volume_->is_free(v) == free) return;
  volume_->flip(v);
  free_voxels_ += free ? 1 : -1;
}

}  // namespace cjps
