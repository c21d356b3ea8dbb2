// Diagonals that wait: their answers where many tie, and their work.

#include <gtest/gtest.h>

#include "bench/map_types/counter.hpp"
#include "checks.hpp"
#include "cjps/cjps.hpp"
#include "random_maps.hpp"
#include "verified.hpp"

namespace {

using namespace cjps;
using namespace test;

// Pillars in line, a few of them out of place, and walls that force detours.
Grid hall(RandomMaps& maps, int width, int height) {
  Grid grid(width, height);
  const Point pitch{2 + maps.below(8), 2 + maps.below(8)};
  const int stagger = maps.below(2) * maps.below(pitch.x);
  for (int y = 1; y < height; y += pitch.y) {
    for (int x = y / pitch.y * stagger % pitch.x; x < width; x += pitch.x)
      grid.set_free({x, y}, false);
  }
  for (int flips = maps.below(3) * maps.below(40); flips > 0; --flips) {
    const Point p = maps.point(grid);
    grid.set_free(p, !grid.is_free(p));
  }
  for (int walls = maps.below(4); walls > 0; --walls) {
    const Point p = maps.point(grid);
    grid.write(p, walls % 2 == 0 ? Bitmap(width - p.x, 1, false) : Bitmap(1, height - p.y, false));
  }
  return grid;
}

void search_halls(std::int64_t queries, int least_width, std::initializer_list<const char*> names) {
  RandomMaps maps(get_seed());
  const auto sets = every_scanner();
  for (std::size_t map = 0; queries > 0; ++map) {
    const Grid part = hall(maps, 20 + maps.below(100), 20 + maps.below(100));
    Grid grid(least_width + part.width() + maps.below(least_width + 1), part.height());
    grid.write({maps.below(grid.width() - part.width() + 1), 0}, part.cells());
    const Moves moves = maps.below(3) == 0 ? Moves::four : Moves::eight;
    const Point start = maps.point(grid);
    grid.set_free(start, true);
    bench::Oracle oracle(grid, moves);
    oracle.start_from(start);
    for (const char* name : names) {
      const auto engine = bench::algorithm_named(name).make(grid, sets[map % sets.size()], moves);
      Path path;
      for (int query = 0; query < 40; ++query, --queries) {
        const Point goal = maps.endpoint(grid);
        engine->find(start, goal, path);
        const auto verified = test::verify(grid, start, goal, path, oracle);
        ASSERT_TRUE(verified) << name << ": " << verified.error() << describe(grid, start, goal);
      }
    }
  }
}

TEST(DifferentialLazy, InHallsItMatchesDijkstra) {
  search_halls(get_query_count(), 0, {"cjps-lazy", "cjps-lm"});
}

TEST(DifferentialLazy, AScanThatSkipsEmptyBlocksMatchesDijkstra) {
  search_halls(get_query_count() / 20, 3000, {"cjps-lazy", "cjps"});
}

bench::Counts counts_of(const Grid& grid, const char* algorithm, Point start, Point goal,
                        Moves moves = Moves::eight) {
  bench::Counter counter(grid, nullptr);
  Path path;
  bench::algorithm_named(algorithm)
      .make(grid, InstructionSet::portable, moves)
      ->find(start, goal, path, &counter);
  return counter.take();
}

TEST(Lazy, WithFourMovesLanesThatLeadNowhereDoNotFlood) {
  Grid shelves(800, 1500);
  for (int y = 2; y < 1500; y += 4) {
    for (int x = 0; x < 790; x += 12) shelves.write({x, y}, Bitmap(10, 2, false));
  }
  const auto expanded = [&](const char* algorithm) {
    return counts_of(shelves, algorithm, {166, 314}, {762, 1481}, Moves::four).expanded;
  };
  EXPECT_LT(expanded("cjps-lazy"), expanded("astar") / 3);
}

TEST(Lazy, AWalledInGoalEndsTheSearchEarly) {
  RandomMaps maps(10);
  Grid grid(300, 300);
  for (int walls = 0; walls < 9000; ++walls) grid.set_free(maps.point(grid), false);
  grid.write({200, 200}, Bitmap(9, 9, false));
  grid.write({201, 201}, Bitmap(7, 7, true));
  grid.write({0, 0}, Bitmap(9, 9, true));
  EXPECT_GT(counts_of(grid, "cjps", {4, 4}, {204, 204}).expanded, 15'000);
  for (const char* algorithm : {"cjps-lazy", "cjps-lm"}) {
    EXPECT_LT(counts_of(grid, algorithm, {4, 4}, {204, 204}).expanded, 300);
    EXPECT_LT(counts_of(grid, algorithm, {204, 204}, {4, 4}).expanded, 300);
  }
}

TEST(Lazy, ANearGoalTakesFewSteps) {
  Grid grid(2048, 2048);
  grid.set_free({1000, 1000}, false);
  EXPECT_GT(counts_of(grid, "cjps", {999, 1000}, {1001, 1000}).diagonal_steps, 2000);
  EXPECT_LT(counts_of(grid, "cjps-lazy", {999, 1000}, {1001, 1000}).diagonal_steps, 200);
}

// Twice the side has four times the cells. Diagonals that did not merge would also be twice as
// long.
TEST(Lazy, DiagonalsAlongOneLineMerge) {
  const auto steps = [](const char* algorithm, int side) {
    Grid grid(side, side);
    for (int cell = 0; cell < side * side / 16; ++cell)
      grid.set_free({cell * 4 % side + 1, cell * 4 / side * 4 + 1}, false);
    grid.write({side - 8, 1}, Bitmap(1, side - 1, false));
    return counts_of(grid, algorithm, {0, side / 2}, {side - 1, side - 1}, Moves::four)
        .diagonal_steps;
  };
  EXPECT_LT(steps("cjps-lazy", 400), 5 * steps("cjps-lazy", 200));
  EXPECT_LT(steps("cjps-lazy", 400), 400 * 400);  // fewer than there are cells
  EXPECT_GT(steps("cjps", 400), 7 * steps("cjps", 200));
}

}  // namespace
