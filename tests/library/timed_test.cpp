#include <gtest/gtest.h>

#include <map>
#include <random>

#include "checks.hpp"
#include "cjps/cjps.hpp"
#include "cjps/timed/bitboard_search.hpp"
#include "random_maps.hpp"

namespace timed_test {

using namespace cjps;
using detail::timed::BitboardSearch;
using test::get_query_count;
using test::get_seed;
using Cells = std::vector<Point>;

constexpr std::array kAlgorithms{"bfs", "bitboard", "sipp", "jpst", "cjpst"};
constexpr std::array<Point, 5> kMoves{{{0, 0}, {1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
constexpr int kNever = INT32_MAX;

Point plus(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }

// The rules as the manual states them, with no code from the library.
struct World {
  struct Obstacle {
    Cells cells;
    int begin;
    int end = kNever;

    Point at(int time) const {
      if (time < begin || time >= end) return {-1, -1};
      return cells[std::min(static_cast<std::size_t>(time - begin), cells.size() - 1)];
    }
  };

  World(int width, int height) : grid(width, height), busy(grid) {}

  bool allows(Point from, Point to, int arrival) const {
    return grid.is_free(to) && std::ranges::none_of(obstacles, [&](const auto& entry) {
             const Obstacle& other = entry.second;
             return other.at(arrival) == to ||
                    (from != to && other.at(arrival) == from && other.at(arrival - 1) == to);
           });
  }

  // Nothing changes from this time on.
  int horizon() const {
    int last = 0;
    for (const auto& [id, each] : obstacles) {
      const int parked = each.begin + static_cast<int>(each.cells.size());
      last = std::max(last, each.end == kNever ? parked : each.end);
    }
    return last;
  }

  bool may_stay(Point cell, int from) const {
    for (int time = from, last = std::max(from, horizon()); time <= last; ++time) {
      if (!allows(cell, cell, time)) return false;
    }
    return true;
  }

  // Tries every move from every cell at every time.
  std::optional<int> arrival(Point start, Point goal, int time) const {
    for (Cells cells{start}, next;; cells = std::exchange(next, {}), ++time) {
      if (std::ranges::count(cells, goal) > 0 && may_stay(goal, time)) return time;
      for (const Point from : cells) {
        for (const Point move : kMoves) {
          const Point to = plus(from, move);
          if (std::ranges::count(next, to) == 0 && allows(from, to, time + 1)) next.push_back(to);
        }
      }
      if (time > horizon() && next.size() == cells.size()) return std::nullopt;
    }
  }

  void expect_legal(const TimedPath& path, Point start, Point goal, int time) const {
    const Cells cells = path.cells();
    ASSERT_EQ(std::ssize(cells), path.arrival - time + 1);
    ASSERT_EQ(cells.front(), start);
    ASSERT_EQ(cells.back(), goal);
    for (std::size_t n = 1; n < cells.size(); ++n) {
      const Point from = cells[n - 1];
      ASSERT_LE(std::abs(from.x - cells[n].x) + std::abs(from.y - cells[n].y), 1);
      ASSERT_TRUE(allows(from, cells[n], ++time)) << "at time " << time;
    }
    ASSERT_TRUE(may_stay(goal, time));
  }

  Grid grid;
  Reservations busy;
  std::map<Reservations::Id, Obstacle> obstacles;
};

// Changes a world at random between its queries.
class Trial {
 public:
  Trial(std::mt19937& random, int most_side)
      : random_(random), world_(1 + below(most_side), 1 + below(most_side)) {
    const int percent = std::array{0, 5, 15, 30}[static_cast<std::size_t>(below(4))];
    const bool has_corridors = below(4) == 0;
    for (int y = 0; y < world_.grid.height(); ++y) {
      for (int x = 0; x < world_.grid.width(); ++x)
        world_.grid.set_free({x, y},
                             has_corridors ? x % 5 == 0 || y % 3 == 0 : below(100) >= percent);
    }
    for (const char* const name : kAlgorithms) searchers_.emplace_back(world_.busy, name);
  }

  void run(int queries, bool with_brute_force) {
    BitboardSearch as_oracle(obstacles_of(world_.busy), BitboardSearch::Ties::as_the_oracle);
    for (int n = 0; n < queries && !testing::Test::HasFailure(); ++n) {
      const TimedPoint start{cell(), below(3) == 0 ? below(60) : 0};
      const Point goal = cell();
      const auto time = static_cast<int>(start.time);
      const TimedPath truth = searchers_.front().find(start.cell, goal, time);
      const bool is_blocked =
          !world_.allows(start.cell, start.cell, time) || !world_.grid.is_free(goal);
      ASSERT_EQ(truth.status == Status::blocked_endpoint, is_blocked);
      if (with_brute_force && !is_blocked) {
        ASSERT_EQ(world_.arrival(start.cell, goal, time).value_or(-1),
                  truth.found() ? truth.arrival : -1);
      }
      TimedPath path;
      as_oracle.find(start, goal, path);
      ASSERT_EQ(path.waypoints, truth.waypoints);

      for (std::size_t a = 0; a < kAlgorithms.size(); ++a) {
        SCOPED_TRACE(kAlgorithms[a]);
        compare(searchers_[a], start, goal, truth);
      }
      change(truth);
    }
  }

 private:
  int below(int bound) { return static_cast<int>(random_() % static_cast<unsigned>(bound)); }

  Point cell() {
    Point p;
    for (int tries = 0; tries == 0 || (tries < 4 && !world_.grid.is_free(p)); ++tries)
      p = {below(world_.grid.width()), below(world_.grid.height())};
    return p;
  }

  void compare(TimedSearcher& searcher, TimedPoint start, Point goal, const TimedPath& truth) {
    const TimedPath path = searcher.find(start.cell, goal, start.time);
    ASSERT_EQ(path.status, truth.status);
    ASSERT_EQ(path.arrival, truth.arrival);
    if (!path.found()) return;
    world_.expect_legal(path, start.cell, goal, static_cast<int>(start.time));
    if (below(16) != 0 || path.length() == 0) return;
    const auto limited = [&](double length) {
      return searcher.find(start.cell, goal, start.time, {.max_length = length});
    };
    ASSERT_EQ(limited(path.length()).arrival, truth.arrival);
    ASSERT_EQ(limited(path.length() - 0.5).status, Status::over_limit);
  }

  void change(const TimedPath& planned) {
    auto& obstacles = world_.obstacles;
    const int kind = below(16);
    if (kind < 5 && planned.found()) {
      const auto begin = static_cast<int>(planned.waypoints.front().time);
      obstacles[world_.busy.add(planned)] = {planned.cells(), begin};
    } else if (kind < 8) {
      add_wanderer();
    } else if (kind < 10) {
      const World::Obstacle door{{cell()}, below(40), below(8) == 0 ? kNever : 0};
      const int end = std::max(door.end, door.begin + below(below(6) == 0 ? 700 : 30));
      const auto id = world_.busy.block(door.cells[0], door.begin,
                                        end == kNever ? std::nullopt : std::optional(end));
      obstacles[id] = {door.cells, door.begin, end};
    } else if (kind == 10) {
      world_.grid.set_free(cell(), false);
      world_.grid.set_free({below(world_.grid.width()), below(world_.grid.height())}, true);
    } else if (below(crowd_) < std::ssize(obstacles)) {
      const auto chosen = std::next(obstacles.begin(), below(static_cast<int>(obstacles.size())));
      world_.busy.remove(chosen->first);
      obstacles.erase(chosen);
    }
  }

  // It takes no notice of other obstacles.
  void add_wanderer() {
    World::Obstacle agent{{cell()}, below(20)};
    if (!world_.grid.is_free(agent.cells[0])) return;
    Point move;
    for (int steps = below(60); steps > 0; --steps) {
      if (below(3) == 0) move = kMoves[static_cast<std::size_t>(below(5))];
      const Point to = plus(agent.cells.back(), move);
      agent.cells.push_back(world_.grid.is_free(to) ? to : Point(agent.cells.back()));
    }
    const bool stays = below(3) != 0;
    if (!stays) agent.end = agent.begin + static_cast<int>(agent.cells.size());
    world_.obstacles[world_.busy.add(agent.cells, agent.begin, stays)] = agent;
  }

  std::mt19937& random_;
  World world_;
  int crowd_ = 1 + below(40);
  std::vector<TimedSearcher> searchers_;
};

TEST(DifferentialTimed, MatchesBreadthFirst) {
  std::mt19937 random(static_cast<unsigned>(get_seed()));
  constexpr int kQueries = 50;
  for (int n = 0; n < get_query_count() / kQueries / 5 && !HasFailure(); ++n) {
    SCOPED_TRACE(n);
    const int most_side =
        std::array{8, 20, 20, 40, 20, 40, 12, 150}[static_cast<std::size_t>(n % 8)];
    Trial(random, most_side).run(kQueries, most_side <= 8);
  }
}

class EachTimedAlgorithm : public testing::TestWithParam<const char*> {
 protected:
  TimedPath find(Point start, Point goal, std::int64_t time = 0, const Limits& limits = {}) {
    return searcher.find(start, goal, time, limits);
  }

  Grid corridor{5, 1};
  Reservations busy{corridor};
  TimedSearcher searcher{busy, GetParam()};
};

INSTANTIATE_TEST_SUITE_P(Timed, EachTimedAlgorithm, testing::ValuesIn(kAlgorithms));

TEST_P(EachTimedAlgorithm, FollowsButDoesNotSwap) {
  const auto ahead = busy.add(Cells{{1, 0}, {2, 0}, {3, 0}, {4, 0}});
  EXPECT_EQ(find({0, 0}, {3, 0}).arrival, 3);
  busy.remove(ahead);
  busy.add(Cells{{1, 0}, {0, 0}});
  EXPECT_EQ(find({0, 0}, {3, 0}).status, Status::no_path);
}

TEST_P(EachTimedAlgorithm, EndsOnlyAfterTheLastVisitOfTheGoal) {
  busy.block({2, 0}, 50, 51);
  EXPECT_EQ(find({0, 0}, {2, 0}).arrival, 51);
  EXPECT_EQ(find({2, 0}, {2, 0}).arrival, 51);
  EXPECT_EQ(find({2, 0}, {0, 0}, 50).status, Status::blocked_endpoint);
  busy.block({2, 0}, 90);
  EXPECT_EQ(find({0, 0}, {2, 0}).status, Status::no_path);
  EXPECT_EQ(find({0, 0}, {4, 0}, 87).arrival, 91);
  EXPECT_EQ(find({0, 0}, {4, 0}, 88).status, Status::no_path);
}

TEST_P(EachTimedAlgorithm, WaitsForAThousandMillionStepsInAFewExpansions) {
  constexpr std::int64_t kLate = 1'000'000'000;
  busy.block({2, 0}, 0, kLate);
  const TimedPath path = find({0, 0}, {4, 0}, 0, {.max_expansions = 200});
  EXPECT_EQ(path.arrival, kLate + 2);
  EXPECT_LE(path.waypoints.size(), 4);
  busy.add(path);
  EXPECT_FALSE(busy.is_free({{3, 0}, kLate + 1}));
  EXPECT_EQ(find({0, 0}, {3, 0}, Reservations::kMaxTime).arrival, Reservations::kMaxTime + 3);
}

TEST_P(EachTimedAlgorithm, KeepsToLimits) {
  EXPECT_EQ(find({0, 0}, {4, 0}, 7, {.max_length = 4}).arrival, 11);
  EXPECT_EQ(find({0, 0}, {4, 0}, 7, {.max_length = 3}).status, Status::over_limit);
  EXPECT_EQ(find({0, 0}, {4, 0}, 7, {.max_expansions = 1}).status, Status::over_limit);
  EXPECT_EQ(find({0, 0}, {0, 0}, 7, {.max_expansions = 0}).status, Status::over_limit);
  EXPECT_THROW(find({0, 0}, {4, 0}, -1), std::invalid_argument);
}

TEST_P(EachTimedAlgorithm, IsUsableAfterAnInterrupt) {
  const Grid grid(1500, 1500);
  Reservations doors(grid);
  for (const Point door : {Point{1498, 1499}, {1499, 1498}}) doors.block(door, 0, 5000);
  TimedSearcher large(doors, GetParam());
  {
    const InterruptCheck check([] { throw std::runtime_error("interrupted"); });
    EXPECT_THROW(large.find({0, 0}, {1499, 1499}), std::runtime_error);
  }
  EXPECT_EQ(large.find({0, 0}, {40, 30}).arrival, 70);
}

TEST_P(EachTimedAlgorithm, FollowsAnAssignedGridOfTheSameSizeOnly) {
  EXPECT_TRUE(find({0, 0}, {4, 0}).found());
  corridor = Grid(5, 1, {true, true, false, true, true});
  EXPECT_EQ(find({0, 0}, {4, 0}).status, Status::no_path);
  corridor = Grid(50, 50);
  EXPECT_THROW(find({0, 0}, {40, 40}), std::invalid_argument);
  EXPECT_THROW(busy.block({40, 40}, 0), std::invalid_argument);
}

TEST(Timed, OneRestlessAgentDoesNotKeepAWholeMapActive) {
  const Grid grid(200, 200);
  Reservations busy(grid);
  Cells pacing;
  for (int time = 0; time < 50'000; ++time) pacing.push_back({100 + time % 2, 100});
  busy.add(pacing);
  for (const Point door : {Point{198, 199}, {199, 198}}) busy.block(door, 0, 60'000);
  EXPECT_EQ(TimedSearcher(busy).find({0, 0}, {199, 199}, 0, {.max_expansions = 4'000'000}).arrival,
            60'001);
}

Cells make_shuttle(int step_count) {
  Cells cells;
  for (int time = 0; time < step_count; ++time) cells.push_back({std::abs(time % 40 - 20), 1});
  return cells;
}

// The work of a call, in interrupt checks, which a loop makes after a fixed amount of it.
int count_checks(auto call) {
  int count = 0;
  const InterruptCheck check([&] { ++count; });
  call();
  return count;
}

TEST(Timed, ChangesTakeWorkInProportionToTheirSteps) {
  const Grid grid(21, 3);
  const auto measure_work = [&](int step_count) {
    const Cells shuttle = make_shuttle(step_count);
    Reservations reservations(grid);
    const int work = count_checks([&] {
      const auto first = reservations.add(shuttle);
      reservations.add(shuttle, 7);
      EXPECT_FALSE(reservations.is_free({shuttle[99], 99}));
      reservations.remove(first);
      for (int n = step_count; n > 0; --n) reservations.block({0, 0}, 4 * n, 4 * n + 2);
    });
    EXPECT_TRUE(reservations.is_free({shuttle[99], 99}));
    EXPECT_FALSE(reservations.is_free({shuttle[99], 106}));
    EXPECT_FALSE(reservations.is_free({{0, 0}, 41}));
    EXPECT_TRUE(reservations.is_free({{0, 0}, 42}));
    return work;
  };
  EXPECT_LE(measure_work(100'000), 15 * measure_work(10'000));
}

TEST(Timed, AnInterruptedChangeChangesNothing) {
  const Grid grid(21, 3);
  const Cells shuttle = make_shuttle(20'000);
  Reservations reservations(grid);
  const auto is_interrupted = [](int check_count, auto call) {
    const InterruptCheck check([&] {
      if (check_count-- == 0) throw std::runtime_error("interrupted");
    });
    try {
      call();
    } catch (const std::runtime_error&) {
      return true;
    }
    return false;
  };
  int check_count = 0;
  for (; is_interrupted(check_count, [&] { reservations.add(shuttle); }); check_count += 3)
    ASSERT_TRUE(reservations.is_free({shuttle[0], 0}));
  EXPECT_GT(check_count, 6);
  ASSERT_TRUE(is_interrupted(0, [&] { reservations.remove(0); }));
  EXPECT_FALSE(reservations.is_free({shuttle[0], 0}));
}

TEST(Timed, TheDefaultDoesNotStall) {
  Grid grid(2000, 2000);
  Reservations reservations(grid);
  TimedSearcher searcher(reservations);
  const auto expect_little_work = [&](Point start, Point goal, std::int64_t arrival) {
    EXPECT_LE(count_checks([&] { EXPECT_EQ(searcher.find(start, goal).arrival, arrival); }), 10);
  };
  for (int n = 0; n < 10'000; ++n) reservations.block({15, 15}, 100 * n, 100 * n + 50);
  expect_little_work({0, 0}, {15, 15}, 999'950);
  for (int y = 10; y < 40; ++y) reservations.block({8, y}, 0);
  expect_little_work({0, 30}, {15, 15}, 999'950);

  for (const Point step : kMoves) grid.set_free(plus({1000, 1000}, step), step == Point());
  expect_little_work({1000, 1000}, {0, 1999}, 0);
  grid.set_free({1001, 1000}, true);
  reservations.block({1001, 1000}, 0, 100'000);
  expect_little_work({1000, 1000}, {1020, 1000}, 100'019);
}

TEST(Timed, RefusesBadAgentsByNameAndTime) {
  const Grid grid(3, 1, {true, true, false});
  Reservations busy(grid);
  busy.add(Cells{{0, 0}});
  const auto message = [&](const auto&... agent) -> std::string {
    try {
      busy.add(agent...);
    } catch (const std::invalid_argument& error) {
      return error.what();
    }
    return "";
  };
  EXPECT_EQ(message(Cells{{1, 0}, {2, 0}}, 5), "agent 1, time 6: (x 2, y 0) is a wall");
  EXPECT_EQ(message(Cells{{1, 0}, {1, 1}}), "agent 1, time 1: (x 1, y 1) is outside the map");
  EXPECT_EQ(message(Cells{{1, 0}}, -1), "agent 1: the time must be from 0 to 1500000000, not -1");
  EXPECT_EQ(message(Cells()), "agent 1 has no cells");
  EXPECT_NE(message(TimedPath()), "");
  EXPECT_NE(message(TimedPath{Status::found, 0, {{{0, 0}, 0}, {{1, 0}, 0}}}), "");
  EXPECT_TRUE(message(TimedPath{Status::found, 5, {{{0, 0}, 0}, {{1, 0}, 5}}})
                  .starts_with("agent 1, time 5: the segment from time 0 is neither a wait"));
  EXPECT_TRUE(busy.is_free({{1, 0}, 5}));
  EXPECT_THROW(busy.block({0, 0}, 5, 4), std::invalid_argument);
  EXPECT_THROW(busy.block({3, 0}, 5), std::out_of_range);
  EXPECT_THROW(busy.remove(1), std::out_of_range);
}

}  // namespace timed_test
