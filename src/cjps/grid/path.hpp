#pragma once

#include <vector>

#include "cjps/grid/cost.hpp"
#include "cjps/grid/point.hpp"

namespace cjps {

enum class Status {
  found,
  no_path,
  blocked_endpoint,  ///< the start or the goal is blocked, or outside the grid
  over_limit,        ///< there is no path within the limits given, but there may be one beyond them
};

/// The answer to a query. Unless a path was found, the cost is 0 and there are no waypoints.
struct Path {
  Status status = Status::no_path;
  /// On weights the cost is rounded, and stops growing at a length of 3.5e9. Use `length` there.
  Cost cost = 0;
  /// Start to goal. Each segment is straight or diagonal.
  std::vector<Point> waypoints;
  /// Internal: the length if it is too small or too large for `cost`, and otherwise 0.
  double extreme_length = 0;

  bool found() const { return status == Status::found; }
  /// The cost in cell widths.
  double length() const { return extreme_length > 0 ? extreme_length : to_length(cost); }
  /// Every cell of the path, start to goal.
  std::vector<Point> cells() const;
};

}  // namespace cjps
