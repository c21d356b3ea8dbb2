#pragma once

#include <bit>

#include "cjps/voxel/best_first.hpp"

namespace cjps::detail::voxel {

/// A* or, without a heuristic, Dijkstra's algorithm.
template <bool kHasHeuristic>
class AStar final : public Engine, BestFirst<kHasHeuristic> {
  using Base = BestFirst<kHasHeuristic>;

 public:
  explicit AStar(const VoxelGrid& grid) : Engine(grid), Base(kCubeDiagonalCost) {}

  void begin(Voxel start, Voxel goal, Cost max_cost = kInfinity, Observer* observer = nullptr) {
    Base::begin(map(), start, goal, max_cost, observer);
    this->nodes_[start].g = 0;
  }

  /// True if a voxel can be reached for less than `g`. The search goes on only until that is known.
  bool beats(Voxel at, Cost g) {
    for (Arrival node{}; this->nodes_.g(at) >= g && this->floor() < g + this->h(at) && pop(node);)
      expand(node);
    return this->nodes_.g(at) < g;
  }

 private:
  CJPS_FLATTEN void search(const Request& query, Observer* observer) override {
    begin(query.start, query.goal, query.budget.limit.cost, observer);
    for (Arrival node{}; pop(node) && this->take(node, query.budget);) {
      expand(node);
      query.budget.poller.add(2 * kWorkPerNode);
    }
    this->answer(query.path);
  }

  // Skips arrivals whose voxel has since been reached more cheaply.
  CJPS_INLINE bool pop(Arrival& node) {
    while (Base::pop(node)) {
      if (node.g == this->nodes_[node.at].g) return true;
    }
    return false;
  }

  CJPS_INLINE void expand(const Arrival& node) {
    const auto neighbours = this->nodes_.around(node.at);
    for (Block moves = legal_moves(this->volume_->block(node.at)); moves != 0; moves &= moves - 1) {
      const auto move = static_cast<Move>(std::countr_zero(moves));
      const Arrival next{moved(node.at, move), move, node.g + kSteps[move].cost};
      const NodePages::Node best = this->nodes_[neighbours[move]];
      if (next.g >= best.g) continue;
      best.g = next.g;
      best.move = static_cast<std::uint8_t>(move);
      this->push(next);
    }
  }
};

}  // namespace cjps::detail::voxel
