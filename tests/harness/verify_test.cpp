#include <gtest/gtest.h>

#include "../library/verified.hpp"
#include "bench/map_types/map_types.hpp"
#include "cli/run.hpp"

namespace {

using namespace cjps;

// . . . .
// . @ . .     from (0, 0) to (3, 2)
// . . . .
std::string fault_of(const Path& path) {
  Grid grid(4, 3);
  grid.set_free({1, 1}, false);
  detail::Dijkstra oracle(grid);
  oracle.start_from({0, 0});
  return test::verify(grid, {0, 0}, {3, 2}, path, oracle).error_or("none");
}

TEST(Verify, NamesEachKindOfWrongAnswer) {
  constexpr Cost kBest = 3 * kStraightCost + kDiagonalCost;
  const auto found = [](Cost cost, const std::vector<Point>& waypoints) {
    return Path{Status::found, cost, waypoints};
  };
  const std::vector<std::pair<Path, std::string>> cases{
      {found(kBest, {{0, 0}, {2, 0}, {3, 1}, {3, 2}}), "none"},
      {found(kBest + 1, {{0, 0}, {2, 0}, {3, 1}, {3, 2}}), "steps add up to"},
      {found(5 * kStraightCost, {{0, 0}, {3, 0}, {3, 2}}), "but Dijkstra's is 4.414"},
      {found(kBest, {{0, 0}, {1, 0}, {2, 1}, {3, 1}, {3, 2}}), "cuts a corner"},
      {found(kBest, {{0, 0}, {0, 1}, {2, 1}, {3, 2}}), "enters the blocked cell (1, 1)"},
      {found(kBest, {{0, 0}, {2, 0}, {3, 2}}), "not straight or diagonal"},
      {found(kBest, {{0, 0}, {4, 0}, {3, 1}, {3, 2}}), "leaves the map"},
      {found(kBest, {{0, 0}, {2, 0}, {3, 1}}), "from the start to the goal"},
      {found(kBest, {}), "from the start to the goal"},
      {{Status::no_path, 0, {}}, "no path was found"},
      {{Status::blocked_endpoint, 0, {}}, "no endpoint is blocked"},
  };
  for (const auto& [path, cause] : cases) {
    EXPECT_NE(fault_of(path).find(cause), std::string::npos) << fault_of(path);
  }
}

// Gives the right cost with a path that leaves out its bends.
class Shortcut final : public detail::Engine {
 public:
  explicit Shortcut(const Grid& grid) : EngineOf(grid), dijkstra_(grid) {}

 private:
  void search(const cjps::detail::Request& query, detail::Observer* observer) override {
    dijkstra_.find(query.start, query.goal, query.path, observer);
    query.path.waypoints = {query.start, query.goal};
  }

  detail::Dijkstra dijkstra_;
};

TEST(Verify, FailsTheRunOnAWrongPath) {
  bench::Options options;
  options.inputs.scenario = CJPS_TEST_INPUTS "/corner.map.scen";
  options.algorithms = {{"cjps", &bench::algorithm_named("cjps")}};
  options.checkopt = true;
  options.verify = true;
  EXPECT_EQ(cli::run(options, "/dev/null", "csv"), cli::kDone);

  const bench::Algorithm shortcut{"shortcut", detail::kFactoryOf<Shortcut>};
  options.algorithms.push_back({"shortcut", &shortcut});
  testing::internal::CaptureStderr();
  EXPECT_EQ(cli::run(options, "/dev/null", "csv"), cli::kCheckFailed);
  EXPECT_NE(testing::internal::GetCapturedStderr().find(
                "corner.map.scen:2: shortcut: the path cuts a corner"),
            std::string::npos);

  options.verify = false;
  EXPECT_EQ(cli::run(options, "/dev/null", "csv"), cli::kDone);
}

}  // namespace
