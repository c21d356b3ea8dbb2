// The C interface.

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <string>
#include <thread>
#include <vector>

#include "cjps/cjps.h"
#include "cjps/cjps.hpp"
#include "random_maps.hpp"

namespace {

// A corridor of five cells, with one of each kind of object.
struct Objects {
  Objects() {
    EXPECT_EQ(cjps_grid_create(5, 1, cells.data(), &grid), CJPS_OK);
    EXPECT_EQ(cjps_grid_create_weighted(5, 1, weights.data(), 0, &weighted), CJPS_OK);
    EXPECT_EQ(cjps_grid_erode_rectangle(grid, 2, 1, &eroded), CJPS_OK);
    EXPECT_EQ(cjps_searcher_create(eroded, "cjps-lm", 8, &searcher), CJPS_OK);
    EXPECT_EQ(cjps_field_create(weighted, CJPS_CUT_CORNERS, &field), CJPS_OK);
    EXPECT_EQ(cjps_reservations_create(grid, &busy), CJPS_OK);
    EXPECT_EQ(cjps_timed_searcher_create(busy, nullptr, &timed), CJPS_OK);
  }
  ~Objects() {
    for (int n = 0; n < 7; ++n) destroy(n);
  }

  void destroy(int n) {
    if (n == 0) cjps_grid_destroy(std::exchange(grid, nullptr));
    if (n == 1) cjps_grid_destroy(std::exchange(eroded, nullptr));
    if (n == 2) cjps_searcher_destroy(std::exchange(searcher, nullptr));
    if (n == 3) cjps_reservations_destroy(std::exchange(busy, nullptr));
    if (n == 4) cjps_timed_searcher_destroy(std::exchange(timed, nullptr));
    if (n == 5) cjps_grid_destroy(std::exchange(weighted, nullptr));
    if (n == 6) cjps_field_destroy(std::exchange(field, nullptr));
  }

