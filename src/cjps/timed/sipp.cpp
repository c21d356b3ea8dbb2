#include "cjps/timed/sipp.hpp"

#include <algorithm>

namespace cjps::detail::timed {

void Sipp::search(const Request& request, Observer* observer) {
  goal_free_from_ = map().table().free_from(request.goal);
  if (goal_free_from_ == kForever) return;
  request_ = &request;
  observer_ = observer;
  arrivals_.clear();
  nodes_.clear();
  heap_.clear();
  stack_.clear();
  expanding_ = 0;

  const auto start_time = static_cast<Time>(request.start.time);
  const Time limit = latest_arrival(request) - start_time;
  distances_.begin(request.goal, limit);
  generate(map().table().state_at(request.start.cell, start_time).value(), kNoDirection);
  while (!heap_.empty() || !stack_.empty()) {
    const Entry entry = pop();
    const Node node = nodes_[entry.node];
    if (node.state.arrival > arrivals_[node.state]) continue;
    if (!request.budget.take((entry.f() - start_time) * kStraightCost, request.path.status)) return;
    request.budget.poller.add(kWorkPerNode);
    if (observer != nullptr)
      observer->expanded(info_of(node.state, nodes_[node.parent].state, entry.h()));
    expanding_ = entry.node;
    last_key_ = entry.key;
    if (entry.h() == 0 && node.state.end == kForever) return trace_back(request.path);
    expand(node.state, node.last);
  }
  if (distances_.has_met_limit()) request.path.status = Status::over_limit;
}

void Sipp::expand(const State& state, Direction /*last*/) {
  CJPS_UNROLL
  for (Direction direction = 0; direction < kDirections; ++direction) {
    if (!map().is_free(state.cell + kStep[direction])) continue;
    map().table().for_each_successor(state, direction, [&](const State& next) {
      generate(next, direction);
      return false;
    });
  }
}

Time Sipp::generate(const State& state, Direction last) {
  Time& best = arrivals_[state];
  if (state.arrival >= best) return best;
  best = state.arrival;
  const int h = distances_.of(state.cell, poller());
  if (h == GoalDistances::kTooFar) return best;
  const auto f = static_cast<std::uint64_t>(std::max(state.arrival + h, goal_free_from_));
  push({f << 32 | static_cast<unsigned>(h), static_cast<unsigned>(nodes_.size())});
  nodes_.push_back({state, expanding_, last});
  if (observer_ != nullptr) observer_->generated(info_of(state, nodes_[expanding_].state, h));
  return best;
}

void Sipp::push(Entry entry) {
  if (entry.key <= (stack_.empty() ? last_key_ : stack_.back().key)) {
    stack_.push_back(entry);
    return;
  }
  heap_.push_back(entry);
  std::ranges::push_heap(heap_, std::less());
}

Sipp::Entry Sipp::pop() {
  const bool is_in_heap = stack_.empty() || (!heap_.empty() && stack_.back() < heap_.front());
  if (is_in_heap) std::ranges::pop_heap(heap_, std::less());
  std::vector<Entry>& entries = is_in_heap ? heap_ : stack_;
  const Entry best = entries.back();
  entries.pop_back();
  return best;
}

void Sipp::trace_back(TimedPath& path) const {
  for (unsigned index = expanding_;; index = nodes_[index].parent) {
    const State& to = nodes_[index].state;
    append(path.waypoints, {to.cell, to.arrival});
    if (index == 0) return finish_reversed(path);
    const Point from = nodes_[nodes_[index].parent].state.cell;
    const Point corner{from.x, to.cell.y};
    append(path.waypoints, {corner, to.arrival - manhattan(corner, to.cell)});
    append(path.waypoints, {from, to.arrival - manhattan(from, to.cell)});
  }
}

}  // namespace cjps::detail::timed
