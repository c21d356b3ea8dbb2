#pragma once

#include <vector>

#include "cjps/grid/cost.hpp"
#include "cjps/grid/path.hpp"

namespace cjps {

/// A cell of a VoxelGrid.
struct Voxel {
  int x = 0;
  int y = 0;
  int z = 0;

  friend constexpr bool operator==(Voxel, Voxel) = default;
};

/// The answer to a query on voxels. Unless a path was found, the cost is 0 and there are no
/// waypoints.
struct VoxelPath {
  Status status = Status::no_path;
  Cost cost = 0;
  /// Start to goal. Each segment repeats one of the 26 moves.
  std::vector<Voxel> waypoints;

  bool found() const { return status == Status::found; }
  /// The cost in voxel widths.
  double length() const { return to_length(cost); }
  /// Every voxel of the path, start to goal.
  std::vector<Voxel> cells() const;
};

}  // namespace cjps
