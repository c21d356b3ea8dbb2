#pragma once

#include <algorithm>
#include <array>
#include <cstdlib>

#include "cjps/grid/grid.hpp"
#include "cjps/platform/compiler.hpp"
#include "cjps/search/core/node_table.hpp"
#include "cjps/search/core/observer.hpp"
#include "cjps/search/jps/constraint.hpp"
#include "cjps/search/jps/labels.hpp"
#include "cjps/search/jps/successors.hpp"
#include "cjps/search/scan/scanner.hpp"

namespace cjps::detail {

/// What sets the variants of JPS apart.
struct Variant {
  bool constrained;
  bool has_labels;  // which ones is decided at run time, so that the two kinds share their code
  Moves moves = Moves::eight;
};

template <Moves kMoves>
inline constexpr Variant kCjps{true, false, kMoves};

/// One quadrant of a node. The node is a_0, and a_i is i steps along the diagonal. From each a_i,
/// side 0 scans in the quadrant's own direction, and side 1 in the next one clockwise.
template <Moves kMoves>
struct DiagonalOf {
  Cell a_0;
  Cost g_0;
  NodeId id;
  Direction quadrant;
  int run;  // steps up to the first obstacle

  Cell a(int i) const { return a_0.diagonal(quadrant, i); }
  Cost g(int i) const { return g_0 + i * diagonal_cost(kMoves); }
};

/// Early termination: either side may end the diagonal.
int last_step(const auto& diagonal, const auto& constraints) {
  return std::min({diagonal.run, constraints[0].last_step(), constraints[1].last_step()});
}

/// The work of a step along a diagonal, including its two scans.
inline constexpr Work kWorkPerDiagonalStep = 20;

/// How far the recursion along a diagonal has come.
struct DiagonalProgress {
  int last;  // the last step to take
  int step = 0;
};

/// Reports the scan from a_i up to `column`, and with side 0 the diagonal step before it.
inline void report_scan(Observer& observer, Cell a_0, Direction quadrant, int i, unsigned side,
                        int column) {
  const Point a_i = a_0.diagonal(quadrant, i).point();
  if (side == 0 && i > 0) observer.stepped_diagonally(a_i);
  observer.scanned(a_i, kStep[turn(quadrant, side)], column - i);
}

/// Handles the stops of scans and tests for the goal, for every form of the recursion.
///
/// Hot functions are always inlined, so that they take on their caller's instruction set.
template <Variant kVariant, class Search, class AnyObserver>
struct Expansion {
  static constexpr Moves kMoves = kVariant.moves;
  using Diagonal = DiagonalOf<kMoves>;
  using Constraints = std::array<Constraint<kMoves>, 2>;  // by side

  static constexpr bool kConstrained = kVariant.constrained;

  const Frame* frames;
  Search& search;
  AnyObserver& observer;
  Labels labels = Labels::none;

  /// A node's diagonal. Its free steps are counted up to `limit`, or to the goal if that is more.
  CJPS_INLINE Diagonal diagonal(NodeId id, const Node& node, Direction quadrant,
                                int limit = kNoLimit) const {
    Diagonal diagonal{node.cell, node.g, id, quadrant, 0};
    const Point goal = goal_from(diagonal);
    if (limit != kNoLimit) limit = std::max(limit, std::min(goal.x, goal.y));
    count_run(diagonal, 0, limit);
    return diagonal;
  }

  CJPS_INLINE void count_run(Diagonal& diagonal, int from, int limit) const {
    const Cell a = diagonal.a(from).facing(diagonal.quadrant);
    diagonal.run = from + frames[diagonal.quadrant].diagonal_run(a.x(), a.y(), limit - from);
  }

  /// The quadrants in which a node is now to be expanded.
  CJPS_INLINE unsigned take_quadrants(NodeId id) const {
    auto& node = search.table()[id];
    if constexpr (kMoves == Moves::four) node.expanded |= node.quadrants;
    return node.quadrants;
  }

