#pragma once

#include <atomic>
#include <map>
#include <mutex>
#include <stdexcept>
#include <string>

#include "cjps/timed/reservation_table.hpp"
#include "cjps/timed/reservations.hpp"

namespace cjps::detail::timed {

/// Throws std::invalid_argument, which begins with `name()`, unless a caller may give this time.
Time checked_time(std::int64_t time, auto name) {
  if (time >= 0 && time <= Reservations::kMaxTime) return static_cast<Time>(time);
  throw std::invalid_argument(std::string(name()) + " must be from 0 to " +
                              std::to_string(Reservations::kMaxTime) + ", not " +
                              std::to_string(time));
}

/// An obstacle follows its waypoints, and then stays on the last until `end`.
struct Obstacle {
  std::vector<TimedPoint> waypoints;
  Time end;
};

/// The contents of a Reservations object, which are the map that timed engines search.
///
/// The table is an index of the obstacles. A change updates it in place, which is quick unless many
/// later visits must move. Once the changes since the last read have cost as much as a rebuild, or
/// one fails, the table is stale, and the next reader rebuilds it.
class Obstacles {
 public:
  explicit Obstacles(const Grid& grid) : grid_(grid), table_(grid.width(), grid.height()) {}

  /// If either throws, nothing has changed.
  Reservations::Id add(Obstacle obstacle);
  void remove(Reservations::Id id);

  /// Must precede any read of the table after a change. Any number of threads may call it at once.
  /// Throws std::invalid_argument if a grid of another size has been assigned.
  void refresh() const;

  bool is_free(Point cell) const { return grid_.is_free(cell); }
  bool is_free(TimedPoint point) const {
    CJPS_ASSERT(!is_stale_);
    return is_free(point.cell) && table_.state_at(point.cell, static_cast<Time>(point.time));
  }

  const Grid& grid() const { return grid_; }
  const ReservationTable& table() const { return table_; }
  const std::map<Reservations::Id, Obstacle>& all() const { return all_; }
  Reservations::Id next_id() const { return next_id_; }

  /// Leaves out the ids before this one, as if their obstacles had been removed.
  void skip_to(Reservations::Id id) { next_id_ = std::max(next_id_, id); }

 private:
  void require_same_size() const;
  void update_table(const Obstacle& obstacle, Work (ReservationTable::*edit)(Point, Visit));

  const Grid& grid_;
  Point size_{grid_.width(), grid_.height()};
  std::map<Reservations::Id, Obstacle> all_;
  Reservations::Id next_id_ = 0;

  mutable ReservationTable table_;
  mutable std::atomic<bool> is_stale_ = false;
  mutable std::atomic<Work> work_since_read_ = 0;
  mutable std::mutex rebuild_mutex_;
};

}  // namespace cjps::detail::timed
