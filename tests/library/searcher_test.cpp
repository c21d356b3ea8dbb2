#include <gtest/gtest.h>

#include <future>
#include <stdexcept>

#include "cjps/cjps.hpp"

namespace {

using cjps::Grid;
using cjps::kDiagonalCost;
using cjps::kStraightCost;
using cjps::Point;
using cjps::Searcher;
using cjps::Status;

TEST(Grid, RefusesSizesPastItsLimits) {
  EXPECT_THROW(Grid(0, 5), std::invalid_argument);
  EXPECT_THROW(Grid(5, -1), std::invalid_argument);
  EXPECT_THROW(Grid(Grid::kMaxSide + 1, 1), std::invalid_argument);
  EXPECT_THROW(Grid(16'384, 16'385), std::invalid_argument);
  EXPECT_THROW(Grid(2, 2, std::vector<bool>(3)), std::invalid_argument);
}

TEST(Grid, HasNoCellsOutside) {
  Grid grid(3, 2);
  EXPECT_FALSE(grid.is_free({-1, 0}));
  EXPECT_FALSE(grid.is_free({0, 2}));
  EXPECT_THROW(grid.set_free({3, 0}, false), std::out_of_range);
}

TEST(Grid, CopiesAreIndependent) {
  const Grid original(3, 1);
  Grid copy = original;
  copy.set_free({1, 0}, false);
  EXPECT_EQ(Searcher(original).find({0, 0}, {2, 0}).status, Status::found);
  EXPECT_EQ(Searcher(copy).find({0, 0}, {2, 0}).status, Status::no_path);
}

TEST(Grid, SurvivesAMoveToItself) {
  Grid grid(70, 3);
  Grid& same = grid;
  grid = std::move(same);
  EXPECT_EQ(Searcher(grid).find({0, 0}, {69, 0}).cost, 69 * kStraightCost);
}

TEST(Grid, HasNoCellsOnceItIsMovedFrom) {
  for (const std::string_view algorithm : cjps::algorithm_names()) {
    Grid grid(70, 3);
    Grid& same = grid;
    Searcher searcher(grid, algorithm);
    Grid taken = std::move(same);
    EXPECT_EQ(searcher.find_nearest({0, 0}, {1, 0}).status, Status::blocked_endpoint);
    // NOLINTNEXTLINE(clang-analyzer-cplusplus.Move): that is the test
    EXPECT_THROW(grid.set_free({0, 0}, false), std::out_of_range);
    grid = std::move(taken);
    EXPECT_EQ(searcher.find({0, 0}, {1, 0}).cost, kStraightCost);
  }
}

TEST(Searcher, GivesWaypointsAndCells) {
  const Grid grid(5, 3);
  const cjps::Path path = Searcher(grid).find({0, 0}, {4, 2});
  EXPECT_EQ(path.cost, 2 * kDiagonalCost + 2 * kStraightCost);
  EXPECT_NEAR(path.length(), 4.82842712474619, 1e-14);
  EXPECT_EQ(path.waypoints, (std::vector<Point>{{0, 0}, {2, 2}, {4, 2}}));
  EXPECT_EQ(path.cells(), (std::vector<Point>{{0, 0}, {1, 1}, {2, 2}, {3, 2}, {4, 2}}));
}

TEST(Searcher, OverwritesAReusedPath) {
  const Grid grid(5, 3);
  Searcher searcher(grid);
  cjps::Path path = searcher.find({0, 0}, {4, 2});
  searcher.find({0, 0}, {5, 0}, path);
  EXPECT_EQ(path.status, Status::blocked_endpoint);
  EXPECT_EQ(path.cost, 0);
  EXPECT_TRUE(path.cells().empty());
  searcher.find({1, 1}, {1, 1}, path);
  EXPECT_EQ(path.cells(), (std::vector<Point>{{1, 1}}));
}

TEST(Searcher, StopsOnTheNearSideOfAWallThatHoldsTheGoal) {
  Grid grid(9, 9);
  grid.write({4, 1}, cjps::Bitmap(1, 8, false));
  Searcher searcher(grid);
  EXPECT_EQ(searcher.find_nearest({8, 8}, {4, 6}).waypoints.back(), (Point{5, 6}));
  EXPECT_EQ(searcher.find_nearest({4, 2}, {0, 0}).status, Status::blocked_endpoint);
}

TEST(Searcher, PassesOverComponentsTooLargeForAShortFlood) {
  Grid grid(400, 2000);
  for (const int x : {300, 330, 360}) grid.write({x, 0}, cjps::Bitmap(1, 2000, false));
  Searcher searcher(grid);
  EXPECT_EQ(searcher.find_nearest({0, 0}, {400, 70}).waypoints.back(), (Point{299, 70}));
  EXPECT_EQ(searcher.find_nearest({399, 0}, {0, 70}).waypoints.back(), (Point{361, 70}));
}

TEST(Searcher, RefusesAnUnknownAlgorithm) {
  const Grid grid(1, 1);
  EXPECT_THROW(Searcher(grid, "bfs"), std::invalid_argument);
  EXPECT_THROW(Searcher(grid, ""), std::invalid_argument);
}

TEST(Searcher, FollowsAGridThatIsReplaced) {
  Grid grid(2, 2);
  Searcher searcher(grid, "dijkstra");
  grid = Grid(300, 200);
  EXPECT_EQ(searcher.find({0, 0}, {299, 0}).cost, 299 * kStraightCost);
}

TEST(Searcher, CrossesTheLongestSides) {
  constexpr int kEnd = Grid::kMaxSide - 1;
  Grid wide(Grid::kMaxSide, 3);
  Grid tall(3, Grid::kMaxSide);
  for (int i = 0; i < kEnd; ++i) {
    wide.set_free({i, 1}, false);
    tall.set_free({1, i}, false);
  }
  for (const char* algorithm : {"jps", "cjps", "cjps-b", "astar"}) {
    EXPECT_EQ(Searcher(wide, algorithm).find({0, 0}, {0, 2}).cost, (2 * kEnd + 2) * kStraightCost);
    EXPECT_EQ(Searcher(tall, algorithm).find({2, 0}, {0, 0}).cost, (2 * kEnd + 2) * kStraightCost);
  }
}

TEST(Searcher, IsUsableAfterAnInterrupt) {
  Grid grid(600, 600);
  for (int cell = 0; cell < 600 * 600; cell += 7) grid.set_free({cell % 600, cell / 600}, false);
  Searcher oracle(grid, "dijkstra");
  for (const std::string_view algorithm : cjps::algorithm_names()) {
    grid.write({300, 0}, cjps::Bitmap(1, 600, true));
    Searcher searcher(grid, algorithm);
    grid.write({300, 0}, cjps::Bitmap(1, 599, false));
    {
      const cjps::InterruptCheck check([] { throw std::runtime_error("stop"); });
      EXPECT_THROW(searcher.find({1, 0}, {599, 0}), std::runtime_error) << algorithm;
    }
    EXPECT_EQ(searcher.find({1, 0}, {599, 0}).cost, oracle.find({1, 0}, {599, 0}).cost);
  }
}

TEST(Searcher, ThreadsShareOneGrid) {
  Grid grid(200, 200);
  for (int i = 1; i < 1500; ++i) grid.set_free({1 + i * 37 % 197, 1 + i * i % 193}, false);
  const auto costs = [&](const char* algorithm) {
    Searcher searcher(grid, algorithm);
    std::vector<cjps::Cost> found(200);
    for (int y = 0; y < 200; ++y)
      found[static_cast<unsigned>(y)] = searcher.find({0, y}, {199, 199 - y}).cost;
    return found;
  };
  auto first = std::async(std::launch::async, costs, "cjps");
  auto second = std::async(std::launch::async, costs, "cjps");
  const auto expected = costs("dijkstra");
  EXPECT_GT(expected.front(), 0);
  EXPECT_EQ(first.get(), expected);
  EXPECT_EQ(second.get(), expected);
}

}  // namespace
