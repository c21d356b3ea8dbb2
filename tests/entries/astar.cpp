#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <queue>
#include <utility>
#include <vector>

#include "cjps_plugin.h"
#include "interface.h"

static double weight = 1;  // of the heuristic

struct Search {
  gppc_patch map;  // the host keeps its bits up to date
  std::vector<gppc_point> path;
  cjps_counter expanded{"expanded", 0};

  bool is_free(int x, int y) const {
    const int cell = y * map.width + x;
    return x >= 0 && x < map.width && y >= 0 && y < map.height &&
           (map.bitarray[cell / 8] >> cell % 8 & 1) != 0;
  }

  void find(gppc_point start, gppc_point goal) {
    const auto octile = [](int dx, int dy) {
      return std::abs(dx) + std::abs(dy) - (2 - M_SQRT2) * std::min(std::abs(dx), std::abs(dy));
    };
    const auto id = [&](gppc_point p) { return std::size_t{p.y} * map.width + p.x; };
    std::vector<double> g(id({0, map.height}), std::numeric_limits<double>::infinity());
    std::vector<gppc_point> parent(g.size());
    std::vector<bool> closed(g.size());
    using Node = std::pair<double, gppc_point>;
    const auto later = [](const Node& a, const Node& b) { return a.first > b.first; };
    std::priority_queue<Node, std::vector<Node>, decltype(later)> open(later);

    expanded.value = 0;
    g[id(goal)] = 0;  // from the goal, so that parents lead forwards
    open.emplace(0, goal);
    while (!open.empty() && id(open.top().second) != id(start)) {
      const gppc_point p = open.top().second;
      open.pop();
      if (closed[id(p)]) continue;
      closed[id(p)] = true;
      ++expanded.value;
      for (int move = 0; move < 9; ++move) {
        const int x = p.x + move % 3 - 1;
        const int y = p.y + move / 3 - 1;
        if (!is_free(x, y) || !is_free(p.x, y) || !is_free(x, p.y)) continue;
        const gppc_point next{static_cast<uint16_t>(x), static_cast<uint16_t>(y)};
        const double cost = g[id(p)] + octile(x - p.x, y - p.y);
        if (closed[id(next)] || cost >= g[id(next)]) continue;
        g[id(next)] = cost;
        parent[id(next)] = p;
        open.emplace(cost + weight * octile(x - start.x, y - start.y), next);
      }
    }
    // The competition expects an empty path if the start is the goal.
    path.assign(open.empty() || id(start) == id(goal) ? 0 : 1, start);
    while (!path.empty() && id(path.back()) != id(goal)) path.push_back(parent[id(path.back())]);
  }
};

const char* gppc_get_name() { return "my-astar"; }
void gppc_preprocess_init_map(gppc_patch /*map*/, const char* /*file*/) {}
void* gppc_search_init(gppc_patch map, const char* /*file*/) { return new Search{map, {}}; }
void gppc_map_change(void* /*data*/, const gppc_patch* /*patches*/, uint32_t /*count*/) {}
void gppc_free_data(void* data) { delete static_cast<Search*>(data); }

gppc_path gppc_get_path(void* data, gppc_point start, gppc_point goal) {
  auto* search = static_cast<Search*>(data);
  search->find(start, goal);
  return {search->path.data(), static_cast<uint32_t>(search->path.size()), 0};
}

int cjps_set_parameter(const char* name, const char* value) {
  char* end = nullptr;
  weight = std::strtod(value, &end);
  return std::strcmp(name, "weight") == 0 && *end == '\0' && weight >= 1 ? 0 : 1;
}

uint32_t cjps_get_counters(void* data, const cjps_counter** counters) {
  *counters = &static_cast<Search*>(data)->expanded;
  return 1;
}
