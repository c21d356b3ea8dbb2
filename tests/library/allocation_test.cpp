// Makes each allocation of each public call fail in turn. It replaces operator new, and so is a
// program of its own.

#include <gtest/gtest.h>

#include <array>
#include <cstdlib>
#include <filesystem>
#include <functional>
#include <new>
#include <random>

#include "cjps/cjps.h"
#include "cjps/cjps.hpp"

namespace {

#ifdef _WIN32
void* aligned_block(std::size_t alignment, std::size_t bytes) {
  return _aligned_malloc(bytes, alignment);
}
void free_block(void* block) { _aligned_free(block); }
#else
constexpr auto* aligned_block = std::aligned_alloc;
constexpr auto* free_block = std::free;
#endif

long allocations_left = -1;  // before one fails; negative for never

[[gnu::noinline]] void* allocate(std::size_t bytes, std::size_t alignment) {
  if (allocations_left >= 0 && std::exchange(allocations_left, allocations_left - 1) == 0)
    throw std::bad_alloc();
  return aligned_block(alignment, (bytes / alignment + 1) * alignment);
}

// Not inlined, or GCC would see free() on what came from new.
[[gnu::noinline]] void release(void* block) { free_block(block); }

}  // namespace

void* operator new(std::size_t bytes) { return allocate(bytes, alignof(std::max_align_t)); }
void* operator new(std::size_t bytes, std::align_val_t alignment) {
  return allocate(bytes, static_cast<std::size_t>(alignment));
}
void* operator new(std::size_t bytes, const std::nothrow_t& /*tag*/) noexcept try {
  return operator new(bytes);
} catch (const std::bad_alloc&) {
  return nullptr;
}
void operator delete(void* block) noexcept { release(block); }
void operator delete(void* block, std::size_t /*bytes*/) noexcept { release(block); }
void operator delete(void* block, std::align_val_t /*alignment*/) noexcept { release(block); }
void operator delete(void* block, std::size_t /*bytes*/, std::align_val_t /*alignment*/) noexcept {
  release(block);
}

namespace {

using namespace cjps;
namespace fs = std::filesystem;

// Pillars, and walls with a gap at alternate ends. The bottom left cell is walled in.
Grid comb(int side) {
  Grid grid(side, side);
  for (int x = 15; x < side - 1; x += 16)
    grid.write({x, x / 16 % 2 * 3}, Bitmap(1, side - 3, false));
  for (int y = 4; y < side - 4; y += 3) {
    for (int x = 2; x < side - 2; x += 4) grid.set_free({x, y}, false);
  }
  grid.set_free({0, side - 2}, false);
  grid.set_free({1, side - 1}, false);
  return grid;
}

// All that a call may use or break.
struct World {
  explicit World(std::string_view algorithm)
      : searcher(algorithm == "cjps-lm" ? Searcher(landmarks) : Searcher(grid, algorithm)) {}

  Point corner() const { return {grid.width() - 1, grid.height() - 1}; }
  Point pocket() const { return {0, grid.height() - 1}; }

  void expect_usable() {
    EXPECT_EQ(path.found(), !path.waypoints.empty());
    EXPECT_EQ(Grid(bitmap).cells(), bitmap);
    grid.set_free({15, 8}, true);
    const Grid copy(grid.cells());
    const Cost cost = Searcher(copy, "dijkstra").find({0, 0}, corner()).cost;
    ASSERT_GT(cost, 0);
    try {
      EXPECT_EQ(field.path_from({1, 0}).cost, field.cost({1, 0}).value_or(0));
    } catch (const std::runtime_error& error) {
      EXPECT_TRUE(std::string_view(error.what()).ends_with("compute it again"));
    }
    field.compute(std::span(goals).first(1));
    EXPECT_EQ(field.cost(corner()), cost);
    expect_answers(cost);
    EXPECT_TRUE(landmarks.repair());
    expect_answers(cost);
  }

  void expect_answers(Cost cost) {
    EXPECT_EQ(searcher.find({0, 0}, corner()).cost, cost);
    EXPECT_EQ(searcher.find_any(corner(), std::span(goals).first(1)).cost, cost);
    EXPECT_EQ(searcher.find_nearest({0, 0}, pocket()).waypoints.back(),
              (Point{1, grid.height() - 2}));
  }

