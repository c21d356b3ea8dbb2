#include "cjps/timed/probe.hpp"

namespace cjps::detail::timed {
namespace {

// A probe that has lost more steps than this to dead ends rarely succeeds.
constexpr std::int64_t kSpareSteps = 70;
constexpr std::int64_t kMaxGoalVisits = 16;  // that each allow as many steps again
constexpr Work kWorkPerStep = 30;

// The axis of the last step counts as this much longer. Longer runs have fewer waypoints, and
// branches that the processor can predict.
constexpr int kHeadingBonus = 8;

// The longer axis comes first, which keeps both open for as long as possible.
CJPS_INLINE inline std::array<Direction, kDirections> directions_towards(Point from, Point to,
                                                                         int bonus_for_x = 0) {
  const Direction x = to.x > from.x ? kEast : kWest;
  const Direction y = to.y > from.y ? kSouth : kNorth;
  const bool is_x_longer = std::abs(to.x - from.x) + bonus_for_x > std::abs(to.y - from.y);
  const Direction first = is_x_longer ? x : y;
  const Direction second = is_x_longer ? y : x;
  return {first, second, opposite(second), opposite(first)};
}

}  // namespace

CJPS_INLINE inline bool Probe::mark_if_earlier(const State& state) {
  constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;  // its multiples are well spread
  const std::uint64_t key = std::uint64_t{state.interval} << 32 |
                            static_cast<unsigned>(state.cell.y << 16 | state.cell.x);
  Mark& mark = marks_[(key * kGoldenRatio >> 48) % marks_.size()];
  if (mark.run == run_ && mark.key == key && mark.arrival <= state.arrival) return false;
  mark = {key, state.arrival, run_};
  return true;
}

CJPS_INLINE inline const State& Probe::complete(Node& node) {
  if (node.state.end == kUnknown) {
    node.state = table_.state_at(node.state.cell, node.state.arrival).value();
    mark_if_earlier(node.state);
  }
  return node.state;
}

// Most steps meet no obstacle. They need neither a wait nor the cell's visits, which are seldom in
// a cache. The caller must know that no nearer cell has a mark.
CJPS_INLINE inline bool Probe::step_if_clear(Point goal, Direction& heading) {
  const Point from = stack_.back().state.cell;
  const Time arrival = stack_.back().state.arrival + 1;
  const int h = stack_.back().h - 1;
  for (const Direction direction :
       directions_towards(from, goal, heading % 2 == 0 ? kHeadingBonus : -kHeadingBonus)) {
    const Point cell = from + kStep[direction];
    if (!distances_.is_reached(cell) || !distances_.has_distance(cell, h)) continue;
    if (!table_.is_surely_clear(cell, arrival)) continue;
    Node& node = stack_.emplace_back();
    node.state.cell = cell;
    node.state.arrival = arrival;
    node.state.end = kUnknown;
    node.h = h;
    heading = direction;
    return true;
  }
  return false;
}

// Pushes the next successor of the top node, if it has one left.
CJPS_INLINE inline bool Probe::descend(Point goal, Time deadline) {
  Node& node = stack_.back();
  const std::array directions = directions_towards(complete(node).cell, goal);
  const bool may_retreat = node.state.arrival + node.h + 2 <= deadline;
  for (; node.tried < (may_retreat ? 2 : 1) * kDirections; ++node.tried) {
    const Direction direction = directions[node.tried % kDirections];
    const int h = node.tried < kDirections ? node.h - 1 : node.h + 1;
    const Point cell = node.state.cell + kStep[direction];
    if (!distances_.is_reached(cell) || !distances_.has_distance(cell, h)) continue;
    std::optional<State> chosen;
    State from = node.state;
    // If the agent can wait here until the goal is free for good, it does.
    if (h == 0 && table_.free_from(goal) < from.end)
      from.arrival = std::max(from.arrival, table_.free_from(goal) - 1);
    table_.for_each_successor(from, direction, [&](const State& next) {
      if (next.arrival + h > deadline) return true;
      if (!mark_if_earlier(next)) return false;
      chosen = next;
      return true;
    });
    if (!chosen) continue;
    stack_.push_back({*chosen, h, 0});
    return true;
  }
  return false;
}

// This leaves the nodes as they are, so that an observer does not change the search.
void Probe::report(Observer& observer) const {
  const auto state_of = [&](const Node& node) {
    return table_.state_at(node.state.cell, node.state.arrival).value();
  };
  const Node& parent = stack_.size() > 1 ? stack_.end()[-2] : stack_.back();
  const NodeInfo info = info_of(state_of(stack_.back()), state_of(parent), stack_.back().h);
  observer.generated(info);
  observer.expanded(info);
}

void Probe::trace_back(TimedPath& path) const {
  Point heading;
  append(path.waypoints, {stack_.back().state.cell, stack_.back().state.arrival});
  for (std::size_t n = stack_.size() - 1; n > 0; --n) {
    const State& to = stack_[n].state;
    const State& from = stack_[n - 1].state;
    const Point step{to.cell.x - from.cell.x, to.cell.y - from.cell.y};
    if (std::exchange(heading, step) == step) path.waypoints.pop_back();  // the run goes on
    path.waypoints.push_back({from.cell, to.arrival - 1});
    if (from.arrival == to.arrival - 1) continue;
    path.waypoints.push_back({from.cell, from.arrival});
    heading = {};
  }
  finish_reversed(path);
}

bool Probe::run(const Request& request, int distance, Time deadline, Observer* observer) {
  const auto start_time = static_cast<Time>(request.start.time);
  ++run_;
  CJPS_ASSERT(start_time + distance <= deadline);
  stack_.assign(1, {{request.start.cell, start_time, kUnknown, 0, 0, false}, distance, 0});
  int least_h = distance;
  Direction heading = kEast;

  // A long wait takes one step, so the spare time counts only as far as obstacles can fill it.
  const std::int64_t path_steps = std::min<std::int64_t>(
      deadline - start_time,
      distance + kSpareSteps * std::min<std::int64_t>(std::ssize(table_.visits(request.goal)),
                                                      kMaxGoalVisits));
  for (auto left = path_steps + kSpareSteps; left > 0; --left) {
    Node& node = stack_.back();
    if (!request.budget.take(0, request.path.status)) return true;
    request.budget.poller.add(kWorkPerStep);
    if (observer != nullptr) report(*observer);
    if (node.h == 0 && complete(node).end == kForever) {
      trace_back(request.path);
      return true;
    }
    least_h = std::min(least_h, node.h);
    if (node.h == least_h && node.h > 0 && step_if_clear(request.goal, heading)) continue;
    while (!descend(request.goal, deadline)) {
      stack_.pop_back();
      if (stack_.empty()) return false;
    }
  }
  return false;
}

}  // namespace cjps::detail::timed
