#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "cjps/distance/step.hpp"
#include "cjps/grid/grid.hpp"
#include "cjps/grid/moves.hpp"
#include "cjps/grid/path.hpp"
#include "cjps/grid/weighted_grid.hpp"

namespace cjps {

namespace detail {
class AnyField;
struct NumberedSource;
}  // namespace detail

/// The cost from every cell to the nearest of some sources: a Dijkstra map, or flow field. The grid
/// must outlive it. It describes the grid as `compute` found it, whatever has changed since.
/// A field keeps its memory between computations. Any number of threads may read one.
class DistanceField {
 public:
  /// Makes a field in which no cell is reached yet.
  explicit DistanceField(const Grid& grid, Moves moves = Moves::eight);
  explicit DistanceField(const Grid&& grid, Moves moves = Moves::eight) = delete;
  /// Costs and lengths then count the weights.
  explicit DistanceField(const WeightedGrid& grid, Moves moves = Moves::eight);
  explicit DistanceField(const WeightedGrid&& grid, Moves moves = Moves::eight) = delete;

  DistanceField(DistanceField&& other) noexcept;
  DistanceField& operator=(DistanceField&& other) noexcept;
  ~DistanceField();

  /// Reaches the cells within `max_length` of a source. Sources that are blocked or outside the
  /// grid are left out. Throws std::invalid_argument if `max_length` is negative or NaN. After
  /// any other exception, reading the field throws std::runtime_error until a `compute` finishes.
  void compute(std::span<const Point> sources,
               double max_length = std::numeric_limits<double>::infinity());

  /// The length in cell widths, or infinity for a point that is not reached.
  double length(Point p) const;
  /// The same for many points. Throws std::invalid_argument unless there is a place for each.
  void length(std::span<const Point> points, std::span<double> out) const;
  /// Nothing for a point that is not reached. On weights the cost is rounded, and a length of over
  /// 3.5e9 throws std::overflow_error.
  std::optional<Cost> cost(Point p) const;
  /// An optimal path to the nearest source. For a cell that is not reached, the status is
  /// `blocked_endpoint` if it is not free now; else `over_limit` if there was a `max_length`.
  Path path_from(Point p) const;
  /// The cell after `p` on that path. Nothing at a source, or if there is no path.
  std::optional<Point> next(Point p) const;

  // These write a value for every cell, row by row. They throw std::invalid_argument unless there
  // are width x height places.

  /// The length in cell widths, or infinity where the cell is not reached.
  void lengths(std::span<double> out) const;
  /// The first step of an optimal path, or (0, 0) at a source and where there is no path. If
  /// several steps are optimal on weights, this one may differ from that of `next`.
  void directions(std::span<Step> out) const;
  /// The index in `sources` of the source that the directions lead to, or -1 if there is none.
  void nearest_source(std::span<std::int32_t> out) const;
  /// The same, and the directions too. This is faster than two calls.
  void nearest_source(std::span<std::int32_t> out, std::span<Step> directions) const;

 private:
  const detail::AnyField& finished() const;
  bool fill_if_empty(auto out, auto value) const;

  std::unique_ptr<detail::AnyField> field_;
  std::vector<detail::NumberedSource> sources_;  // those that are free
  bool is_unfinished_ = false;
};

}  // namespace cjps
