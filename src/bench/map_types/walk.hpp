#pragma once

#include <functional>
#include <span>

#include "bench/workload/route.hpp"
#include "bench/workload/scenario.hpp"

namespace bench {

/// Checks a path in two or three dimensions, cell by cell, with no code from the searches.
struct Walker {
  /// The length that it returns ignores weights.
  WalkResult walk(const Query& query, std::span<const Place> waypoints) const;

  Place size;
  std::function<bool(Place)> is_free;
  Moves moves = Moves::eight;
  bool has_z = false;  // for messages
  std::function<void(Place from, Place to)> on_step = nullptr;
};

}  // namespace bench