  Grid grid = comb(40);
  Grid large = comb(70);
  Bitmap bitmap{3, 3, true};
  Landmarks landmarks{grid};
  Searcher searcher;
  DistanceField field{grid};
  std::vector<Point> goals{{0, 0}, {0, 1}};
  Path path;
};

using Call = std::function<void(World&)>;

void fail_each_allocation(const Call& call, std::string_view algorithm = "cjps-lm",
                          const Call& prepare = {}) {
  long failures = 0;
  for (bool failed = true; failed && !testing::Test::HasFailure(); failures += failed ? 1 : 0) {
    SCOPED_TRACE(std::string(algorithm) + ", allocation " + std::to_string(failures));
    World world(algorithm);
    if (prepare) prepare(world);
    allocations_left = failures;
    try {
      call(world);
    } catch (const std::bad_alloc&) {
      EXPECT_LT(allocations_left, 0);
    }
    failed = std::exchange(allocations_left, -1) < 0;
    world.expect_usable();
  }
  EXPECT_GT(failures, 0) << algorithm;
}

void grow(World& world) { world.grid = world.large; }
void dig(World& world) { world.grid.write({14, 20}, Bitmap(3, 3, true)); }

[[gnu::noinline]] void allocate_between_stores(int& state, std::unique_ptr<int>& block) {
  state = 1;
  int* const address = new int();
  state = 2;
  block.reset(address);
}

// The library's exception safety depends on this. See the options in src/cjps/CMakeLists.txt.
TEST(OutOfMemory, TheCompilerKeepsAStoreBeforeAFailedAllocation) {
  int state = 0;
  std::unique_ptr<int> block;
  allocations_left = 0;
  EXPECT_THROW(allocate_between_stores(state, block), std::bad_alloc);
  EXPECT_EQ(state, 1);
}

TEST(OutOfMemory, GridsAndBitmaps) {
  fail_each_allocation(grow);
  fail_each_allocation([](World& world) { world.bitmap = world.large.cells(); });
  fail_each_allocation([](World& world) { world.grid = Grid(world.large.cells()); });
  fail_each_allocation([](World& world) {
    world.large = Grid(2, 2, std::vector<bool>(4));
    world.large = Grid(9, 9);
  });
}

TEST(OutOfMemory, Searches) {
  const Call search = [](World& world) {
    world.searcher.find({0, 0}, world.corner(), world.path);
    world.path.cells();
    smooth(world.grid, world.path);
    world.searcher.find({0, 0}, {9, 9}, Limits{.max_length = 15});
    world.searcher.find_any(world.corner(), world.goals);
    world.path = world.searcher.find_nearest({0, 0}, world.pocket());
  };
  for (const std::string_view algorithm : algorithm_names()) {
    fail_each_allocation(search, algorithm, grow);
    fail_each_allocation([&](World& world) { world.searcher = Searcher(world.grid, algorithm); });
  }
  fail_each_allocation(search, "cjps-lm", dig);
}

TEST(Allocation, AWarmSearcherNeedsNone) {
  const Grid grid = comb(70);
  for (const Moves moves : {Moves::eight, Moves::four}) {
    for (const char* algorithm : {"cjps-lazy", "cjps", "cjps-lm", "astar"}) {
      Searcher searcher(grid, algorithm, moves);
      Path path;
      searcher.find({0, 0}, {69, 69}, path);
      allocations_left = 0;
      EXPECT_NO_THROW(searcher.find({0, 0}, {69, 69}, path));
      EXPECT_EQ(std::exchange(allocations_left, -1), 0) << algorithm;
    }
  }
}

// Objects of the C interface, on a grid with a wall and a door.
struct CObjects {
  ~CObjects() {
    cjps_grid_destroy(grid);
    cjps_searcher_destroy(searcher);
    cjps_reservations_destroy(busy);
    cjps_timed_searcher_destroy(timed);
  }

  // Each of these stops at the first error, and returns its code.
  int create() {
    int code = cjps_grid_create_empty(40, 40, &grid);
    for (int y = 1; y < 40 && code == 0; ++y) code = cjps_grid_set_free(grid, {20, y}, 0);
    if (code == 0) code = cjps_searcher_create(grid, nullptr, 8, &searcher);
    if (code == 0) code = cjps_reservations_create(grid, &busy);
    if (code == 0) code = cjps_reservations_block(busy, {20, 0}, 0, 100, nullptr);
    return code == 0 ? cjps_timed_searcher_create(busy, nullptr, &timed) : code;
  }
  int search() {
    const cjps_point start{0, 39};
    const std::array<cjps_point, 3> goals{{{39, 39}, {30, 30}, {1, 38}}};
    const cjps_limits limits{500, 500};
    int code = cjps_find(searcher, start, goals[0], nullptr, &path);
    if (code == 0) code = cjps_find(searcher, start, goals[0], &limits, &path);
    if (code == 0) code = cjps_find_any(searcher, start, goals.data(), 2, nullptr, &path);
    if (code == 0) code = cjps_find_any(searcher, start, goals.data(), 3, nullptr, &path);
    return code == 0 ? cjps_timed_find(timed, start, goals[0], 0, nullptr, &timed_path) : code;
  }

