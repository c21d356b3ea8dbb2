#include <gtest/gtest.h>

#include <bit>
#include <cmath>
#include <functional>
#include <map>
#include <numbers>
#include <queue>
#include <tuple>

#include "checks.hpp"
#include "cjps/cjps.hpp"
#include "cjps/voxel/astar.hpp"
#include "cjps/voxel/jump_search.hpp"
#include "random_maps.hpp"

namespace voxel_test {

using namespace cjps;
namespace voxel = detail::voxel;

constexpr std::array kAlgorithms{"jps", "cjps", "astar", "dijkstra"};

void for_each_in(Voxel first, Voxel last, const std::function<void(Voxel)>& visit) {
  for (int z = first.z; z <= last.z; ++z) {
    for (int y = first.y; y <= last.y; ++y) {
      for (int x = first.x; x <= last.x; ++x) visit({x, y, z});
    }
  }
}

// A map that shares no code with the library, with the rule as the benchmark states it.
struct Space {
  explicit Space(Voxel size)
      : size(size), grid(size.x, size.y, size.z), free(index({0, 0, size.z}), 1) {}

  std::size_t index(Voxel v) const {
    return static_cast<std::size_t>((std::int64_t{v.z} * size.y + v.y) * size.x + v.x);
  }
  bool is_free(Voxel v) const { return grid.contains(v) && free[index(v)] != 0; }
  void set_free(Voxel v, bool value) {
    if (!grid.contains(v)) return;
    grid.set_free(v, value);
    free[index(v)] = value ? 1 : 0;
  }

  // Infinite unless it is a legal move.
  double step(Voxel a, Voxel b) const {
    const int squares =
        (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z);
    for (int n = 0; n < 8; ++n) {
      if (!is_free({n % 2 == 0 ? a.x : b.x, n / 2 % 2 == 0 ? a.y : b.y, n / 4 == 0 ? a.z : b.z}))
        return HUGE_VAL;
    }
    return squares <= 3 ? std::sqrt(squares) : HUGE_VAL;
  }

  std::vector<double> distances(Voxel from) const {
    using Entry = std::tuple<double, int, int, int>;
    std::vector<double> best(free.size(), HUGE_VAL);
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    for (queue.emplace(best[index(from)] = 0, from.x, from.y, from.z); !queue.empty();) {
      const auto [g, x, y, z] = queue.top();
      queue.pop();
      for (int n = 0; n < 27 && g == best[index({x, y, z})]; ++n) {
        const Voxel to{x + n % 3 - 1, y + n / 3 % 3 - 1, z + n / 9 - 1};
        if (!is_free(to) || best[index(to)] <= g) continue;
        const double next = g + step({x, y, z}, to);
        if (next < best[index(to)]) queue.emplace(best[index(to)] = next, to.x, to.y, to.z);
      }
    }
    return best;
  }

  Voxel size;
  VoxelGrid grid;
  std::vector<char> free;
};

class RandomSpaces : test::RandomMaps {
 public:
  using RandomMaps::below;
  using RandomMaps::RandomMaps;

  Voxel voxel_of(const Space& space) {
    return {below(space.size.x), below(space.size.y), below(space.size.z)};
  }

