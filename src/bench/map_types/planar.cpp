#include "bench/map_types/planar.hpp"

#include <algorithm>

#include "bench/support/log.hpp"
#include "bench/workload/obstacles.hpp"
#include "bench/workload/random_queries.hpp"
#include "bench/workload/robot/robot_map.hpp"

namespace bench {

PlanarValidator::PlanarValidator(const cjps::Grid& walls, Moves rule, bool subopt)
    : walker_{
          {walls.width(), walls.height(), 1}, [&walls](Place p) { return walls.is_free(p); }, rule},
      truth_(subopt ? std::make_unique<TrueDistances>(walls, rule) : nullptr),
      counter_(walls, truth_.get(), subopt) {}

std::vector<Counts> PlanarValidator::count(const Query& query,
                                           std::span<EngineAdapter* const> engines) {
  if (truth_) truth_->forget();
  std::vector<Counts> counts;
  for (EngineAdapter* const engine : engines) {
    if (engine != nullptr) engine->find(query, &counter_);
    counts.push_back(counter_.take());
  }
  return counts;
}

std::int64_t PlanarMap::add_obstacles(std::span<const Query> spared, double density,
                                      std::uint64_t seed) {
  return bench::add_obstacles(cells_, spared, density, seed);
}

std::vector<Query> PlanarMap::random_queries(std::int64_t count, std::uint64_t seed) const {
  return bench::random_queries(cells_, count, seed);
}

Bitmap read_cells(Workload& workload, const Scenario& scenario, const MapOptions& options,
                  const MapCharacters& terrain, std::string* letters) {
  if (scenario.changes) return {scenario.changes->width, scenario.changes->height, true};
  if (is_robot_map(workload.file)) {
    if (options.names_characters())
      warn(workload.file.string() + ": a robot's map has no characters to name as free or blocked");
    RobotMap robot = load_robot_map(workload.file);
    if (!robot.image.empty()) workload.other_files.push_back(robot.image);
    return std::move(robot.cells);
  }

  // The terrain under any endpoint that is blocked is noted for messages.
  std::vector<std::pair<int, std::size_t>> ends;  // a row, and a query that starts or ends in it
  for (const std::size_t number : workload.queries) {
    ends.emplace_back(scenario.queries[number].start.y, number);
    ends.emplace_back(scenario.queries[number].goal.y, number);
  }
  std::sort(ends.rbegin(), ends.rend());
  TextReader reader(workload.file);
  return read_map(reader, terrain, [&](int y, std::string_view row) {
    if (letters != nullptr) letters->append(row);
    for (; !ends.empty() && ends.back().first <= y; ends.pop_back()) {
      const Query& query = scenario.queries[ends.back().second];
      for (const Point p : {query.start, query.goal}) {
        const auto x = static_cast<std::size_t>(p.x);
        if (p.y != y || x >= row.size() || terrain.is_free(row[x]) == true) continue;
        workload.blocked_letters[ends.back().second] = row[x];
      }
    }
  });
}

}  // namespace bench
