// A query through the shared C library, against the same query in C++.
// Usage: speed-c_interface MAP...

#include "cjps/cjps.h"
#include "speed.hpp"

namespace {

constexpr int kQueries = 2000;
constexpr int kRounds = 30;

// Returns the least time of a query in C++, and the ratio of the time in C to that.
std::vector<double> compare(const speed::Grid& map, const std::vector<speed::Point>& starts,
                            const std::vector<speed::Point>& goals) {
  std::vector<std::uint8_t> cells(
      static_cast<std::size_t>(std::int64_t{map.width()} * map.height()));
  for (int n = 0; std::uint8_t& cell : cells) {
    cell = map.is_free({n % map.width(), n / map.width()}) ? 1 : 0;
    ++n;
  }
  cjps_grid* grid = nullptr;
  cjps_searcher* in_c = nullptr;
  if (cjps_grid_create(map.width(), map.height(), cells.data(), &grid) != CJPS_OK ||
      cjps_searcher_create(grid, nullptr, 8, &in_c) != CJPS_OK)
    throw std::runtime_error(cjps_last_error());
  cjps::Searcher in_cpp(map);
  cjps::Path path;
  cjps_path c_path;
  double cpp_time = HUGE_VAL;
  double c_time = HUGE_VAL;
  for (int round = 0; round < kRounds; ++round) {
    cpp_time = std::min(cpp_time, speed::nanoseconds([&] {
                          for (std::size_t n = 0; n < starts.size(); ++n)
                            in_cpp.find(starts[n], goals[n], path);
                        }));
    c_time = std::min(c_time, speed::nanoseconds([&] {
                        for (std::size_t n = 0; n < starts.size(); ++n)
                          cjps_find(in_c, {starts[n].x, starts[n].y}, {goals[n].x, goals[n].y},
                                    nullptr, &c_path);
                      }));
  }
  if (c_path.length != path.length()) throw std::runtime_error("the two lengths differ");
  cjps_searcher_destroy(in_c);
  cjps_grid_destroy(grid);
  return {cpp_time / kQueries, c_time / cpp_time};
}

}  // namespace

int main(int count, char** words) try {
  speed::Table table("queries", {"ns in C++", "C / C++"});
  for (const std::string& file : std::vector<std::string>(words + 1, words + count)) {
    const speed::Grid map = cjps::load_map(file);
    const std::vector<speed::Point> starts = speed::free_points(map, kQueries);
    std::vector<speed::Point> near = starts;
    for (speed::Point& goal : near) goal = *cjps::nearest_free(map, {goal.x + 3, goal.y + 2});
    table.row(speed::name_of(file), compare(map, starts, speed::free_points(map, kQueries, 2)));
    table.row(speed::name_of(file) + ", near goals", compare(map, starts, near));
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
