#include "cjps/search/queries/nearest.hpp"

#include <vector>

#include "cjps/grid/nearest_cells.hpp"

namespace cjps::detail {

Path NearestSearch::find(Point start, Point goal) {
  clear();  // does nothing, unless the last search threw
  Path path = search(start, goal);
  clear();
  return path;
}

Path NearestSearch::search(Point start, Point goal) {
  constexpr std::int64_t kWordsPerStep = 8;  // looked over, in the time of a flood's step
  constexpr std::size_t kSteps = 32;         // at a time
  InterruptPoller poller;
  const auto advance = [&](Flood& flood, std::size_t steps) {
    poller.add(static_cast<Work>(steps) * Flood::kWorkPerStep);
    return flood.advance(steps);
  };
  const auto open_cells = [&](Point word) {
    return grid_.cells().row(word.y)[static_cast<std::size_t>(word.x)] & ~pockets_.reached(word);
  };

  Path path;
  cheapest_.begin(start, {});
  NearestCells nearest(grid_.cells(), goal);
  int radius = 1;
  for (bool flooding = true; flooding;) {
    const std::int64_t words = nearest.look_within(radius, open_cells);
    const std::vector<Point> cells = nearest.take();
    cheapest_.to_any_of(cells, path);
    if (path.found()) return path;
    if (cells.empty()) radius *= 2;
    for (const Point cell : cells) pockets_.add(cell);
    if (!from_start_.started()) from_start_.add(start);
    flooding = advance(from_start_, static_cast<std::size_t>(words / kWordsPerStep) + 1);
    while (flooding && advance(pockets_, kSteps)) flooding = advance(from_start_, kSteps);
  }
  for (const Point word : from_start_.words()) nearest.offer(word, from_start_.reached(word));
  cheapest_.to_any_of(nearest.take(), path);
  return path;
}

void NearestSearch::clear() {
  from_start_.clear();
  pockets_.clear();
}

}  // namespace cjps::detail
