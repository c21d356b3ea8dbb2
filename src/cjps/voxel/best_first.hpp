#pragma once

#include <algorithm>

#include "cjps/search/core/engine.hpp"
#include "cjps/voxel/bucket_queue.hpp"
#include "cjps/voxel/node_pages.hpp"
#include "cjps/voxel/volume.hpp"

namespace cjps::detail::voxel {

using Request = RequestOf<Voxel>;
using Engine = EngineOf<Voxel>;

/// What best-first searches on voxels share. As the queue is not quite in order, a search goes on
/// after it has reached the goal, until no f can be lower.
template <bool kHasHeuristic>
class BestFirst {
 public:
  /// A lower bound on the cost of any path that the search has yet to find.
  Cost floor() const { return queue_.floor(); }

  /// Fills in an empty path, once the search is over.
  void answer(VoxelPath& path) {
    path.status = status_;
    if (status_ != Status::found) return;
    path.cost = bound_;
    Voxel at = goal_;
    Move move = kStay;
    InterruptPoller poller;
    for (Cost g = bound_; g > 0; poller.add(kWorkPerNode)) {
      // A voxel that a scan passed has no label, or one of another path.
      if (nodes_.g(at) == g && nodes_[at].move != move) {
        path.waypoints.push_back(at);
        move = nodes_[at].move;
      }
      at = moved(at, move, -1);
      g -= kSteps[move].cost;
    }
    path.waypoints.push_back(at);
    std::ranges::reverse(path.waypoints);
  }

 protected:
  /// No successor is farther away than `reach`.
  explicit BestFirst(Cost reach) : queue_(2 * reach) {}

  void begin(const VoxelGrid& grid, Voxel start, Voxel goal, Cost max_cost, Observer* observer) {
    nodes_.reset({grid.width(), grid.height(), grid.depth()});
    volume_ = &volume_of(grid);
    goal_ = goal;
    bound_ = max_cost + 1;
    status_ = Status::no_path;
    observer_ = observer;
    queue_.reset(h(start));
    push({start, kStay, 0});
  }

  CJPS_INLINE Cost h(Voxel at) const { return kHasHeuristic ? open_cost(at, goal_) : 0; }

  CJPS_INLINE void push(const Arrival& arrival) {
    const Cost f = arrival.g + h(arrival.at);
    // Under a bound, Dijkstra's algorithm too leaves out what could not reach the goal within it.
    const bool looks_ahead = !kHasHeuristic && bound_ < kInfinity;
    if (f + (looks_ahead ? open_cost(arrival.at, goal_) : 0) >= bound_) [[unlikely]] {
      if (status_ == Status::no_path) status_ = Status::over_limit;
      return;
    }
    queue_.push(arrival, f);
    if (observer_ != nullptr) observer_->generated({arrival.at, arrival.g});
  }

  /// False once the search is over.
  CJPS_INLINE bool pop(Arrival& arrival) {
    while (queue_.pop(arrival)) {
      if (status_ != Status::found) return true;
      if (floor() >= bound_) break;
      if (arrival.g + h(arrival.at) < bound_) return true;
    }
    return false;
  }

  /// Counts an expansion. False if none is left, which ends the search.
  CJPS_INLINE bool take(const Arrival& arrival, SearchBudget& budget) {
    if (!budget.take(0, status_)) return false;
    if (observer_ != nullptr) {
      observer_->expanded({arrival.at, arrival.g});
      if (kSteps[arrival.move].cost > kStraightCost) observer_->stepped_diagonally(arrival.at);
    }
    if (arrival.at == goal_) [[unlikely]] {
      status_ = Status::found;
      bound_ = arrival.g;
    }
    return true;
  }

  const Volume* volume_ = nullptr;
  Voxel goal_;
  NodePages nodes_;
  Observer* observer_ = nullptr;

 private:
  BucketQueue queue_;
  Cost bound_ = 0;  // on f: the best path's cost, or just past the limit
  Status status_ = Status::no_path;
};

}  // namespace cjps::detail::voxel
