#pragma once

#include <cstdint>
#include <expected>
#include <optional>
#include <string>
#include <vector>

#include "bench/workload/search.hpp"
#include "cjps/grid/path.hpp"

namespace bench {

/// The length of a legal path, or a message that says why the path is illegal.
using WalkResult = std::expected<double, std::string>;

/// The answer to a query on any type of map.
struct Route {
  bool found() const { return status == cjps::Status::found; }

  cjps::Status status = cjps::Status::no_path;
  double length = 0;  // equal costs give equal lengths, so these may be compared exactly
  std::vector<Place> waypoints = {};
};

/// Converts any of the library's types of path.
Route route_of(const auto& path, bool with_waypoints) {
  Route route{path.status, path.length()};
  if (with_waypoints) route.waypoints.assign(path.waypoints.begin(), path.waypoints.end());
  return route;
}

/// The work of a search.
struct Counts {
  std::int64_t expanded = 0;
  std::int64_t inserted = 0;  // first entries into the open list
  std::int64_t scanned = 0;   // cells, by straight scans
  std::int64_t diagonal_steps = 0;
  // Under --subopt. Not every type of map counts them all.
  std::int64_t rescanned = 0;  // cells that a scan had passed before in that direction
  std::int64_t subopt_expanded = 0;
  std::optional<std::int64_t> subopt_inserted = 0;
  std::optional<std::int64_t> subopt_propagated = 0;  // expansions whose parent's g is suboptimal
};

}  // namespace bench
