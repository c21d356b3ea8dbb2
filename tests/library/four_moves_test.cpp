// Four moves against breadth-first search, with every path walked.

#include <gtest/gtest.h>

#include <iostream>

#include "checks.hpp"
#include "cjps/cjps.hpp"
#include "random_maps.hpp"
#include "verified.hpp"

namespace {

using namespace cjps;
using namespace test;

constexpr Moves kFour = Moves::four;
constexpr std::array kNames{"jps", "cjps", "cjps-lazy", "cjps-lm", "astar", "dijkstra"};

// Shares nothing with the library, the oracle included.
class BreadthFirst {
 public:
  BreadthFirst(const Grid& grid, Point start) : grid_(grid), steps_(index({0, grid.height()}), -1) {
    std::vector<Point> queue{start};
    steps_[index(start)] = 0;
    for (std::size_t n = 0; n < queue.size(); ++n) {
      const auto [x, y] = queue[n];
      for (const Point next :
           {Point{x + 1, y}, Point{x - 1, y}, Point{x, y + 1}, Point{x, y - 1}}) {
        if (!grid.is_free(next) || steps_[index(next)] >= 0) continue;
        steps_[index(next)] = steps_[index({x, y})] + 1;
        queue.push_back(next);
      }
    }
  }

  /// -1 if there is no path.
  int steps(Point p) const { return steps_[index(p)]; }

  void expect(const Path& path, Point start, Point goal, int steps) const {
    ASSERT_EQ(path.found() ? path.length() : -1, steps) << describe(grid_, start, goal);
    if (!path.found()) return;
    const auto length = test::walk(grid_, start, goal, path.waypoints, kFour);
    ASSERT_TRUE(length) << length.error() << describe(grid_, start, goal);
    ASSERT_EQ(*length, to_length(path.cost));
  }

 private:
  std::size_t index(Point p) const {
    return static_cast<std::size_t>(std::int64_t{p.y} * grid_.width() + p.x);
  }

