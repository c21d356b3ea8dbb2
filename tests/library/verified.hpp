#pragma once

// The harness's checks of a path, on the library's types.

#include "bench/map_types/walk.hpp"
#include "bench/measure/verify.hpp"
#include "bench/workload/search.hpp"

namespace test {

inline bench::WalkResult walk(const cjps::Grid& grid, cjps::Point start, cjps::Point goal,
                              const std::vector<cjps::Point>& waypoints,
                              cjps::Moves moves = cjps::Moves::eight) {
  bench::Query query;
  query.start = start;
  query.goal = goal;
  return bench::Walker{
      {grid.width(), grid.height(), 1}, [&](bench::Place p) { return grid.is_free(p); }, moves}
      .walk(query, std::vector<bench::Place>(waypoints.begin(), waypoints.end()));
}

/// The oracle must have been started from the start, if that is free, and its rule applies.
inline bench::Validation verify(const cjps::Grid& grid, cjps::Point start, cjps::Point goal,
                                const cjps::Path& path, bench::Oracle& oracle) {
  const bool blocked = !grid.is_free(start) || !grid.is_free(goal);
  const std::optional<cjps::Cost> optimum = blocked ? std::nullopt : oracle.distance_to(goal);
  const bench::Route route = bench::route_of(path, true);
  return bench::verify(
      route, [&] { return walk(grid, start, goal, path.waypoints, oracle.moves()); },
      {blocked, optimum ? std::optional(cjps::to_length(*optimum)) : std::nullopt});
}

}  // namespace test