  cjps_grid* grid = nullptr;
  cjps_searcher* searcher = nullptr;
  cjps_reservations* busy = nullptr;
  cjps_timed_searcher* timed = nullptr;
  cjps_path path{};
  cjps_timed_path timed_path{};
};

TEST(Allocation, AWarmQueryThroughCNeedsNone) {
  CObjects objects;
  ASSERT_EQ(objects.create() + objects.search() + objects.search(), CJPS_OK);
  allocations_left = 0;
  EXPECT_EQ(objects.search(), CJPS_OK);
  EXPECT_EQ(std::exchange(allocations_left, -1), 0);
  EXPECT_EQ(objects.timed_path.arrival, 158);
}

TEST(OutOfMemory, TheCInterfaceReturnsAnError) {
  long failures = 0;
  for (int code = CJPS_ERROR_MEMORY; code == CJPS_ERROR_MEMORY; ++failures) {
    CObjects objects;
    allocations_left = failures;
    code = objects.create();
    if (code == CJPS_OK) code = objects.search();
    const bool has_failed = std::exchange(allocations_left, -1) < 0;
    ASSERT_EQ(code, has_failed ? CJPS_ERROR_MEMORY : CJPS_OK);
    ASSERT_STREQ(cjps_last_error(), "out of memory");
    if (objects.timed == nullptr) continue;
    ASSERT_EQ(objects.search(), CJPS_OK);
    ASSERT_EQ(objects.timed_path.arrival, 158);
  }
  EXPECT_GT(failures, 20);
}

TEST(OutOfMemory, SearchesAmongMovingObstacles) {
  const Grid grid = comb(70);
  Reservations busy(grid);
  for (int y = 0; y < 3; ++y) busy.block({31, y}, 0, 400);
  busy.block({69, 68}, 5);
  const std::int64_t arrival = TimedSearcher(busy, "bfs").find({0, 0}, {69, 69}).arrival;
  ASSERT_GT(arrival, 400);
  for (const char* const algorithm : {"bitboard", "sipp", "cjpst"}) {
    bool failed = true;
    for (long count = 0; failed; ++count) {
      TimedSearcher searcher(busy, algorithm);
      allocations_left = count;
      try {
        searcher.find({0, 0}, {69, 69});
      } catch (const std::bad_alloc&) {
      }
      failed = std::exchange(allocations_left, -1) < 0;
      ASSERT_EQ(searcher.find({0, 0}, {69, 69}).arrival, arrival) << algorithm << ' ' << count;
    }
  }
}

TEST(OutOfMemory, AFailedChangeOfReservationsChangesNothing) {
  const Grid grid(20, 1);
  const std::vector<Point> cells{{7, 0}, {8, 0}, {9, 0}};
  int failure_count = 0;
  for (long count = 0; count < 40; ++count) {
    Reservations reservations(grid);
    TimedSearcher searcher(reservations);
    allocations_left = count;
    bool is_added = false;
    try {
      is_added = reservations.add(cells) == 0;
    } catch (const std::bad_alloc&) {
      ++failure_count;
    }
    allocations_left = -1;
    EXPECT_EQ(searcher.find({0, 0}, {19, 0}).found(), !is_added);
    EXPECT_EQ(reservations.is_free({{7, 0}, 0}), !is_added);
  }
  EXPECT_GT(failure_count, 5);
}

TEST(OutOfMemory, Fields) {
  fail_each_allocation(
      [](World& world) {
        world.field.compute(world.goals);
        world.path = world.field.path_from(world.corner());
        std::vector<std::int32_t> nearest(std::size_t{70} * 70);
        world.field.nearest_source(nearest);
      },
      "cjps", grow);
  fail_each_allocation([](World& world) { world.field = DistanceField(world.grid); });
}

TEST(OutOfMemory, TheIndex) {
  for (const Call prepare : {grow, dig}) {
    fail_each_allocation(
        [](World& world) {
          world.landmarks.count();
          world.landmarks.repair();
          world.landmarks.rebuild();
          world.landmarks.bytes();
        },
        "cjps-lm", prepare);
  }
  fail_each_allocation([](World& world) { world.searcher = Searcher(Landmarks(world.grid)); });
}

TEST(OutOfMemory, Voxels) {
  VoxelGrid space(40, 40, 40);
  for (int n = 0; n < 39 * 40; ++n) space.set_free({20, n / 40, n % 40}, false);
  const Cost cost = VoxelSearcher(space).find({0, 0, 0}, {39, 0, 39}).cost;
  for (const char* const algorithm : {"cjps", "astar"}) {
    bool failed = true;
    for (long count = 0; failed; ++count) {
      VoxelSearcher searcher(space, algorithm);
      allocations_left = count;
      try {
        space = VoxelGrid(space);
        searcher.find({0, 0, 0}, {39, 0, 39});
        failed = false;
      } catch (const std::bad_alloc&) {
      }
      allocations_left = -1;
      ASSERT_EQ(searcher.find({0, 0, 0}, {39, 0, 39}).cost, cost) << algorithm << ' ' << count;
    }
  }
}

TEST(OutOfMemory, Files) {
  const fs::path folder =
      fs::temp_directory_path() / ("cjps-test-" + std::to_string(std::random_device()()));
  fs::create_directory(folder);
  const fs::path file = folder / "a map with a long name.map";
  const Grid old(1, 1);
  const Grid larger = comb(70);
  const auto expect_whole = [&](World& /*world*/) {
    EXPECT_EQ(std::distance(fs::directory_iterator(folder), {}), 1);
    const Bitmap cells = load_map(file).cells();
    EXPECT_TRUE(cells == old.cells() || cells == larger.cells());
  };
  save_map(old, file);
  fail_each_allocation([&](World& world) { save_map(world.large, file); }, "cjps", expect_whole);
  fail_each_allocation([&](World& world) { world.grid = load_map(file); });
  fs::remove_all(folder);
}

}  // namespace
