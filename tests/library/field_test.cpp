// Distance fields against Dijkstra.

#include <gtest/gtest.h>

#include <cmath>

#include "checks.hpp"
#include "cjps/cjps.hpp"
#include "cjps/distance/descent.hpp"
#include "cjps/distance/flood.hpp"
#include "random_maps.hpp"
#include "rasters.hpp"
#include "verified.hpp"

namespace {

using namespace cjps;
using namespace cjps::detail;
using namespace test;

constexpr double kNoMaximum = std::numeric_limits<double>::infinity();

// Row by row: the least of the oracle's costs from each source.
std::vector<Cost> true_costs(const Grid& grid, std::span<const Point> sources) {
  std::vector<Cost> costs(static_cast<std::size_t>(std::int64_t{grid.width()} * grid.height()),
                          kInfinity);
  Dijkstra oracle(grid);
  for (const Point source : sources) {
    if (!grid.is_free(source)) continue;
    oracle.start_from(source);
    for (int cell = 0; Cost& cost : costs) {
      cost = std::min(
          cost, oracle.distance_to({cell % grid.width(), cell / grid.width()}).value_or(kInfinity));
      ++cell;
    }
  }
  return costs;
}

void expect_costs(const Field& field, const std::vector<Cost>& costs, double max_length) {
  const Grid& grid = field.grid();
  std::vector<double> lengths(costs.size());
  const auto width = static_cast<std::size_t>(grid.width());
  for (int y = 0; y < grid.height(); ++y)
    field.lengths(y, std::span(lengths).subspan(static_cast<std::size_t>(y) * width, width));
  for (std::size_t cell = 0; cell < costs.size(); ++cell) {
    const Point p{static_cast<int>(cell) % grid.width(), static_cast<int>(cell) / grid.width()};
    const bool reached = costs[cell] < kInfinity && to_length(costs[cell]) <= max_length;
    ASSERT_EQ(field[p], reached ? costs[cell] : kInfinity) << max_length << describe(grid, p, p);
    ASSERT_EQ(lengths[cell], reached ? to_length(costs[cell]) : kNoMaximum);
  }
}

void expect_descent(const Field& field, Point from) {
  if (field[from] == kInfinity) return;
  const Path path = field.path_from(from);
  const auto length = test::walk(field.grid(), from, path.waypoints.back(), path.waypoints);
  ASSERT_TRUE(length) << length.error();
  EXPECT_EQ(std::tuple(cost_of_length(*length), path.cost, field[path.waypoints.back()]),
            std::tuple(field[from], field[from], 0));
  EXPECT_EQ(next_downhill(field, from),
            *length > 0 ? std::optional(path.cells()[1]) : std::nullopt);
}

void compare_on_a_map(RandomMaps& maps, const Grid& grid, std::span<Field* const> fields) {
  std::vector<Point> sources(static_cast<std::size_t>(maps.below(4) == 0 ? maps.below(30) : 1));
  for (Point& source : sources) source = maps.endpoint(grid);
  const std::vector<Cost> costs = true_costs(grid, sources);
  const double exact =
      to_length(costs[static_cast<std::size_t>(maps.below(static_cast<int>(costs.size())))]);
  for (Field* const field : fields) {
    for (const double max_length : {kNoMaximum, exact, exact * (1 - 2e-9)}) {
      field->begin(sources, LengthLimit::of(max_length).cost);
      field->finish();
      expect_costs(*field, costs, max_length);
      expect_descent(*field, maps.endpoint(grid));
    }
    field->begin(sources);  // now only as far as each question needs
    for (int question = 0; question < 5; ++question) {
      const Point p = maps.point(grid);
      EXPECT_EQ(field->distance_to(p).value_or(kInfinity),
                costs[static_cast<std::size_t>(std::int64_t{p.y} * grid.width() + p.x)]);
      expect_descent(*field, p);
    }
  }
}

TEST(DifferentialField, EveryInstructionSetMatchesDijkstra) {
  RandomMaps maps(get_seed());
  Grid grid(1, 1);
  std::vector<std::unique_ptr<Field>> owners;
  std::vector<Field*> fields;
  for (const InstructionSet set : instruction_sets())
    fields.push_back(owners.emplace_back(std::make_unique<Field>(grid, set)).get());
  for (std::int64_t map = 0; map < get_query_count() / 50 && !HasFailure(); ++map) {
    grid = maps.next();
    compare_on_a_map(maps, grid, fields);
  }
}

// One corridor, which winds along the diagonals.
Grid diagonal_corridor(int side) {
  Grid grid(side, side);
  for (int y = 0; y < side; ++y) {
    for (int x = 5 - y % 6; x < side; x += 6) {
      const bool gap = (x + y) / 6 % 2 == 1 ? x < 3 || y >= side - 3 : y < 3 || x >= side - 3;
      grid.set_free({x, y}, gap);
    }
  }
  return grid;
}

TEST(Field, ACorridorTooLongFor32Bits) {
  const std::vector<Point> sources{{0, 0}};
  for (const auto& [side, least] : {std::pair(440, 40'000), {520, 60'000}, {800, 140'000}}) {
    const Grid grid = diagonal_corridor(side);
    const std::vector<Cost> costs = true_costs(grid, sources);
    const Point end{side - 1, side - 1};
    for (const InstructionSet set : instruction_sets()) {
      Field field(grid, set);
      for (const double max_length : {47'320.0, 47'322.0, kNoMaximum}) {
        field.begin(sources, LengthLimit::of(max_length).cost);
        field.finish();
        expect_costs(field, costs, max_length);
      }
      EXPECT_GT(field[end], least * kStraightCost);
      expect_descent(field, end);
    }
  }
}

void expect_rasters_on(const Grid& grid, Moves moves, std::span<const Point> sources,
                       double max_length) {
  DistanceField field(grid, moves);
  field.compute(sources, max_length);
  expect_rasters(field, grid, sources, 1e-9, [&](Point from, Point to) {
    EXPECT_EQ(field.next(from), to);
    return test::walk(grid, from, to, {from, to}, moves).value_or(HUGE_VAL);
  });
}

TEST(DifferentialDistanceField, DirectionsLeadToTheNearestSource) {
  RandomMaps maps(get_seed());
  for (std::int64_t map = 0; map < get_query_count() / 100 && !HasFailure(); ++map) {
    const Grid grid = maps.next();
    std::vector<Point> sources(static_cast<std::size_t>(maps.below(9)));
    for (Point& source : sources) source = maps.endpoint(grid);
    expect_rasters_on(grid, maps.below(3) == 0 ? Moves::four : Moves::eight, sources,
                      maps.below(2) == 0 ? kNoMaximum : maps.below(40) * (1 - 2e-9));
  }
  expect_rasters_on(diagonal_corridor(520), Moves::eight, std::array{Point{0, 0}}, kNoMaximum);
}

TEST(Field, EveryNumberOfDiagonalStepsIsToldFromUnits) {
  for (Units b = 0; b < kStraightUnits; ++b) {
    const Units a = (kExactBelow - 1 - b * kDiagonalUnits) / kStraightUnits;
    ASSERT_EQ(cost_of_distance(b * kDiagonalUnits), b * kDiagonalCost);
    ASSERT_EQ(cost_of_distance(a * kStraightUnits + b * kDiagonalUnits),
              a * kStraightCost + b * kDiagonalCost);
  }
}

TEST(Units, ConvertExactlyAndStayConsistentBeyond) {
  for (const Point p : {Point{0, 0}, Point{5, 3}, Point{32'766, 8191}, Point{16'383, 16'383}}) {
    EXPECT_EQ(to_cost(open_units({0, 0}, p, Moves::eight)), octile({0, 0}, p));
  }
  EXPECT_EQ(to_cost(900 * kStraightUnits - 400 * kDiagonalUnits),
            900 * kStraightCost - 400 * kDiagonalCost);
  // The form repeats with every straight step, so one period covers all.
  for (Units units = kFar - 2 * kStraightUnits; units < kFar; ++units) {
    ASSERT_LT(to_cost(units), to_cost(units + 1));
    ASSERT_EQ(to_cost(units + kStraightUnits), to_cost(units) + kStraightCost);
    ASSERT_LE(to_cost(units + kDiagonalUnits), to_cost(units) + kDiagonalCost);
  }
}

TEST(Flood, ReachesWhatDijkstraDoes) {
  RandomMaps maps(12);
  for (int map = 0; map < 200; ++map) {
    Grid grid = maps.next();
    const Point source = maps.point(grid);
    grid.set_free(source, true);
    Dijkstra oracle(grid);
    oracle.start_from(source);
    Flood flood(grid.cells());
    flood.add(source);
    while (flood.advance(3)) {
    }
    for (int cell = 0; cell < grid.width() * grid.height(); ++cell) {
      const Point p{cell % grid.width(), cell / grid.width()};
      ASSERT_EQ(flood.has_reached(p), oracle.distance_to(p).has_value());
    }
  }
}

TEST(DistanceField, OddSourcesAndLimits) {
  Grid grid(5, 1);
  grid.set_free({3, 0}, false);
  DistanceField field(grid);
  EXPECT_EQ(field.cost({0, 0}), std::nullopt);
  field.compute({});
  EXPECT_EQ(field.path_from({0, 0}).status, Status::no_path);

  const std::vector<Point> sources{{3, 0}, {0, 0}, {-1, 9}, {0, 0}};
  field.compute(sources);
  EXPECT_EQ(field.path_from({2, 0}).waypoints, (std::vector<Point>{{2, 0}, {0, 0}}));
  EXPECT_EQ(field.path_from({3, 0}).status, Status::blocked_endpoint);
  EXPECT_EQ(field.path_from({4, 0}).status, Status::no_path);
  EXPECT_EQ(field.next({std::numeric_limits<int>::max(), 0}), std::nullopt);
  EXPECT_EQ(field.next({0, 0}), std::nullopt);

  field.compute(sources, 0);
  EXPECT_THROW(field.compute(sources, -1), std::invalid_argument);
  EXPECT_THROW(field.compute(sources, std::nan("")), std::invalid_argument);
  EXPECT_EQ(field.cost({0, 0}), 0);
  EXPECT_EQ(field.path_from({1, 0}).status, Status::over_limit);
  std::vector<double> too_few(4);
  EXPECT_THROW(field.lengths(too_few), std::invalid_argument);
  EXPECT_THROW(field.length(std::span(sources).first(3), too_few), std::invalid_argument);
  EXPECT_THROW(field.directions({}), std::invalid_argument);
  EXPECT_THROW(field.nearest_source({}), std::invalid_argument);
  expect_rasters(DistanceField(grid), grid, {}, 0, [](Point, Point) { return HUGE_VAL; });
}

TEST(DistanceField, DescribesTheGridAsItWas) {
  Grid grid(40, 40);
  DistanceField field(grid);
  const std::vector<Point> sources{{0, 0}};
  field.compute(sources);
  grid = Grid(Bitmap(3, 3, false));
  EXPECT_EQ(field.path_from({39, 39}).cost, 39 * kDiagonalCost);
  field.compute(sources);
  EXPECT_EQ(field.cost({0, 0}), std::nullopt);
}

}  // namespace
