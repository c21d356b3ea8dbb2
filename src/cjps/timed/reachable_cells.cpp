#include "cjps/timed/reachable_cells.hpp"

#include <algorithm>

namespace cjps::detail::timed {
namespace {

constexpr Work kWorkPerChunkStep = 8;
constexpr unsigned kActivated = 1;  // the first change of every active chunk

}  // namespace

ReachableCells::ReachableCells(const ReservationTable& table, const LayeredDistances& distances)
    : table_(table),
      distances_(distances),
      numbers_(table.chunks()),
      now_(numbers_.size()),
      next_(numbers_.size()),
      last_change_(numbers_.size()),
      log_(kActivated + 2, {0, -1, 0}) {}

void ReachableCells::clear() {
  for (const unsigned chunk : touched_) now_[chunk] = next_[chunk] = last_change_[chunk] = 0;
  touched_.clear();
  active_.clear();
  log_size_ = kActivated + 1;
  cell_count_ = 0;
}

ReachableCells::Outcome ReachableCells::run(const Request& request, Time deadline,
                                            Allowance& allowance, Observer* observer) {
  clear();
  deadline_ = deadline;
  auto time = static_cast<Time>(request.start.time);
  const unsigned first = numbers_.of(request.start.cell);
  activate(first, time);
  if (active_.empty()) return Outcome::too_late;
  now_[first] = bit_of(request.start.cell);
  log_[log_size_] = {now_[first], time, kActivated};
  last_change_[first] = static_cast<unsigned>(log_size_++);
  activate_neighbours(0, now_[first], time);

  const Time goal_free_from = table_.free_from(request.goal);
  const unsigned last = numbers_.of(request.goal);
  for (bool has_changed = true;; has_changed = advance_to(time)) {
    if (time >= goal_free_from && (now_[last] & bit_of(request.goal)) != 0) {
      trace_back(request.start, request.goal, time, request.path);
      return Outcome::answered;
    }
    time = has_changed ? time + 1 : next_obstacle_change();
    if (time > deadline || active_.empty()) return Outcome::too_late;

    const std::int64_t steps = std::ssize(active_);
    allowance.work -= steps * kWorkPerChunkStep;
    allowance.record_states(cell_count_ + static_cast<std::int64_t>(log_size_));
    if (allowance.get_remaining() < 0) return Outcome::gave_up;
    if (steps > request.budget.expansions) {
      request.path.status = Status::over_limit;
      return Outcome::answered;
    }
    request.budget.expansions -= steps;
    request.budget.poller.add(steps * kWorkPerChunkStep);
    for (std::size_t n = 0; observer != nullptr && n < active_.size(); ++n)
      observer->expanded({numbers_.corner(active_[n].chunk)});
  }
}

// `time` is the first at which the chunk may have reachable cells.
void ReachableCells::activate(unsigned chunk, Time time) {
  const Time last_time = deadline_ - distances_.least_distance(chunk);
  touched_.push_back(chunk);
  last_change_[chunk] = kActivated;
  if (time > last_time) return;
  cell_count_ += std::popcount(distances_.reached(chunk));
  Word exits = 0;
  CJPS_UNROLL
  for (Direction direction = 0; direction < kDirections; ++direction) {
    const unsigned neighbour = numbers_.next(chunk, direction);
    const Word cells = last_change_[neighbour] == 0 ? distances_.reached(neighbour) : 0;
    exits |= moved_across(cells, opposite(direction));
  }
  active_.push_back(
      {table_.snapshot(chunk, time), distances_.reached(chunk), exits, chunk, last_time});
}

void ReachableCells::activate_neighbours(std::size_t index, Word cells, Time time) {
  Word exits = 0;
  CJPS_UNROLL
  for (Direction direction = 0; direction < kDirections; ++direction) {
    const unsigned neighbour = numbers_.next(active_[index].chunk, direction);
    if (last_change_[neighbour] != 0) continue;
    const Word own = moved_across(distances_.reached(neighbour), opposite(direction));
    if ((own & cells) != 0) {
      activate(neighbour, time + 1);
    } else {
      exits |= own;
    }
  }
  active_[index].exits = exits;
}

// Returns true if the set has changed. This loop takes most of the time of a hard query, so its
// body has no branch: each list is always written to, and grows only if the entry is wanted.
bool ReachableCells::advance_to(Time time) {
  const std::size_t count = active_.size();
  if (log_size_ + count > log_.size()) log_.resize(2 * (log_size_ + count));
  if (count > at_exits_.size()) at_exits_.resize(2 * count);
  const Chunks numbers = numbers_;
  const Word* const now = now_.data();
  std::size_t logged = log_size_;
  unsigned kept = 0;
  std::size_t exiting = 0;

  for (std::size_t n = 0; n < count; ++n) {
    Active each = active_[n];
    each.obstacles += static_cast<int>(each.obstacles[1].begin <= time);
    CJPS_ASSERT(each.obstacles->begin <= time && time < each.obstacles[1].begin);
    const Word before = now[each.chunk];
    Word cells = before;
    CJPS_UNROLL
    for (Direction direction = 0; direction < kDirections; ++direction) {
      const Word behind = now[numbers.next(each.chunk, opposite(direction))];
      cells |= (moved_within(before, direction) | moved_across(behind, direction)) &
               ~each.obstacles->swaps[direction];
    }
    cells &= each.passable & ~each.obstacles->taken;
    next_[each.chunk] = cells;

    unsigned& last_change = last_change_[each.chunk];
    log_[logged] = {cells, time, last_change};
    last_change = cells != before ? static_cast<unsigned>(logged) : last_change;
    logged += static_cast<std::size_t>(cells != before);

    // A chunk that has reached an exit stays for one more step, so that its index is valid.
    const bool is_at_exit = (cells & each.exits) != 0;
    at_exits_[exiting] = {kept, cells};
    exiting += static_cast<std::size_t>(is_at_exit);
    active_[kept] = each;
    kept += static_cast<unsigned>(time < each.last_time) | static_cast<unsigned>(is_at_exit);
  }

  active_.resize(kept);
  now_.swap(next_);
  for (std::size_t n = 0; n < exiting; ++n)
    activate_neighbours(at_exits_[n].first, at_exits_[n].second, time);
  return std::exchange(log_size_, logged) != logged;
}

Time ReachableCells::next_obstacle_change() const {
  Time time = kForever;
  for (const Active& each : active_) time = std::min(time, each.obstacles[1].begin);
  return time;
}

// The times that are asked for must not rise, as the later changes of the chunk are forgotten.
const ReachableCells::Change& ReachableCells::change_at(Point cell, Time time) {
  unsigned& last = last_change_[numbers_.of(cell)];
  while (log_[last].time > time) last = log_[last].previous;
  return log_[last];
}

// The agent enters each safe interval as early as it can, from the first neighbour that allows it.
void ReachableCells::trace_back(TimedPoint start, Point goal, Time arrival, TimedPath& path) {
  const auto is_reachable = [&](Point cell, Time time) {
    return (change_at(cell, time).cells & bit_of(cell)) != 0;
  };
  Point cell = goal;
  for (Time time = arrival;; --time) {
    append(path.waypoints, {cell, time});
    while (is_reachable(cell, time - 1)) time = change_at(cell, time - 1).time;
    append(path.waypoints, {cell, time});
    if (time == start.time) break;

    // Only an obstacle that has just left the cell can swap with the agent.
    const bool may_swap = !table_.is_surely_clear(cell, time);
    Direction back = 0;
    while (!is_reachable(cell + kStep[back], time - 1) ||
           (may_swap && !table_.allows_entry(cell, opposite(back), time))) {
      ++back;
      CJPS_ASSERT(back < kDirections);
    }
    cell = cell + kStep[back];
  }
  CJPS_ASSERT(cell == start.cell);
  finish_reversed(path);
}

}  // namespace cjps::detail::timed
