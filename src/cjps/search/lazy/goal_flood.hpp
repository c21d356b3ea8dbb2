#pragma once

#include <algorithm>

#include "cjps/distance/flood.hpp"
#include "cjps/search/core/engine.hpp"

namespace cjps::detail {

/// Floods from the goal for a small share of a search's time. If the goal is walled in, the search
/// then takes time in proportion to the smaller side of the wall. It also calls `should_stop`.
///
/// With four moves, exhausting the start's side can take many times as long as breadth-first search
/// would. So a search that drags on also gets a flood from the start, with a larger share.
class GoalFlood {
 public:
  GoalFlood(const Grid& grid, Moves moves)
      : flood_(grid.cells(), moves),
        from_start_(grid.cells(), moves),
        patience_(moves == Moves::four ? kPatiencePerCell * grid.width() * grid.height()
                                       : INT64_MAX) {}

  /// The search reports all its work here. Returns true if the search should end.
  CJPS_INLINE bool ends_after(Work work, const MultiStartRequest& query) {
    return (work_ += work) >= kWorkPerTurn && take_a_turn(query);
  }

  /// Turns the floods off, for a search that is known to have a path.
  void set_needed(bool is_needed) { is_needed_ = is_needed; }

  void clear() {
    flood_.clear();
    from_start_.clear();
    work_ = total_work_ = 0;
  }

 private:
  // After this much work the flood takes kSteps steps, which adds about 1% to the time.
  static constexpr Work kWorkPerTurn = 128 * kWorkPerNode;
  static constexpr std::size_t kSteps = 3;
  static constexpr std::size_t kFirstSteps = 10;       // fill a small room
  static constexpr std::size_t kStepsFromStart = 200;  // about a tenth of the time
  static constexpr Work kPatiencePerCell = 1;  // of the map; breadth-first search takes about 10

  CJPS_NOINLINE bool take_a_turn(const MultiStartRequest& query) {
    const Work work = std::exchange(work_, 0);
    query.budget.poller.add(work);
    if (query.should_stop != nullptr && (*query.should_stop)(work)) return true;
    if (!is_needed_) return false;
    return goal_is_cut_off(query) || ((total_work_ += work) > patience_ && start_is_cut_off(query));
  }

  bool goal_is_cut_off(const MultiStartRequest& query) {
    const std::size_t steps = flood_.started() ? kSteps : kFirstSteps;
    if (!flood_.started()) flood_.add(query.goal);
    const auto is_reached = [&](Point start) { return flood_.has_reached(start); };
    return !is_reached(query.start) && !flood_.advance(steps) && !is_reached(query.start) &&
           std::ranges::none_of(query.other_starts, is_reached);
  }

  bool start_is_cut_off(const MultiStartRequest& query) {
    if (!from_start_.started()) {
      from_start_.add(query.start);
      for (const Point start : query.other_starts) from_start_.add(start);
    }
    return !from_start_.has_reached(query.goal) && !from_start_.advance(kStepsFromStart) &&
           !from_start_.has_reached(query.goal);
  }

  Flood flood_;
  Flood from_start_;
  Work patience_;  // the work after which the flood from the start begins
  Work work_ = 0;  // since the last turn
  Work total_work_ = 0;
  bool is_needed_ = true;
};

}  // namespace cjps::detail
