// Every algorithm against Dijkstra, with every path walked. `make differential` is the long run.

#include <gtest/gtest.h>

#include <iostream>
#include <limits>
#include <map>
#include <optional>
#include <tuple>

#include "bench/map_types/counter.hpp"
#include "checks.hpp"
#include "cjps/search/algorithms.hpp"
#include "cjps/search/searcher.hpp"
#include "random_maps.hpp"
#include "verified.hpp"

namespace {

using namespace cjps;
using namespace cjps::detail;
using namespace test;

// Queries one map, and changes cells between queries.
void search_map(test::RandomMaps& maps, InstructionSet set, std::map<Status, std::int64_t>& seen) {
  Grid grid = maps.next();
  Dijkstra oracle(grid);
  std::map<std::string_view, std::unique_ptr<Engine>> engines;
  for (const Algorithm& algorithm : test::algorithms_on())
    engines[algorithm.name] = algorithm.make(grid, set);

  Path path;
  for (int round = 0; round < 8; ++round) {
    const Point start = maps.endpoint(grid);
    if (grid.is_free(start)) oracle.start_from(start);
    for (int query = 0; query < 5; ++query) {
      const Point goal = maps.endpoint(grid);
      for (const auto& [name, engine] : engines) {
        engine->find(start, goal, path);
        const auto verified = test::verify(grid, start, goal, path, oracle);
        ASSERT_TRUE(verified) << name << ", " << name_of(set) << ": " << verified.error()
                              << describe(grid, start, goal);
      }
      ++seen[path.status];
    }
    for (int updates = maps.below(6); updates > 0; --updates) {
      const Point p = maps.point(grid);
      grid.set_free(p, !grid.is_free(p));
    }
  }
}

TEST(Differential, EveryAlgorithmMatchesDijkstra) {
  const std::int64_t queries = get_query_count();
  test::RandomMaps maps(get_seed());
  const auto sets = every_scanner();
  std::map<Status, std::int64_t> seen;
  for (std::size_t map = 0; seen[Status::found] + seen[Status::no_path] < queries; ++map) {
    ASSERT_NO_FATAL_FAILURE(search_map(maps, sets[map % sets.size()], seen));
  }
  std::cout << seen[Status::found] << " found, " << seen[Status::no_path] << " unreachable, "
            << seen[Status::blocked_endpoint] << " with a blocked endpoint\n";
  EXPECT_GT(seen[Status::found], queries / 2);
  EXPECT_GT(seen[Status::no_path], queries / 20);
  EXPECT_GT(seen[Status::blocked_endpoint], 0);
}

Point nearest_by_brute_force(const Grid& grid, Dijkstra& oracle, Point goal) {
  std::optional<std::tuple<long double, Cost, int, int>> best;
  for (int cell = 0; cell < grid.width() * grid.height(); ++cell) {
    const Point p{cell % grid.width(), cell / grid.width()};
    const auto cost = oracle.distance_to(p);
    const long double dx = static_cast<long double>(p.x) - goal.x;
    const long double dy = static_cast<long double>(p.y) - goal.y;
    if (!cost) continue;
    const std::tuple rank{dx * dx + dy * dy, *cost, p.y, p.x};
    if (!best || rank < *best) best = rank;
  }
  return {std::get<3>(*best), std::get<2>(*best)};
}

// Returns how many paths ended elsewhere than at their goal.
int search_for_nearest(RandomMaps& maps, std::string_view algorithm) {
  Grid grid = maps.next();
  const Point start = maps.point(grid);
  grid.set_free(start, true);
  Searcher searcher(grid, algorithm);
  Dijkstra oracle(grid);
  oracle.start_from(start);
  int short_of_goal = 0;
  for (int query = 0; query < 20 && !testing::Test::HasFailure(); ++query) {
    Point goal = maps.point(grid);
    if (query % 4 == 0) goal = {3 * goal.x - grid.width(), 3 * goal.y - grid.height()};
    if (query == 0) goal = {std::numeric_limits<int>::min(), std::numeric_limits<int>::max()};
    const Point nearest = nearest_by_brute_force(grid, oracle, goal);
    const auto verified =
        test::verify(grid, start, nearest, searcher.find_nearest(start, goal), oracle);
    EXPECT_TRUE(verified) << algorithm << ": " << verified.error() << describe(grid, start, goal);
    short_of_goal += nearest != goal ? 1 : 0;
  }
  return short_of_goal;
}

TEST(Differential, TheNearestCellMatchesDijkstra) {
  RandomMaps maps(get_seed());
  const auto names = algorithm_names();
  const auto count = static_cast<std::size_t>(get_query_count() / 100);
  std::size_t short_of_goal = 0;
  for (std::size_t map = 0; map < count && !HasFailure(); ++map) {
    short_of_goal += static_cast<std::size_t>(search_for_nearest(maps, names[map % names.size()]));
  }
  EXPECT_GT(short_of_goal, 6 * count);
}

void expect_same_waypoints(test::RandomMaps& maps, const Algorithm& algorithm, InstructionSet set) {
  const Grid grid = maps.next();
  const auto engine = algorithm.make(grid, set);
  bench::Counter counter(grid, nullptr);
  for (int query = 0; query < 10; ++query) {
    const Point start = maps.endpoint(grid);
    const Point goal = maps.endpoint(grid);
    Path timed;
    Path observed;
    engine->find(start, goal, timed);
    engine->find(start, goal, observed, &counter);
    ASSERT_EQ(timed.waypoints, observed.waypoints)
        << algorithm.name << ", " << name_of(set) << describe(grid, start, goal);
  }
}

TEST(Differential, NeitherScannerNorObserverChangesThePath) {
  test::RandomMaps maps(2);
  for (const Algorithm& algorithm : test::algorithms_on()) {
    for (const InstructionSet set : every_scanner()) {
      for (int map = 0; map < 40; ++map) expect_same_waypoints(maps, algorithm, set);
    }
  }
}

}  // namespace
