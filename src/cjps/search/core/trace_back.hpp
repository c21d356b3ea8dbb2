#pragma once

#include <algorithm>
#include <cstdlib>

#include "cjps/grid/moves.hpp"
#include "cjps/grid/path.hpp"
#include "cjps/grid/straight_runs.hpp"
#include "cjps/platform/compiler.hpp"
#include "cjps/search/core/engine.hpp"
#include "cjps/search/core/node_table.hpp"
#include "cjps/search/core/observer.hpp"

namespace cjps::detail {

inline NodeInfo info_of(const NodeTable& table, const Node& node, Cost h) {
  const Node& parent = node.parent == kNoNode ? node : table[node.parent];
  return {node.cell.point(), node.g, parent.cell.point(), parent.g, h};
}

/// Fills in the path to a node. Each is reached from its parent diagonally first, then straight.
template <Moves kMoves>
CJPS_NOINLINE void trace_back(const Grid& grid, const auto& table, NodeId id, Path& path) {
  path.status = Status::found;
  path.cost = table[id].g;
  Point to = table.get_point(id);
  path.waypoints.push_back(to);
  for (InterruptPoller poller; table[id].parent != kNoNode; poller.add(kWorkPerNode)) {
    id = table[id].parent;
    const Point from = table.get_point(id);
    const int steps = std::min(std::abs(to.x - from.x), std::abs(to.y - from.y));
    const Point bend{from.x + std::clamp(to.x - from.x, -steps, steps),
                     from.y + std::clamp(to.y - from.y, -steps, steps)};
    if (bend != from && bend != to) path.waypoints.push_back(bend);
    path.waypoints.push_back(to = from);
  }
  path.cost -= table[id].g;  // a start's rank
  std::ranges::reverse(path.waypoints);
  if constexpr (kMoves == Moves::four) make_straight_runs(grid, path.waypoints);
}

}  // namespace cjps::detail
