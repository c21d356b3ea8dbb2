// The index from inside: its table, its slices and its policy.

#include <gtest/gtest.h>

#include <iostream>

#include "checks.hpp"
#include "cjps/landmarks/index.hpp"
#include "cjps/search/lazy/lazy_engine.hpp"
#include "random_maps.hpp"
#include "verified.hpp"

namespace {

using namespace cjps;
using namespace cjps::detail;
using namespace test;

// No step is a short cut. If no cell has been blocked, each distance is also the least over the
// cell's neighbours, or else the cell is a landmark.
void expect_consistent(const Grid& grid, const LandmarkTable& table, Point p, bool tight) {
  std::vector<Units> least(static_cast<std::size_t>(table.landmarks()), kFar);
  for (int move = 0; move < 9; ++move) {
    const Point q{p.x + move % 3 - 1, p.y + move / 3 - 1};
    if (q == p || !grid.is_free(q) || !grid.is_free({p.x, q.y}) || !grid.is_free({q.x, p.y}))
      continue;
    ASSERT_EQ(table.component(p), table.component(q));
    for (std::size_t lane = 0; lane < least.size(); ++lane)
      least[lane] = std::min(least[lane], table.row(q)[lane] + open_units(p, q, Moves::eight));
  }
  for (std::size_t lane = 0; lane < least.size(); ++lane) {
    const Units distance = table.row(p)[lane];
    ASSERT_LE(distance, least[lane]);
    ASSERT_TRUE(!tight || distance == least[lane] || distance % (kFar / 2) == 0);
  }
}

// Returns whether there was a table to check.
bool check_table(LandmarkIndex& index, bool tight) {
  const Grid& grid = index.grid();
  const LandmarkIndex::Reading table = index.read();
  for (int cell = 0; table && cell < grid.width() * grid.height(); ++cell) {
    const Point p{cell % grid.width(), cell / grid.width()};
    if (grid.is_free(p)) expect_consistent(grid, *table, p, tight);
    if (!testing::Test::HasFailure()) continue;
    ADD_FAILURE() << describe(grid, p, p);
    break;
  }
  return table != nullptr;
}

std::size_t some_budget(RandomMaps& maps, const Grid& grid) {
  return static_cast<std::size_t>(maps.below(3) > 0 ? 1 << 30 : 60 * grid.width() * grid.height());
}

TEST(LandmarkTable, HoldsShortestDistancesAfterABuildAndARepair) {
  RandomMaps maps(11);
  for (const InstructionSet set : instruction_sets()) {
    int checked = 0;
    for (int map = 0; map < 60 && !HasFailure(); ++map) {
      Grid grid = maps.next();
      LandmarkIndex index(grid, Upkeep::manual, some_budget(maps, grid), set);
      for (int round = 0; round < 3; ++round) {
        checked += check_table(index, true) ? 1 : 0;
        for (int freed = 0; freed < 30; ++freed) grid.set_free(maps.point(grid), true);
        EXPECT_TRUE(index.repair(1 << 30));
      }
    }
    EXPECT_GT(checked, 90);
  }
}

// Cells are freed while a repair lists its tiles, so the list fills up with one tile. The other
// learns of their common border cell only in the next repair.
TEST(LandmarkTable, TwoTilesMayGainABorderCellInDifferentRepairs) {
  RandomMaps maps(12);
  int checked = 0;
  for (int map = 0; map < 400 && !HasFailure(); ++map) {
    Grid grid(2 * kTilePitch, 6);
    for (int wall = 0; wall < 50; ++wall) grid.set_free(maps.point(grid), false);
    const Point border{kTilePitch, maps.below(grid.height())};
    const Point inner{kTilePitch + 5, maps.below(grid.height())};
    grid.set_free(border, false);
    grid.set_free(inner, false);
    LandmarkIndex index(grid, Upkeep::manual, 1 << 30, best_set());
    grid.set_free(border, true);
    for (int slices = 1 + maps.below(3); slices > 0; --slices) index.repair(1);
    grid.set_free(inner, true);
    EXPECT_TRUE(index.repair(1 << 30));
    checked += check_table(index, true) ? 1 : 0;
  }
  EXPECT_GT(checked, 300);
}

// Mostly a cell at a time, and often on the borders of tiles.
void change_a_little(RandomMaps& maps, Grid& grid) {
  Point p = maps.point(grid);
  if (maps.below(2) == 0) p.x -= p.x % kTilePitch;
  if (maps.below(2) == 0) p.y -= p.y % kTilePitch;
  const int kind = maps.below(400);
  if (kind == 0) {
    grid = maps.next();
  } else if (kind < 20) {
    grid.write(p, Bitmap(1 + maps.below(grid.width() - p.x),
                         1 + maps.below(std::min(grid.height() - p.y, 4)), kind < 14));
  } else {
    grid.set_free(p, !grid.is_free(p));
  }
}

struct Seen {
  std::int64_t slices = 0;
  std::int64_t unfinished = 0;  // slices
  std::int64_t tables = 0;      // that were checked, each just after it was finished
};

// Slices are so short that they end within each kind of upkeep: surveying, noticing, laying out,
// labelling, placing, lowering and closing.
void interleave(RandomMaps& maps, InstructionSet set, Seen& seen) {
  Grid grid = maps.next();
  const std::size_t budget = some_budget(maps, grid);
  const auto index = std::make_shared<LandmarkIndex>(grid, Upkeep::manual, budget, set);
  const int slices_per_change = 1 << maps.below(6);
  const int largest_slice = 1 << (6 + maps.below(12));
  bool was_done = true;
  for (int slice = 0; slice < 100 && !testing::Test::HasFailure(); ++slice, ++seen.slices) {
    if (was_done || maps.below(slices_per_change) == 0) change_a_little(maps, grid);
    const bool done = index->repair(1 + maps.below(largest_slice));
    EXPECT_LE(index->bytes(), budget);
    seen.unfinished += done ? 0 : 1;
    if (done && !was_done && check_table(*index, false)) ++seen.tables;
    was_done = done;

    const Point start = maps.endpoint(grid);
    const Point goal = maps.endpoint(grid);
    Dijkstra oracle(grid);
    if (grid.is_free(start)) oracle.start_from(start);
    Path path;
    landmark_engine(index, set)->find(start, goal, path);
    const auto verified = test::verify(grid, start, goal, path, oracle);
    ASSERT_TRUE(verified) << verified.error() << describe(grid, start, goal);
  }
}

TEST(DifferentialLandmarkIndex, BetweenAnyTwoSlicesItMatchesDijkstra) {
  RandomMaps maps(get_seed());
  const auto sets = instruction_sets();
  Seen seen;
  for (std::size_t map = 0; seen.slices < get_query_count() && !HasFailure(); ++map)
    interleave(maps, sets[map % sets.size()], seen);
  std::cout << seen.unfinished << " of " << seen.slices << " slices left work; " << seen.tables
            << " tables checked\n";
  EXPECT_GT(seen.unfinished, seen.slices / 4);
  EXPECT_GT(seen.tables, seen.slices / 100);
}

TEST(Envelope, ItsWorkFollowsTheNumberOfChanges) {
  Grid grid(1024, 1024);
  Envelope envelope(grid);
  envelope.restart();
  envelope.catch_up(1 << 30);
  for (const int moves : {100, 200, 10'000, 16'385, 100'000}) {
    for (int move = 0; move < 2 * moves; ++move) grid.set_free({5, 5}, move % 2 == 1);
    EXPECT_LE(envelope.catch_up(1 << 30), 13 * moves);
    EXPECT_TRUE(envelope.is_current());
  }
}

constexpr Work kBuild = 1'000'000;

// How much work without guidance makes a rebuild due, in builds.
Work builds_of_waiting(UpkeepPolicy& policy, bool growing) {
  Work waited = 0;
  for (; !policy.is_rebuild_due(); waited += kBuild / 10) {
    policy.record(Guidance::none, kBuild / 10);
    if (growing) policy.note_instability();
  }
  policy.begin_build();
  policy.end_build(kBuild);
  return waited / kBuild;
}

TEST(UpkeepPolicy, RepairsArePaidForByGuidedQueries) {
  UpkeepPolicy policy;
  policy.end_build(kBuild);
  EXPECT_TRUE(policy.pays_for_repairs(kBuild / 4 - 1));
  policy.record(Guidance::none, kBuild);
  policy.record(Guidance::good, 100);
  EXPECT_TRUE(policy.pays_for_repairs(300));
  EXPECT_FALSE(policy.pays_for_repairs(1));
  policy.record(Guidance::good, 100 * kBuild);
  EXPECT_FALSE(policy.pays_for_repairs(kBuild));
}

TEST(UpkeepPolicy, TheWaitDoublesUntilATablePays) {
  UpkeepPolicy policy;
  policy.end_build(kBuild);
  policy.pays_for_repairs(kBuild);
  for (const Work builds : {1, 2, 4, 8, 16, 32, 32})
    EXPECT_EQ(builds_of_waiting(policy, false), builds);
  policy.record(Guidance::good, kBuild / 2);
  // The wait is one build and one quiet period, at a discount of 64.
  EXPECT_EQ(builds_of_waiting(policy, true), 70);
}

TEST(UpkeepPolicy, AMapThatHeldStillOnlyBrieflyMustHoldStillLonger) {
  UpkeepPolicy policy;
  policy.end_build(kBuild);
  policy.record(Guidance::none, kBuild / 2);
  policy.note_instability();
  policy.record(Guidance::none, kBuild);
  EXPECT_FALSE(policy.is_rebuild_due());
  policy.record(Guidance::none, kBuild / 2);
  EXPECT_TRUE(policy.is_rebuild_due());
}

TEST(UpkeepPolicy, ATableThatSavedTwiceItsBuildIsReplacedAtOnce) {
  UpkeepPolicy policy;
  policy.end_build(kBuild);
  builds_of_waiting(policy, false);
  policy.record(Guidance::good, kBuild / 2);
  policy.note_loss();
  EXPECT_FALSE(policy.is_rebuild_due());
  policy.record(Guidance::good, kBuild / 4);
  policy.note_loss();
  EXPECT_TRUE(policy.is_rebuild_due());
}

// Or a map that is replaced more often than a build takes would be built for ever.
TEST(UpkeepPolicy, ABuildThatIsCutShortIsNotBegunAgainAtOnce) {
  UpkeepPolicy policy;
  policy.end_build(kBuild);
  while (!policy.is_rebuild_due()) {
    policy.record(Guidance::none, kBuild / 10);
    policy.note_instability();
  }
  policy.begin_build();
  EXPECT_EQ(builds_of_waiting(policy, false), 2);
}

TEST(LandmarkIndex, NoRebuildBeginsWhileWallsKeepGoingUp) {
  Grid grid(256, 256);
  LandmarkIndex index(grid, Upkeep::automatic, Landmarks::kDefaultBytes, InstructionSet::portable);
  const std::size_t without_a_table = index.bytes();
  const auto query = [&] {
    index.keep_up();
    index.record(Guidance::none, kBuild);
  };
  for (int y = 1; y < 60; y += 2) {
    grid.write({1, y}, Bitmap(254, 1, false));
    grid.write({1, y + 100}, Bitmap(254, 1, false));
    query();
  }
  EXPECT_EQ(index.bytes(), without_a_table);
  for (int still = 0; still < 60; ++still) query();
  EXPECT_NE(index.read(), nullptr);
}

TEST(UpkeepPolicy, ALittlePoorGuidanceIsNoReasonToRebuild) {
  UpkeepPolicy policy;
  policy.end_build(kBuild);
  for (const int good_per_poor : {4, 3}) {
    for (int query = 0; query < 1000; ++query)
      policy.record(query % (good_per_poor + 1) == 0 ? Guidance::poor : Guidance::good,
                    kBuild / 20);
    EXPECT_EQ(policy.is_rebuild_due(), good_per_poor == 3);
  }
}

}  // namespace