  std::array<std::uint8_t, 5> cells{1, 1, 255, 1, 1};
  std::array<float, 5> weights{1, 1, 3, 1, 1};
  cjps_grid *grid = nullptr, *weighted = nullptr, *eroded = nullptr;
  cjps_searcher* searcher = nullptr;
  cjps_field* field = nullptr;
  cjps_reservations* busy = nullptr;
  cjps_timed_searcher* timed = nullptr;
  cjps_path path{};
  cjps_timed_path timed_path{};
};

void expect_error(int code, const std::string& words, int expected = CJPS_ERROR_ARGUMENT) {
  EXPECT_EQ(code, expected) << words;
  EXPECT_NE(std::string(cjps_last_error()).find(words), std::string::npos) << cjps_last_error();
}

std::vector<cjps::Point> points_of(const cjps_point* points, std::size_t count) {
  std::vector<cjps::Point> all(count);
  for (std::size_t n = 0; n < count; ++n) all[n] = {points[n].x, points[n].y};
  return all;
}

void expect_same(int code, const cjps_path& path, const cjps::Path& expected) {
  ASSERT_EQ(code, CJPS_OK) << cjps_last_error();
  EXPECT_EQ(path.status, static_cast<int>(expected.status));
  EXPECT_EQ(path.length, expected.length());
  EXPECT_EQ(points_of(path.waypoints, path.count), expected.waypoints);
}

TEST(CInterface, GivesTheAnswersOfTheLibrary) {
  test::RandomMaps maps(1);
  for (int round = 0; round < 60 && !HasFailure(); ++round) {
    const cjps::Grid map = maps.next();
    std::vector<std::uint8_t> cells(
        static_cast<std::size_t>(std::int64_t{map.width()} * map.height()));
    for (int n = 0; std::uint8_t& cell : cells) {
      cell = map.is_free({n % map.width(), n / map.width()}) ? 7 : 0;
      ++n;
    }
    cjps_grid* grid = nullptr;
    cjps_searcher* searcher = nullptr;
    ASSERT_EQ(cjps_grid_create(map.width(), map.height(), cells.data(), &grid), CJPS_OK);
    ASSERT_EQ(cjps_searcher_create(grid, nullptr, 8, &searcher), CJPS_OK);
    cjps::Searcher twin(map);
    const cjps::Point start = maps.endpoint(map);
    const cjps::Point goal = maps.endpoint(map);
    const cjps_point from{start.x, start.y};
    const cjps_point to{goal.x, goal.y};
    const cjps_limits limits{20, 9};
    cjps_path path;
    expect_same(cjps_find(searcher, from, to, &limits, &path), path,
                twin.find(start, goal, cjps::Limits{20, 9}));
    expect_same(cjps_find_nearest(searcher, from, to, &path), path, twin.find_nearest(start, goal));
    const cjps::Path expected = twin.find(start, goal);
    expect_same(cjps_find(searcher, from, to, nullptr, &path), path, expected);

    std::vector<cjps_point> line(expected.cells().size());
    std::size_t count = 0;
    EXPECT_EQ(cjps_smooth(grid, path.waypoints, path.count, line.data(), line.size(), &count), 0);
    EXPECT_EQ(points_of(line.data(), count), smooth(map, expected));

    // The goals are the searcher's own last answer.
    const cjps::Point other = maps.endpoint(map);
    expect_same(
        cjps_find_any(searcher, {other.x, other.y}, path.waypoints, path.count, nullptr, &path),
        path, twin.find_any(other, expected.waypoints));
    cjps_grid_destroy(grid);
    cjps_searcher_destroy(searcher);
  }
}

TEST(CInterface, FieldsOnWeights) {
  Objects all;
  const std::array<cjps_point, 3> sources{{{9, 9}, {0, 0}, {4, 0}}};
  ASSERT_EQ(cjps_grid_set_weight(all.weighted, {3, 0}, 2), CJPS_OK);
  ASSERT_EQ(cjps_field_compute(all.field, sources.data(), 3, INFINITY), CJPS_OK);
  std::array<double, 5> lengths{};
  std::array<cjps_step, 5> steps{};
  std::array<std::int32_t, 5> nearest{};
  cjps_point next{};
  EXPECT_EQ(cjps_field_lengths(all.field, lengths.data(), 5), CJPS_OK);
  EXPECT_NEAR(lengths[2], 3, 1e-6);
  EXPECT_EQ(cjps_field_length(all.field, sources.data(), 2, lengths.data()), CJPS_OK);
  EXPECT_EQ(std::pair(lengths[0], lengths[1]), std::pair(HUGE_VAL, 0.0));
  EXPECT_EQ(cjps_field_directions(all.field, steps.data(), 5), CJPS_OK);
  EXPECT_EQ((std::array<int, 3>{steps[2].x, steps[3].x, steps[3].y}), (std::array{-1, 1, 0}));
  EXPECT_EQ(cjps_field_nearest_source(all.field, nearest.data(), 5), CJPS_OK);
  EXPECT_EQ(nearest, (std::array<std::int32_t, 5>{1, 1, 1, 2, 2}));
  EXPECT_EQ(cjps_field_next(all.field, {2, 0}, &next), CJPS_OK);
  EXPECT_EQ(next.x, 1);
  EXPECT_EQ(cjps_field_path_from(all.field, {3, 0}, &all.path), CJPS_OK);
  EXPECT_NEAR(all.path.length, 1.5, 1e-9);
}

TEST(CInterface, MovingObstacles) {
  Objects all;
  std::int64_t door = -1;
  int is_free = 1;
  ASSERT_EQ(cjps_reservations_block(all.busy, {2, 0}, 0, 40, &door), CJPS_OK);
  ASSERT_EQ(cjps_timed_find(all.timed, {0, 0}, {4, 0}, 3, nullptr, &all.timed_path), CJPS_OK);
  EXPECT_EQ(all.timed_path.waypoints[0].time, 3);
  EXPECT_EQ(all.timed_path.arrival, 42);
  ASSERT_EQ(cjps_reservations_add_path(all.busy, &all.timed_path, nullptr), CJPS_OK);
  ASSERT_EQ(cjps_reservations_remove(all.busy, door), CJPS_OK);
  ASSERT_EQ(cjps_reservations_is_free(all.busy, {4, 0}, 99, &is_free), CJPS_OK);
  EXPECT_EQ(is_free, 0);
  ASSERT_EQ(cjps_reservations_block(all.busy, {1, 0}, 50, CJPS_FOREVER, nullptr), CJPS_OK);
  ASSERT_EQ(cjps_timed_find(all.timed, {0, 0}, {2, 0}, 60, nullptr, &all.timed_path), CJPS_OK);
  EXPECT_EQ(all.timed_path.status, CJPS_NO_PATH);
}

TEST(CInterface, ObjectsMayBeDestroyedInAnyOrder) {
  std::array order{0, 1, 2, 3, 4};
  do {
    Objects all;
    all.destroy(5);
    for (const int n : order) {
      all.destroy(n);
      if (all.eroded != nullptr) cjps_grid_update(all.eroded);
      cjps_find(all.searcher, {0, 0}, {3, 0}, nullptr, &all.path);
      EXPECT_EQ(all.path.length, all.searcher != nullptr ? 3 : 0);
      cjps_timed_find(all.timed, {0, 0}, {4, 0}, 0, nullptr, &all.timed_path);
      EXPECT_EQ(all.timed_path.arrival, all.timed != nullptr ? 4 : 0);
    }
    const cjps_point source{0, 0};
    EXPECT_EQ(cjps_field_compute(all.field, &source, 1, INFINITY), CJPS_OK);
  } while (std::next_permutation(order.begin(), order.end()));
}

// Calls a function with each of its pointers null in turn, and expects an error each time.
template <std::size_t kNext = 0, class... Parameters>
void expect_nulls_refused(int (*function)(Parameters...),
                          std::type_identity_t<Parameters>... arguments) {
  using Values = std::tuple<Parameters...>;
  if constexpr (std::is_pointer_v<std::tuple_element_t<kNext, Values>>) {
    Values values{arguments...};
    if (std::exchange(std::get<kNext>(values), nullptr) != nullptr)
      expect_error(std::apply(function, values), " is null");
  }
  if constexpr (kNext + 1 < sizeof...(Parameters))
    expect_nulls_refused<kNext + 1>(function, arguments...);
}

TEST(CInterface, NullPointersAreErrors) {
  Objects o;
  cjps_grid* grid = nullptr;
  cjps_searcher* searcher = nullptr;
  cjps_field* field = nullptr;
  cjps_reservations* busy = nullptr;
  cjps_timed_searcher* timed = nullptr;
  cjps_point p{0, 0};
  int flag = 0;
  std::size_t count = 0;
  std::array<double, 5> lengths{};
  std::array<cjps_step, 5> steps{};
  std::array<std::int32_t, 5> indices{};
  expect_nulls_refused(cjps_grid_create, 5, 1, o.cells.data(), &grid);
  expect_nulls_refused(cjps_grid_create_empty, 5, 1, &grid);
  expect_nulls_refused(cjps_grid_is_free, o.grid, p, &flag);
  expect_nulls_refused(cjps_grid_set_free, o.grid, p, 1);
  expect_nulls_refused(cjps_grid_read, o.grid, o.cells.data(), 5);
  expect_nulls_refused(cjps_grid_write, o.grid, p, 5, 1, o.cells.data());
  expect_nulls_refused(cjps_grid_nearest_free, o.grid, p, &p);
  expect_nulls_refused(cjps_grid_create_view, o.grid, &grid);
  expect_nulls_refused(cjps_grid_create_weighted, 5, 1, o.weights.data(), 0, &grid);
  expect_nulls_refused(cjps_grid_weight, o.weighted, p, o.weights.data());
  expect_nulls_refused(cjps_grid_set_weight, o.weighted, p, 1);
  expect_nulls_refused(cjps_grid_write_weights, o.weighted, p, 5, 1, o.weights.data());
  expect_nulls_refused(cjps_grid_erode_disc, o.grid, 1, &grid);
  expect_nulls_refused(cjps_grid_erode_rectangle, o.grid, 1, 1, &grid);
  expect_nulls_refused(cjps_grid_update, o.eroded);
  expect_nulls_refused(cjps_searcher_create, o.grid, nullptr, 8, &searcher);
  expect_nulls_refused(cjps_find, o.searcher, p, p, nullptr, &o.path);
  expect_nulls_refused(cjps_find_any, o.searcher, p, &p, 1, nullptr, &o.path);
  expect_nulls_refused(cjps_find_nearest, o.searcher, p, p, &o.path);
  expect_nulls_refused(cjps_smooth, o.grid, &p, 1, &p, 1, &count);
  expect_nulls_refused(cjps_field_create, o.grid, 8, &field);
  expect_nulls_refused(cjps_field_compute, o.field, &p, 1, 9);
  expect_nulls_refused(cjps_field_length, o.field, &p, 1, lengths.data());
  expect_nulls_refused(cjps_field_next, o.field, p, &p);
  expect_nulls_refused(cjps_field_path_from, o.field, p, &o.path);
  expect_nulls_refused(cjps_field_lengths, o.field, lengths.data(), 5);
  expect_nulls_refused(cjps_field_directions, o.field, steps.data(), 5);
  expect_nulls_refused(cjps_field_nearest_source, o.field, indices.data(), 5);
  expect_nulls_refused(cjps_reservations_create, o.grid, &busy);
  expect_nulls_refused(cjps_reservations_add, o.busy, &p, 1, 0, nullptr);
  expect_nulls_refused(cjps_reservations_add_path, o.busy, &o.timed_path, nullptr);
  expect_nulls_refused(cjps_reservations_block, o.busy, p, 0, 1, nullptr);
  expect_nulls_refused(cjps_reservations_remove, o.busy, 0);
  expect_nulls_refused(cjps_reservations_is_free, o.busy, p, 0, &flag);
  expect_nulls_refused(cjps_timed_searcher_create, o.busy, nullptr, &timed);
  expect_nulls_refused(cjps_timed_find, o.timed, p, p, 0, nullptr, &o.timed_path);
}

TEST(CInterface, ALimitOfZeroMeansNoLimit) {
  Objects o;
  for (const auto& [limits, status] :
       {std::pair(cjps_limits{100, 0}, CJPS_FOUND),
        {{0, 100}, CJPS_FOUND},
        {{0, 0}, CJPS_FOUND},
        {{0, CJPS_ZERO_LIMIT}, CJPS_OVER_LIMIT},
        {{static_cast<double>(CJPS_ZERO_LIMIT), 0}, CJPS_OVER_LIMIT}}) {
    ASSERT_EQ(cjps_find(o.searcher, {0, 0}, {3, 0}, &limits, &o.path), CJPS_OK);
    ASSERT_EQ(cjps_timed_find(o.timed, {0, 0}, {3, 0}, 0, &limits, &o.timed_path), CJPS_OK);
    EXPECT_EQ(o.path.status, status);
    EXPECT_EQ(o.timed_path.status, status);
  }
}

TEST(CInterface, WaypointsAreNeverNull) {
  Objects o;
  ASSERT_EQ(cjps_find(o.searcher, {-1, 0}, {3, 0}, nullptr, &o.path), CJPS_OK);
  EXPECT_NE(o.path.waypoints, nullptr);
  ASSERT_NE(cjps_timed_find(o.timed, {0, 0}, {3, 0}, -1, nullptr, &o.timed_path), CJPS_OK);
  EXPECT_NE(o.timed_path.waypoints, nullptr);
}

TEST(CInterface, WrongArgumentsAreErrors) {
  Objects o;
  cjps_grid* grid = o.grid;
  cjps_searcher* searcher = nullptr;
  cjps_reservations* busy = nullptr;
  std::array<cjps_point, 2> points{{{0, 0}, {4, 0}}};
  const cjps_limits negative{-1, 5};
  std::size_t count = 0;
  expect_error(cjps_grid_create(-5, 1, o.cells.data(), &grid), "-5 x 1 cells is empty");
  EXPECT_EQ(grid, nullptr);
  expect_error(cjps_grid_create_weighted(INT32_MAX, INT32_MAX, o.weights.data(), 0, &grid),
               "limit");
  expect_error(cjps_grid_write(o.grid, {1, 0}, 5, 1, o.cells.data()), "");
  expect_error(cjps_grid_write_weights(o.weighted, {0, 0}, -5, -1, o.weights.data()), "is empty");
  expect_error(cjps_grid_read(o.grid, o.cells.data(), 4), "width x height");
  expect_error(cjps_grid_erode_disc(o.grid, NAN, &grid), "radius");
  expect_error(cjps_searcher_create(o.grid, "jsp", 8, &searcher), "unknown algorithm 'jsp'");
  expect_error(cjps_searcher_create(o.grid, nullptr, 6, &searcher), "moves must be 4 or 8");
  expect_error(cjps_find(o.searcher, {0, 0}, {1, 0}, &negative, &o.path), "max_length");
  expect_error(cjps_find_any(o.searcher, {0, 0}, points.data(), SIZE_MAX, nullptr, &o.path),
               "count");
  expect_error(cjps_smooth(o.grid, points.data(), 2, nullptr, 0, &count), "capacity");
  EXPECT_EQ(count, 2U);
  expect_error(cjps_reservations_add(o.busy, points.data(), 2, 0, nullptr), "agent 0, time 1");
  expect_error(cjps_reservations_block(o.busy, {0, 0}, 0, -1, nullptr), "end must be from 0");
  expect_error(cjps_reservations_create(o.weighted, &busy), "have no weights");
  expect_error(cjps_grid_set_free(o.eroded, {0, 0}, 0), "follows another", CJPS_ERROR_STATE);
  expect_error(cjps_grid_set_free(o.weighted, {0, 0}, 0), "has weights", CJPS_ERROR_STATE);
  expect_error(cjps_grid_set_weight(o.grid, {0, 0}, 2), "has no weights", CJPS_ERROR_STATE);
  expect_error(cjps_grid_update(o.grid), "only an eroded grid", CJPS_ERROR_STATE);
}

TEST(CInterface, EachThreadHasItsOwnError) {
  expect_error(cjps_grid_update(nullptr), "eroded is null");
  std::thread([] {
    EXPECT_STREQ(cjps_last_error(), "");
    expect_error(cjps_reservations_remove(nullptr, 0), "reservations is null");
  }).join();
  EXPECT_STREQ(cjps_last_error(), "eroded is null");
}

}  // namespace
