// Usage: speed-erosion
// Measures ErodedGrid among long walls, with a disc of radius 10, and whether an index outlasts its
// updates.

#include "speed.hpp"

int main() try {
  using namespace speed;
  const cjps::Footprint disc = cjps::Footprint::disc(10);
  Table table("Side", {"ms to erode", "us for an update after one cell", "the slowest",
                       "landmarks before", "after"});
  for (const int side : {512, 4096}) {
    Grid grid = drawn(side, [](int x, int y) { return x % 128 == 127 && y % 256 < 200; });
    const double whole = least_nanoseconds([&] { cjps::ErodedGrid(grid, disc); });
    cjps::ErodedGrid fits(grid, disc);
    const cjps::Landmarks landmarks(fits.grid(), cjps::Upkeep::manual, 256 << 20);
    const double before = landmarks.count();
    double sum = 0;
    double slowest = 0;
    const std::vector<Point> cells = free_points(fits.grid(), 1000);
    for (const Point cell : cells) {
      for (const bool free : {false, true}) {
        grid.set_free(cell, free);
        const double time = nanoseconds([&] { fits.update(); });
        sum += time;
        slowest = std::max(slowest, time);
      }
      cjps::Searcher(landmarks).find(cells[0], cell);
    }
    table.row(std::to_string(side),
              {whole / 1e6, sum / 2e6, slowest / 1e3, before, 1.0 * landmarks.count()});
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
