// Weights against a plain Dijkstra in double precision, which shares nothing with the library.

#include <gtest/gtest.h>

#include <cmath>
#include <queue>

#include "checks.hpp"
#include "cjps/cjps.hpp"
#include "cjps/distance/any_field.hpp"
#include "cjps/distance/weighted/wavefront.hpp"
#include "cjps/search/algorithms.hpp"
#include "random_maps.hpp"
#include "rasters.hpp"

namespace {

using namespace cjps;
using namespace test;

const std::vector<detail::Algorithm> kOnWeights = algorithms_on(detail::GridType::weighted);
constexpr double kPromise = 1e-4;
constexpr float kWall = -1;
constexpr int kKinds = 8;  // of weights
constexpr std::array kRules{Moves::eight, Moves::eight_cutting, Moves::four};

struct Terrain {
  std::size_t index(Point p) const {
    return static_cast<std::size_t>(std::int64_t{p.y} * width + p.x);
  }
  double at(Point p) const {
    const bool inside = p.x >= 0 && p.x < width && p.y >= 0 && p.y < height;
    return inside && weights[index(p)] >= 0 ? weights[index(p)] : HUGE_VAL;
  }

  double step(Point a, Point b) const {
    if (a.x == b.x || a.y == b.y) return (at(a) + at(b)) / 2;
    if (moves == Moves::four) return HUGE_VAL;
    if (moves == Moves::eight_cutting) return std::sqrt(2.0) * (at(a) + at(b)) / 2;
    return std::sqrt(2.0) * (at(a) + at(b) + at({a.x, b.y}) + at({b.x, a.y})) / 4;
  }

  std::vector<double> lengths_from(Point source) const {
    std::vector<double> lengths(weights.size(), HUGE_VAL);
    std::priority_queue<std::tuple<double, int, int>> queue;
    if (at(source) < HUGE_VAL) queue.emplace(lengths[index(source)] = 0, source.x, source.y);
    while (!queue.empty()) {
      const auto [negative, x, y] = queue.top();
      queue.pop();
      for (int n = 0; n < 9 && -negative == lengths[index({x, y})]; ++n) {
        const Point to{x + n % 3 - 1, y + n / 3 - 1};
        const double length = step({x, y}, to) - negative;
        if (length < HUGE_VAL && length < lengths[index(to)])
          queue.emplace(-(lengths[index(to)] = length), to.x, to.y);
      }
    }
    return lengths;
  }

  void expect(const Path& path, Point start, Point goal, double optimum) const {
    ASSERT_EQ(path.found(), optimum < HUGE_VAL);
    if (!path.found()) return;
    const std::vector<Point> cells = path.cells();
    ASSERT_EQ(std::pair(cells.front(), cells.back()), std::pair(start, goal));
    double sum = 0;
    for (std::size_t n = 1; n < cells.size(); ++n) sum += step(cells[n - 1], cells[n]);
    ASSERT_NEAR(path.length(), sum, std::min(1e-9, 1e-5 * sum) + 1e-12 * sum);
    ASSERT_LE(sum, optimum * (1 + kPromise));
  }

  WeightedGrid grid() const { return {width, height, weights, ZeroWeight::free}; }

