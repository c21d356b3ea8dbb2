#include "cjps/search/baselines/weighted_astar.hpp"

#include <algorithm>
#include <cmath>

#include "cjps/grid/direction.hpp"
#include "cjps/grid/weights.hpp"

namespace cjps::detail {

WeightedAStar::WeightedAStar(const WeightedGrid& grid, Moves moves, bool has_heuristic)
    : Engine(grid.grid()),
      weights_(grid),
      moves_(moves),
      has_heuristic_(has_heuristic),
      g_(enlarged(Pages<double>(), index({0, grid.height()}), HUGE_VAL)),
      steps_(g_.size()) {}

void WeightedAStar::search(const Request& query, Observer* observer) {
  clear();  // does nothing, unless the last search threw
  least_weight_ = has_heuristic_ ? weights_of(weights_).least() : 0;
  const double max_length = query.budget.limit.weighted_length;
  reach(query.start, 0, 0, query.goal);
  if (observer != nullptr) observer->generated({query.start});
  while (!heap_.empty()) {
    std::ranges::pop_heap(heap_, std::less());
    const Entry entry = heap_.back();
    heap_.pop_back();
    if (entry.g != g_[index(entry.at)]) continue;
    if (entry.f > max_length || !query.budget.take(0, query.path.status)) {
      query.path.status = Status::over_limit;
      break;
    }
    query.budget.poller.add(kWorkPerNode);
    if (observer != nullptr) observer->expanded({entry.at});
    if (entry.at == query.goal) {
      trace_back(query.start, query.goal, query.path);
      break;
    }
    expand(entry, query.goal, observer);
  }
  clear();
}

void WeightedAStar::expand(const Entry& entry, Point goal, Observer* observer) {
  const Weights& weights = weights_of(weights_);
  const Point at = entry.at;
  const double here = weights[at];
  CJPS_UNROLL
  for (std::size_t n = 0; n < kEightSteps.size(); ++n) {
    const Point to = at + kEightSteps[n];
    if (!map().is_free(to)) continue;
    const double g = entry.g + step_length(moves_, kEightSteps[n], here, weights[to], [&] {
                       return double{weights[{to.x, at.y}]} + weights[{at.x, to.y}];
                     });
    // Routes that tie differ by rounding, which is no reason to open a cell again.
    constexpr double kRounding = 1e-14;
    if (!(g * (1 + kRounding) < g_[index(to)])) continue;
    reach(to, g, n, goal);
    if (observer != nullptr) observer->generated({to, 0, at});
  }
}

void WeightedAStar::reach(Point cell, double g, std::size_t step, Point goal) {
  if (g_[index(cell)] == HUGE_VAL) seen_.push_back(static_cast<std::uint32_t>(index(cell)));
  g_[index(cell)] = g;
  steps_[index(cell)] = static_cast<std::uint8_t>(step);
  heap_.push_back({g + least_weight_ * to_length(open_cost(cell, goal, moves_)), g, cell});
  std::ranges::push_heap(heap_, std::less());
}

void WeightedAStar::trace_back(Point start, Point goal, Path& path) const {
  set_found(path, g_[index(goal)]);
  Point heading;
  for (Point at = goal; at != start; at = {at.x - heading.x, at.y - heading.y}) {
    const Point step = kEightSteps[steps_[index(at)]];
    if (std::exchange(heading, step) != step) path.waypoints.push_back(at);
  }
  path.waypoints.push_back(start);
  std::ranges::reverse(path.waypoints);
}

void WeightedAStar::clear() {
  heap_.clear();
  drain(seen_, [&](std::uint32_t cell) { g_[cell] = HUGE_VAL; });
}

}  // namespace cjps::detail
