#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "cjps/search/jps/expansion.hpp"
#include "cjps/search/lazy/node_store.hpp"
#include "cjps/search/lazy/region.hpp"
#include "cjps/search/scan/batch.hpp"

namespace cjps::detail {

/// Beside a quadrant's bit, this marks a continuation: a node for the rest of a diagonal.
inline constexpr unsigned kContinuation = 0x10;

/// A successor, which is reached by `steps` diagonal steps and then `length` straight ones.
struct Edge {
  Point get_point() const { return {x, y}; }
  Cost get_cost(Moves moves) const { return steps * diagonal_cost(moves) + length * kStraightCost; }

  NodeId target;
  std::uint16_t x;  // of the target
  std::uint16_t y;
  std::uint16_t length;
  std::uint8_t steps;
  std::uint8_t quadrants;  // in which the target is to be expanded
};

/// The successors of one quadrant of a jump point, in plain JPS. They depend only on the map.
struct SuccessorList {
  Region region;  // holds every cell that its scans passed
  std::span<const Edge> edges;
};

// A list ends with a continuation after this many steps, or after the batch that gives it this many
// edges. Beyond that, constraints and deferral save more than a cached list does.
inline constexpr int kMaxListSteps = 248;
inline constexpr std::size_t kLongListEdges = 64;
inline constexpr std::size_t kMaxEdgeCount = kLongListEdges + kLanes;

/// False for the corner of a single blocked cell in open space. Its parent's scans cover most of
/// that quadrant, so a constraint soon ends the recursion, where a list would be long and
/// short-lived.
CJPS_INLINE inline bool is_worth_a_list(const Frame* frames, Cell node, Direction quadrant) {
  constexpr int kOpenSteps = 24;
  // All cells that are read here lie in or next to the region of the list.
  static_assert(kOpenSteps < kLongListEdges / kLanes * kBatchSteps);
  const Frame& frame = frames[quadrant];
  const auto [x, y] = node.facing(quadrant).point();
  const Point to_border = node.facing(turn(quadrant, 2)).point();
  const auto is_single = [&](int dx, int dy) CJPS_INLINE_LAMBDA {
    return frame.is_wall(x + dx, y + dy) && !frame.is_wall(x + 2 * dx, y + dy) &&
           !frame.is_wall(x + dx, y + 2 * dy);
  };
  const bool is_at_single_cell =
      (x >= 2 && is_single(-1, 1)) || (to_border.x >= 2 && is_single(1, -1));
  return !is_at_single_cell ||
         frame.diagonal_run(x, y, kOpenSteps) < std::min({kOpenSteps, to_border.x, to_border.y});
}

/// Scans a quadrant of the node `a_0`, and adds its successors to `nodes`. `edges` receives up to
/// kMaxEdgeCount of them.
template <class Scanner, class AnyObserver>
CJPS_INLINE inline SuccessorList scan_successors(const Frame* frames, Cell a_0, Direction quadrant,
                                                 NodeStore& nodes, Edge* edges,
                                                 AnyObserver& observer) {
  const Cell a = a_0.facing(quadrant);
  const int run = frames[quadrant].diagonal_run(a.x(), a.y(), kMaxListSteps);
  std::size_t edge_count = 0;
  const auto add_edge = [&](Cell key, Point p, int steps, int length, unsigned quadrants)
                            CJPS_INLINE_LAMBDA {
                              edges[edge_count++] = {nodes.add_if_missing(key, nodes.find(key)),
                                                     static_cast<std::uint16_t>(p.x),
                                                     static_cast<std::uint16_t>(p.y),
                                                     static_cast<std::uint16_t>(length),
                                                     static_cast<std::uint8_t>(steps),
                                                     static_cast<std::uint8_t>(quadrants)};
                            };

  Point farthest{0, 0};  // the greatest column of a stop on each side
  int step = 0;
  for (; step <= run && step < kMaxListSteps && edge_count < kLongListEdges; step += kBatchSteps) {
    Batch batch;
    const int step_count = std::min(run + 1 - step, kBatchSteps);
    Lanes lanes =
        Scanner::scan(frames[quadrant], frames[turn(quadrant, 1)], a, step, step_count, batch);
    for (unsigned lane = 0; lane < 2 * static_cast<unsigned>(step_count); lane += 2) {
      farthest = {std::max(farthest.x, batch[lane].column()),
                  std::max(farthest.y, batch[lane + 1].column())};
      if constexpr (kObserved<AnyObserver>) {
        for (const unsigned side : {0U, 1U})
          report_scan(observer, a_0, quadrant, step + static_cast<int>(lane / 2), side,
                      batch[lane + side].column());
      }
    }
    for (; lanes != 0; lanes &= lanes - 1) {
      const auto lane = static_cast<unsigned>(std::countr_zero(lanes));
      const int i = step + static_cast<int>(lane / 2);
      const Direction direction = turn(quadrant, lane % 2);
      const int length = batch[lane].column() - i;
      const Cell p = a_0.diagonal(quadrant, i).straight(direction, length);
      add_edge(p, p.point(), i, length, forced_quadrants(frames, p, direction));
    }
  }
  if (step <= run) {
    const Cell next = a_0.diagonal(quadrant, step);
    add_edge(next.second_key(), next.point(), step, 0, kContinuation | 1U << quadrant);
  }
  // The region begins one step behind the node, for is_worth_a_list.
  const Cell first = a_0.straight(turn(quadrant, 2), std::min(a.x(), 1))
                         .straight(turn(quadrant, 3), std::min(a.y(), 1));
  const Cell last = a_0.straight(quadrant, farthest.x).straight(turn(quadrant, 1), farthest.y);
  return {Region(first.point(), last.point()), {edges, edge_count}};
}

}  // namespace cjps::detail
