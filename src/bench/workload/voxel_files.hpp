#pragma once

#include <string_view>

#include "bench/support/text.hpp"
#include "bench/workload/scenario.hpp"

namespace bench {

/// By its name, as a pipe cannot be read twice: x.3dmap, x.3dscen, or x.3dmap.scen.
bool is_voxel_file(std::string_view file);

/// Reads a MovingAI voxel scenario. It has at least one query.
Scenario read_voxel_scenario(TextReader& reader);

}  // namespace bench
