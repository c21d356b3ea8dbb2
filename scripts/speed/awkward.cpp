// Usage: speed-awkward [SIDE...]
// Races the default search against A*, and find_any and find_nearest against Dijkstra's algorithm,
// on maps that are hard for JPS. Each figure is our time, less a slack for each query, over theirs.

#include <functional>

#include "speed.hpp"

namespace {

using namespace speed;
using cjps::Moves;
using cjps::Searcher;

constexpr int kQueries = 30;
constexpr double kLongQuery = 20e6;      // a few of those tell as much as many
constexpr double kLongestStall = 100e6;  // of a virtual machine; a call this long is timed once

struct Race {
  double ours = 0;
  double theirs = 0;
  double worst = 0;

  // Returns whether more queries are wanted.
  bool add(double slack, const std::function<void()>& our, const std::function<void()>& their) {
    const auto time = [](const auto& work) {
      const double first = nanoseconds(work);
      return first > kLongestStall ? first
                                   : std::min({first, nanoseconds(work), nanoseconds(work)});
    };
    const double mine = std::max(time(our) - slack, 0.0);
    const double other = time(their);
    ours += mine;
    theirs += other;
    worst = std::max(worst, mine / other);
    return ours + theirs < kQueries * kLongQuery;
  }
};

class Lot {
 public:
  explicit Lot(Grid& grid) : grid_(grid) {}

  Point near(Point centre, int radius) {
    std::uniform_int_distribution<int> offset(-radius, radius);
    while (true) {
      const Point p{centre.x + offset(random_), centre.y + offset(random_)};
      if (grid_.is_free(p) && grid_.contains({p.x - 2, p.y - 2}) &&
          grid_.contains({p.x + 2, p.y + 2}))
        return p;
    }
  }
  Point anywhere() { return near({grid_.width() / 2, grid_.height() / 2}, grid_.width() / 2); }

  // Calls `work` while a cell is walled in.
  auto walled_in(Point p, auto work) {
    std::vector<Point> walls;
    for (const Point step : cjps::detail::kStep) {
      const Point wall{p.x + step.x, p.y + step.y};
      if (grid_.is_free(wall)) grid_.set_free(walls.emplace_back(wall), false);
    }
    const auto result = work();
    for (const Point wall : walls) grid_.set_free(wall, true);
    return result;
  }

 private:
  Grid& grid_;
  std::mt19937 random_{1};
};

// Calls `ask(race, lot, ours, theirs, number)` for each query, while it returns true.
Race run_race(Grid& grid, Moves moves, const char* baseline, auto ask) {
  Searcher ours(grid, "cjps-lazy", moves);
  Searcher theirs(grid, baseline, moves);
  Lot lot(grid);
  Race race;
  for (int query = 0; query < kQueries && ask(race, lot, ours, theirs, query);) ++query;
  return race;
}

double against_astar(Grid& grid, Moves moves, const std::string& kind) {
  constexpr double kSlack = 5000;
  const auto ask = [&](Race& race, Lot& lot, Searcher& ours, Searcher& astar, int /*query*/) {
    const Point start = lot.anywhere();
    const Point goal = kind == "near" ? lot.near(start, 12) : lot.anywhere();
    const auto run = [&] {
      return race.add(kSlack, [&] { ours.find(start, goal); }, [&] { astar.find(start, goal); });
    };
    return kind.ends_with("walled in") ? lot.walled_in(kind[0] == 's' ? start : goal, run) : run();
  };
  const Race race = run_race(grid, moves, "astar", ask);
  return race.ours / race.theirs;
}

// Whether a free cell besides the goal is nearer to it than the answer is.
bool passes_over_others(const Grid& grid, Point goal, Point answer) {
  const auto squared = [&](Point p) {
    return std::pow(p.x - goal.x, 2) + std::pow(p.y - goal.y, 2);
  };
  for (int cell = 0; cell < 25; ++cell) {
    const Point p{goal.x + cell % 5 - 2, goal.y + cell / 5 - 2};
    if (p != goal && grid.is_free(p) && squared(p) < squared(answer)) return true;
  }
  return false;
}

// The worst call, against a Dijkstra that is told of the goal's pocket, and stops at the answer. To
// rule out any other cell, it must run to its end.
double against_dijkstra(Grid& grid, Moves moves, int goals, int radius) {
  constexpr double kSlack = 50'000;
  const auto each = [&](Race& race, Lot& lot, Searcher& ours, Searcher& dijkstra, int query) {
    const Point start = lot.anywhere();
    std::vector<Point> cells(static_cast<std::size_t>(goals));
    for (Point& cell : cells) cell = lot.near(start, radius);
    return lot.walled_in(query % 5 == 4 ? start : cells[0], [&] {
      const auto ask = [&] {
        return goals == 1 ? ours.find_nearest(start, cells[0]) : ours.find_any(start, cells);
      };
      const cjps::Path path = ask();
      Point end = path.found() ? path.waypoints.back() : cells.back();
      if (goals == 1 && passes_over_others(grid, cells[0], end)) end = cells[0];
      return race.add(kSlack, ask, [&] { dijkstra.find(start, end); });
    });
  };
  return run_race(grid, moves, "dijkstra", each).worst;
}

}  // namespace

int main(int argc, char** argv) try {
  std::vector<int> sides{256, 1024, 4096};
  if (argc > 1) sides.clear();
  for (const char* side : std::span(argv + 1, argv + argc)) sides.push_back(std::stoi(side));
  Table table("Over astar; the worst call over Dijkstra",
              {"random", "near", "goal walled in", "start walled in", "any of 3, near", "any of 3",
               "any of 1000", "nearest, near", "nearest"});
  for (const int side : sides) {
    for (auto& [name, grid] : awkward_maps(side)) {
      for (const Moves moves : {Moves::eight, Moves::four}) {
        std::vector<double> row;
        for (const char* kind : {"random", "near", "goal walled in", "start walled in"})
          row.push_back(against_astar(grid, moves, kind));
        for (const auto& [goals, radius] :
             {std::pair(3, 12), {3, side}, {1000, side}, {1, 12}, {1, side}})
          row.push_back(against_dijkstra(grid, moves, goals, radius));
        table.row(fmt::format("{} {}, {} moves", name, side, static_cast<int>(moves)), row);
      }
    }
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
