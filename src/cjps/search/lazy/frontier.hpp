#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <type_traits>

#include "cjps/platform/stack.hpp"
#include "cjps/search/core/open_list.hpp"
#include "cjps/search/lazy/heuristic.hpp"
#include "cjps/search/lazy/unsorted_open_list.hpp"

namespace cjps::detail {

static_assert(to_cost(kFar) < OpenList::kHeuristicBound);

/// The open entries of a lazy search, each of which holds an id. It computes their h, and yields
/// them by least f: exactly with four moves, where ties need an order, and else nearly so.
template <Moves kMoves, bool kGuided>
class Frontier {
 public:
  explicit Frontier(const Grid& grid) : open_(grid, kMoves) {}

  /// `landmarks` is the heuristic's table, if it has one.
  void start(Cost min_f, Point goal, const LandmarkTable* landmarks) {
    open_.start_at(f_ = min_f);
    tie_ = 0;
    goal_ = goal;
    landmarks_ = landmarks;
    ids_.push() = kNoNode;
  }

  /// With landmarks, h waits for the next `pop`, so that all rows are fetched together.
  CJPS_FLATTENED void push(NodeId id, Point at, Cost g, unsigned quadrants) {
    const auto entry = static_cast<NodeId>(ids_.size());
    ids_.push() = id;
    if constexpr (kGuided) {
      Successor& successor = successors_.push();  // a copy would stall on the stores that made it
      successor.entry = entry;
      successor.open_distance = open_units(at, goal_, kMoves);
      successor.g = g;
      successor.row = landmarks_->row(at);
      prefetch(successor.row);
    } else {
      const Cost h = open_cost(at, goal_, kMoves);
      open_.push(entry, g + h, misses_goal(at, quadrants) ? std::max(h, tie_) : h);
    }
  }

  /// Returns kNoNode if no entry is left.
  ///
  /// With landmarks, a successor that keeps the current f skips the list. The processor predicts
  /// that branch, and begins the expansion before the distances are loaded.
  CJPS_FLATTENED NodeId pop(const auto& heuristic) {
    NodeId best = kNoNode;
    if constexpr (kGuided) {
      Cost best_h = kInfinity;
      for (const Successor& successor : successors_) {
        const Cost h = heuristic(successor.row, successor.open_distance);
        if (successor.g + h == f_ && h < best_h) {
          if (best != kNoNode) open_.push(best, f_, best_h);
          best = successor.entry;
          best_h = h;
        } else {
          open_.push(successor.entry, successor.g + h, h);
        }
      }
      successors_.clear();
    }
    if (best == kNoNode && !open_.empty()) {
      best = open_.pop();
      f_ = open_.last_f(best);
      if constexpr (kMoves == Moves::four) tie_ = open_.last_h(best);
    }
    return ids_[best];
  }

  /// The h of any free cell, for an observer.
  Cost get_h(Point at) const {
    if constexpr (kGuided)
      return LandmarkHeuristic<PortableVectors>(*landmarks_, goal_, kMoves)(at);
    return open_cost(at, goal_, kMoves);
  }
  /// The f of the entry that was popped last.
  Cost get_f() const { return f_; }
  /// No open entry has a lower f than this.
  Cost get_min_f() const {
    if constexpr (kMoves == Moves::four)
      return f_;
    else
      return open_.get_min_f();
  }

  /// Lists `id` in `get_ids`, without opening it.
  void record(NodeId id) { ids_.push() = id; }
  /// All that were pushed or recorded since `start`.
  std::span<const NodeId> get_ids() const { return ids_; }

  void clear() {
    open_.clear();
    successors_.clear();
    ids_.clear();
  }

 private:
  struct Successor {
    NodeId entry;
    Units open_distance;
    Cost g;
    const Units* row;
  };

  // With four moves, a node whose quadrants miss the goal keeps its f only straight on. Many lanes
  // of those may be dead ends, so among ties it ranks no higher than its parent.
  CJPS_FLATTENED bool misses_goal(Point at, unsigned quadrants) const {
    const unsigned across = (goal_.x >= at.x ? 0b1001U : 0) | (goal_.x <= at.x ? 0b0110U : 0);
    const unsigned down = (goal_.y >= at.y ? 0b0011U : 0) | (goal_.y <= at.y ? 0b1100U : 0);
    return kMoves == Moves::four && quadrants != 0 && (quadrants & across & down) == 0;
  }

  std::conditional_t<kMoves == Moves::four, OpenList, UnsortedOpenList> open_;
  Stack<NodeId> ids_;  // by entry
  Stack<Successor> successors_;
  const LandmarkTable* landmarks_ = nullptr;
  Point goal_;
  Cost f_ = 0;
  Cost tie_ = 0;  // the h by which the last entry ranked among ties
};

}  // namespace cjps::detail