  Space next() {
    Voxel size{side(), side(), side()};
    while (size.x * size.y * size.z > 20'000) size = {side(), side(), side()};
    Space space(size);
    constexpr std::array kPerMille{0, 1, 5, 20, 60, 150, 300, 500, 650};
    const int per_mille = kPerMille.at(static_cast<std::size_t>(below(9)));
    for_each_in({}, size, [&](Voxel v) { space.set_free(v, below(1000) >= per_mille); });
    for (int boxes = below(2) * below(9); boxes > 0; --boxes) change(space, false);
    return space;
  }

  // A box, or a wall.
  void change(Space& space, bool free) {
    const auto extent = [&] { return below(3) == 0 ? 0 : below(20); };
    const Voxel first = voxel_of(space);
    for_each_in(first, {first.x + extent(), first.y + extent(), first.z + extent()},
                [&](Voxel v) { space.set_free(v, free); });
  }

 private:
  int side() {
    constexpr std::array kEdges{1, 1, 2, 3, 15, 16, 17, 61, 62, 63, 64, 65, 123, 124, 125, 190};
    return below(2) == 0 ? kEdges.at(static_cast<std::size_t>(below(16))) : 4 + below(24);
  }
};

void check(const Space& space, const VoxelPath& path, Voxel start, Voxel goal, double optimum) {
  ASSERT_EQ(path.status, !space.is_free(start) || !space.is_free(goal) ? Status::blocked_endpoint
                         : optimum < HUGE_VAL                          ? Status::found
                                                                       : Status::no_path);
  const std::vector<Voxel> cells = path.cells();
  ASSERT_EQ(cells.empty(), !path.found());
  if (cells.empty()) return;
  double walked = 0;
  for (std::size_t n = 1; n < cells.size(); ++n) walked += space.step(cells[n - 1], cells[n]);
  ASSERT_TRUE(cells.front() == start && cells.back() == goal);
  ASSERT_NEAR(walked, optimum, 1e-9);
  ASSERT_NEAR(path.length(), optimum, 1e-7);
}

TEST(DifferentialVoxels, EachAlgorithmMatchesDijkstraOnAnArray) {
  constexpr int kRounds = 3;
  constexpr int kGoals = 10;
  RandomSpaces random(test::get_seed());
  VoxelGrid grid(1, 1, 1);
  std::vector<VoxelSearcher> searchers;
  searchers.reserve(kAlgorithms.size());
  for (const char* const name : kAlgorithms) searchers.emplace_back(grid, name);
  std::map<Status, int> seen;
  // A query here takes about 50 times as long as one in the plane.
  for (auto left = test::get_query_count(100'000) / 50; left > 0; left -= kRounds * kGoals) {
    Space space = random.next();
    for (int round = 0; round < kRounds; ++round, random.change(space, random.below(2) == 0)) {
      const Voxel start = random.voxel_of(space);
      space.set_free(start, true);
      grid = space.grid;
      const std::vector<double> optima = space.distances(start);
      for (int n = 0; n < kGoals * 4; ++n) {
        const Voxel goal = random.voxel_of(space);
        // The baselines are slow, and get one query in four.
        for (std::size_t which = 0; which < (n % 4 == 0 ? 4U : 2U); ++which) {
          const VoxelPath path = searchers[which].find(start, goal);
          ++seen[path.status];
          ASSERT_NO_FATAL_FAILURE(check(space, path, start, goal, optima[space.index(goal)]))
              << kAlgorithms.at(which) << ", with " << left << " queries left";
        }
      }
    }
  }
  EXPECT_EQ(seen.size(), 3);
}

TEST(Voxels, TheGeneratedRulesKeepTheNaturalMovesInTheOpen) {
  for (voxel::Move move = 0; move < voxel::kMoves; ++move) {
    const auto [x, y, z] = voxel::kSteps.at(move).by;
    const int axes = x * x + y * y + z * z;
    EXPECT_EQ(std::popcount(voxel::Pruning::rules().successors(move, voxel::kWholeBlock)),
              axes == 0 ? 26 : (1 << axes) - 1);
  }
  EXPECT_EQ(voxel::kCubeDiagonalCost, std::llround(std::numbers::sqrt3 * kStraightCost));
}

// A straight move's rules read two layers of the block, and this tries all of their patterns.
TEST(Voxels, AScanPassesNoVoxelThatHasAForcedMove) {
  constexpr voxel::Move kUp = voxel::kStay + 9;
  voxel::Volume volume({3, 3, 3}, true);
  voxel::Block free = voxel::kWholeBlock;
  for (unsigned n = 1; n < 1 << 18; ++n) {
    const auto flipped = static_cast<voxel::Move>(std::countr_zero(n));  // a Gray code
    volume.flip(voxel::moved({1, 1, 1}, flipped));
    free ^= 1U << flipped;
    ASSERT_EQ(volume.block({1, 1, 1}), free);
    if (volume.rows(2).scan<1>({0, 1, 1}).voxels < 2 || !volume.is_free({1, 1, 0})) continue;
    ASSERT_EQ(voxel::Pruning::rules().successors(kUp, free), 1U << kUp) << free;
  }
}

struct Work final : detail::Observer {
  void generated(const detail::NodeInfo& /*node*/) override { ++steps; }
  void expanded(const detail::NodeInfo& /*node*/) override { ++steps; }
  void scanned(detail::Place /*from*/, detail::Place /*step*/, int voxels) override {
    steps += voxels;
  }
  void stepped_diagonally(detail::Place /*to*/) override {}

  static std::int64_t of(const char* algorithm, const VoxelGrid& grid, Voxel start, Voxel goal) {
    Work work;
    VoxelPath path;
    algorithm_named(algorithm, detail::GridType::voxels)
        .make(grid, {})
        ->find(start, goal, path, &work);
    return work.steps;
  }
  std::int64_t steps = 0;
};

// With a hollow cube around (90, 90, 90).
VoxelGrid with_a_cell(int side) {
  VoxelGrid grid(side, side, side);
  for_each_in({88, 88, 88}, {92, 92, 92}, [&](Voxel v) { grid.set_free(v, false); });
  for_each_in({89, 89, 89}, {91, 91, 91}, [&](Voxel v) { grid.set_free(v, true); });
  return grid;
}

TEST(Voxels, NearAndWalledInGoalsTakeTheSameWorkOnAnyMap) {
  const VoxelGrid small = with_a_cell(190);
  const VoxelGrid large = with_a_cell(320);
  for (const Voxel goal : {Voxel{90, 90, 90}, Voxel{95, 91, 90}}) {
    EXPECT_EQ(Work::of("jps", small, {84, 90, 90}, goal),
              Work::of("jps", large, {84, 90, 90}, goal));
    EXPECT_EQ(Work::of("jps", small, goal, {84, 90, 90}),
              Work::of("jps", large, goal, {84, 90, 90}));
  }
}

TEST(Voxels, TheConstraintSavesWork) {
  RandomSpaces random(2);
  Space space({60, 60, 60});
  for (int n = 0; n < 200; ++n) space.set_free(random.voxel_of(space), false);
  for_each_in({30, 0, 0}, {30, 55, 55}, [&](Voxel v) { space.set_free(v, false); });
  EXPECT_LT(Work::of("cjps", space.grid, {5, 9, 7}, {55, 4, 12}),
            Work::of("jps", space.grid, {5, 9, 7}, {55, 4, 12}) * 3 / 4);
}

TEST(Voxels, TheConstraintForgetsEarlierSearchesWhenItsCountWraps) {
  voxel::Constraint constraint;
  constraint.reset({9, 9, 9});
  constraint.judge({5, 5, 5}, voxel::kStay + 1, 4, 40);
  EXPECT_EQ(constraint.judge({5, 5, 5}, voxel::kStay + 1, 2, 40), voxel::Constraint::origin_known);
  EXPECT_EQ(constraint.judge({5, 5, 5}, voxel::kStay + 1, 5, 50), voxel::Constraint::end_known);
  for (int n = 0; n < 1 << 16; ++n) constraint.reset({9, 9, 9});
  EXPECT_EQ(constraint.judge({5, 5, 5}, voxel::kStay + 1, 2, 40), voxel::Constraint::useful);
}

TEST(Voxels, TrueDistancesComeOnDemand) {
  RandomSpaces random(3);
  Space space({20, 18, 9});
  for (int n = 0; n < 500; ++n) space.set_free(random.voxel_of(space), false);
  space.set_free({}, true);
  const std::vector<double> optima = space.distances({});
  voxel::AStar<true> truth(space.grid);
  truth.begin({}, {3, 3, 3});
  for_each_in({}, {19, 17, 8}, [&](Voxel v) {
    if (optima[space.index(v)] == HUGE_VAL) return;
    const Cost g = detail::cost_of_length(optima[space.index(v)]);
    EXPECT_FALSE(truth.beats(v, g - 100));
    EXPECT_TRUE(truth.beats(v, g + 100));
  });
}

TEST(Voxels, Limits) {
  const VoxelGrid grid = with_a_cell(100);
  for (const char* const name : kAlgorithms) {
    VoxelSearcher searcher(grid, name);
    const VoxelPath path = searcher.find({86, 90, 90}, {94, 90, 90});
    const auto status = [&](Limits limits) {
      return searcher.find({86, 90, 90}, {94, 90, 90}, limits).status;
    };
    EXPECT_EQ(status({.max_length = path.length()}), Status::found);
    EXPECT_EQ(status({.max_length = path.length() - 0.001}), Status::over_limit);
    EXPECT_EQ(status({.max_length = 0}), Status::over_limit);
    EXPECT_EQ(status({.max_expansions = 3}), Status::over_limit);
    EXPECT_EQ(searcher.find({90, 90, 90}, {80, 90, 90}, {.max_length = 50}).status,
              Status::no_path);
    EXPECT_EQ(searcher.find({1, 2, 3}, {1, 2, 3}, {0, 1}).waypoints.size(), 1);
    EXPECT_THROW(status({.max_length = -1}), std::invalid_argument);
  }
}

TEST(Voxels, AnInterruptedSearcherGoesOnWorking) {
  VoxelGrid grid(70, 70, 70);
  for_each_in({35, 0, 0}, {35, 69, 68}, [&](Voxel v) { grid.set_free(v, false); });
  for (const char* const name : kAlgorithms) {
    VoxelSearcher searcher(grid, name);
    {
      const InterruptCheck check([] { throw std::runtime_error("stop"); });
      EXPECT_THROW(searcher.find({0, 0, 0}, {69, 60, 0}), std::runtime_error) << name;
    }
    EXPECT_EQ(searcher.find({0, 0, 0}, {5, 0, 0}).cost, 5 * kStraightCost);
  }
}

TEST(Voxels, APathMayOutgrow32Bits) {
  VoxelGrid grid(VoxelGrid::kMaxSide, 3, 1);
  for (int x = 0; x < VoxelGrid::kMaxSide - 1; ++x) grid.set_free({x, 1, 0}, false);
  const VoxelPath path = VoxelSearcher(grid).find({0, 0, 0}, {0, 2, 0});
  EXPECT_EQ(path.length(), 2 * VoxelGrid::kMaxSide);
  EXPECT_EQ(path.waypoints.size(), 4);
}

TEST(Voxels, RefusalsAndMoves) {
  EXPECT_THROW(VoxelGrid(1, 0, 1), std::invalid_argument);
  EXPECT_THROW(VoxelGrid(1, 1, 32'768), std::invalid_argument);
  EXPECT_THROW(VoxelGrid(1024, 1024, 1025), std::invalid_argument);
  VoxelGrid grid(2, 3, 4, false);
  EXPECT_THROW(grid.set_free({0, 3, 0}, true), std::out_of_range);
  EXPECT_THROW(VoxelSearcher(grid, "cjps-lm"), std::invalid_argument);
  grid.set_free({1, 2, 3}, true);
  VoxelSearcher searcher(grid);
  const VoxelGrid other = std::move(grid);
  EXPECT_TRUE(other.is_free({1, 2, 3}) && !other.is_free({1, 2, 2}));
  EXPECT_EQ(searcher.find({1, 2, 3}, {1, 2, 3}).status, Status::blocked_endpoint);
}

}  // namespace voxel_test
