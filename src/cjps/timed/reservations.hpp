#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "cjps/grid/grid.hpp"
#include "cjps/timed/timed_path.hpp"

namespace cjps {

namespace detail::timed {
class Obstacles;
}

/// The moving obstacles on a grid: agents with known paths, and cells that are taken for a time.
///
/// The grid must outlive this object. Its cells may change, but not its size. Obstacles may collide
/// with each other. Any number of threads may search at once; none may search during a change.
/// A change that throws, even for lack of memory or an interrupt, changes nothing.
class Reservations {
 public:
  /// Names an obstacle. The first is 0, and none is used twice.
  using Id = std::int64_t;

  /// The latest time that can be given.
  static constexpr std::int64_t kMaxTime = 1'500'000'000;

  explicit Reservations(const Grid& grid);
  explicit Reservations(const Grid&& grid) = delete;

  /// Searchers of the old object do not follow it to the new one.
  Reservations(Reservations&& other) noexcept;
  Reservations& operator=(Reservations&& other) = delete;
  ~Reservations();

  /// Adds an agent that is on `cells[i]` at `start_time + i`, and then stays on the last cell,
  /// or vanishes unless `stays` is set.
  /// Throws std::invalid_argument, and changes nothing, if it jumps, leaves the grid or enters a
  /// wall, or if a time is negative or beyond kMaxTime.
  Id add(std::span<const Point> cells, std::int64_t start_time = 0, bool stays = true);
  Id add(const TimedPath& path, bool stays = true);

  /// Takes a cell at the times from `begin` to `end` - 1, or for ever if there is no end. Throws
  /// std::out_of_range outside the grid, and std::invalid_argument for a wrong time.
  Id block(Point cell, std::int64_t begin, std::optional<std::int64_t> end = std::nullopt);

  /// Throws std::out_of_range if there is no such obstacle.
  void remove(Id id);

  /// False for a wall, a point outside the grid, and a cell that is taken at that time.
  bool is_free(TimedPoint point) const;

  const Grid& grid() const;

 private:
  friend detail::timed::Obstacles& obstacles_of(const Reservations& all) { return *all.obstacles_; }

  std::unique_ptr<detail::timed::Obstacles> obstacles_;
};

}  // namespace cjps
