#include "bench/map_types/map_types.hpp"

#include <format>
#include <stdexcept>

namespace bench {

std::vector<const MapType*> map_types() {
  return {&timed_maps(), &voxel_maps(), &weighted_maps(), &uniform_maps()};
}

const MapType& map_type_of(const InputOptions& inputs, std::span<const std::string> scenarios) {
  InputOptions options = inputs;
  const auto chosen = [&] {
    for (const MapType* const type : map_types()) {
      if (type->is_chosen(options)) return type;
    }
    return map_types().back();
  };
  if (!scenarios.empty()) options.scenario = scenarios.front();
  const MapType* const first = chosen();
  for (const std::string& scenario : scenarios) {
    options.scenario = scenario;
    if (chosen() == first) continue;
    throw std::invalid_argument(
        std::format("--scen: {} and {} are for different types of map; give each its own run",
                    scenarios.front(), scenario));
  }
  return *first;
}

}  // namespace bench
