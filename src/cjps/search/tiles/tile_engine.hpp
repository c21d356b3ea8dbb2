#pragma once

#include "cjps/distance/weighted/tile_search.hpp"
#include "cjps/search/core/engine.hpp"
#include "cjps/search/lazy/goal_flood.hpp"

namespace cjps::detail {

/// "tiles": A* over tiles of weights. A visit to a tile counts as an expansion.
class TileEngine final : public MultiStartEngine {
 public:
  TileEngine(const WeightedGrid& grid, Moves moves, InstructionSet set)
      : MultiStartEngine(grid.grid()), search_(grid, moves, set), flood_(grid.grid(), moves) {}

  void search_from_all(const MultiStartRequest& query, Observer* observer) override {
    Path& path = query.path;
    const double max_length = query.budget.limit.weighted_length;
    path.status = max_length < HUGE_VAL ? Status::over_limit : Status::no_path;
    starts_.assign(1, query.start);
    starts_.insert(starts_.end(), query.other_starts.begin(), query.other_starts.end());
    const auto may_visit = [&](Point corner) {
      if (!query.budget.take(0, path.status)) return false;
      if (observer != nullptr) observer->expanded({corner});
      return !flood_.ends_after(TileSearch::kWorkPerVisit, query);
    };
    flood_.clear();  // does nothing, unless the last search threw
    const auto* const distances =
        search_.run({starts_, max_length, query.goal, std::ref(may_visit)});
    flood_.clear();
    if (distances == nullptr || distances->length(query.goal) == HUGE_VAL) return;
    set_found(path, distances->descend(query.goal, path.waypoints));
    std::ranges::reverse(path.waypoints);
  }

 private:
  TileSearch search_;
  GoalFlood flood_;
  std::vector<Point> starts_;
};

}  // namespace cjps::detail
