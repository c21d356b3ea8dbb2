#include "bench/workload/instance.hpp"

#include <cstdint>
#include <stdexcept>
#include <utility>

#include "bench/support/output_file.hpp"
#include "bench/workload/dynamic_commands.hpp"
#include "bench/workload/maps.hpp"
#include "bench/workload/patch_file.hpp"
#include "bench/workload/scenario_file.hpp"
#include "cjps/search/searcher.hpp"

namespace bench {
namespace {

// One file names the other by it.
std::string name_in(const std::string& prefix) {
  std::string name = std::filesystem::path(prefix).filename().string();
  if (name.empty() || name.find_first_of("\r\n") != std::string::npos) {
    throw std::invalid_argument("the prefix '" + prefix + "' must end in a name, on one line");
  }
  return name;
}

}  // namespace

Instance scaled(Instance instance, int factor) {
  if (factor == 1) return instance;
  const Bitmap& small = instance.grid;
  if (const auto size = validate_size(std::int64_t{small.width()} * factor,
                                      std::int64_t{small.height()} * factor);
      !size) {
    throw std::invalid_argument(size.error());
  }
  Bitmap large(small.width() * factor, small.height() * factor, false);
  for (int y = 0; y < large.height(); ++y) {
    for (int x = 0; x < large.width(); ++x) {
      large.set_free({x, y}, small.is_free({x / factor, y / factor}));
    }
  }
  instance.grid = std::move(large);
  for (auto& query : instance.queries) {
    query.start = {query.start.x * factor, query.start.y * factor};
    query.goal = {query.goal.x * factor, query.goal.y * factor};
  }
  return instance;
}

void save(Instance instance, const std::string& prefix,
          const std::vector<std::filesystem::path>& inputs) {
  const std::string map_name = name_in(prefix) + ".map";
  OutputFile map(prefix + ".map", inputs);
  OutputFile scenario(prefix + ".map.scen", inputs);

  const cjps::Grid grid(instance.grid);
  cjps::Searcher searcher(grid, "jps", instance.moves);
  for (auto& query : instance.queries) {
    query.cost = stated_cost(route_of(searcher.find(query.start, query.goal), false));
  }
  map.write([&](std::ostream& out) { write_map(out, instance.grid); });
  scenario.write([&](std::ostream& out) {
    write_scenario(out, map_name, {instance.grid.width(), instance.grid.height()}, instance.queries,
                   instance.moves);
  });
  map.commit();
  scenario.commit();
}

void save_dynamic(const std::function<Scenario()>& make, const std::string& prefix,
                  const std::vector<std::filesystem::path>& inputs) {
  const std::string patch_name = name_in(prefix) + ".patch";
  OutputFile patches(prefix + ".patch", inputs);
  OutputFile commands(prefix + ".scen", inputs);
  const Scenario scenario = make();
  patches.write([&](std::ostream& out) {
    write_patches(out, scenario.changes->patches, scenario.changes->letters);
  });
  commands.write([&](std::ostream& out) { write_dynamic_commands(out, scenario, patch_name); });
  patches.commit();
  commands.commit();
}

}  // namespace bench