  const Grid& grid_;
  std::vector<int> steps_;
};

// Returns the number of queries.
int search_a_changing_map(RandomMaps& maps, InstructionSet set) {
  Grid grid = maps.next();
  std::vector<std::unique_ptr<bench::Engine>> engines;
  engines.reserve(kNames.size());
  for (const char* name : kNames)
    engines.push_back(bench::algorithm_named(name).make(grid, set, kFour));
  int queries = 0;
  Path path;
  for (int round = 0; round < 8; ++round) {
    const Point start = maps.endpoint(grid);
    grid.set_free(start, true);
    const BreadthFirst truth(grid, start);
    for (int query = 0; query < 10 && !testing::Test::HasFailure(); ++query) {
      const Point goal = maps.endpoint(grid);
      for (const auto& engine : engines) {
        engine->find(start, goal, path);
        truth.expect(path, start, goal, truth.steps(goal));
      }
      queries += grid.is_free(goal) ? 1 : 0;
    }
    for (int updates = round < 3 ? 0 : maps.below(6); updates > 0; --updates) {
      const Point p = maps.point(grid);
      grid.set_free(p, !grid.is_free(p));
    }
  }
  return queries;
}

TEST(DifferentialFourMoves, EveryAlgorithmMatchesBreadthFirst) {
  RandomMaps maps(get_seed());
  const auto sets = every_scanner();
  std::int64_t queries = 0;
  for (std::size_t map = 0; queries < get_query_count() && !HasFailure(); ++map)
    queries += search_a_changing_map(maps, sets[map % sets.size()]);
  std::cout << queries << " with four moves\n";
}

void ask_the_other_questions(const Grid& grid, Searcher& searcher, Point start,
                             const std::vector<Point>& goals) {
  const BreadthFirst truth(grid, start);
  DistanceField field(grid, kFour);
  field.compute({&start, 1});
  int least = -1;
  for (const Point goal : goals) {
    const int steps = truth.steps(goal);
    truth.expect(field.path_from(goal), goal, start, steps);
    const Path near = searcher.find_nearest(start, goal);
    truth.expect(near, start, steps < 0 ? near.waypoints.back() : goal,
                 truth.steps(near.waypoints.back()));
    if (steps < 0) continue;
    least = least < 0 ? steps : std::min(least, steps);
    truth.expect(searcher.find(start, goal, Limits{.max_length = 1.0 * steps}), start, goal, steps);
    EXPECT_TRUE(steps == 0 ||
                searcher.find(start, goal, Limits{.max_length = steps - 0.5}).status ==
                    Status::over_limit);
  }
  const Path any = searcher.find_any(start, goals);
  truth.expect(any, start, any.found() ? any.waypoints.back() : start, least);
}

TEST(FourMoves, FieldsLimitsAndGoals) {
  RandomMaps maps(2);
  for (std::size_t map = 0; map < 1000 && !HasFailure(); ++map) {
    Grid grid = maps.next();
    const Point start = maps.point(grid);
    grid.set_free(start, true);
    std::vector<Point> goals(static_cast<std::size_t>(1 + maps.below(8)));
    for (Point& goal : goals) goal = maps.endpoint(grid);
    Searcher searcher(grid, kNames[map % kNames.size()], kFour);
    ask_the_other_questions(grid, searcher, start, goals);
  }
}

TEST(FourMoves, APathHasFewTurns) {
  Grid grid(200, 200);
  for (const char* name : {"jps", "cjps", "cjps-lazy", "cjps-lm"}) {
    for (const Point goal : {Point{150, 150}, Point{199, 20}, Point{3, 190}})
      EXPECT_EQ(Searcher(grid, name, kFour).find({0, 0}, goal).waypoints.size(), 3) << name;
  }
  for (const Point corner : {Point{100, 0}, Point{0, 100}})
    grid.write(corner, Bitmap(40, 40, false));
  EXPECT_LE(Searcher(grid, "cjps-lazy", kFour).find({0, 0}, {199, 199}).waypoints.size(), 5);
}

// Corridors three cells high, with teeth from above and below in turn.
TEST(FourMoves, APathWithAMillionTurns) {
  constexpr int kWidth = 1601;
  Bitmap cells(kWidth, 4 * 640 - 1, true);
  for (int y = 0; y < cells.height(); ++y) {
    for (int x = 0; x < kWidth; ++x) {
      const bool tooth = x % 2 == 1 && y % 4 != (x % 4 == 1 ? 0 : 2);
      cells.set_free({x, y}, y % 4 == 3 ? x == (y % 8 == 3 ? kWidth - 1 : 0) : !tooth);
    }
  }
  const Grid grid(cells);
  const Point goal{0, grid.height() - 1};
  const BreadthFirst truth(grid, {0, 0});
  Searcher guided(Landmarks(grid, Upkeep::manual, 64 << 20, kFour));
  for (const Path& path :
       {Searcher(grid, "cjps", kFour).find({0, 0}, goal), guided.find({0, 0}, goal)}) {
    EXPECT_GT(path.waypoints.size(), 1'000'000);
    truth.expect(path, {0, 0}, goal, truth.steps(goal));
  }
  DistanceField field(grid, kFour);
  field.compute({&goal, 1});
  truth.expect(field.path_from({0, 0}), {0, 0}, goal, truth.steps(goal));
}

TEST(FourMoves, WhatCannotWorkIsRefused) {
  const Grid grid(9, 9);
  EXPECT_THROW(Searcher(grid, "cjps-g", kFour), std::invalid_argument);
  EXPECT_THROW(Searcher(Landmarks(grid), kFour), std::invalid_argument);
  EXPECT_THROW(Searcher(Landmarks(grid, kFour), Moves::eight), std::invalid_argument);
  EXPECT_THROW(DistanceField(grid, static_cast<Moves>(6)), std::invalid_argument);
  EXPECT_EQ(Searcher(Landmarks(grid, kFour), kFour).find({0, 0}, {8, 3}).length(), 11);
  EXPECT_FALSE(test::walk(grid, {0, 0}, {1, 1}, {{0, 0}, {1, 1}}, kFour));
}

// JPS improves the cells between rows of pillars so often that it collects its replaced nodes.
TEST(FourMoves, ReplacedNodesAreCollectedWithoutChangingTheAnswer) {
  constexpr int kSide = 300;
  Grid grid(kSide, kSide);
  for (int y = 1; y < kSide; y += 4) {
    for (int x = 1; x < kSide; x += 4) grid.set_free({x, y}, false);
  }
  // The only way into the last column is at its far end, which the search reaches last.
  grid.write({kSide - 2, 0}, Bitmap(1, kSide - 1, false));
  const Cost cost = Searcher(grid, "dijkstra", Moves::four).find({0, 0}, {kSide - 1, 0}).cost;
  for (const char* name : {"jps", "cjps"}) {
    const Path path = Searcher(grid, name, Moves::four).find({0, 0}, {kSide - 1, 0});
    EXPECT_EQ(walk(grid, {0, 0}, {kSide - 1, 0}, path.waypoints, Moves::four), to_length(cost));
  }
}

}  // namespace
