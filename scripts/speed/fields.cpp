// Usage: speed-fields MAP...
// Measures fields against the oracle and, if it is installed, libtcod; then their growth, limits,
// and find_any.

#include <dlfcn.h>

#include "cjps/distance/field.hpp"
#include "speed.hpp"

namespace {

using namespace speed;
using cjps::detail::Field;

// Its Dijkstra map, which cuts corners. NaN if the library is not there.
double libtcod_nanoseconds(const Grid& grid, Point source) {
  static void* const library = dlopen("libtcod.so.1", RTLD_NOW);
  if (library == nullptr) return std::nan("");
  const auto call = []<class... Arguments>(const char* name, Arguments... arguments) {
    return reinterpret_cast<void* (*)(Arguments...)>(dlsym(library, name))(arguments...);
  };
  void* const map = call("TCOD_map_new", grid.width(), grid.height());
  for (int cell = 0; cell < grid.width() * grid.height(); ++cell) {
    const Point p{cell % grid.width(), cell / grid.width()};
    call("TCOD_map_set_properties", map, p.x, p.y, true, grid.is_free(p));
  }
  void* const dijkstra = call("TCOD_dijkstra_new", map, std::sqrt(2.0F));
  const auto compute = [&] { call("TCOD_dijkstra_compute", dijkstra, source.x, source.y); };
  compute();
  const double time = nanoseconds(compute);
  call("TCOD_dijkstra_delete", dijkstra);
  call("TCOD_map_delete", map);
  return time;
}

// Each is timed once for each source, in memory that it has used before.
std::vector<double> whole_fields(const Grid& grid) {
  const auto sets = cjps::detail::instruction_sets();
  std::vector<double> ours(sets.size());
  double oracle = 0;
  double libtcod = 0;
  const std::vector<Point> sources = free_points(grid, 6);
  for (const Point& source : sources) {
    oracle += oracle_nanoseconds(grid, source);
    libtcod += libtcod_nanoseconds(grid, source);
  }
  for (std::size_t n = 0; n < sets.size(); ++n) {
    Field field(grid, sets[n]);
    const auto compute = [&](const Point& source) {
      field.begin({&source, 1});
      field.finish();
    };
    compute(sources.back());
    for (const Point& source : sources) ours[n] += nanoseconds([&] { compute(source); });
  }
  std::vector<double> ratios;
  ratios.reserve(ours.size() + 1);
  for (const double time : ours) ratios.push_back(oracle / time);
  ratios.push_back(libtcod / ours[std::min<std::size_t>(1, ours.size() - 1)]);
  return ratios;
}

std::vector<double> growth_and_limits(const Grid& grid) {
  const double cells = 1.0 * grid.width() * grid.height();
  const std::vector<Point> middle{{grid.width() / 64 * 32 + 8, grid.height() / 64 * 32 + 8}};
  const Point goal{middle[0].x + 14, middle[0].y + 30};
  cjps::DistanceField field(grid);
  const double bytes = peak_growth([&] { field.compute(middle); });
  const double whole = least_nanoseconds([&] { field.compute(middle); });
  field.compute(middle, 60);
  const double limited = least_nanoseconds([&] { field.compute(middle, 60); }, 99);
  cjps::Searcher searcher(grid);
  const double find = least_nanoseconds(
      [&] { searcher.find(middle[0], goal, cjps::Limits{.max_length = 60}); }, 99);
  return {bytes / cells, whole / cells, limited / 1e3, find / 1e3};
}

// The time of find_any over the better of a find for each goal and a field: in sum, and at worst.
std::pair<double, double> any_goal(const Grid& grid, std::int64_t count) {
  constexpr std::uint64_t kTrials = 20;
  cjps::Searcher searcher(grid);
  cjps::DistanceField field(grid);
  double ours = 0;
  double others = 0;
  double worst = 0;
  for (std::uint64_t trial = 0; trial < kTrials; ++trial) {
    std::vector<Point> goals = free_points(grid, count + 1, trial);
    const Point start = goals.back();
    goals.pop_back();
    double other = least_nanoseconds([&] {
      field.compute({&start, 1});
      for (const Point goal : goals) field.cost(goal);
    });
    double each = 0;
    for (auto goal = goals.begin(); goal != goals.end() && each < other; ++goal)
      each += least_nanoseconds([&] { searcher.find(start, *goal); });
    other = std::min(other, each);
    const double time = least_nanoseconds([&] { searcher.find_any(start, goals); });
    ours += time;
    others += other;
    worst = std::max(worst, time / other);
  }
  return {ours / others, worst};
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> files(argv + 1, argv + argc);
  std::vector<std::string> columns;
  for (const auto set : cjps::detail::instruction_sets())
    columns.push_back(fmt::format("oracle / {}", name_of(set)));
  columns.emplace_back(columns.size() > 1 ? "libtcod / avx2" : "libtcod / portable");
  Table whole("A whole field", columns);
  for (const std::string& file : files)
    whole.row(name_of(file), whole_fields(cjps::load_map(file)));
  whole.geometric_mean();
  for (const int side : {256, 512, 1024, 2048}) {
    whole.row(fmt::format("maze {}", side), whole_fields(maze(side)));
    whole.row(fmt::format("serpentine {}", side), whole_fields(serpentine(side)));
    whole.row(fmt::format("corridor {}", side), whole_fields(corridor(side)));
  }

  Table growth("Map",
               {"bytes a cell", "whole, ns a cell", "field within 60, us", "find within 60, us"});
  for (const int side : {256, 1024, 3328, 8192}) {
    growth.row(fmt::format("rooms {}", side), growth_and_limits(rooms(side)));
    growth.row(fmt::format("open {}", side), growth_and_limits(Grid(side, side)));
  }
  growth.row("maze 2048", growth_and_limits(maze(2048)));

  Table any("find_any / the better way, by goals",
            {"2", "3", "10", "100", "1000", "10000", "worst query"});
  for (const std::string& file : files) {
    const Grid grid = cjps::load_map(file);
    std::vector<double> row;
    double worst = 0;
    for (const std::int64_t count : {2, 3, 10, 100, 1000, 10'000}) {
      const auto [sum, single] = any_goal(grid, count);
      row.push_back(sum);
      worst = std::max(worst, single);
    }
    row.push_back(worst);
    any.row(name_of(file), row);
  }
  any.geometric_mean();
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
