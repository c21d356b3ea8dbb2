#pragma once

#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "cjps/distance/any_field.hpp"
#include "cjps/distance/field_tiles.hpp"
#include "cjps/distance/long_distances.hpp"
#include "cjps/grid/grid.hpp"
#include "cjps/grid/max_cost.hpp"

namespace cjps::detail {

/// Exact costs from the nearest of some cells, found as far as they are asked for. The grid must
/// not change while it advances. After a call that throws, nothing is reached.
class Field final : public AnyField {
 public:
  /// A step for callers who stop as soon as some distance is final.
  static constexpr Work kWorkOfFewTiles = 4000;

  Field(const Grid& grid, InstructionSet set, Moves moves = Moves::eight)
      : grid_(grid), moves_(checked(moves)), set_(set), front_(tiles_, set) {}
  Field(const Field&) = delete;
  Field& operator=(const Field&) = delete;

  /// Sources that are not free are left out.
  void begin(std::span<const Point> sources, Cost max_cost = kInfinity);
  /// Does about this amount of work.
  void advance(Work work);
  void finish() {
    while (!done()) advance(kWorkPerCheck);
  }
  bool done() const { return long_ ? long_->done() : front_.done(); }
  /// True if a path was too long for tiles, so that the field restarted with LongDistances.
  bool is_long() const { return long_.has_value(); }
  /// True if a cell whose cost is now this, which may be kInfinity, will keep it.
  bool is_final(Cost cost) const {
    return done() || cost <= (long_ ? long_->settled() : cost_of_distance(front_.settled()));
  }

  /// The least cost so far; kInfinity if there is none, or the point is outside.
  Cost operator[](Point p) const;
  /// Advances until this cell's cost is final.
  std::optional<Cost> distance_to(Point p);

  Moves moves() const { return moves_; }

  void compute(std::span<const Point> sources, LengthLimit limit) override {
    begin(sources, limit.cost);
    finish();
  }
  double length(Point p) const override { return length_of((*this)[p]); }
  Cost cost(Point p) const override { return (*this)[p]; }
  Path path_from(Point p) const override;
  std::optional<Point> next(Point p) const override;
  void lengths(int y, std::span<double> out) const override;
  void directions(std::span<Step> out) const override;
  const Grid& grid() const override { return grid_; }
  Point size() const override { return size_; }
  bool is_limited() const override { return max_cost_ < kInfinity; }

 private:
  static double length_of(Cost cost) {
    return cost < kInfinity ? to_length(cost) : std::numeric_limits<double>::infinity();
  }
  void clear();
  Cost within_limit(Units units) const {
    const Cost cost = cost_of_distance(units);
    return units < tiles_.ceiling() && cost <= max_cost_ ? cost : kInfinity;
  }

  const Grid& grid_;
  Moves moves_;
  InstructionSet set_;
  Point size_;  // of the grid, when it began
  std::vector<Point> sources_;
  Cost max_cost_ = kInfinity;
  InterruptPoller poller_;
  FieldTiles tiles_;
  Wavefront front_;
  std::optional<LongDistances> long_;  // in place of the tiles, if a path is too long for them
};

}  // namespace cjps::detail
