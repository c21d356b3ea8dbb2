#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "bench/workload/maps.hpp"
#include "bench/workload/scenario.hpp"

namespace bench {

/// A map and the queries on it.
struct Instance {
  Bitmap grid;
  std::vector<Query> queries;
  Moves moves = Moves::eight;  // for the costs that are written
};

/// Every cell and coordinate multiplied by `factor`. Throws std::invalid_argument past the limits.
Instance scaled(Instance instance, int factor);

/// Writes PREFIX.map and PREFIX.map.scen, the latter with the map's true costs.
/// Refuses to replace one of `inputs`.
void save(Instance instance, const std::string& prefix,
          const std::vector<std::filesystem::path>& inputs);

/// Writes PREFIX.scen and PREFIX.patch. They are checked before `make` is called.
void save_dynamic(const std::function<Scenario()>& make, const std::string& prefix,
                  const std::vector<std::filesystem::path>& inputs);

}  // namespace bench
