// Limits, several goals and smoothing, against Dijkstra and plain geometry.

#include <gtest/gtest.h>

#include <cmath>

#include "bench/map_types/counter.hpp"
#include "checks.hpp"
#include "cjps/cjps.hpp"
#include "random_maps.hpp"
#include "verified.hpp"

namespace {

using namespace cjps;
using namespace test;

// Calls `check(grid, searcher, oracle)` on random maps, with each algorithm in turn. The oracle's
// source is free.
void on_random_maps(RandomMaps& maps, auto check) {
  const auto names = algorithm_names();
  const auto count = static_cast<std::size_t>(get_query_count() / 20);
  for (std::size_t map = 0; map < count && !testing::Test::HasFailure(); ++map) {
    Grid grid = maps.next();
    const Point start = maps.point(grid);
    grid.set_free(start, true);
    Searcher searcher(grid, names[map % names.size()]);
    bench::Oracle oracle(grid);
    oracle.start_from(start);
    SCOPED_TRACE(names[map % names.size()]);
    for (int query = 0; query < 10; ++query) check(grid, searcher, oracle);
  }
}

void expect_right(const Grid& grid, Point goal, const Path& path, bench::Oracle& oracle) {
  const auto verified = test::verify(grid, oracle.source(), goal, path, oracle);
  ASSERT_TRUE(verified) << verified.error() << describe(grid, oracle.source(), goal);
}

TEST(DifferentialLimits, TheExactLengthMatchesDijkstra) {
  RandomMaps maps(get_seed());
  on_random_maps(maps, [&](const Grid& grid, Searcher& searcher, bench::Oracle& oracle) {
    const Point start = oracle.source();
    const Point goal = maps.endpoint(grid);
    const auto cost = oracle.distance_to(goal);
    if (!cost) {
      EXPECT_FALSE(searcher.find(start, goal, Limits{.max_length = maps.below(99) * 1.0}).found());
      return expect_right(grid, goal, searcher.find(start, goal, Limits{.max_length = 1e9}),
                          oracle);
    }
    const double length = to_length(*cost);
    for (const double enough : {length * (1 - 1e-12), length, length + maps.below(20)})
      expect_right(grid, goal, searcher.find(start, goal, Limits{.max_length = enough}), oracle);
    if (length == 0) return;
    for (const double too_little : {length * (1 - 2e-9), length * maps.below(10) / 10}) {
      const Path path = searcher.find(start, goal, Limits{.max_length = too_little});
      EXPECT_EQ(path.status, Status::over_limit) << describe(grid, start, goal);
      EXPECT_TRUE(path.cost == 0 && path.waypoints.empty());
    }
  });
}

TEST(Limits, ExpansionsAreThoseThatTheHarnessCounts) {
  RandomMaps maps(2);
  for (int map = 0; map < 300; ++map) {
    const Grid grid = maps.next();
    const Point start = maps.endpoint(grid);
    const Point goal = maps.endpoint(grid);
    const bench::Algorithm algorithm =
        test::algorithms_on()[static_cast<std::size_t>(map) % test::algorithms_on().size()];
    bench::Counter counter(grid, nullptr);
    Path path;
    algorithm.make(grid, InstructionSet::portable)->find(start, goal, path, &counter);
    if (!path.found()) continue;
    const std::int64_t needed = counter.take().expanded;
    Searcher searcher(grid, algorithm.name);
    EXPECT_EQ(searcher.find(start, goal, Limits{.max_expansions = needed}).cost, path.cost);
    EXPECT_EQ(searcher.find(start, goal, Limits{.max_expansions = needed - 1}).status,
              Status::over_limit);
  }
}

TEST(Limits, AClosedRoomHasNoPathAndBadLimitsThrow) {
  Grid grid(500, 500);
  grid.write({0, 0}, Bitmap(5, 5, false));
  grid.write({0, 0}, Bitmap(4, 4, true));
  Searcher searcher(grid);
  EXPECT_EQ(searcher.find({0, 0}, {6, 6}, Limits{.max_length = 50}).status, Status::no_path);
  EXPECT_EQ(searcher.find({6, 6}, {0, 0}, Limits{.max_length = 50}).status, Status::over_limit);
  EXPECT_TRUE(searcher.find({6, 6}, {12, 6}, Limits{.max_length = 0.3 / 0.05}).found());
  for (const Limits bad : {Limits{-1, 9}, Limits{std::nan(""), 9}, Limits{9, -1}})
    EXPECT_THROW(searcher.find({0, 0}, {0, 0}, bad), std::invalid_argument);
}

TEST(DifferentialFindAny, MatchesDijkstra) {
  RandomMaps maps(get_seed());
  on_random_maps(maps, [&](const Grid& grid, Searcher& searcher, bench::Oracle& oracle) {
    std::vector<Point> goals(static_cast<std::size_t>(1 + maps.below(1 << maps.below(7))));
    Point cheapest{-1, -1};
    for (Point& goal : goals) {
      goal = maps.endpoint(grid);
      const auto cost = oracle.distance_to(goal);
      const auto least = oracle.distance_to(cheapest);
      if (!grid.is_free(cheapest) || (cost && (!least || cost < least))) cheapest = goal;
    }
    const Path path = searcher.find_any(oracle.source(), goals);
    const Point end = path.found() ? path.waypoints.back() : cheapest;
    EXPECT_NE(std::ranges::find(goals, end), goals.end());
    EXPECT_EQ(path.cost, oracle.distance_to(cheapest).value_or(0));
    expect_right(grid, end, path, oracle);
  });
}

TEST(DifferentialFindAny, ItsLimitsMatchDijkstra) {
  RandomMaps maps(get_seed());
  on_random_maps(maps, [&](const Grid& grid, Searcher& searcher, bench::Oracle& oracle) {
    std::vector<Point> goals(maps.below(9) == 0 ? 400 : 3);
    for (Point& goal : goals) goal = maps.endpoint(grid);
    const Point start = oracle.source();
    const Path path = searcher.find_any(start, goals);
    if (path.cost == 0) return;
    EXPECT_EQ(searcher.find_any(start, goals, {.max_length = path.length()}).cost, path.cost);
    for (const Limits tight : {Limits{.max_length = path.length() - 1e-6}, {.max_expansions = 0}})
      EXPECT_EQ(searcher.find_any(start, goals, tight).status, Status::over_limit);
  });
}

// So large that the search ends before the field does.
TEST(DifferentialFindAny, OnLargeMapsItMatchesDijkstra) {
  RandomMaps maps(get_seed());
  for (std::int64_t map = 0; map < get_query_count() / 400; ++map) {
    const Grid part = maps.next();
    const Moves moves = map % 2 == 0 ? Moves::eight : Moves::four;
    Grid grid(part.width() + 300, part.height() + 2);
    grid.write({300, 1}, part.cells());
    const Point start{0, maps.below(grid.height())};
    Searcher searcher(grid, "cjps-lazy", moves);
    bench::Oracle oracle(grid, moves);
    oracle.start_from(start);
    for (int query = 0; query < 40; ++query) {
      std::vector<Point> goals(static_cast<std::size_t>(2 + maps.below(12)));
      std::optional<Point> first;  // of the cheapest
      for (Point& goal : goals) {
        goal = {300 + maps.below(std::min(part.width(), 1 + query)), maps.below(grid.height())};
        const auto cost = oracle.distance_to(goal);
        if (cost && (!first || cost < oracle.distance_to(*first))) first = goal;
      }
      if (first) expect_right(grid, *first, searcher.find_any(start, goals), oracle);
    }
  }
}

TEST(FindAny, OddGoals) {
  const Grid grid(3, 3);
  Searcher searcher(grid);
  const std::vector<Point> goals{{-1, 0}, {2, 0}, {2, 0}};
  EXPECT_EQ(searcher.find_any({0, 0}, goals).cost, 2 * kStraightCost);
  EXPECT_EQ(searcher.find_any({0, 0}, std::span(goals).first(1)).status, Status::blocked_endpoint);
  EXPECT_EQ(searcher.find_any({0, 9}, goals).status, Status::blocked_endpoint);
  EXPECT_EQ(searcher.find_any({0, 0}, {}).status, Status::no_path);
}

// A segment misses a square only if their boxes are apart, or all four corners lie on one side.
bool touches_a_wall(const Grid& grid, Point a, Point b) {
  for (int y = std::min(a.y, b.y); y <= std::max(a.y, b.y); ++y) {
    for (int x = std::min(a.x, b.x); x <= std::max(a.x, b.x); ++x) {
      const int centre = (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x);
      if (!grid.is_free({x, y}) &&
          2 * std::abs(centre) <= std::abs(b.x - a.x) + std::abs(b.y - a.y))
        return true;
    }
  }
  return false;
}

void expect_smooth(const Grid& grid, const Path& path) {
  const std::vector<Point> line = smooth(grid, path);
  ASSERT_EQ(line.empty(), !path.found());
  if (line.empty()) return;
  EXPECT_EQ(std::pair(line.front(), line.back()),
            std::pair(path.waypoints.front(), path.waypoints.back()));
  double length = 0;
  for (std::size_t n = 1; n < line.size(); ++n) {
    ASSERT_FALSE(touches_a_wall(grid, line[n - 1], line[n]))
        << describe(grid, line[n - 1], line[n]);
    ASSERT_TRUE(n < 2 || touches_a_wall(grid, line[n - 2], line[n])) << "a needless corner";
    length += std::hypot(line[n].x - line[n - 1].x, line[n].y - line[n - 1].y);
  }
  EXPECT_LE(length, path.length() + 1e-9);
}

TEST(DifferentialSmooth, TouchesNoWallAndKeepsNoNeedlessCorner) {
  RandomMaps maps(get_seed());
  on_random_maps(maps, [&](const Grid& grid, Searcher& searcher, bench::Oracle& oracle) {
    expect_smooth(grid, searcher.find(oracle.source(), maps.endpoint(grid)));
  });
}

TEST(Smooth, CrossesTheLongestSideAndRefusesABlockedPath) {
  Grid grid(Grid::kMaxSide, 50);
  const Point end{Grid::kMaxSide - 1, 49};
  const Path path = Searcher(grid).find({0, 0}, end);
  EXPECT_EQ(smooth(grid, path), (std::vector<Point>{{0, 0}, end}));
  grid.set_free({9, 9}, false);
  EXPECT_THROW(smooth(grid, path), std::invalid_argument);
  EXPECT_THROW(smooth(Grid(2, 2), path), std::invalid_argument);
}

}  // namespace
