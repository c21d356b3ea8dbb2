#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <stdexcept>
#include <vector>

#include "cjps/distance/weighted/wavefront.hpp"

namespace cjps::detail {

/// Follows the distances of a wave from a cell to a source.
///
/// Most steps lead downhill, to a cell with a smaller distance. A step that costs nothing, or too
/// little to show in the sum, stays level. Such a plateau is crossed by breadth-first search.
template <class Costs>
class Descent {
  using Distance = Costs::Distance;
  using Stored = WeightedTile<Distance>;

 public:
  /// The cell must have been reached.
  Descent(const WeightedWavefront<Costs>& wave, Point from, std::vector<Point>& waypoints)
      : wave_(wave), waypoints_(waypoints), at_{from, wave.distance_of(from)} {}

  /// Adds the waypoints of up to so many steps, and returns the length of those steps.
  double run(std::int64_t most_steps) {
    for (steps_left_ = most_steps; steps_left_ > 0 && !is_source(at_); poller_.add(kWorkPerStep)) {
      if (!step_downhill()) cross_plateau();
    }
    waypoints_.push_back(at_.cell);
    return length_;
  }

 private:
  static constexpr Work kWorkPerStep = 40;

  struct Position {
    Point cell;
    Distance distance;
    const Stored* tile = nullptr;  // one of the tiles that hold the cell
    int index = 0;                 // of the cell in that tile
  };

  bool is_source(const Position& at) const { return at.distance == 0 && wave_.is_source(at.cell); }

  // Calls `accept(to, length)` if a step within the position's tile accounts for its distance.
  CJPS_INLINE bool try_step(const Position& at, Point step, bool may_stay_level,
                            auto accept) const {
    if (!is_in_a_tile({at.index % kTileSide + step.x, at.index / kTileSide + step.y})) return false;
    const int to = at.index + step.y * kTileSide + step.x;
    const Distance there = at.tile->cells[to];
    if (may_stay_level ? there > at.distance : there >= at.distance) return false;
    const TileOf<float>& w = *at.tile->weights;
    const double length = step_length(wave_.scale().moves(), step, w[at.index], w[to], [&] {
      return double{w[at.index + step.x]} + w[to - step.x];
    });
    const double units = length * wave_.scale().units();
    if (!(there + units - Costs::error(units, at.distance) <= at.distance)) return false;
    return accept(Position{at.cell + step, there, at.tile, to}, length);
  }

  // Calls `test` with the position in each tile that holds its cell, until that returns true.
  bool in_any_tile(Position at, auto test) const {
    return Tiling::any_holder(at.cell, [&](Point place, int index) {
      at.index = index;
      return (at.tile = wave_.visited(place)) != nullptr && test(at);
    });
  }

  CJPS_INLINE void move_to(const Position& to, double length) {
    const Point step{to.cell.x - at_.cell.x, to.cell.y - at_.cell.y};
    if (std::exchange(heading_, step) != step) waypoints_.push_back(at_.cell);
    at_ = to;
    length_ += length;
    --steps_left_;
  }

  // Going straight on is tried first, which gives few turns.
  bool step_downhill() {
    const auto step_from = [&](const Position& at) {
      const auto move = [&](const Position& to, double length) CJPS_INLINE_LAMBDA {
        move_to(to, length);
        return true;
      };
      if (try_step(at, heading_, false, move)) return true;
      CJPS_UNROLL
      for (const Point step : kEightSteps) {
        if (try_step(at, step, false, move)) return true;
      }
      return false;
    };
    return (at_.tile != nullptr && step_from(at_)) || in_any_tile(at_, step_from);
  }

  // Takes the fewest steps to a source or to a lower cell. So a caller who starts a new descent
  // after every step still makes progress.
  CJPS_NOINLINE void cross_plateau() {
    const Distance least = wave_.distance_of(at_.cell);
    if (least < at_.distance) return void(at_ = {at_.cell, least});  // another tile knows better
    reached_by_.reset(wave_.tiling());
    std::deque<Point> queue{at_.cell};
    reached_by(at_.cell) = kFirstCell;
    for (; !queue.empty(); queue.pop_front(), poller_.add(4 * kWorkPerStep)) {
      Point exit;
      const auto has_exit = [&](const Position& at) {
        // Straight steps come last in the list, and are tried first.
        for (auto n = static_cast<std::uint8_t>(kEightSteps.size()); n-- > 0;) {
          const auto reach = [&](const Position& to, double /*length*/) {
            if (std::uint8_t& step = reached_by(to.cell); step == kNotReached) {
              step = n;
              queue.push_back(to.cell);
            }
            exit = to.cell;
            return to.distance < at_.distance || is_source(to);
          };
          if (try_step(at, kEightSteps[n], true, reach)) return true;
        }
        return false;
      };
      if (in_any_tile({queue.front(), at_.distance}, has_exit)) return walk_to(exit);
    }
    throw std::logic_error("a descent on weights cannot go on");
  }

  // Follows the steps that the search of a plateau has recorded.
  void walk_to(Point exit) {
    std::vector<Point> steps;
    for (; exit != at_.cell; exit = {exit.x - steps.back().x, exit.y - steps.back().y})
      steps.push_back(kEightSteps[reached_by(exit)]);
    const Distance level = at_.distance;
    for (; !steps.empty() && steps_left_ > 0; steps.pop_back()) {
      in_any_tile({at_.cell, level}, [&](const Position& at) {
        return try_step(at, steps.back(), true, [&](const Position& to, double length) {
          move_to({to.cell, wave_.distance_of(to.cell)}, length);
          return true;
        });
      });
    }
  }

  static constexpr std::uint8_t kNotReached = 255;
  static constexpr std::uint8_t kFirstCell = 254;

  // The number in kEightSteps of the step by which the search of a plateau reached a cell.
  std::uint8_t& reached_by(Point cell) {
    TileOf<std::uint8_t>* tile = reached_by_.find(Tiling::place_of(cell));
    if (tile == nullptr)
      (tile = &reached_by_.make(Tiling::place_of(cell)))->cells.fill(kNotReached);
    return (*tile)[Tiling::within(cell).y * kTileSide + Tiling::within(cell).x];
  }

  const WeightedWavefront<Costs>& wave_;
  std::vector<Point>& waypoints_;
  Position at_;
  Point heading_;
  double length_ = 0;
  std::int64_t steps_left_ = 0;
  InterruptPoller poller_;
  TileMap<TileOf<std::uint8_t>> reached_by_;
};

}  // namespace cjps::detail
