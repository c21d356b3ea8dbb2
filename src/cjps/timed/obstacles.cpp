#include "cjps/timed/obstacles.hpp"

namespace cjps::detail::timed {
namespace {

// The work of rebuilding the table.
constexpr Work kWorkPerVisit = 200;
constexpr Work kWorkPerEmptyChunk = 10;
constexpr Work kMinRebuildWork = 10'000;

void for_each_visit(const Obstacle& obstacle, auto take) {
  Point cell = obstacle.waypoints.front().cell;
  Visit visit{static_cast<Time>(obstacle.waypoints.front().time), 0, kNoDirection};
  for (const TimedPoint& next : obstacle.waypoints) {
    const Point step = step_towards(cell, next.cell);
    const auto direction = static_cast<Direction>(std::ranges::find(kStep, step) - kStep.begin());
    for (; cell != next.cell; cell = cell + step) {
      visit.end = static_cast<Time>(next.time) - manhattan(cell, next.cell) + 1;
      take(cell, visit);
      visit = {visit.end, 0, static_cast<std::uint8_t>(opposite(direction))};
    }
  }
  visit.end = obstacle.end;
  if (visit.begin < visit.end) take(cell, visit);
}

}  // namespace

Reservations::Id Obstacles::add(Obstacle obstacle) {
  require_same_size();
  const auto added = all_.emplace_hint(all_.end(), next_id_, std::move(obstacle));
  try {
    update_table(added->second, &ReservationTable::add);
  } catch (...) {
    all_.erase(added);
    throw;
  }
  return next_id_++;
}

void Obstacles::remove(Reservations::Id id) {
  const auto found = all_.find(id);
  if (found == all_.end()) {
    throw std::out_of_range("there is no obstacle " + std::to_string(id) +
                            (id >= 0 && id < next_id_ ? "; it has been removed" : ""));
  }
  update_table(found->second, &ReservationTable::remove);
  all_.erase(found);
}

void Obstacles::update_table(const Obstacle& obstacle,
                             Work (ReservationTable::*edit)(Point, Visit)) {
  if (is_stale_.exchange(true)) return;  // it stays set if an edit throws
  Work work = work_since_read_;
  bool is_abandoned = false;
  InterruptPoller poller;
  for_each_visit(obstacle, [&](Point cell, Visit visit) {
    is_abandoned = is_abandoned || work > kWorkPerVisit * table_.visit_count() +
                                              table_.chunks().size() * kWorkPerEmptyChunk +
                                              kMinRebuildWork;
    if (is_abandoned) return;
    const Work edit_work = (table_.*edit)(cell, visit);
    work += edit_work;
    poller.add(kWorkPerVisit + edit_work);
  });
  work_since_read_ = work;
  is_stale_ = is_abandoned;
}

void Obstacles::refresh() const {
  require_same_size();
  if (work_since_read_ != 0) work_since_read_ = 0;
  if (!is_stale_) return;
  // An interrupt check could call back into this object, so there is none while the lock is held.
  const std::lock_guard lock(rebuild_mutex_);
  if (!is_stale_) return;
  table_ = ReservationTable(size_.x, size_.y);
  std::vector<std::pair<Point, Visit>> visits;
  for (const auto& [id, obstacle] : all_)
    for_each_visit(obstacle, [&](Point cell, Visit visit) { visits.emplace_back(cell, visit); });
  // In this order, each visit goes at the end of its lists.
  std::ranges::sort(visits, {}, [](const auto& entry) { return entry.second.begin; });
  for (const auto& [cell, visit] : visits) table_.add(cell, visit);
  is_stale_ = false;
}

void Obstacles::require_same_size() const {
  if (Point{grid_.width(), grid_.height()} != size_)
    throw std::invalid_argument("the grid has changed its size, so it needs new Reservations");
}

}  // namespace cjps::detail::timed