  /// Deals with p, the stop of the scan from a_i: a jump point or, under a constraint, any stop
  /// before the blockage. Returns whether the constraint changed.
  CJPS_INLINE bool visit(const Diagonal& diagonal, int i, unsigned side, Stop stop,
                         Constraint<kMoves>& constraint) const {
    const Direction direction = turn(diagonal.quadrant, side);
    const int length = stop.column() - i;
    const Cell p = diagonal.a(i).straight(direction, length);
    const Cost g = diagonal.g(i) + length * kStraightCost;
    CJPS_ASSERT(length >= 0 && !frames[0].is_wall(p.x(), p.y()));

    const bool held = kConstrained && constraint.holds_at(i);
    const NodeId known = search.table().find(p);
    Cost bound = search.table()[known].g;
    if (held) bound = std::min(bound, constraint.bound(i, stop.column()));

    if (!held || stop.is_jump_point()) {
      const auto successor = [&]() CJPS_INLINE_LAMBDA {
        return Node{p, g, diagonal.id, forced_quadrants(frames, p, direction)};
      };
      if (g < bound)
        search.generate(successor(), known, observer);  // with eight moves, a tie is pruned
      if constexpr (kMoves == Moves::four) {
        if (g == bound) search.keep_tie(successor(), known, observer);
      }
      if constexpr (kVariant.has_labels) {
        if (labels == Labels::backwards_scanning)
          scan_backwards(search.table(), frames, p, g, direction, length);
      }
    }
    if (!kConstrained || (!held && g <= bound)) return false;
    constraint = Constraint<kMoves>(i, stop.column(), bound, g);
    return true;
  }

  /// Opens the goal if the recursion would get to it. It then has this node's f and the largest g,
  /// so it is next, and the node's other successors do not matter.
  CJPS_INLINE bool opens_goal(const Diagonal& diagonal) const {
    const Point goal = goal_from(diagonal);
    const bool in_line =
        static_cast<unsigned>(std::min(goal.x, goal.y)) <= static_cast<unsigned>(diagonal.run);
    if (!in_line) [[likely]] {
      return false;
    }
    return scan_for_goal(diagonal.a_0, diagonal.g_0, diagonal.id, diagonal.quadrant);
  }

  /// One scan from a_i, with scan_east or an equivalent. It need not look past column `limit`.
  template <auto scanner>
  CJPS_INLINE Stop scan(const Diagonal& diagonal, int i, unsigned side, int limit) const {
    const Direction direction = turn(diagonal.quadrant, side);
    const Cell a_i = diagonal.a(i).facing(direction);
    const Stop stop = scanner(frames[direction], a_i.x(), a_i.y(), a_i.x() - i, limit);
    if constexpr (kObserved<AnyObserver>)
      report_scan(observer, diagonal.a_0, diagonal.quadrant, i, side,
                  std::min(stop.column(), limit));
    return stop;
  }

 private:
  // The goal's place in the diagonal's frame, from the diagonal's node.
  Point goal_from(const Diagonal& diagonal) const {
    const Cell a = diagonal.a_0.facing(diagonal.quadrant);
    const Cell goal = search.goal().facing(diagonal.quadrant);
    return {goal.x() - a.x(), goal.y() - a.y()};
  }

  CJPS_NOINLINE bool scan_for_goal(Cell a_0, Cost g_0, NodeId id, Direction quadrant) const {
    const Diagonal diagonal{a_0, g_0, id, quadrant, 0};
    const Point goal = goal_from(diagonal);
    const int steps = std::min(goal.x, goal.y);
    const int length = std::abs(goal.x - goal.y);
    const Direction direction = turn(diagonal.quadrant, goal.y > goal.x ? 1 : 0);
    const Cell from = diagonal.a(steps).facing(direction);
    if (scan_east(frames[direction], from.x(), from.y(), from.x(), length).column() < length)
      return false;
    if constexpr (kObserved<AnyObserver>) {
      for (int i = 1; i <= steps; ++i) observer.stepped_diagonally(diagonal.a(i).point());
      observer.scanned(diagonal.a(steps).point(), kStep[direction], length);
    }
    const Cost g = diagonal.g_0 + open_cost({0, 0}, goal, kMoves);
    const NodeId known = search.table().find(search.goal());
    if (g < search.table()[known].g)
      search.generate({search.goal(), g, diagonal.id}, known, observer);
    return true;
  }
};

}  // namespace cjps::detail
