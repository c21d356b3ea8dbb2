#pragma once

#include <deque>
#include <stdexcept>

#include "cjps/distance/directions.hpp"
#include "cjps/distance/weighted/wavefront.hpp"

namespace cjps::detail {

/// Finds every cell's first step towards a source, in a wave without a goal that has finished.
///
/// Most steps lead downhill. The cells that have no such step lie on plateaus, where steps cost
/// nothing, or too little to show in the sum. A breadth-first search from the exits handles those.
template <class Costs>
class WeightedDirections {
  using Distance = Costs::Distance;

 public:
  WeightedDirections(const WeightedWavefront<Costs>& wave, Point size, std::span<Step> steps)
      : wave_(wave), size_(size), steps_(steps) {}

  void run(InstructionSet set) {
    find_downhill_steps(set);
    cross_plateaus();
  }

 private:
  static constexpr Step kPending{2, 2};  // marks a cell of a plateau
  static constexpr Work kWorkPerCell = 4;
  static constexpr Work kWorkPerPlateauCell = 100;

  // The distance by way of a step. `weight(offset)` is the weight at an offset from its beginning.
  CJPS_INLINE static Distance through(const Scale<Costs>& scale, Point step, Distance there,
                                      auto weight) {
    const float from = weight(Point());
    const float to = weight(step);
    if (step.x == 0 || step.y == 0) return there + Costs::least_for(scale.straight(from, to));
    // A step that cuts corners counts its own ends again, in place of the cells beside it.
    const int cut = step.x * static_cast<int>(scale.moves() == Moves::eight_cutting);
    return there + Costs::least_for(scale.diagonal(from, to, weight(Point{step.x - cut, 0}),
                                                   weight(Point{cut, step.y})));
  }

  void find_downhill_steps(InstructionSet set) {
    RowWindow<Distance> distances(size_.x, wave_.ceiling());
    RowWindow<float> weights(size_.x, kWall);
    for (int y = -1; y < size_.y; ++y, poller_.add(kWorkPerCell * size_.x)) {
      distances.advance_over(wave_.tiling(), y + 1, [&](Point place, int row) {
        const auto* const tile = wave_.visited(place);
        return tile != nullptr ? &tile->cells[row * kTileSide] : nullptr;
      });
      weights.advance_over(wave_.tiling(), y + 1, [&](Point place, int row) {
        const auto* const tile = wave_.visited(place);
        return tile != nullptr ? &(*tile->weights)[row * kTileSide] : nullptr;
      });
      if (y >= 0 && choose_in_row(set, y, distances.view(), weights.view()) > 0)
        mark_plateaus(y, distances.view());
    }
  }

  int choose_in_row(InstructionSet set, int y, ThreeRows<Distance> distance,
                    ThreeRows<float> weight) {
    const auto bound = [distance, ceiling = wave_.ceiling()](int x) CJPS_INLINE_LAMBDA {
      return choose(distance(x) < ceiling, Costs::just_above(distance(x)), 0);
    };
    const auto downhill = [=, scale = wave_.scale()](int x, Point step) CJPS_INLINE_LAMBDA {
      const Distance there = distance(x, step);
      return through(scale, step, choose(there < distance(x), there, Costs::kNever + 1),
                     [&](Point offset) CJPS_INLINE_LAMBDA { return weight(x, offset); });
    };
    return choose_steps(set, raster_row(steps_, size_.x, y), bound, downhill);
  }

  void mark_plateaus(int y, ThreeRows<Distance> distance) {
    for (Point cell{0, y}; cell.x < size_.x; ++cell.x) {
      if (step_of(cell) != Step() || distance(cell.x) >= wave_.ceiling() || wave_.is_source(cell))
        continue;
      step_of(cell) = kPending;
      pending_.push_back(cell);
    }
  }

  void cross_plateaus() {
    std::deque<Point> queue;
    for (const Point cell : pending_) {
      for (const Point step : kEightSteps) {
        if (!is_pending(cell + step) && is_optimal(cell, step)) queue.push_back(cell + step);
      }
      poller_.add(kWorkPerPlateauCell);
    }
    std::size_t left = pending_.size();
    for (; !queue.empty(); queue.pop_front(), poller_.add(kWorkPerPlateauCell)) {
      for (const Point step : kEightSteps) {
        const Point from{queue.front().x - step.x, queue.front().y - step.y};
        if (!is_pending(from) || !is_optimal(from, step)) continue;
        step_of(from) = {static_cast<std::int8_t>(step.x), static_cast<std::int8_t>(step.y)};
        queue.push_back(from);
        --left;
      }
    }
    if (left > 0) throw std::logic_error("a plateau of weights has no exit");
  }

  // True if a step that does not lead uphill accounts for the cell's distance.
  bool is_optimal(Point from, Point step) const {
    const Point top_left{from.x + std::min(step.x, 0), from.y + std::min(step.y, 0)};
    if (top_left.x < 0 || top_left.y < 0) return false;
    const auto* const tile = wave_.visited(Tiling::place_of(top_left));
    if (tile == nullptr) return false;
    const Point origin = Tiling::origin(Tiling::place_of(top_left));
    const auto index = [&](Point offset) {
      return (from.y + offset.y - origin.y) * kTileSide + from.x + offset.x - origin.x;
    };
    const Distance here = tile->cells[index({})];
    const Distance there = tile->cells[index(step)];
    const auto weight = [&](Point offset) { return (*tile->weights)[index(offset)]; };
    return there <= here && through(wave_.scale(), step, there, weight) < Costs::just_above(here);
  }

  bool is_pending(Point cell) const {
    return cell.x >= 0 && cell.x < size_.x && cell.y >= 0 && cell.y < size_.y &&
           step_of(cell) == kPending;
  }
  Step& step_of(Point cell) const {
    return raster_row(steps_, size_.x, cell.y)[static_cast<std::size_t>(cell.x)];
  }

  const WeightedWavefront<Costs>& wave_;
  Point size_;
  std::span<Step> steps_;
  std::vector<Point> pending_;
  InterruptPoller poller_;
};

}  // namespace cjps::detail
