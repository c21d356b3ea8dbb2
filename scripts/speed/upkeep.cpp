// Usage: speed-upkeep MAP...
// Measures the index: a build on each map; then on generated maps its memory, its repairs, and the
// longest that upkeep holds up a frame or a query.

#include "cjps/landmarks/index.hpp"
#include "speed.hpp"

namespace {

using namespace speed;
using namespace std::chrono_literals;
using cjps::Landmarks;
using cjps::Searcher;
using cjps::Upkeep;

constexpr int kRuns = 3;  // of which each call's least time counts

double build_nanoseconds(const Grid& grid) {
  return least_nanoseconds([&] { const Landmarks landmarks(grid); });
}

std::vector<double> build(const Grid& grid) {
  const auto cells = static_cast<double>(free_cells_of(grid));
  const double time = build_nanoseconds(grid);
  double oracle = 0;
  for (const Point source : free_points(grid, 3)) oracle += oracle_nanoseconds(grid, source) / 3;
  return {time / oracle, time / cells, static_cast<double>(Landmarks(grid).bytes()) / cells};
}

// Changes a grid before a frame or a query, whose number it is given.
class Workload {
 public:
  Workload(Grid& grid, std::string name) : grid_(grid), name_(std::move(name)) {}

  static std::vector<std::string> names() {
    return {"obstacles", "blocks", "holes", "many holes", "cleared", "replaced"};
  }

  void change(int number) {
    const int side = grid_.width();
    if (name_ == "obstacles") move(200, 1);
    if (name_ == "blocks") move(5, 8);
    if (name_ == "holes") grid_.write(anywhere(4), Bitmap(4, 4, true));
    if (number > 0) return;
    for (int hole = 0; name_ == "many holes" && hole < side * side / 400; ++hole) dig();
    if (name_ == "cleared") grid_.write({64, 64}, Bitmap(side / 2, side / 2, true));
    if (name_ == "replaced") grid_ = rooms(side - 100);
  }

  void dig() {
    Point p = anywhere(1);
    while (grid_.is_free(p)) p = anywhere(1);
    grid_.set_free(p, true);
  }

  Point anywhere(int size) {
    std::uniform_int_distribution<int> place(0, grid_.width() - size);
    return {place(random_), place(random_)};
  }

 private:
  void move(int count, int size) {
    for (; !covered_.empty(); covered_.pop_back()) grid_.set_free(covered_.back(), true);
    for (int unit = 0; unit < count; ++unit) {
      const Point corner = anywhere(size);
      for (int cell = 0; cell < size * size; ++cell) {
        const Point p{corner.x + cell % size, corner.y + cell / size};
        if (grid_.is_free(p)) grid_.set_free(covered_.emplace_back(p), false);
      }
    }
  }

