#include "bench/map_types/walk.hpp"

#include <algorithm>
#include <cstdlib>
#include <format>

namespace bench {
namespace {

bool joins(std::span<const Place> waypoints, const Query& query) {
  return !waypoints.empty() && waypoints.front() == query.start && waypoints.back() == query.goal;
}

bool is_inside(Place p, Place size) {
  return std::min({p.x, p.y, p.z}) >= 0 && p.x < size.x && p.y < size.y && p.z < size.z;
}

bool is_multiple(Place way, int steps) {
  return steps > 0 && way.x % steps == 0 && way.y % steps == 0 && way.z % steps == 0;
}

// A step needs every cell of its bounding box free, unless it may cut corners.
bool cuts_a_corner(const Walker& walker, Place from, Place to) {
  if (std::abs(to.x - from.x) + std::abs(to.y - from.y) + std::abs(to.z - from.z) == 1)
    return false;
  for (int n = 1; n < 7 && walker.moves != Moves::eight_cutting; ++n) {
    if (!walker.is_free({n % 2 == 0 ? from.x : to.x, n / 2 % 2 == 0 ? from.y : to.y,
                         n / 4 == 0 ? from.z : to.z}))
      return true;
  }
  return false;
}

}  // namespace

WalkResult Walker::walk(const Query& query, std::span<const Place> waypoints) const {
  const auto text = [&](Place p) {
    return has_z ? std::format("({}, {}, {})", p.x, p.y, p.z) : std::format("({}, {})", p.x, p.y);
  };
  if (!joins(waypoints, query))
    return std::unexpected("the path does not run from the start to the goal");
  Place at = query.start;
  cjps::Cost cost = 0;
  for (const Place end : waypoints.subspan(1)) {
    if (!is_inside(end, size)) return std::unexpected("the path leaves the map at " + text(end));
    const Place way(end.x - at.x, end.y - at.y, end.z - at.z);
    const int steps = std::max({std::abs(way.x), std::abs(way.y), std::abs(way.z)});
    if (!is_multiple(way, steps))
      return std::unexpected("the segment from " + text(at) + " to " + text(end) +
                             " is not straight or diagonal");
    const cjps::Voxel step{way.x / steps, way.y / steps, way.z / steps};
    const cjps::Cost step_cost = voxel::open_cost({}, step);
    if (moves == Moves::four && step_cost > cjps::kStraightCost) {
      return std::unexpected("the segment from " + text(at) + " to " + text(end) +
                             " is diagonal, and there are four moves");
    }
    while (at != end) {
      const Place to(at.x + step.x, at.y + step.y, at.z + step.z);
      if (!is_free(to)) return std::unexpected("the path enters the blocked cell " + text(to));
      if (cuts_a_corner(*this, at, to))
        return std::unexpected("the path cuts a corner from " + text(at) + " to " + text(to));
      if (__builtin_add_overflow(cost, step_cost, &cost))
        return std::unexpected("the path's cost overflows int64");
      if (on_step) on_step(at, to);
      at = to;
    }
  }
  return cjps::to_length(cost);
}

}  // namespace bench
