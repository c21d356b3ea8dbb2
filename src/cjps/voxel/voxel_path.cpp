#include "cjps/voxel/voxel_path.hpp"

#include <algorithm>

namespace cjps {

std::vector<Voxel> VoxelPath::cells() const {
  const auto towards = [](int from, int to) { return std::clamp(to, from - 1, from + 1); };
  std::vector<Voxel> cells;
  for (const Voxel end : waypoints) {
    if (cells.empty()) cells.push_back(end);
    for (Voxel at = cells.back(); at != end; at = cells.back())
      cells.push_back({towards(at.x, end.x), towards(at.y, end.y), towards(at.z, end.z)});
  }
  return cells;
}

}  // namespace cjps
