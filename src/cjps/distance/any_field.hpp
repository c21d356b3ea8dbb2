#pragma once

#include <memory>
#include <optional>
#include <span>

#include "cjps/distance/step.hpp"
#include "cjps/grid/max_cost.hpp"
#include "cjps/grid/moves.hpp"
#include "cjps/grid/path.hpp"
#include "cjps/grid/weighted_grid.hpp"
#include "cjps/platform/instruction_set.hpp"

namespace cjps::detail {

/// What DistanceField needs of a field, on uniform cells or on weights.
class AnyField {
 public:
  virtual ~AnyField() = default;

  virtual void compute(std::span<const Point> sources, LengthLimit limit) = 0;
  /// Infinity if the point is not reached.
  virtual double length(Point p) const = 0;

  // These take a cell that is reached.
  /// kInfinity if the length is too large for a cost.
  virtual Cost cost(Point p) const = 0;
  virtual Path path_from(Point p) const = 0;
  virtual std::optional<Point> next(Point p) const = 0;

  /// The lengths of a row of the map, as `compute` found it.
  virtual void lengths(int y, std::span<double> out) const = 0;
  /// The first step of every cell, row by row.
  virtual void directions(std::span<Step> out) const = 0;

  virtual const Grid& grid() const = 0;
  /// The size of the map at the last `compute`, or 0 x 0 before the first.
  virtual Point size() const = 0;
  virtual bool is_limited() const = 0;
};

std::unique_ptr<AnyField> weighted_field(const WeightedGrid& grid, Moves moves, InstructionSet set);

}  // namespace cjps::detail
