#include "web/scene.hpp"

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <utility>

#include "bench/support/text.hpp"
#include "bench/workload/obstacles.hpp"
#include "bench/workload/random_queries.hpp"
#include "bench/workload/synthetic.hpp"
#include "cjps/io/input_error.hpp"

namespace web {
namespace {

constexpr int kSeed = 1;  // the program's default

}  // namespace

Scene::Scene(State state)
    : drawn_(std::move(state.walls)),
      start_(state.start),
      goal_(state.goal),
      density_(state.density),
      seed_(state.seed),
      file_(state.file),
      grid_(state.cells) {}

Scene Scene::synthetic(int side, double density, int seed) {
  const bench::Instance map = bench::synthesise({.size = side, .queries = 1, .seed = seed});
  Scene scene({map.grid, map.grid, map.queries[0].start, map.queries[0].goal, 0, seed, kNoFile});
  scene.set_density(density);
  return scene;
}

Scene Scene::read(const std::string& name, std::string_view bytes, int file) try {
  constexpr int kPairs = 32;  // to choose from
  bench::TextReader reader(std::make_unique<std::istringstream>(std::string(bytes)), name);
  const Bitmap cells = read_map(reader, bench::MapCharacters(cjps::kDefaultFreeChars));
  const auto pairs = bench::random_queries(cells, kPairs, kSeed);
  const auto farthest = std::ranges::max_element(pairs, [](auto& a, auto& b) {
    return cjps::octile(a.start, a.goal) < cjps::octile(b.start, b.goal);
  });
  return Scene({cells, cells, farthest->start, farthest->goal, 0, kSeed, file});
} catch (const std::invalid_argument& error) {
  throw cjps::InputError(name + ": " + error.what());
}

Bitmap Scene::with_obstacles(double density) const {
  Bitmap cells = drawn_;
  bench::Query query;
  query.start = start_;
  query.goal = goal_;
  bench::add_obstacles(cells, {&query, 1}, density, static_cast<std::uint64_t>(seed_));
  return cells;
}

bool Scene::has_path_at(double density) const {
  const cjps::Grid grid(with_obstacles(density));
  cjps::Path path;
  bench::algorithm_named("cjps").make(grid, bench::best_set())->find(start_, goal_, path);
  return path.found();
}

void Scene::set_density(double density) {
  grid_.write({0, 0}, with_obstacles(density));
  density_ = density;
}

bool Scene::move_end(bool goal, Point to) {
  if (grid_.is_free(to)) (goal ? goal_ : start_) = to;
  return grid_.is_free(to);
}

void Scene::paint(Point from, Point to, int brush, bool free) {
  const int steps = std::max({std::abs(to.x - from.x), std::abs(to.y - from.y), 1});
  for (int step = 0; step <= steps; ++step) {
    const Point corner{from.x + (to.x - from.x) * step / steps - brush / 2,
                       from.y + (to.y - from.y) * step / steps - brush / 2};
    for (int cell = 0; cell < brush * brush; ++cell) {
      const Point p{corner.x + cell % brush, corner.y + cell / brush};
      if (!grid_.contains(p) || p == start_ || p == goal_) continue;
      drawn_.set_free(p, free);
      grid_.set_free(p, free);
    }
  }
}

void Scene::clear() {
  drawn_ = Bitmap(drawn_.width(), drawn_.height(), true);
  set_density(0);
}

}  // namespace web
