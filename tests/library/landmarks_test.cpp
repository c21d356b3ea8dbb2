// cjps-lm through the public interface, with its index really in use.

#include <gtest/gtest.h>

#include <future>
#include <iostream>

#include "checks.hpp"
#include "cjps/cjps.hpp"
#include "random_maps.hpp"
#include "verified.hpp"

namespace {

using namespace cjps;
using namespace test;

void expect_optimal(const Grid& grid, Searcher& searcher, Point start, Point goal) {
  bench::Oracle oracle(grid);
  if (grid.is_free(start)) oracle.start_from(start);
  const auto verified = test::verify(grid, start, goal, searcher.find(start, goal), oracle);
  ASSERT_TRUE(verified) << verified.error() << describe(grid, start, goal);
}

// Cells flip inside and outside the envelope, walls rise and fall, and whole maps are assigned.
void change_somehow(RandomMaps& maps, Grid& grid) {
  const Point p = maps.point(grid);
  const int across = grid.width() - p.x;
  const int down = grid.height() - p.y;
  switch (maps.below(24)) {
    case 0:
      grid = maps.next();
      break;
    case 1: {
      Grid other = grid;
      other.set_free(p, true);
      std::swap(grid, other);
      break;
    }
    case 2:
    case 3:
      grid.write({p.x, 0}, Bitmap(1, grid.height(), maps.below(2) == 0));
      break;
    case 4:
    case 5:
    case 6:
      grid.write(p, Bitmap(1 + maps.below(std::min(across, 12)), 1 + maps.below(std::min(down, 12)),
                           maps.below(3) > 0));
      break;
    case 7:
      for (int flips = 0; flips < 1500; ++flips)
        grid.set_free(p, !grid.is_free(p));  // past the journal
      [[fallthrough]];
    default:
      grid.set_free(p, !grid.is_free(p));
  }
}

// Returns how many queries the index guided.
std::int64_t follow_changes(RandomMaps& maps) {
  Grid grid = maps.next();
  const Upkeep upkeep = maps.below(2) == 0 ? Upkeep::automatic : Upkeep::manual;
  const std::size_t budget =
      maps.below(3) == 0
          ? static_cast<std::size_t>(maps.below(128 * grid.width() * grid.height() + 20'000))
          : Landmarks::kDefaultBytes;
  Landmarks landmarks(grid, upkeep, budget);
  Searcher searcher(landmarks);
  std::int64_t guided = 0;
  for (int query = 0; query < 40 && !testing::Test::HasFailure(); ++query) {
    for (int changes = maps.below(3); changes > 0; --changes) change_somehow(maps, grid);
    if (upkeep == Upkeep::manual && maps.below(4) > 0) landmarks.repair();
    if (landmarks.count() == 0 && maps.below(8) == 0) landmarks.rebuild();
    expect_optimal(grid, searcher, maps.endpoint(grid), maps.endpoint(grid));
    EXPECT_LE(landmarks.bytes(), budget);
    guided += landmarks.count() > 0 ? 1 : 0;
  }
  return guided;
}

TEST(DifferentialLandmarks, AChangingMapMatchesDijkstra) {
  RandomMaps maps(get_seed());
  const std::int64_t count = get_query_count() / 40;
  std::int64_t guided = 0;
  for (std::int64_t map = 0; map < count && !HasFailure(); ++map) guided += follow_changes(maps);
  std::cout << guided << " of " << 40 * count << " with the index in use\n";
  EXPECT_GT(guided, 20 * count);
}

TEST(DifferentialLandmarks, ANearGoalMatchesDijkstra) {
  RandomMaps maps(get_seed());
  for (std::int64_t map = 0; map < get_query_count() / 200; ++map) {
    const Grid part = maps.next();
    Grid grid(400, part.height());
    grid.write({100, 0}, part.cells());
    Searcher searcher(Landmarks(grid, Upkeep::manual, 0));
    for (int query = 0; query < 40; ++query) {
      const Point p = maps.endpoint(part);
      ASSERT_NO_FATAL_FAILURE(expect_optimal(
          grid, searcher, {100 + p.x, p.y}, {90 + p.x + maps.below(21), p.y - 5 + maps.below(11)}));
    }
  }
}

// Corridors one cell wide that wind from the top row to the bottom one.
Grid serpentine(int side) {
  Grid grid(side, side);
  for (int y = 1; y < side; y += 2) grid.write({y % 4 == 1 ? 0 : 1, y}, Bitmap(side - 1, 1, false));
  return grid;
}

// The short cuts make the old distances overestimates, so this fails if they are not repaired.
TEST(Landmarks, ARepairTakesInShortCuts) {
  Grid grid = serpentine(61);
  Landmarks landmarks(grid, Upkeep::manual);
  Searcher searcher(landmarks);
  for (const Point hole : {Point{20, 29}, Point{40, 31}, Point{7, 11}}) {
    grid.set_free(hole, true);
    EXPECT_TRUE(landmarks.repair());
    for (int y = 0; y < 61; y += 2) expect_optimal(grid, searcher, {30, y}, {9, 60 - y / 4 * 2});
    EXPECT_EQ(landmarks.count(), 16);
  }
}

TEST(Landmarks, DistancesPastTheStoredFormStayOptimal) {
  constexpr int kSide = 561;
  Grid grid = serpentine(kSide);
  Landmarks landmarks(grid, Upkeep::manual);
  Searcher searcher(landmarks);
  EXPECT_GT(searcher.find({0, 0}, {0, kSide - 1}).length(), 150'000);
  for (const int y : {0, 10, 280, 500}) {
    expect_optimal(grid, searcher, {y, y}, {0, kSide - 1});
    grid.set_free({300, y + 1}, true);
    EXPECT_TRUE(landmarks.repair());
    EXPECT_EQ(landmarks.count(), 16);
  }
}

TEST(Landmarks, ABudgetMeansFewerLandmarks) {
  const Grid grid = serpentine(401);
  const std::size_t whole = Landmarks(grid).bytes();
  EXPECT_EQ(Landmarks(grid, Upkeep::automatic, whole * 9 / 8).count(), 16);
  EXPECT_EQ(Landmarks(grid, Upkeep::automatic, whole / 2).count(), 8);
  EXPECT_EQ(Landmarks(grid, Upkeep::automatic, 100).count(), 0);
  EXPECT_EQ(Landmarks(grid, Upkeep::automatic, 100).bytes(), 0);
}

TEST(Landmarks, AMapWithNoCornerGetsItsIndexOnceItHasWalls) {
  Grid grid(101, 101);
  const Landmarks landmarks(grid);
  Searcher searcher(landmarks);
  expect_optimal(grid, searcher, {0, 0}, {100, 40});
  EXPECT_EQ(landmarks.count(), 0);
  EXPECT_LT(landmarks.bytes(), 2 * 101 * 101);
  grid = serpentine(101);
  for (int query = 0; query < 200; ++query) searcher.find({0, 0}, {0, 100});
  EXPECT_EQ(landmarks.count(), 16);
}

TEST(Landmarks, ManualUpkeepWaitsToBeAsked) {
  Grid grid = serpentine(201);
  Landmarks landmarks(grid, Upkeep::manual);
  Searcher searcher(landmarks);
  grid.set_free({100, 0}, false);
  grid.set_free({100, 0}, true);
  EXPECT_EQ(landmarks.count(), 16);  // inside the envelope

  grid.set_free({100, 101}, true);
  for (int query = 0; query < 50; ++query) expect_optimal(grid, searcher, {query, 0}, {0, 200});
  EXPECT_FALSE(landmarks.repair(std::chrono::nanoseconds(0)));
  EXPECT_EQ(landmarks.count(), 0);
  EXPECT_TRUE(landmarks.repair());
  EXPECT_EQ(landmarks.count(), 16);

  grid.write({0, 0}, Bitmap(201, 100, true));
  for (int query = 0; query < 500; ++query) searcher.find({0, 0}, {0, 200});
  EXPECT_EQ(landmarks.count(), 0);
  EXPECT_TRUE(landmarks.repair());  // which includes a rebuild
  EXPECT_EQ(landmarks.count(), 16);
}

TEST(Landmarks, ARepairInEachFrameSharpensWhatNewWallsHaveBlunted) {
  RandomMaps maps(5);
  Grid grid(200, 200);
  for (int walls = 0; walls < 3000; ++walls) grid.set_free(maps.point(grid), false);
  for (const Point end : {Point{0, 0}, Point{191, 0}}) grid.write(end, Bitmap(9, 9, true));
  Landmarks landmarks(grid, Upkeep::manual);
  Searcher searcher(landmarks);
  grid.write({100, 0}, Bitmap(1, 190, false));
  const auto is_sharp = [&] {
    return searcher.find({0, 0}, {199, 0}, Limits{.max_expansions = 1500}).found();
  };
  EXPECT_FALSE(is_sharp());
  for (int frame = 0; frame < 50; ++frame) {
    searcher.find({0, 0}, {199, 0});
    landmarks.repair();
  }
  EXPECT_TRUE(is_sharp());
}

TEST(Landmarks, QueriesBringBackTheIndexAfterALargeChange) {
  Grid grid = serpentine(401);
  const Landmarks landmarks(grid);
  Searcher searcher(landmarks);
  grid.write({0, 0}, Bitmap(200, 200, true));
  int queries = 0;
  for (; queries < 10'000 && landmarks.count() == 0; ++queries) searcher.find({0, 0}, {0, 400});
  EXPECT_GT(queries, 1);
  EXPECT_EQ(landmarks.count(), 16);
}

TEST(Landmarks, AQueryBetweenComponentsEndsAtOnceUntilTheyAreJoined) {
  Grid grid = serpentine(201);
  for (const int y : {51, 101, 151}) grid.write({0, y}, Bitmap(201, 1, false));
  Landmarks landmarks(grid, Upkeep::manual);
  Searcher searcher(landmarks);
  const auto status = [&](int y) {
    return searcher.find({0, 60}, {0, y}, Limits{.max_expansions = 0}).status;
  };
  for (const int y : {0, 110, 200}) EXPECT_EQ(status(y), Status::no_path);
  grid.set_free({77, 101}, true);
  EXPECT_TRUE(landmarks.repair());
  expect_optimal(grid, searcher, {0, 60}, {0, 110});
  EXPECT_EQ(status(200), Status::no_path);
}

TEST(Landmarks, OtherThreadsSearchDuringARebuild) {
  const Grid grid = serpentine(601);
  Landmarks landmarks(grid);
  Searcher searcher(landmarks);
  int meanwhile = 0;
  // The check runs inside the rebuild, and would wait for ever if a search did.
  const InterruptCheck check([&] {
    std::async(std::launch::async, [&] {
      EXPECT_EQ(searcher.find({0, 0}, {600, 0}).cost, 600 * kStraightCost);
      meanwhile += landmarks.count() == 0 ? 1 : 0;
    }).get();
  });
  landmarks.rebuild();
  EXPECT_GT(meanwhile, 0);
}

TEST(Landmarks, ThreadsShareOneIndex) {
  RandomMaps maps(9);
  Grid grid(150, 150);
  for (int walls = 0; walls < 4000; ++walls) grid.set_free(maps.point(grid), false);
  Landmarks landmarks(grid);
  const auto search = [&](std::uint64_t seed) {
    RandomMaps random(seed);
    Searcher searcher(landmarks);
    for (int query = 0; query < 8; ++query)
      expect_optimal(grid, searcher, random.endpoint(grid), random.endpoint(grid));
  };
  int repaired = 0;
  for (std::uint64_t round = 0; round < 12; ++round) {
    // The first query to come repairs the index, while the others do without it.
    while (landmarks.count() > 0) grid.set_free(maps.point(grid), true);
    auto first = std::async(std::launch::async, search, round);
    auto second = std::async(std::launch::async, search, round + 100);
    if (round % 3 == 0) landmarks.rebuild();
    search(round + 200);
    first.get();
    second.get();
    if (round % 3 != 0 && landmarks.count() > 0) ++repaired;
  }
  EXPECT_GT(repaired, 0);  // the others did not pay
}

}  // namespace
