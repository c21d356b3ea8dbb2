#pragma once

#include <filesystem>

#include "cjps/voxel/voxel_grid.hpp"

namespace cjps {

/// Reads a MovingAI voxel map. Throws InputError.
VoxelGrid load_voxels(const std::filesystem::path& file);

}  // namespace cjps
