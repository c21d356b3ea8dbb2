#include "cjps/timed/timed_path.hpp"

#include <algorithm>

#include "cjps/platform/work.hpp"
#include "cjps/timed/steps.hpp"

namespace cjps {

std::vector<Point> TimedPath::cells() const {
  if (waypoints.empty()) return {};
  std::vector<Point> all{waypoints.front().cell};
  all.reserve(static_cast<std::size_t>(waypoints.back().time - waypoints.front().time) + 1);
  detail::InterruptPoller poller;
  for (std::size_t n = 1; n < waypoints.size(); ++n) {
    const Point step = detail::timed::step_towards(waypoints[n - 1].cell, waypoints[n].cell);
    for (auto time = waypoints[n - 1].time; time < waypoints[n].time; ++time, poller.add(1))
      all.push_back({all.back().x + step.x, all.back().y + step.y});
  }
  return all;
}

namespace detail::timed {

void append(std::vector<TimedPoint>& waypoints, TimedPoint next) {
  const std::size_t count = waypoints.size();
  if (count > 0 && waypoints.back() == next) return;
  if (count > 1 && step_towards(waypoints[count - 2].cell, waypoints.back().cell) ==
                       step_towards(waypoints.back().cell, next.cell)) {
    waypoints.back() = next;
  } else {
    waypoints.push_back(next);
  }
}

void finish_reversed(TimedPath& path) {
  std::ranges::reverse(path.waypoints);
  path.status = Status::found;
  path.arrival = path.waypoints.back().time;
}

}  // namespace detail::timed
}  // namespace cjps
