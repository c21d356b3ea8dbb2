#include "cjps/timed/oracle.hpp"

#include <algorithm>

namespace cjps::detail::timed {

void Oracle::search(const Request& request, Observer* observer) {
  list_events();
  const unsigned goal = number_of(request.goal);
  const std::int64_t goal_free_from = time_free_from(goal);
  if (goal_free_from == INT64_MAX) return;

  const auto cells = number_of({0, map().grid().height()});
  obstacles_on_.assign(cells, 0);
  node_on_.assign(cells, kNoNode);
  nodes_.clear();
  next_event_ = first_new_ = 0;
  std::int64_t time = request.start.time;
  advance_to(time);
  nodes_.push_back({number_of(request.start.cell), kNoNode, time});
  node_on_[nodes_.front().cell] = 0;

  for (;; advance_to(time)) {
    for (const Node& node : std::span(nodes_).subspan(first_new_)) {
      if (!request.budget.take((time - request.start.time) * kStraightCost, request.path.status))
        return;
      request.budget.poller.add(kWorkPerNode);
      if (observer == nullptr) continue;
      const Point cell = point_of(node.cell);
      const NodeInfo info{{cell.x, cell.y, static_cast<int>(time)}, time * kStraightCost};
      observer->generated(info);
      observer->expanded(info);
    }
    if (node_on_[goal] != kNoNode && time >= goal_free_from)
      return trace_back(node_on_[goal], request.path);
    const bool has_grown = first_new_ < nodes_.size();
    if (!has_grown && next_event_ == events_.size()) return;
    time = has_grown ? time + 1 : events_[next_event_].time;
    request.budget.poller.add(kWorkPerNode);
  }
}

void Oracle::list_events() {
  const std::pair version(map().next_id(), map().all().size());
  if (version == version_) return;
  events_.clear();
  for (const auto& [id, obstacle] : map().all()) {
    TimedPoint at = obstacle.waypoints.front();
    if (at.time == obstacle.end) continue;
    events_.push_back({at.time, kNoCell, number_of(at.cell)});
    for (const TimedPoint& next : obstacle.waypoints) {
      while (at.cell != next.cell) {
        const Point to{at.cell.x + std::clamp(next.cell.x - at.cell.x, -1, 1),
                       at.cell.y + std::clamp(next.cell.y - at.cell.y, -1, 1)};
        events_.push_back({at.time + 1, number_of(at.cell), number_of(to)});
        at = {to, at.time + 1};
      }
      at = next;
    }
    if (obstacle.end != kForever) events_.push_back({obstacle.end, number_of(at.cell), kNoCell});
  }
  std::ranges::sort(events_, std::less());
  version_ = version;
}

// Returns INT64_MAX if an obstacle never leaves.
std::int64_t Oracle::time_free_from(unsigned cell) const {
  std::int64_t last_leaving = 0;
  int staying = 0;
  for (const Event& event : events_) {
    if (event.to == cell) ++staying;
    if (event.from != cell) continue;
    --staying;
    last_leaving = event.time;
  }
  return staying > 0 ? INT64_MAX : last_leaving;
}

// Unless the set is empty, it must not have changed between its last time and `time` - 1.
void Oracle::advance_to(std::int64_t time) {
  std::vector<unsigned> candidates;
  const std::size_t first_event = next_event_;
  for (; next_event_ < events_.size() && events_[next_event_].time <= time; ++next_event_) {
    const Event& event = events_[next_event_];
    if (event.to != kNoCell) ++obstacles_on_[event.to];
    if (event.from != kNoCell) --obstacles_on_[candidates.emplace_back(event.from)];
  }
  const auto events = std::span(events_).subspan(first_event, next_event_ - first_event);
  for (const Node& node : std::span(nodes_).subspan(first_new_)) {
    for (const Point step : kStep) {
      const Point neighbour = point_of(node.cell) + step;
      if (map().is_free(neighbour)) candidates.push_back(number_of(neighbour));
    }
  }

  first_new_ = nodes_.size();
  for (const unsigned cell : candidates) {
    if (node_on_[cell] != kNoNode || obstacles_on_[cell] > 0 || !map().is_free(point_of(cell)))
      continue;
    const unsigned parent = parent_of(cell, time, events);
    if (parent == kNoNode) continue;
    node_on_[cell] = static_cast<unsigned>(nodes_.size());
    nodes_.push_back({cell, parent, time});
  }
  for (const Event& event : events) {
    if (event.to != kNoCell) node_on_[event.to] = kNoNode;
  }
}

// The node on the first neighbour, clockwise from east, from which the cell can be entered.
unsigned Oracle::parent_of(unsigned cell, std::int64_t time, std::span<const Event> events) const {
  for (const Point step : kStep) {
    const Point neighbour = point_of(cell) + step;
    if (!map().is_free(neighbour)) continue;
    const unsigned source = number_of(neighbour);
    const unsigned node = node_on_[source];
    if (node == kNoNode || node >= first_new_) continue;
    const auto [first, last] =
        std::equal_range(events.begin(), events.end(), Event{time, cell, source});
    if (std::none_of(first, last, [&](const Event& leaving) { return leaving.to == source; }))
      return node;
  }
  return kNoNode;
}

void Oracle::trace_back(unsigned node, TimedPath& path) const {
  for (; node != kNoNode; node = nodes_[node].parent) {
    const Node& each = nodes_[node];
    append(path.waypoints, {point_of(each.cell), each.time});
    if (each.parent != kNoNode)
      append(path.waypoints, {point_of(nodes_[each.parent].cell), each.time - 1});
  }
  finish_reversed(path);
}

}  // namespace cjps::detail::timed
