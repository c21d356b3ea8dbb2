#pragma once

#include <optional>
#include <span>
#include <vector>

#include "cjps/distance/field.hpp"
#include "cjps/search/core/engine.hpp"

namespace cjps::detail {

/// The cheapest path from a start to any of some cells. One search runs from all of them back to
/// the start. A field spreads from the start for as long, and may finish first; so it
/// is never much slower than Dijkstra's algorithm. On weights the search is itself a field, and
/// runs alone.
class CheapestSearch {
 public:
  CheapestSearch(const Grid& grid, bool has_weights, Moves moves, MultiStartEngine& engine)
      : grid_(grid), moves_(moves), engine_(engine) {
    if (!has_weights) field_.emplace(grid, best_set(), moves);
  }

  Moves moves() const { return moves_; }

  /// The start must be free. The grid must not change until the next call of `begin`.
  void begin(Point start, const SearchBudget& budget);
  /// Cells that are not free are left out. Of those that tie, it takes the earliest. The cells
  /// may be the path's own waypoints.
  void to_any_of(std::span<const Point> cells, Path& path);

 private:
  bool searches(Path& path);
  bool field_settles_after(Work work, Path& path);

  const Grid& grid_;
  Moves moves_;
  MultiStartEngine& engine_;
  std::optional<Field> field_;
  Point start_;
  SearchBudget budget_;
  bool field_begun_ = false;
  std::vector<Point> goals_;
  Path of_the_field_;
};

}  // namespace cjps::detail
