// The successor cache: a used searcher must answer exactly as a new one does.

#include <gtest/gtest.h>

#include "bench/map_types/counter.hpp"
#include "checks.hpp"
#include "cjps/search/lazy/lazy_engine.hpp"
#include "cjps/search/lazy/successor_cache.hpp"
#include "random_maps.hpp"
#include "verified.hpp"

namespace {

using namespace cjps;
using namespace test;

// Records the cells on the boundary of what a search read: scans' ends, and nodes.
struct BoundaryRecorder final : detail::Observer {
  void generated(const detail::NodeInfo& /*node*/) override {}
  void expanded(const detail::NodeInfo& node) override { cells.push_back({node.at.x, node.at.y}); }
  void scanned(detail::Place from, detail::Place step, int length) override {
    cells.push_back({from.x + step.x * length, from.y + step.y * length});
  }
  void stepped_diagonally(detail::Place /*to*/) override {}

  std::vector<Point> cells;
};

// Flips cells within 3 of the boundary, or now and then rewrites a rectangle or the whole grid.
void change_near(Grid& grid, const std::vector<Point>& boundary, RandomMaps& maps) {
  for (int count = maps.below(2) * (1 + maps.below(3)); count > 0 && !boundary.empty(); --count) {
    const Point centre =
        boundary[static_cast<std::size_t>(maps.below(static_cast<int>(boundary.size())))];
    const Point p{centre.x + maps.below(7) - 3, centre.y + maps.below(7) - 3};
    if (grid.contains(p)) grid.set_free(p, !grid.is_free(p));
  }
  const Point p = maps.point(grid);
  const int kind = maps.below(200);
  if (kind < 4)
    grid.write(p,
               Bitmap(std::min(5, grid.width() - p.x), std::min(3, grid.height() - p.y), kind > 0));
  if (kind == 4) grid = Grid(Grid(grid.width(), grid.height()).cells());
  for (int flip = 0; kind == 5 && flip < 701; ++flip) grid.set_free(p, !grid.is_free(p));
}

// Returns the number of expansions.
std::int64_t find_path(detail::Engine& engine, Point start, Point goal, Path& path,
                       detail::Observer* observer = nullptr) {
  detail::SearchBudget budget;
  engine.find({start, goal, budget, path}, observer);
  return INT64_MAX - budget.expansions;
}

TEST(DifferentialSuccessorCache, AUsedSearcherMatchesANewOneAndDijkstra) {
  constexpr std::array<std::size_t, 5> kBounds{64'000'000, 0, 64'000'000, 6000, 40'000};
  RandomMaps maps(get_seed());
  const auto sets = every_scanner();
  std::int64_t query_count = get_query_count() / 2;
  for (std::size_t map = 0; query_count > 0; ++map) {
    Grid grid = maps.next();
    const Moves moves = maps.below(3) == 0 ? Moves::four : Moves::eight;
    const InstructionSet set = sets[map / kBounds.size() % sets.size()];
    const auto used =
        detail::lazy_engine_with_cache_bound(grid, moves, set, kBounds[map % kBounds.size()]);
    BoundaryRecorder boundary;
    Point start;
    Point goal;
    for (int query = 0; query < 40; ++query, --query_count) {
      change_near(grid, std::exchange(boundary.cells, {}), maps);
      if (query == 0 || maps.below(3) == 0) start = maps.endpoint(grid);
      if (query == 0 || maps.below(3) == 0) goal = maps.endpoint(grid);
      Path expected;
      Path path;
      const std::int64_t expansions =
          find_path(*detail::lazy_engine(grid, moves, set), start, goal, expected, &boundary);
      ASSERT_EQ(find_path(*used, start, goal, path), expansions) << describe(grid, start, goal);
      ASSERT_EQ(path.waypoints, expected.waypoints) << describe(grid, start, goal);
      bench::Oracle oracle(grid, moves);
      if (grid.is_free(start)) oracle.start_from(start);
      const auto verified = test::verify(grid, start, goal, path, oracle);
      ASSERT_TRUE(verified) << verified.error() << describe(grid, start, goal);
    }
  }
}

struct CountingScanner {
  static detail::Lanes scan(auto&&... arguments) {
    ++batch_count;
    return detail::PortableScanner::scan(arguments...);
  }
  static inline int batch_count = 0;
};

// A free square of 4 x 4 cells, whose north-west cell is (4, 4).
class CachedList : public testing::Test {
 protected:
  CachedList() { grid_.write({4, 4}, Bitmap(4, 4, true)); }

  // Returns whether the list of that cell had to be scanned.
  bool is_scanned(detail::SuccessorCache& cache) const {
    cache.prepare();
    detail::NodeStore& nodes = cache.get_nodes();
    const detail::Cell cell = detail::cell_of(grid_, {4, 4});
    detail::Unobserved unobserved;
    CountingScanner::batch_count = 0;
    EXPECT_TRUE(cache.get_list<CountingScanner>(nodes.add_if_missing(cell, nodes.find(cell)), 0,
                                                unobserved));
    return CountingScanner::batch_count > 0;
  }

  Grid grid_{Bitmap(20, 20, false)};
};

TEST_F(CachedList, OnlyAChangeNextToTheRegionCausesAScan) {
  detail::SuccessorCache cache(grid_, 1'000'000);
  EXPECT_TRUE(is_scanned(cache));
  EXPECT_FALSE(is_scanned(cache));
  for (int y = 0; y < 12; ++y) {
    for (int x = 0; x < 12; ++x) {
      for (int flip = 0; flip < 2; ++flip) grid_.set_free({x, y}, !grid_.is_free({x, y}));
      EXPECT_EQ(is_scanned(cache), x >= 2 && x <= 8 && y >= 2 && y <= 8) << x << ", " << y;
    }
  }
}

TEST_F(CachedList, NodesPastTheBoundAreDiscarded) {
  detail::SuccessorCache cache(grid_, 4000);
  EXPECT_TRUE(is_scanned(cache));
  EXPECT_FALSE(is_scanned(cache));
  for (int index = 0; index < 80; ++index)
    cache.get_nodes().add_if_missing(detail::cell_of(grid_, {index % 20, 10 + index / 20}),
                                     detail::kNoNode);
  EXPECT_TRUE(is_scanned(cache));
  EXPECT_EQ(cache.get_nodes().size(), 2);
}

}  // namespace
