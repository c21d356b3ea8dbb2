#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>

#include "cjps/distance/step.hpp"
#include "cjps/grid/moves.hpp"
#include "cjps/grid/path.hpp"
#include "cjps/grid/weights.hpp"
#include "cjps/platform/instruction_set.hpp"
#include "cjps/platform/work.hpp"

namespace cjps::detail {

/// Dijkstra's algorithm over tiles of weights or, with a goal, A*.
///
/// Distances are 32-bit integers, which reach only 150,000 times the least weight at the promised
/// accuracy. If the answer may lie beyond that, the search runs again in double precision.
class TileSearch {
 public:
  static constexpr Work kWorkPerVisit = 500;

  /// The distances that a search has found.
  class Distances {
   public:
    virtual ~Distances() = default;

    /// Writes the lengths of cells along a row of the map, with infinity where none is reached.
    virtual void lengths(Point first, std::span<double> out) const = 0;
    /// Adds the waypoints from a reached cell to a source, or to the end of so many steps.
    /// Returns the length of those steps.
    virtual double descend(Point from, std::vector<Point>& waypoints,
                           std::int64_t most_steps = INT64_MAX) const = 0;
    /// Writes the first step of every cell of a map of this size. The search must have had no goal.
    virtual void directions(Point size, std::span<Step> out) const = 0;

    double length(Point cell) const {
      double length = 0;
      lengths(cell, {&length, 1});
      return length;
    }
  };

  struct Query {
    std::span<const Point> sources;
    double max_length;
    /// With no goal the search copies the weights that it needs, so its result outlasts changes.
    std::optional<Point> goal;
    /// Is called before each visit with the tile's top left cell. False ends the search.
    std::function<bool(Point)> may_visit;
  };

  TileSearch(const WeightedGrid& grid, Moves moves, InstructionSet set);
  ~TileSearch();

  /// Returns null if the search was ended. The result lasts until the next run.
  const Distances* run(const Query& query);

 private:
  struct Precisions;
  std::unique_ptr<Precisions> precisions_;
};

}  // namespace cjps::detail