  Grid& grid_;
  std::string name_;
  std::mt19937 random_{1};
  std::vector<Point> covered_;
};

bool happens_once(const std::string& name) {
  return name != "obstacles" && name != "blocks" && name != "holes";
}

// The longest call of some upkeep, in ms. Under manual upkeep that is repair(500us).
double longest_call(const Grid& map, const std::string& name, Upkeep upkeep) {
  constexpr int kLeastCalls = 100;
  std::vector<double> least;
  for (int run = 0; run < kRuns; ++run) {
    Grid grid = map;
    Workload workload(grid, name);
    std::optional<Landmarks> manual;
    std::shared_ptr<cjps::detail::LandmarkIndex> automatic;
    const auto set = cjps::detail::instruction_sets().back();
    if (upkeep == Upkeep::manual) manual.emplace(grid, upkeep);
    if (!manual)
      automatic = std::make_shared<cjps::detail::LandmarkIndex>(grid, upkeep,
                                                                Landmarks::kDefaultBytes, set);
    std::vector<double> times;
    for (bool done = false; std::ssize(times) < kLeastCalls || (happens_once(name) && !done);) {
      workload.change(static_cast<int>(times.size()));
      if (manual) {
        times.push_back(nanoseconds([&] { done = manual->repair(500us); }));
        continue;
      }
      // What a query does to the index, with a search of 2 ms in between.
      times.push_back(nanoseconds([&] { automatic->keep_up(); }));
      done = automatic->read() != nullptr;
      automatic->record(done ? cjps::detail::Guidance::good : cjps::detail::Guidance::none,
                        2'000'000);
    }
    least.resize(run == 0 ? times.size() : std::min(least.size(), times.size()), HUGE_VAL);
    for (std::size_t call = 0; call < least.size(); ++call)
      least[call] = std::min(least[call], times[call]);
  }
  return *std::max_element(least.begin(), least.end()) / 1e6;
}

// The time of the searches that go unguided after a change, as cjps takes for them.
double unguided_nanoseconds(Grid grid, const std::string& name) {
  Workload workload(grid, name);
  const Landmarks landmarks(grid);
  Searcher searcher(landmarks);
  Searcher plain(grid);
  double time = 0;
  for (workload.change(0); landmarks.count() == 0;) {
    const Point start = workload.anywhere(1);
    const Point goal = workload.anywhere(1);
    searcher.find(start, goal);
    time += nanoseconds([&] { plain.find(start, goal); });
  }
  return time;
}

// In builds of the changed map, for ever more holes at once.
std::vector<double> repairs(const Grid& map) {
  std::vector<double> row;
  for (const int holes : {3, 30, 300, 1000, 3000, 10'000}) {
    double least = HUGE_VAL;
    Grid grid = map;
    for (int run = 0; run < kRuns; ++run) {
      grid = map;
      Landmarks landmarks(grid, Upkeep::manual);
      Workload workload(grid, "");
      for (int hole = 0; hole < holes; ++hole) workload.dig();
      least = std::min(least, nanoseconds([&] { landmarks.repair(); }));
    }
    row.push_back(least / build_nanoseconds(grid));
  }
  return row;
}

}  // namespace

int main(int argc, char** argv) try {
  Table builds("A build", {"runs of the oracle", "ns a free cell", "bytes a free cell"});
  for (const char* file : std::span(argv + 1, argv + argc))
    builds.row(name_of(file), build(cjps::load_map(file)));
  builds.geometric_mean();
  for (const int side : {512, 1024, 2048, 4096})
    builds.row(fmt::format("rooms {}", side), build(rooms(side)));
  builds.row("maze 512", build(maze(512)));
  builds.row("corridor 256", build(corridor(256)));

  Table memory("Budget, MB", {"landmarks", "bytes(), MB", "the process grew, MB"});
  const Grid crowded = noise(4096, 35);
  for (const std::size_t megabytes : {64U, 256U, 1024U}) {
    std::optional<Landmarks> landmarks;
    const double grown =
        peak_growth([&] { landmarks.emplace(crowded, Upkeep::manual, megabytes << 20); });
    memory.row(std::to_string(megabytes),
               {1.0 * landmarks->count(), static_cast<double>(landmarks->bytes()) / 0x1p20,
                grown / 0x1p20});
  }

  Table holes("A repair in builds, by holes", {"3", "30", "300", "1000", "3000", "10000"});
  holes.row("rooms", repairs(rooms(512)));
  holes.row("noise", repairs(noise(512, 35)));
  holes.row("maze", repairs(maze(512)));
  holes.row("serpentine", repairs(serpentine(512)));
  holes.row("corridor", repairs(corridor(512)));

  Table calls("The longest call",
              {"repair(500us), ms", "upkeep in a query, ms", "unguided for, builds"});
  for (const int side : {1024, 4096}) {
    const Grid map = rooms(side);
    const double build_time = build_nanoseconds(map);
    for (const std::string& name : Workload::names()) {
      calls.row(
          fmt::format("rooms {}, {}", side, name),
          {longest_call(map, name, Upkeep::manual), longest_call(map, name, Upkeep::automatic),
           unguided_nanoseconds(map, name) / build_time});
    }
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
