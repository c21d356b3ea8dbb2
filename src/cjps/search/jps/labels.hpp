#pragma once

#include "cjps/grid/cell.hpp"
#include "cjps/grid/cost.hpp"
#include "cjps/grid/direction.hpp"
#include "cjps/grid/frame.hpp"
#include "cjps/search/core/node_table.hpp"
#include "cjps/search/jps/successors.hpp"
#include "cjps/search/scan/scanner.hpp"

namespace cjps::detail {

/// The paper's two ways to store g on corner points that a search passes without opening them.
enum class Labels { none, diagonal_caching, backwards_scanning };

/// A label prunes later successors at its cell that are strictly worse. One that ties must survive,
/// as nothing expands a label; so the label is 1 above the cost, which is less than any two costs
/// differ by. A node that is already open stays: that is what reproduces the paper's Table 3a.
inline void label(NodeTable& table, Cell cell, Cost g) {
  const NodeId known = table.find(cell);
  const bool is_open = table[known].parent != kNoNode;
  if (g + 1 < table[known].g && !is_open) table.add({cell, g + 1}, known);
}

/// Labels the corner points on the first `steps` cells of a node's diagonal.
inline void cache_diagonal(NodeTable& table, const Frame* frames, const Node& node,
                           Direction quadrant, int steps) {
  for (int i = 1; i <= steps; ++i) {
    const Cell a_i = node.cell.diagonal(quadrant, i);
    if (is_corner_point(frames, a_i)) label(table, a_i, node.g + i * kDiagonalCost);
  }
}

/// Labels the corner points, two at most, that a scan of `length` cells passed before it found the
/// jump point `p` at cost `g`.
inline void scan_backwards(NodeTable& table, const Frame* frames, Cell p, Cost g,
                           Direction direction, int length) {
  const Direction back = turn(direction, 2);
  const Cell from = p.facing(back);
  for (int behind = 0;;) {
    const Stop stop = scan_east(frames[back], from.x() + behind, from.y(), from.x());
    behind = stop.column();
    if (!stop.is_jump_point() || behind > length) return;
    label(table, p.straight(back, behind), g - behind * kStraightCost);
  }
}

}  // namespace cjps::detail
