#include "cjps/timed/reservations.hpp"

#include <stdexcept>
#include <string>

#include "cjps/timed/obstacles.hpp"

namespace cjps {

namespace timed = detail::timed;

namespace {

// Checks each step of a new agent, in order, and gathers its waypoints.
class NewAgent {
 public:
  explicit NewAgent(timed::Obstacles& obstacles) : obstacles_(obstacles) {}

  void go_to(Point cell, std::int64_t time) {
    timed::checked_time(time, [&] { return name() + ": the time"; });
    const Point from = waypoints_.empty() ? cell : waypoints_.back().cell;
    if (const auto step = timed::validate_step(from, cell, &obstacles_.grid().cells()); !step)
      fail(time, step.error());
    timed::append(waypoints_, {cell, time});
    poller_.add(kWorkPerStep);
  }

  void follow_segment(TimedPoint to) {
    if (waypoints_.empty()) return go_to(to.cell, to.time);
    const TimedPoint from = waypoints_.back();
    if (to.time <= from.time) fail(to.time, "the times of its waypoints do not rise");
    const Point step = timed::step_towards(from.cell, to.cell);
    if (step == Point()) return go_to(to.cell, to.time);
    const std::int64_t distance = std::abs(std::int64_t{to.cell.x} - from.cell.x) +
                                  std::abs(std::int64_t{to.cell.y} - from.cell.y);
    if ((step.x != 0 && step.y != 0) || distance != to.time - from.time) {
      fail(to.time, "the segment from time " + std::to_string(from.time) +
                        " is neither a wait nor a straight run of one cell for each time step");
    }
    for (TimedPoint at = from; at.time < to.time; at = waypoints_.back())
      go_to({at.cell.x + step.x, at.cell.y + step.y}, at.time + 1);
  }

  Reservations::Id add(bool stays) {
    if (waypoints_.empty()) throw std::invalid_argument(name() + " has no cells");
    waypoints_.shrink_to_fit();
    const auto end = stays ? timed::kForever : static_cast<timed::Time>(waypoints_.back().time + 1);
    return obstacles_.add({std::move(waypoints_), end});
  }

 private:
  static constexpr detail::Work kWorkPerStep = 20;

  std::string name() const { return "agent " + std::to_string(obstacles_.next_id()); }

  [[noreturn]] void fail(std::int64_t time, const std::string& cause) const {
    throw std::invalid_argument(name() + ", time " + std::to_string(time) + ": " + cause);
  }

  timed::Obstacles& obstacles_;
  std::vector<TimedPoint> waypoints_;
  detail::InterruptPoller poller_;
};

}  // namespace

Reservations::Reservations(const Grid& grid)
    : obstacles_(std::make_unique<timed::Obstacles>(grid)) {}

Reservations::Reservations(Reservations&& other) noexcept = default;
Reservations::~Reservations() = default;

Reservations::Id Reservations::add(std::span<const Point> cells, std::int64_t start_time,
                                   bool stays) {
  NewAgent agent(*obstacles_);
  for (std::int64_t time = start_time; const Point cell : cells) {
    agent.go_to(cell, time);
    ++time;
  }
  return agent.add(stays);
}

Reservations::Id Reservations::add(const TimedPath& path, bool stays) {
  if (!path.found()) throw std::invalid_argument("the path was not found, so it cannot be added");
  NewAgent agent(*obstacles_);
  for (const TimedPoint waypoint : path.waypoints) agent.follow_segment(waypoint);
  return agent.add(stays);
}

Reservations::Id Reservations::block(Point cell, std::int64_t begin,
                                     std::optional<std::int64_t> end) {
  if (!grid().contains(cell))
    throw std::out_of_range(timed::validate_step(cell, cell, &grid().cells()).error());
  timed::checked_time(begin, [] { return "begin"; });
  const timed::Time until = end ? timed::checked_time(*end, [] { return "end"; }) : timed::kForever;
  if (until < begin) {
    throw std::invalid_argument("the end, " + std::to_string(until) +
                                ", is before the beginning, " + std::to_string(begin));
  }
  return obstacles_->add({{{cell, begin}}, until});
}

void Reservations::remove(Id id) { obstacles_->remove(id); }

bool Reservations::is_free(TimedPoint point) const {
  obstacles_->refresh();
  timed::checked_time(point.time, [] { return "the time"; });
  return obstacles_->is_free(point);
}

const Grid& Reservations::grid() const { return obstacles_->grid(); }

}  // namespace cjps
