#include "cjps/distance/descent.hpp"

#include "cjps/grid/direction.hpp"

namespace cjps::detail {
namespace {

// The cells beside an optimal diagonal step are nearer than its end. So they are reached if free.
bool is_downhill(const Field& field, Point from, Point step) {
  const bool diagonal = step.x != 0 && step.y != 0;
  if (diagonal && field.moves() == Moves::four) return false;
  if (field[from + step] + (diagonal ? kDiagonalCost : kStraightCost) != field[from]) return false;
  return !diagonal ||
         (field[from + Point{step.x, 0}] < kInfinity && field[from + Point{0, step.y}] < kInfinity);
}

std::optional<Point> step_downhill(const Field& field, Point from) {
  for (const Point step : kEightSteps) {
    if (is_downhill(field, from, step)) return step;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Point> next_downhill(const Field& field, Point from) {
  const auto step = field[from] < kInfinity ? step_downhill(field, from) : std::nullopt;
  return step ? std::optional(from + *step) : std::nullopt;
}

void descend(const Field& field, Point from, Path& path) {
  path.status = Status::found;
  path.cost = field[from];
  path.waypoints.assign(1, from);
  constexpr Work kWorkPerCell = 40;
  InterruptPoller poller;
  while (const auto step = step_downhill(field, from)) {
    do {
      poller.add(kWorkPerCell);
      from = from + *step;
    } while (is_downhill(field, from, *step));
    path.waypoints.push_back(from);
  }
}

}  // namespace cjps::detail
