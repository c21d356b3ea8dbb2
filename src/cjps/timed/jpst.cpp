#include "cjps/timed/jpst.hpp"

#include <bit>

namespace cjps::detail::timed {
namespace {

constexpr Work kWorkPerScanStep = 40;

bool is_horizontal(Direction direction) { return direction == kEast || direction == kWest; }

// The 64 cells of a row from column x on, with 0 for those outside the map.
Word row_from(const Bitmap& cells, int x, int y) {
  if (y < 0 || y >= cells.height() || x <= -kWordBits || x >= cells.width()) return 0;
  return x < 0 ? cells.row(y)[0] << -x : bits_from(cells.row(y), x);
}

}  // namespace

void Jpst::expand(const State& state, Direction last) {
  for (Direction direction = 0; direction < kDirections; ++direction) {
    if (!map().is_free(state.cell + kStep[direction])) continue;
    map().table().for_each_successor(state, direction, [&](const State& next) {
      if (next.is_first_chance) {
        generate(next, direction);
      } else if (last != kNoDirection && direction == opposite(last)) {
        return false;  // the agent has just come from that interval
      } else if (is_horizontal(direction)) {
        Constraint none;
        scan_horizontally(next, direction, none);
      } else if (!is_horizontal(last) || is_forced(state, last, direction)) {
        scan_vertically(next, direction);
      }
      return false;
    });
  }
}

void Jpst::scan_vertically(State state, Direction direction) {
  const State first = state;
  std::array<Constraint, 2> constraints;
  for (;;) {
    poller().add(kWorkPerScanStep);
    if (is_stop_in_any_direction(state)) {
      generate(state, direction);
      break;
    }
    for (const Direction side : {kEast, kWest}) {
      Constraint& constraint = constraints[side / 2];
      if (constraint) constraint = step(*constraint, direction);
      if (const auto next = step(state, side)) scan_horizontally(*next, side, constraint);
    }
    const std::optional<State> next = step(state, direction);
    if (!next) break;
    state = *next;
  }
  report_scan(first, direction, state.cell);
}

void Jpst::scan_horizontally(State state, Direction direction, Constraint& constraint) {
  const State first = state;
  const auto is_turn = [&](Direction vertical) {
    return step(state, vertical) && is_forced(state, direction, vertical);
  };
  while (!constraint || constraint->cell != state.cell || constraint->interval != state.interval ||
         constraint->arrival >= state.arrival) {
    poller().add(kWorkPerScanStep);
    if (is_stop_in_any_direction(state) || is_turn(kSouth) || is_turn(kNorth)) {
      const Time best = generate(state, direction);
      if (is_constrained_ && best < state.arrival)
        constraint = map().table().state_at(state.cell, best);
      break;
    }
    int skipped = plain_columns(state.cell, direction) - 1;
    if (constraint && step_towards(state.cell, constraint->cell) == kStep[direction])
      skipped = std::min(skipped, manhattan(state.cell, constraint->cell));
    const std::optional<State> next =
        skipped > 0
            ? map().table().state_at({state.cell.x + skipped * kStep[direction].x, state.cell.y},
                                     state.arrival + skipped)
            : step(state, direction);
    if (!next) break;
    state = *next;
  }
  report_scan(first, direction, state.cell);
}

// The state after one step, without a wait.
std::optional<State> Jpst::step(const State& state, Direction direction) const {
  std::optional<State> found;
  if (!map().is_free(state.cell + kStep[direction])) return found;
  map().table().for_each_successor(state, direction, [&](const State& next) {
    if (next.arrival == state.arrival + 1) found = next;
    return true;
  });
  return found;
}

bool Jpst::is_stop_in_any_direction(const State& state) const {
  bool is_stop = state.cell == goal();
  for (Direction direction = 0; direction < kDirections && !is_stop; ++direction) {
    if (!map().is_free(state.cell + kStep[direction])) continue;
    map().table().for_each_successor(state, direction, [&](const State& next) {
      is_stop = next.is_first_chance;
      return is_stop;
    });
  }
  return is_stop;
}

// A vertical step is forced if it could not have been taken before the last horizontal one.
bool Jpst::is_forced(const State& state, Direction horizontal, Direction vertical) const {
  const Point target = state.cell + kStep[vertical];
  const Point corner = target + kStep[opposite(horizontal)];
  return !map().is_free(corner) || !map().table().allows_entry(corner, vertical, state.arrival) ||
         !map().table().allows_entry(target, horizontal, state.arrival + 1);
}

// Counts up to 64 cells, beginning with `from`, that are free and have no forced neighbour, no
// visit in their three rows, and no goal. Only the first and the last of those can be jump points.
int Jpst::plain_columns(Point from, Direction direction) const {
  const int left = direction == kEast ? from.x : from.x - (kWordBits - 1);
  const Bitmap& free = map().grid().cells();
  const Bitmap& visited = map().table().visited();
  Word stops = ~row_from(free, left, from.y) | row_from(visited, left, from.y);
  for (const int y : {from.y - 1, from.y + 1}) {
    stops |= row_from(visited, left, y) |
             (row_from(free, left, y) & ~row_from(free, left - kStep[direction].x, y));
  }
  if (goal().y == from.y && goal().x >= left && goal().x < left + kWordBits)
    stops |= Word{1} << (goal().x - left);
  return direction == kEast ? std::countr_zero(stops) : std::countl_zero(stops);
}

// An observer gets the time at which a scan leaves its origin as the z of that place.
void Jpst::report_scan(const State& first, Direction direction, Point last) const {
  if (observer() == nullptr) return;
  const Point origin = first.cell + kStep[opposite(direction)];
  observer()->scanned({origin.x, origin.y, first.arrival - 1},
                      {kStep[direction].x, kStep[direction].y, 1}, manhattan(origin, last));
}

}  // namespace cjps::detail::timed
