#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "bench/map_types/map_types.hpp"
#include "bench/measure/benchmark.hpp"
#include "bench/measure/statistics.hpp"
#include "bench/support/printable.hpp"
#include "bench/support/shares.hpp"
#include "bench/workload/obstacles.hpp"
#include "cjps/io/map_file.hpp"

namespace {

using namespace bench;
using cjps::Grid;
using cjps::Point;

TEST(Numbers, PercentAndFractionAreTheSameValue) {
  EXPECT_EQ(parse_fraction("0.1%"), parse_fraction("0.001"));
  EXPECT_EQ(parse_fraction("0.7%"), parse_fraction("0.007"));
  EXPECT_EQ(share_of(parse_fraction("29%"), 100), 29);
  EXPECT_EQ(share_of(parse_fraction("0.1%"), 1999), 1);
  EXPECT_EQ(parse_integer("010", {}), 10);
}

TEST(Statistics, PercentilesGoByRank) {
  std::vector<std::int64_t> values{7};
  EXPECT_EQ(bench::percentile(values, 99), 7);
  values.clear();
  for (int value = 250; value > 0; --value) values.push_back(value);
  EXPECT_EQ(bench::percentile(values, 99), 248);
  EXPECT_EQ(bench::percentile(values, 100), 250);
}

TEST(Statistics, Median) {
  EXPECT_EQ(median(std::array<std::int64_t, 3>{9, 1, 4}), 4);
  EXPECT_EQ(median(std::array<std::int64_t, 4>{9, 1, 4, 6}), 5);
}

TEST(Statistics, PairedRatioHasStudentsInterval) {
  // The logs are 1, 2 and 3 times ln 2, and t(0.975, 2) is 4.30265.
  const Ratio ratio = with_interval(4, std::array{2.0, 40.0, 24.0}, std::array{1.0, 10.0, 3.0});
  EXPECT_NEAR(ratio.value, 4, 1e-12);
  ASSERT_TRUE(ratio.interval);
  EXPECT_NEAR(ratio.interval->low, 0.71492, 1e-4);
  EXPECT_NEAR(ratio.interval->high, 22.3800, 1e-3);
  EXPECT_FALSE(with_interval(2, std::array{2.0}, std::array{1.0}).interval);
}

TEST(Statistics, StudentsQuantileIsRightForOddAndEvenDegrees) {
  for (const auto& [pairs, t] :
       {std::pair(2U, 12.706205), {6U, 2.570582}, {11U, 2.228139}, {501U, 1.964720}}) {
    std::vector<double> a(pairs, 1);
    a[0] = std::exp(pairs);  // so the logs have the mean 1, and that has the standard error 1
    EXPECT_NEAR(
        std::log(with_interval(std::exp(1), a, std::vector<double>(pairs, 1)).interval->high),
        1 + t, 1e-5);
  }
}

TEST(Printable, EscapesControlsAndStrayBytes) {
  EXPECT_EQ(printable("caf\xC3\xA9 \xF0\x9F\x97\xBA"), "caf\xC3\xA9 \xF0\x9F\x97\xBA");
  EXPECT_EQ(printable("a\x1B[2J\n"), "a\\x1b[2J\\x0a");
  EXPECT_EQ(printable("caf\xE9.map"), "caf\\xe9.map");
  EXPECT_EQ(printable("\xC2\x9B"), "\\xc2\\x9b");
  EXPECT_EQ(printable("\xED\xA0\x80\xC3"), "\\xed\\xa0\\x80\\xc3");
}

// Published results depend on these cells, so they may never change.
TEST(Obstacles, ASeedNamesTheSameCellsEverywhere) {
  Bitmap grid(40, 1, true);
  EXPECT_EQ(add_obstacles(grid, {}, 0.2, 1), 8);
  EXPECT_EQ(cjps::detail::map_row(grid, 0), ".......@....@....@..@....@.@..........@@");
}

TEST(Obstacles, AreUniformAndSpareEndpoints) {
  bench::Query query;
  query.start = {2, 0};
  query.goal = {7, 0};
  std::array<int, 10> hits{};
  for (std::uint64_t seed = 0; seed < 4000; ++seed) {
    Bitmap grid(10, 1, true);
    add_obstacles(grid, {&query, 1}, 0.29, seed);
    ASSERT_EQ(count_free_cells(grid), 8);
    for (unsigned x = 0; x < 10; ++x) hits[x] += grid.is_free({static_cast<int>(x), 0}) ? 0 : 1;
  }
  for (unsigned x = 0; x < 10; ++x) {
    const bool endpoint = x == 2 || x == 7;
    EXPECT_NEAR(hits[x], endpoint ? 0 : 1000, endpoint ? 0 : 110);  // four standard deviations
  }
}

struct Call {
  int algorithm;
  std::array<int, 4> query;
  int earlier_count;  // of the queries that this engine has answered
};
std::vector<Call> timed_calls;

template <int kId>
class Recorder final : public cjps::detail::Engine {
 public:
  explicit Recorder(const Grid& grid) : EngineOf(grid) {}

 private:
  void search(const cjps::detail::Request& query, cjps::detail::Observer* observer) override {
    if (observer == nullptr)
      timed_calls.push_back(
          {kId, {query.start.x, query.start.y, query.goal.x, query.goal.y}, query_count_++});
  }

  int query_count_ = 0;
};

TEST(Timing, ShufflesPassesThatHaveOneOrderAndRestartAnAlgorithmThatLearns) {
  Options options;
  options.inputs.scenario = CJPS_TEST_INPUTS "/edges_allpairs.map.scen";
  const Algorithm a{"a", cjps::detail::kFactoryOf<Recorder<0>>};
  const Algorithm b{"b", cjps::detail::kFactoryOf<Recorder<1>>, kLearns};
  options.algorithms = {{"a", &a}, {"b", &b}};
  options.last = 3;
  options.reps = 30;
  run_benchmark(options, Inputs::load_all(uniform_maps(), options.inputs, {}));

  ASSERT_EQ(timed_calls.size(), 3 * 2 * 31);
  int led_by_b = 0;
  for (std::size_t i = 1; i < timed_calls.size(); ++i) {
    EXPECT_NE(timed_calls[i].query, timed_calls[i - 1].query);
    EXPECT_EQ(timed_calls[i].query, timed_calls[i % 3].query);
    EXPECT_EQ(timed_calls[i].earlier_count,
              i % 3 + (timed_calls[i].algorithm == 1 ? 0 : i / 6 * 3));
    const bool same_algorithm = timed_calls[i].algorithm == timed_calls[i - 1].algorithm;
    if (i % 6 == 0) {
      led_by_b += timed_calls[i].algorithm;
    } else {
      EXPECT_EQ(same_algorithm, i % 3 != 0);
    }
  }
  EXPECT_GT(led_by_b, 5);
  EXPECT_LT(led_by_b, 25);
}

}  // namespace
