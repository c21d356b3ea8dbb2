#include <algorithm>
#include <vector>

#include "c/grid.hpp"

using namespace c;

struct cjps_searcher {  // NOLINT(readability-identifier-naming): the name is public in C
  cjps_grid grid;
  cjps::Searcher searcher;
  cjps::Path path = {};
};

namespace {

// Calls `find(searcher, path)`, and shows the path to the caller.
int answer(cjps_searcher* searcher, cjps_path* path, auto find) {
  return guarded([&] {
    required(path, "path") = view_of({});
    cjps_searcher& self = required(searcher, "searcher");
    find(self.searcher, self.path);
    *path = view_of(self.path);
  });
}

}  // namespace

const char* cjps_algorithm_name(size_t n) {
  const char* name = nullptr;
  guarded([&] {
    // The names are string literals, so they end with a zero and last for ever.
    if (const auto names = cjps::algorithm_names(); n < names.size()) name = names[n].data();
  });
  return name;
}

int cjps_searcher_create(const cjps_grid* grid, const char* algorithm, int moves,
                         cjps_searcher** searcher) {
  return create(searcher, [&] {
    const cjps_grid& map = required(grid, "grid");
    const char* const usual = map.weighted != nullptr ? "tiles" : "cjps-lazy";
    return cjps_searcher{map, map.make<cjps::Searcher>(algorithm != nullptr ? algorithm : usual,
                                                       static_cast<cjps::Moves>(moves))};
  });
}

void cjps_searcher_destroy(cjps_searcher* searcher) { delete searcher; }

int cjps_find(cjps_searcher* searcher, cjps_point start, cjps_point goal, const cjps_limits* limits,
              cjps_path* path) {
  return answer(searcher, path, [&](cjps::Searcher& self, cjps::Path& found) {
    if (limits == nullptr) return self.find(point_of(start), point_of(goal), found);
    self.find(point_of(start), point_of(goal), limits_of(limits), found);
  });
}

int cjps_find_any(cjps_searcher* searcher, cjps_point start, const cjps_point* goals, size_t count,
                  const cjps_limits* limits, cjps_path* path) {
  return answer(searcher, path, [&](cjps::Searcher& self, cjps::Path& found) {
    self.find_any(point_of(start), array_of<const cjps::Point>(goals, count, "goals"),
                  limits_of(limits), found);
  });
}

int cjps_find_nearest(cjps_searcher* searcher, cjps_point start, cjps_point goal, cjps_path* path) {
  return answer(searcher, path, [&](cjps::Searcher& self, cjps::Path& found) {
    found = self.find_nearest(point_of(start), point_of(goal));
  });
}

int cjps_smooth(const cjps_grid* grid, const cjps_point* waypoints, size_t count, cjps_point* line,
                size_t capacity, size_t* line_count) {
  return guarded([&] {
    const cjps_grid& map = required(grid, "grid");
    const auto points = array_of<const cjps::Point>(waypoints, count, "waypoints");
    const auto out = array_of<cjps::Point>(line, capacity, "line");
    for (const cjps::Point point : points) {
      if (!map.walls->contains(point)) refuse("the path", " leaves the grid");
    }
    const cjps::Path path{cjps::Status::found, 0, std::vector(points.begin(), points.end())};
    const std::vector<cjps::Point> smoothed =
        map.weighted != nullptr ? smooth(*map.weighted, path) : smooth(*map.walls, path);
    required(line_count, "line_count") = smoothed.size();
    if (smoothed.size() > capacity) refuse("the line", " has more points than its capacity");
    std::ranges::copy(smoothed, out.begin());
  });
}
