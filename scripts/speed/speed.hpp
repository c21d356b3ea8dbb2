#pragma once

// What the benchmarks share: clocks, tables, and awkward maps.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <malloc.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <random>
#include <string>
#include <vector>

#include "bench/support/clock.hpp"
#include "bench/workload/random_queries.hpp"
#include "cjps/cjps.hpp"
#include "cjps/grid/direction.hpp"
#include "cjps/search/baselines/dijkstra.hpp"

namespace speed {

using cjps::Bitmap;
using cjps::Grid;
using cjps::Point;

double nanoseconds(const auto& work) { return static_cast<double>(bench::nanoseconds(work)); }

/// Noise only ever adds time.
double least_nanoseconds(auto work, int runs = 3) {
  double least = nanoseconds(work);
  while (--runs > 0) least = std::min(least, nanoseconds(work));
  return least;
}

/// Prints a table in Markdown, a row at a time.
class Table {
 public:
  Table(const std::string& title, const std::vector<std::string>& columns) : logs_(columns.size()) {
    fmt::print("\n| {} | {} |\n| --- |", title, fmt::join(columns, " | "));
    for (std::size_t n = 0; n < columns.size(); ++n) fmt::print(" ---: |");
    fmt::print("\n");
  }

  void row(const std::string& name, const std::vector<double>& values) {
    fmt::print("| {} | {:.2f} |\n", name, fmt::join(values, " | "));
    std::fflush(stdout);
    for (std::size_t n = 0; n < values.size(); ++n) logs_[n] += std::log(values[n]);
    ++rows_;
  }

  void geometric_mean() {
    std::vector<double> means;
    for (const double sum : logs_) means.push_back(std::exp(sum / rows_));
    row("geometric mean", means);
  }

 private:
  std::vector<double> logs_;
  int rows_ = 0;
};

inline std::vector<Point> free_points(const Grid& grid, std::int64_t count,
                                      std::uint64_t seed = 1) {
  std::vector<Point> points;
  for (const bench::Query& query : bench::random_queries(grid.cells(), count, seed))
    points.push_back(query.start);
  return points;
}

/// The time that the oracle takes to settle every cell that it can reach.
inline double oracle_nanoseconds(const Grid& grid, Point source) {
  cjps::detail::Dijkstra oracle(grid);
  oracle.start_from(source);
  Point farthest = source;
  for (int cell = 0; cell < grid.width() * grid.height(); ++cell) {
    const Point p{cell % grid.width(), cell / grid.width()};
    if (oracle.distance_to(p) > oracle.distance_to(farthest)) farthest = p;
  }
  oracle.start_from(source);
  return nanoseconds([&] { oracle.distance_to(farthest); });
}

/// Rooms of 32 cells a side, with a door in each wall.
inline Grid rooms(int side) {
  Bitmap cells(side, side, true);
  for (int a = 31; a < side; a += 32) {
    for (int b = 0; b < side; ++b) {
      if (b % 32 / 4 == (a / 32 * 5 + b / 32 * 3) % 7) continue;
      cells.set_free({a, b}, false);
      cells.set_free({b, a}, false);
    }
  }
  return Grid(cells);
}

Grid drawn(int side, auto is_wall) {
  Bitmap cells(side, side, true);
  for (int y = 0; y < side; ++y) {
    for (int x = 0; x < side; ++x) cells.set_free({x, y}, !is_wall(x, y));
  }
  return Grid(cells);
}

inline Grid noise(int side, unsigned percent) {
  std::mt19937 random(1);
  return drawn(side, [&](int /*x*/, int /*y*/) { return random() % 100 < percent; });
}

/// Corridors one cell wide, dug depth first.
inline Grid maze(int side) {
  Bitmap cells(side, side, false);
  std::mt19937 random(1);
  cells.set_free({0, 0}, true);
  for (std::vector<Point> trail{{0, 0}}; !trail.empty();) {
    const Point at = trail.back();
    std::vector<Point> fresh;
    for (const Point step : cjps::detail::kStep) {
      const Point to{at.x + 2 * step.x, at.y + 2 * step.y};
      if (cells.contains(to) && !cells.is_free(to)) fresh.push_back(to);
    }
    if (fresh.empty()) {
      trail.pop_back();
      continue;
    }
    const Point to = trail.emplace_back(fresh[random() % fresh.size()]);
    cells.set_free(to, true);
    cells.set_free({(at.x + to.x) / 2, (at.y + to.y) / 2}, true);
  }
  return Grid(cells);
}

/// One corridor, one cell wide, which winds along the rows.
inline Grid serpentine(int side) {
  Grid grid(side, side);
  for (int y = 1; y < side; y += 2) grid.write({y % 4 / 2, y}, Bitmap(side - 1, 1, false));
  return grid;
}

/// One corridor, which winds along the diagonals.
inline Grid corridor(int side) {
  Bitmap cells(side, side, true);
  for (int y = 0; y < side; ++y) {
    for (int x = 5 - y % 6; x < side; x += 6)
      cells.set_free({x, y},
                     (x + y) / 6 % 2 == 1 ? x < 3 || y >= side - 3 : y < 3 || x >= side - 3);
  }
  return Grid(cells);
}

/// Obstacles in line, with and without a wall that forces a detour, and other kinds.
inline std::vector<std::pair<std::string, Grid>> awkward_maps(int side) {
  const auto hall = [](int x, int y) { return x % 4 == 1 && y % 4 == 1; };
  const auto wall = [=](int x, int y) { return x == side / 2 && y > 2; };
  std::vector<std::pair<std::string, Grid>> maps;
  const auto add = [&](const char* name, auto is_wall) {
    maps.emplace_back(name, drawn(side, is_wall));
  };
  add("open", [](int /*x*/, int /*y*/) { return false; });
  add("hall", hall);
  add("hall with a wall", [&](int x, int y) { return hall(x, y) || wall(x, y); });
  add("close pillars", [](int x, int y) { return x % 2 == 1 && y % 2 == 1; });
  add("car park", [](int x, int y) { return x % 2 == 1 && y % 4 == 1; });
  add("avenues", [&](int x, int y) { return (x % 2 == 1 && y % 32 == 1) || wall(x, y); });
  add("orchard", [](int x, int y) { return x % 16 < 2 && y % 16 < 2; });
  add("warehouse", [](int x, int y) { return x % 12 < 10 && y % 4 > 1; });
  maps.emplace_back("maze", maze(side));
  maps.emplace_back("noise 1%", noise(side, 1));
  maps.emplace_back("noise 30%", noise(side, 30));
  return maps;
}

/// How far `work` raises the process's peak of resident memory, in bytes. Linux only.
double peak_growth(auto work) {
  const auto status = [](const std::string& key) {
    std::ifstream in("/proc/self/status");
    for (std::string word; in >> word && word != key;) {
    }
    double kilobytes = 0;
    in >> kilobytes;
    return 1024 * kilobytes;
  };
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << 5;  // resets the peak
  const double before = status("VmRSS:");
  work();
  return status("VmHWM:") - before;
}

inline std::string name_of(const std::string& file) { return std::filesystem::path(file).stem(); }

}  // namespace speed
