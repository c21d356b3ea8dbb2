#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "cjps/grid/grid.hpp"
#include "cjps/grid/moves.hpp"
#include "cjps/grid/path.hpp"
#include "cjps/grid/point.hpp"
#include "cjps/grid/weighted_grid.hpp"
#include "cjps/landmarks/landmarks.hpp"
#include "cjps/search/limits.hpp"

namespace cjps {

/// Finds optimal paths on a grid, which must outlive it and may change between queries.
/// A searcher holds working memory, so keep it for many queries, and give each thread its own.
class Searcher {
 public:
  /// Throws std::invalid_argument, with the known names, for an unknown algorithm or one that
  /// does not run under this rule.
  explicit Searcher(const Grid& grid, std::string_view algorithm = "cjps-lazy",
                    Moves moves = Moves::eight);
  explicit Searcher(const Grid&& grid, std::string_view algorithm = "cjps-lazy",
                    Moves moves = Moves::eight) = delete;
  /// "tiles", "astar" or "dijkstra". Costs, lengths and limits then count the weights.
  explicit Searcher(const WeightedGrid& grid, std::string_view algorithm = "tiles",
                    Moves moves = Moves::eight);
  explicit Searcher(const WeightedGrid&& grid, std::string_view algorithm = "tiles",
                    Moves moves = Moves::eight) = delete;
  /// "cjps-lm" on the grid and under the rule of an index, which it shares and keeps alive.
  explicit Searcher(const Landmarks& landmarks);
  /// The same. Throws std::invalid_argument if the index is for the other rule.
  Searcher(const Landmarks& landmarks, Moves moves);

  Searcher(Searcher&& other) noexcept;
  Searcher& operator=(Searcher&& other) noexcept;
  ~Searcher();

  Path find(Point start, Point goal);
  /// The same, reusing the memory of `path`. So do the other overloads that take one.
  void find(Point start, Point goal, Path& path);

  /// Gives up at the limits. Throws std::invalid_argument if one is negative or NaN.
  Path find(Point start, Point goal, const Limits& limits);
  void find(Point start, Point goal, const Limits& limits, Path& path);

  /// An optimal path to the goal that is cheapest to reach. Goals that are blocked or outside the
  /// grid are left out; if all are, the status is `blocked_endpoint`. With no goals, it is
  /// `no_path`.
  Path find_any(Point start, std::span<const Point> goals);
  Path find_any(Point start, std::span<const Point> goals, const Limits& limits);
  void find_any(Point start, std::span<const Point> goals, const Limits& limits, Path& path);

  /// An optimal path to the goal or, if that is blocked, cut off or outside the grid, to the
  /// reachable cell that is nearest to it in a straight line. Of several, it takes the one with the
  /// cheapest path, then the first in reading order. It fails only if the start is not free.
  Path find_nearest(Point start, Point goal);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// The names that a Searcher takes on a Grid.
std::vector<std::string_view> algorithm_names();

}  // namespace cjps