  int width;
  int height;
  Moves moves;
  std::vector<float> weights;
};

// Alike, in small whole numbers, real, a million-fold apart, with zeros, or over the whole range.
float some_weight(RandomMaps& maps, int kind) {
  if (kind == 0) return 0.7F;
  if (kind == 1) return static_cast<float>(1 + maps.below(9));
  if (kind == 2) return 1 + static_cast<float>(maps.below(1000)) / 333;
  if (kind == 3) return maps.below(5) == 0 ? 1e6F : maps.below(2) == 0 ? 1e-3F : 1;
  if (kind == 4) return std::pow(10.0F, static_cast<float>(maps.below(9001) - 3000) / 1000);
  if (kind < 7 && maps.below(kind == 5 ? 2 : 6) == 0) return 0;
  if (kind == 5) return 0.002F * static_cast<float>(1 + maps.below(3));
  return std::pow(10.0F, static_cast<float>(maps.below(23'501) - 11'600) / 1000);
}

void dig_a_maze(RandomMaps& maps, Terrain& terrain) {
  for (int y = 0; y < terrain.height; y += 2) {
    for (int x = 0; x < terrain.width; x += 2) {
      for (const Point wall :
           {Point{x + 1, y + 1}, maps.below(2) == 0 ? Point{x + 1, y} : Point{x, y + 1}}) {
        if (wall.x < terrain.width - 1 && wall.y < terrain.height - 1)
          terrain.weights[terrain.index(wall)] = kWall;
      }
    }
  }
}

Terrain some_terrain(RandomMaps& maps, int kind) {
  const Grid walls = maps.next();
  Terrain terrain{
      walls.width(), walls.height(), kRules.at(static_cast<std::size_t>(maps.below(3))), {}};
  const int patch = std::array{1, 1, 5, 40}.at(static_cast<std::size_t>(maps.below(4)));
  std::vector<float> patches(997);
  for (float& weight : patches) weight = some_weight(maps, kind);
  const bool maze = maps.below(6) == 0;
  for (int cell = 0; cell < walls.width() * walls.height(); ++cell) {
    const Point p{cell % walls.width(), cell / walls.width()};
    const float weight = patches[static_cast<std::size_t>(p.x / patch + p.y / patch * 211) % 997];
    terrain.weights.push_back(maze || walls.is_free(p) ? weight : kWall);
  }
  if (maze) dig_a_maze(maps, terrain);
  return terrain;
}

void expect_field(const Terrain& terrain, const detail::AnyField& field,
                  const std::vector<double>& truth) {
  std::vector<double> row(static_cast<std::size_t>(terrain.width));
  for (int y = 0; y < terrain.height; ++y) {
    field.lengths(y, row);
    for (int x = 0; x < terrain.width; ++x) {
      const double length = row[static_cast<std::size_t>(x)];
      const double optimum = truth[terrain.index({x, y})];
      ASSERT_TRUE(length == optimum || std::abs(length / optimum - 1) <= kPromise)
          << length << " " << optimum;
    }
  }
}

// Returns the number of queries.
int search_changing_terrain(RandomMaps& maps, InstructionSet set) {
  const int kind = maps.below(kKinds);
  Terrain terrain = some_terrain(maps, kind);
  WeightedGrid grid = terrain.grid();
  std::vector<std::unique_ptr<detail::Engine>> engines;
  engines.reserve(kOnWeights.size());
  for (const detail::Algorithm& algorithm : kOnWeights)
    engines.push_back(algorithm.make(grid, set, terrain.moves));
  const auto field = detail::weighted_field(grid, terrain.moves, set);
  int queries = 0;
  Path path;
  for (int round = 0; round < 4 && !testing::Test::HasFailure(); ++round) {
    const Point start = maps.endpoint(grid.grid());
    const std::vector<double> truth = terrain.lengths_from(start);
    field->compute({&start, 1}, {});
    expect_field(terrain, *field, truth);
    for (int query = 0; query < 25; ++query, ++queries) {
      const Point goal = maps.endpoint(grid.grid());
      const double optimum = truth[terrain.index(goal)];
      for (std::size_t n = 0; n < (query == 0 ? engines.size() : 1); ++n) {
        engines[n]->find(start, goal, path);
        terrain.expect(path, start, goal, optimum);
      }
      if (optimum < HUGE_VAL) terrain.expect(field->path_from(goal), goal, start, optimum);
    }
    for (int changes = maps.below(9); changes > 0; --changes) {
      const Point p = maps.point(grid.grid());
      grid.set_weight(p, terrain.weights[terrain.index(p)] =
                             maps.below(4) == 0 ? kWall : some_weight(maps, kind) / 2);
    }
  }
  return queries;
}

TEST(DifferentialWeights, EverySearchAndFieldMatchesDijkstra) {
  RandomMaps maps(get_seed());
  const auto sets = detail::instruction_sets();
  std::int64_t queries = 0;
  for (std::size_t map = 0; queries < get_query_count() && !HasFailure(); ++map)
    queries += search_changing_terrain(maps, sets[map % sets.size()]);
}

TEST(DifferentialWeights, DirectionsLeadToTheNearestSource) {
  RandomMaps maps(get_seed());
  for (std::int64_t map = 0; map < get_query_count() / 40 && !HasFailure(); ++map) {
    const Terrain terrain = some_terrain(maps, maps.below(kKinds));
    WeightedGrid grid = terrain.grid();
    const Grid walls = grid.grid();
    std::vector<Point> sources(static_cast<std::size_t>(1 + maps.below(6)));
    for (Point& source : sources) source = maps.endpoint(walls);
    DistanceField field(grid, terrain.moves);
    field.compute(sources);
    if (maps.below(2) == 0) field.compute(sources, field.length(maps.endpoint(walls)));
    grid.set_weight(maps.point(walls), kWall);  // the field does not follow this
    expect_rasters(field, walls, sources, kPromise,
                   [&](Point from, Point to) { return terrain.step(from, to); });
  }
}

void ask_for_the_nearest(const Terrain& terrain, Searcher& searcher, Point start, Point goal,
                         const std::vector<double>& truth) {
  const auto away = [&](Point p) { return std::pow(p.x - goal.x, 2) + std::pow(p.y - goal.y, 2); };
  std::pair best(HUGE_VAL, HUGE_VAL);
  for (int cell = 0; const double length : truth) {
    if (length < HUGE_VAL)
      best = std::min(best, {away({cell % terrain.width, cell / terrain.width}), length});
    ++cell;
  }
  const Path path = searcher.find_nearest(start, goal);
  ASSERT_TRUE(path.found());
  EXPECT_EQ(away(path.waypoints.back()), best.first);
  terrain.expect(path, start, path.waypoints.back(), best.second);
}

void ask_within_limits(const Terrain& terrain, const WeightedGrid& grid, Searcher& searcher,
                       Point start, Point goal, double optimum) {
  terrain.expect(searcher.find(start, goal, {.max_length = optimum}), start, goal, optimum);
  EXPECT_EQ(searcher.find(start, goal, {.max_length = optimum * (1 - 3 * kPromise)}).status,
            Status::over_limit);
  EXPECT_EQ(searcher.find(start, goal, {.max_expansions = 0}).status, Status::over_limit);
  DistanceField field(grid, terrain.moves);
  field.compute({&start, 1}, optimum);
  terrain.expect(field.path_from(goal), goal, start, optimum);
  EXPECT_EQ(field.next(goal), field.path_from(goal).cells().at(1));
  field.compute({&start, 1}, optimum * (1 - 3 * kPromise));
  EXPECT_EQ(field.path_from(goal).status, Status::over_limit);
}

TEST(DifferentialWeights, EveryQuestionMatchesDijkstra) {
  RandomMaps maps(get_seed());
  for (std::size_t map = 0; std::cmp_less(map, get_query_count() / 50) && !HasFailure(); ++map) {
    const Terrain terrain = some_terrain(maps, maps.below(kKinds));
    const WeightedGrid grid = terrain.grid();
    const Point start = maps.endpoint(grid.grid());
    if (!grid.grid().is_free(start)) continue;
    const std::vector<double> truth = terrain.lengths_from(start);
    Searcher searcher(grid, kOnWeights.at(map % 3).name, terrain.moves);
    std::vector<Point> goals(static_cast<std::size_t>(1 + maps.below(5)));
    double least = HUGE_VAL;
    for (Point& goal : goals) {
      const double optimum = truth[terrain.index(goal = maps.point(grid.grid()))];
      least = std::min(least, optimum);
      ask_for_the_nearest(terrain, searcher, start, goal, truth);
      if (optimum > 0 && optimum < HUGE_VAL)
        ask_within_limits(terrain, grid, searcher, start, goal, optimum);
    }
    const Path any = searcher.find_any(start, goals);
    terrain.expect(any, start, any.found() ? any.waypoints.back() : start, least);
  }
}

TEST(Weights, WallsAndWhatIsRefused) {
  const std::vector<float> weights{2, 0, -1, HUGE_VALF, std::nanf(""), 1e-4F};
  WeightedGrid grid(6, 1, weights);
  for (int x = -1; x < 7; ++x) EXPECT_EQ(grid.weight({x, 0}) == HUGE_VALF, x != 0 && x != 5);
  EXPECT_THROW(grid.set_weight({0, 0}, 2e12F), std::invalid_argument);
  EXPECT_THROW(grid.set_weight({6, 0}, 1), std::out_of_range);
  EXPECT_THROW(grid.write({0, 0}, 2, 1, std::vector{5.0F, 1e-13F}), std::invalid_argument);
  EXPECT_THROW(grid.write({5, 0}, 2, 1, std::vector{5.0F, 1.0F}), std::out_of_range);
  EXPECT_EQ(grid.weight({0, 0}), 2);
  EXPECT_THROW(WeightedGrid(2, 2, weights), std::invalid_argument);
  EXPECT_THROW(Searcher(grid, "cjps"), std::invalid_argument);
  EXPECT_THROW(Searcher(grid.grid(), "astar", Moves::eight_cutting), std::invalid_argument);
  EXPECT_THROW(DistanceField(grid.grid(), Moves::eight_cutting), std::invalid_argument);
}

TEST(Weights, ALengthPastWhatACostHoldsIsKept) {
  WeightedGrid grid(40, 1, std::vector(40, 1e9F));
  grid.write({30, 0}, 5, 1, std::vector(5, WeightedGrid::kMinWeight));
  for (const detail::Algorithm& algorithm : kOnWeights) {
    Searcher searcher(grid, algorithm.name);
    EXPECT_NEAR(searcher.find({0, 0}, {39, 0}).length(), 34e9, 1);
    EXPECT_NEAR(searcher.find({30, 0}, {34, 0}).length(), 4e-12, 1e-18);
    const auto [status, cost, waypoints, extreme_length] = searcher.find({0, 0}, {3, 0});
    EXPECT_EQ(to_length(cost), 3e9);
    EXPECT_TRUE(status == Status::found && waypoints.size() == 2);
  }
  DistanceField field(grid);
  field.compute(std::vector<Point>{{0, 0}});
  EXPECT_NEAR(field.path_from({39, 0}).length(), 34e9, 1);
  EXPECT_NEAR(field.length({39, 0}), 34e9, 1);
  EXPECT_EQ(field.next({33, 0}), (Point{32, 0}));
  EXPECT_THROW(field.cost({39, 0}), std::overflow_error);
}

TEST(Weights, ABudgetThatIsMetExactlyIsEnough) {
  const WeightedGrid grid(6, 1, std::vector(6, 1.2F));
  for (const detail::Algorithm& algorithm : kOnWeights) {
    Searcher searcher(grid, algorithm.name);
    EXPECT_TRUE(searcher.find({0, 0}, {5, 0}, {.max_length = 6}).found());
    EXPECT_TRUE(searcher.find_any({0, 0}, std::vector<Point>{{5, 0}}, {.max_length = 6}).found());
  }
}

TEST(Weights, FollowingNextAcrossCellsThatCostNothingEndsAtTheSource) {
  const WeightedGrid grid(70, 50, std::vector(3500, 0.0F), ZeroWeight::free);
  DistanceField field(grid);
  field.compute(std::vector<Point>{{3, 47}}, 0);
  Point at{66, 2};
  int steps = 0;
  for (; field.next(at) && steps < 100; ++steps) at = *field.next(at);
  EXPECT_EQ(at, (Point{3, 47}));
  EXPECT_EQ(steps, 63);
}

TEST(Weights, SmoothingTakesOnlyShortcutsThatCostNoMore) {
  WeightedGrid grid(Grid(21, 9));
  const auto line = [&] { return smooth(grid, Searcher(grid).find({0, 0}, {20, 7})); };
  EXPECT_EQ(line().size(), 2);
  grid.write({8, 0}, 5, 7, std::vector(35, 50.0F));
  const std::vector<Point> points = line();
  double cost = 0;
  for (std::size_t n = 1; n < points.size(); ++n) {
    constexpr int kSamples = 10'000;
    const double dx = points[n].x - points[n - 1].x;
    const double dy = points[n].y - points[n - 1].y;
    for (int sample = 0; sample < kSamples; ++sample) {
      const double t = (sample + 0.5) / kSamples;
      cost += grid.weight({static_cast<int>(std::lround(points[n - 1].x + t * dx)),
                           static_cast<int>(std::lround(points[n - 1].y + t * dy))}) *
              std::hypot(dx, dy) / kSamples;
    }
  }
  EXPECT_LE(cost, Searcher(grid).find({0, 0}, {20, 7}).length() * 1.001);
  EXPECT_GT(cost, std::hypot(20, 7));
}

TEST(Weights, AFieldOutlastsChangesAndASearcherFollowsThem) {
  WeightedGrid grid(Grid(50, 1));
  Searcher searcher(grid);
  DistanceField field(grid);
  field.compute(std::vector<Point>{{0, 0}});
  grid.set_weight({20, 0}, 11);
  EXPECT_EQ(searcher.find({0, 0}, {49, 0}).length(), 59);
  grid = WeightedGrid(90, 2, std::vector(180, 3.0F));
  EXPECT_EQ(searcher.find({0, 0}, {89, 0}).length(), 267);
  EXPECT_EQ(field.path_from({49, 0}).length(), 49);
}

// Large enough for the coarse map to have many tiles, with patches that do not line up with blocks.
TEST(DifferentialWeights, GuidedSearchesMatchDijkstra) {
  RandomMaps maps(get_seed());
  for (std::size_t map = 0; std::cmp_less(map, get_query_count() / 1000); ++map) {
    Terrain terrain{140 + maps.below(170), 140 + maps.below(170), kRules.at(map % 3), {}};
    const int patch = 4 + maps.below(30);
    std::vector<float> patches(997);
    for (float& weight : patches)
      weight =
          maps.below(6) == 0 ? kWall : some_weight(maps, std::array{4, 1, 5, 1, 1}.at(map % 5));
    for (int cell = 0; cell < terrain.width * terrain.height; ++cell) {
      const int number = cell % terrain.width / patch + cell / terrain.width / patch * 211;
      terrain.weights.push_back(patches[static_cast<std::size_t>(number) % 997]);
    }
    WeightedGrid grid = terrain.grid();
    const auto sets = detail::instruction_sets();
    const auto engine = kOnWeights[0].make(grid, sets[map % sets.size()], terrain.moves);
    for (Point road{0, maps.below(terrain.height)}; road.x < terrain.width; ++road.x)
      grid.set_weight(road, terrain.weights[terrain.index(road)] = 0.5F);
    const Point start = maps.endpoint(grid.grid());
    const std::vector<double> truth = terrain.lengths_from(start);
    Path path;
    for (int query = 0; query < 50 && !HasFailure(); ++query) {
      const Point end = maps.endpoint(grid.grid());
      engine->find(end, start, path);
      terrain.expect(path, end, start, truth[terrain.index(end)]);
    }
  }
}

// A bound that is a little too high seldom changes a path, so this looks at the bounds themselves.
TEST(Weights, NoStepLowersADistanceOnTheCoarseMap) {
  using Costs = detail::IntegerCosts;
  constexpr int kSide = 60;  // blocks
  RandomMaps maps(1);
  for (int map = 0; map < 30; ++map) {
    WeightedGrid grid(5 * kSide, 5 * kSide, std::vector(std::size_t{25} * kSide * kSide, 9.0F));
    std::vector<float> least;
    for (int block = 0; block < kSide * kSide; ++block) {
      const Point middle{block % kSide * 5 + 2, block / kSide * 5 + 2};
      grid.set_weight(middle, least.emplace_back(maps.below(3) == 0 ? 1 : 9));
    }
    detail::WeightedWavefront<Costs> wave(detail::instruction_sets().back());
    wave.begin(weights_of(grid).coarse(), {Moves::eight, 1}, Costs::kNever, Point{});
    wave.add_source({maps.below(kSide), maps.below(kSide)});
    while (!wave.is_spent()) wave.visit();
    for (int n = 0; n < 16 * kSide * kSide; ++n) {  // from each corner of a block to each other
      const Point block{n / 16 % kSide, n / 16 / kSide};
      const auto distance = [&](int corner) -> double {
        const int x = block.x % detail::kTilePitch + corner % 2;
        const int y = block.y % detail::kTilePitch + corner / 2;
        return wave.visited(detail::Tiling::place_of(block))->cells[y * detail::kTileSide + x];
      };
      const double step = (n % 4 ^ n / 4 % 4) == 3 ? Costs::kDiagonal : Costs::kStraight;
      ASSERT_LE(distance(n % 4),
                distance(n / 4 % 4) + step * least[static_cast<std::size_t>(n / 16)]);
    }
  }
}

TEST(Weights, OneLightCellDoesNotBluntTheSearch) {
  WeightedGrid grid(900, 900, std::vector(std::size_t{900} * 900, 3.0F));
  grid.set_weight({0, 0}, 1);
  EXPECT_TRUE(Searcher(grid).find({100, 450}, {800, 450}, {.max_expansions = 500}).found());
}

// The f of a tile that was visited before passes what 32 bits hold, though no distance is near it.
TEST(Weights, APathThatTurnsBackOutOfQuickReachIsFound) {
  constexpr int kLength = 20'000;
  WeightedGrid grid(kLength, 5, std::vector(std::size_t{kLength} * 5, 0.0F));
  grid.write({0, 0}, kLength, 1, std::vector(kLength, 6.0F));
  grid.write({0, 2}, kLength, 1, std::vector(kLength, 1.0F));
  grid.write({0, 4}, kLength, 1, std::vector(kLength, 1.0F));
  grid.set_weight({kLength - 1, 1}, 1);
  grid.set_weight({0, 3}, 1);
  EXPECT_NEAR(Searcher(grid).find({0, 0}, {kLength - 1, 4}).length(), 8 * kLength, 20);
}

TEST(Weights, WorkFollowsThePathAndThePocket) {
  WeightedGrid grid(Grid(1500, 1500));
  Searcher searcher(grid);
  grid.set_weight({700, 3}, 0.01F);  // once it is gone, h is as sharp as before
  grid.set_weight({700, 3}, 1);
  EXPECT_TRUE(searcher.find({0, 0}, {1499, 700}, {.max_expansions = 250}).found());
  grid.write({999, 999}, 3, 3, std::vector<float>{0, 0, 0, 0, 1, 0, 0, 0, 0});
  EXPECT_EQ(searcher.find({0, 0}, {1000, 1000}, {.max_expansions = 100}).status, Status::no_path);
}

}  // namespace
